package redact

import (
	"cmp"
	"slices"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// A formList is some forms of secrets, and the number of the secret of each form.
type formList struct {
	forms   [][]byte
	secrets []int
	size    int // the total length of the forms
}

func (l *formList) add(forms []string, secret int) {
	for _, form := range forms {
		l.forms = append(l.forms, view.Bytes(form))
		l.secrets = append(l.secrets, secret)
		l.size += len(form)
	}
}

func joinLists(a, b formList) formList {
	return formList{slices.Concat(a.forms, b.forms), slices.Concat(a.secrets, b.secrets), a.size + b.size}
}

// A level is a compiled formList.
type level struct {
	formList
	loose  bool // white space in the text is ignored
	engine *search.Engine
}

// An index has all the secrets that were known at one moment. It is immutable, so a writer
// can go on using one while Add builds the next. A nil index has no secrets.
//
// The forms are kept in levels, as in Bentley and Saxe's logarithmic method: each level is over
// twice the size of the next of its kind. So there are few levels to search, and a form is
// compiled again only a few times, each time that its level merges with a larger one.
type index struct{ levels []*level }

const levelRatio = 2

func (x *index) all() []*level {
	if x == nil {
		return nil
	}
	return x.levels
}

// with returns an index that has more forms than x.
func (x *index) with(exact, loose formList) (*index, error) {
	levels := slices.Clone(x.all())
	for _, added := range []*level{{formList: exact}, {formList: loose, loose: true}} {
		if added.size == 0 {
			continue
		}
		for i, older := range slices.Backward(levels) {
			if older.loose != added.loose {
				continue
			}
			if older.size > levelRatio*added.size {
				break
			}
			added.formList = joinLists(older.formList, added.formList)
			levels = slices.Delete(levels, i, i+1)
		}
		opts := spec.Options{Kind: spec.LongestAtEachStart}
		if added.loose {
			opts.Skip = forms.Space
			opts.SkipBytes = true
		}
		engine, err := search.NewMany(added.forms, &opts)
		if err != nil {
			return nil, err
		}
		added.engine = engine
		levels = append(levels, added)
	}
	return &index{levels}, nil
}

// An occurrence is a place where the text has some form of a secret.
type occurrence struct {
	start, end int64
	secret     int
}

// appendMatches appends some of l's matches, whose offsets count from base. It extends the last
// occurrence where it can, so that a long run of one secret takes no memory.
func (l *level) appendMatches(all []occurrence, matches []spec.Match, base int64) []occurrence {
	for _, m := range matches {
		o := occurrence{base + int64(m.Start), base + int64(m.End), l.secrets[m.Pattern]}
		if n := len(all) - 1; n >= 0 && all[n].start < o.start && o.start < all[n].end {
			all[n].end = max(all[n].end, o.end)
		} else {
			all = append(all, o)
		}
	}
	return all
}

// appendOccurrences appends the occurrences in a whole text, which begins at offset base.
func (x *index) appendOccurrences(all []occurrence, text []byte, base int64) []occurrence {
	var batch [search.BatchSize]spec.Match
	for _, l := range x.all() {
		l.engine.Each(text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
			all = l.appendMatches(all, batch[:n], base)
			return true
		}})
	}
	return all
}

// sortByStart sorts and returns its argument. At one start the longest comes first, then the earliest secret.
func sortByStart(all []occurrence) []occurrence {
	slices.SortFunc(all, func(a, b occurrence) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(b.end, a.end), a.secret-b.secret)
	})
	return all
}
