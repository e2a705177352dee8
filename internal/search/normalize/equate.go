package normalize

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// This file compiles the options Skip and Equate, which name characters. Skip is Equate with
// the empty text.
//
// A named character that decomposes to one rune is changed wherever that rune is, even in the
// decomposition of another character. Any other, such as é under Normalize, is changed only
// where it is a whole segment.

// A skipSet holds the characters that count as nothing.
type skipSet struct {
	runes    []rune        // folded and sorted; they may include invalid bytes
	ascii    simd.ASCIISet // the ASCII bytes that fold to a member of runes
	segments []string      // the canonical forms of characters that decompose to several runes
}

func (s *skipSet) isEmpty() bool { return s.runes == nil && s.segments == nil }

// An equateSet holds the characters that count as some other text.
type equateSet struct {
	runes    map[rune][]rune   // from a folded rune, or an invalid byte, to decomposed runes
	segments map[string]string // from one canonical form to another

	hasBytes     bool // a character of one byte is among them
	expands      bool // one of them counts as several runes
	changesSpace bool // white space is among them, and counts as something other than a space
}

func (s *equateSet) isEmpty() bool { return len(s.runes) == 0 && len(s.segments) == 0 }

// A namedChar is a character that Skip or Equate names.
type namedChar struct {
	runes []rune // its decomposition, folded
	to    string // what it counts as
}

// addNamed compiles the options Skip and Equate into e, which must have all the others.
func (e *equivalence) addNamed(opts *spec.Options) {
	named := listNamed(*e, spec.Equation("", opts.Skip)+opts.Equate)
	for form, c := range named {
		e.namedRunes = append(e.namedRunes, c.runes[0])
		if c.to == "" {
			e.skip.add(form, c)
		}
	}

	// A text that a character counts as is subject to every option but Equate.
	before := *e
	before.skip.runes = slices.Clone(e.skip.runes)
	for form, c := range named {
		to := before.runesOf(c.to)
		switch {
		case c.to == "":
		case len(to) == 0:
			e.skip.add(form, c)
		default:
			e.equated.add(&before, form, c, to)
		}
	}

	for c := range rune(utf8.RuneSelf) {
		if e.skips(c) {
			e.skip.ascii.Add(byte(c))
		}
	}
}

// listNamed returns the characters that some equations name, by their canonical forms under e.
// It leaves out those that count as themselves.
func listNamed(e equivalence, equations spec.Equations) map[string]namedChar {
	e.anySpace = false // to name a tab is not to name all white space
	s := segmenter{eq: &e}
	named := make(map[string]namedChar)
	for to, chars := range equations.All() {
		toRunes := e.foldAll(e.runesOf(to))
		for _, c := range char.UTF8.Append(nil, []byte(chars)) {
			runes, _ := e.appendRunes(nil, c)
			runes = e.foldAll(runes)
			form := string(s.canonicalize(runes))
			earlier, found := named[form]
			isSkipped := found && earlier.to == ""
			switch {
			case len(runes) == 0: // the normal form skips c already
			case !slices.Equal(runes, toRunes):
				named[form] = namedChar{runes: runes, to: to}
			case isSkipped && e.forms != nil && string(c) != to:
				// Under Normalize, a no-break space is a space already. That IgnoreTypography says
				// so again must not undo Skip(" ").
			default:
				delete(named, form)
			}
		}
	}
	return named
}

func (s *skipSet) add(form string, c namedChar) {
	if len(c.runes) > 1 {
		s.segments = append(s.segments, form)
		return
	}
	i, _ := slices.BinarySearch(s.runes, c.runes[0])
	s.runes = slices.Insert(s.runes, i, c.runes[0])
}

// add makes c, whose canonical form under e is form, count as the runes to.
func (s *equateSet) add(e *equivalence, form string, c namedChar, to []rune) {
	if s.runes == nil {
		s.runes = make(map[rune][]rune)
		s.segments = make(map[string]string)
	}
	first := c.runes[0]
	if len(c.runes) == 1 {
		s.runes[first] = to
		s.hasBytes = s.hasBytes || first < utf8.RuneSelf || first >= char.Invalid
	} else {
		writer := segmenter{eq: e}
		s.segments[form] = string(writer.canonicalize(to))
	}
	s.expands = s.expands || len(to) > 1
	s.changesSpace = s.changesSpace || unicode.IsSpace(first) && c.to != " "
}

// retain removes the single runes that are not wanted. If none of the others expands, a search
// need not check that its matches take whole characters.
func (s *equateSet) retain(wanted func(rune) bool) {
	s.expands = len(s.segments) > 0
	for c, to := range s.runes {
		if !wanted(c) {
			delete(s.runes, c)
		} else if len(to) > 1 {
			s.expands = true
		}
	}
}

// runesOf returns the runes that appendRunes gives for all the characters of a text.
func (e *equivalence) runesOf(text string) (runes []rune) {
	for _, c := range char.UTF8.Append(nil, []byte(text)) {
		runes, _ = e.appendRunes(runes, c)
	}
	if e.anySpace {
		return mergeSpaces(runes, 0)
	}
	return runes
}

// foldAll folds some runes in place, and returns them.
func (e *equivalence) foldAll(runes []rune) []rune {
	for i, r := range runes {
		runes[i] = e.fold(r)
	}
	return runes
}
