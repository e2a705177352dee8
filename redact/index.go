package redact

import (
	"cmp"
	"slices"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// A list is some forms, and the number of the secret of each.
type list struct {
	forms   [][]byte
	secrets []int
	size    int
}

func (l *list) add(forms []string, secret int) {
	for _, form := range forms {
		l.forms, l.secrets, l.size = append(l.forms, view.Bytes(form)), append(l.secrets, secret), l.size+len(form)
	}
}

// A level is a list, compiled.
type level struct {
	list
	loose  bool
	engine *search.Engine
}

// An index is all the secrets at one time. It is immutable, so a writer goes on with one
// while Add builds the next. A nil one has none.
//
// Each level of a kind is several times the size of the next. So there are few to search,
// and a form is compiled again only a few times, as its level joins a larger one.
type index struct{ levels []*level }

const levelRatio = 2

func (x *index) all() []*level {
	if x == nil {
		return nil
	}
	return x.levels
}

func (x *index) with(exact, loose list) (*index, error) {
	levels := slices.Clone(x.all())
	for _, added := range []*level{{list: exact}, {list: loose, loose: true}} {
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
			added.list = list{slices.Concat(older.forms, added.forms), slices.Concat(older.secrets, added.secrets), older.size + added.size}
			levels = slices.Delete(levels, i, i+1)
		}
		opts := spec.Options{Kind: spec.LongestAtEachStart}
		if added.loose {
			opts.Skip, opts.SkipBytes = forms.Space, true
		}
		var err error
		if added.engine, err = search.NewMany(added.forms, &opts); err != nil {
			return nil, err
		}
		levels = append(levels, added)
	}
	return &index{levels}, nil
}

// An occurrence is that of some form of a secret.
type occurrence struct {
	start, end int64
	secret     int
}

// add appends a level's matches, which are in order, at offsets from base. It joins those
// that overlap, so that a text of nothing else takes no memory for them.
func (l *level) add(all []occurrence, matches []spec.Match, base int64) []occurrence {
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

// appendOccurrences appends those in a whole text.
func (x *index) appendOccurrences(all []occurrence, text []byte, base int64) []occurrence {
	var batch [search.BatchSize]spec.Match
	for _, l := range x.all() {
		l.engine.Each(text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
			all = l.add(all, batch[:n], base)
			return true
		}})
	}
	return all
}

// inOrder sorts by start. At one start the longest comes first, then the earliest secret.
func inOrder(all []occurrence) []occurrence {
	slices.SortFunc(all, func(a, b occurrence) int {
		return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(b.end, a.end), a.secret-b.secret)
	})
	return all
}
