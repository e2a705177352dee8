package normalize

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/text/char"
)

// This file puts the runes of a segment together as its canonical form.

// canonicalize sets s.canonical from decomposed runes, and returns it. It takes three steps: it
// puts the marks in order, folds case, and composes. Composing is not needed for equality. It is
// done because most text is composed already, and so can be left as it is.
func (s *segmenter) canonicalize(runes []rune) []byte {
	s.canonical = s.canonical[:0]
	if s.eq.forms == nil || len(runes) == 1 {
		s.encode(s.foldCase(runes))
		return s.canonical
	}
	s.orderMarks(runes)
	runes = s.foldCase(runes)
	for len(runes) > 0 {
		// A decomposition can have several base characters, as that of ﬁ does.
		n := 1
		for n < len(runes) && (isMark(runes[n]) || isLaterJamo(runes[n])) {
			n++
		}
		s.compose(runes[:n])
		runes = runes[n:]
	}
	return s.canonical
}

// orderMarks sorts each run of marks by combining class, as the normal forms do. It does not
// use insertion sort, because a pattern may have a run of any length.
func (s *segmenter) orderMarks(runes []rune) {
	forms := s.eq.forms
	byClass := func(a, b rune) int { return int(forms.Class(a)) - int(forms.Class(b)) }
	for start := 0; start < len(runes); {
		end := start
		for end < len(runes) && runes[end] >= firstMark && forms.Class(runes[end]) != 0 {
			end++
		}
		if end-start > 1 {
			slices.SortStableFunc(runes[start:end], byClass)
		}
		start = end + 1
	}
}

// foldCase returns runes with their case folded, unless the search can do that itself.
// The search cannot fold an ASCII letter that is about to be composed with a mark.
func (s *segmenter) foldCase(runes []rune) []rune {
	eq := s.eq
	if eq.folding == spec.Exact || eq.folding == spec.ASCII && eq.forms == nil {
		return runes
	}
	s.folded = append(s.folded[:0], runes...)
	return eq.foldAll(s.folded)
}

// compose appends a base character and its marks to s.canonical, as one character if Unicode
// has one for them.
func (s *segmenter) compose(runes []rune) {
	if len(runes) > 1 {
		if composed := s.eq.forms.Compose(runes); composed != 0 {
			s.canonical = utf8.AppendRune(s.canonical, composed)
			return
		}
	}
	s.encode(runes)
}

// encode appends runes to s.canonical as they are, but for ASCII case and invalid bytes.
func (s *segmenter) encode(runes []rune) {
	for _, r := range runes {
		if s.eq.lowersASCII {
			r = lowerASCII(r)
		}
		if r >= char.Invalid {
			s.canonical = appendEscape(s.canonical, byte(r-char.Invalid))
		} else {
			s.canonical = utf8.AppendRune(s.canonical, r)
		}
	}
}

// escapeSize is the number of bytes that appendEscape appends.
const escapeSize = 2

// appendEscape appends the canonical form of a byte that is not valid UTF-8. The form starts
// with 0xC0 or 0xC1, which valid UTF-8 never has, so it cannot match a part of a character.
func appendEscape(out []byte, invalid byte) []byte {
	return append(out, 0xc0|invalid>>6&1, 0x80|invalid&0x3f)
}
