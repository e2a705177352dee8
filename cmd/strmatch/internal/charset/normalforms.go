package charset

import (
	"errors"
	"io"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/strmatch/strmatch"
)

// Some systems write é as one rune, and others as an e and a combining accent. The two look
// the same, so without a warning nobody could see why a search for one misses the other.

var errOtherNormalForm = errors.New("has a pattern in another Unicode normal form, which only --normalize matches; -U silences this")

// OtherNormalForms returns the composed and decomposed forms of the patterns, leaving out each
// form that equals its pattern.
func OtherNormalForms(patterns []string) []string {
	var others []string
	for _, pattern := range patterns {
		for _, form := range []norm.Form{norm.NFC, norm.NFD} {
			if other := form.String(pattern); other != pattern {
				others = append(others, other)
			}
		}
	}
	return others
}

// A normalFormSearch looks for the normal forms that the user's search would miss.
type normalFormSearch struct {
	forms []string
	set   *strmatch.Set
}

// newNormalFormSearch returns nil if search misses no form. It also returns nil if there are
// too many patterns for a Set, which costs only the warning.
func newNormalFormSearch(search Search) *normalFormSearch {
	if search.Normalized {
		return nil
	}
	forms := OtherNormalForms(search.Patterns)
	if len(forms) == 0 {
		return nil
	}
	patterns, err := strmatch.NewSet(search.Patterns, search.Options...)
	if err != nil {
		return nil
	}
	forms = slices.DeleteFunc(forms, func(form string) bool {
		m, found := patterns.FindPrefix([]byte(form))
		return found && m.End == len(form)
	})
	set, err := strmatch.NewSet(forms, search.Options...)
	if err != nil || len(forms) == 0 {
		return nil
	}
	return &normalFormSearch{forms: forms, set: set}
}

// watch returns a reader that passes on the UTF-8 of r, and calls handle at the first form.
// If s is nil, it returns r.
func (s *normalFormSearch) watch(r io.Reader, handle signHandler) io.Reader {
	if s == nil {
		return r
	}
	stream := strmatch.NewStream(s.set, func(strmatch.StreamMatch) error { return errOtherNormalForm })
	inspect := func(chunk []byte, atEOF bool) error {
		_, sign := stream.Write(chunk)
		if sign == nil && atEOF {
			return stream.Close()
		}
		return sign
	}
	return watch(r, inspect, handle)
}
