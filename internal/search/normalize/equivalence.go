package normalize

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// An equivalence holds the options that decide which texts are equal.
type equivalence struct {
	folding       spec.Folding
	forms         spec.NormalForms // nil unless the options ask for normal forms
	ignoreAccents bool
	anySpace      bool
	skip          skipSet

	lowersASCII bool // ASCII case is folded here, and not left to the search
	bytewise    bool // the text is not read as UTF-8: each byte is a character
}

// A skipSet holds the characters of the option Skip.
type skipSet struct {
	// runes has the characters that decompose to one rune, folded and sorted. Such a rune is
	// also dropped from the decomposition of any other character.
	runes []rune
	// ascii has the ASCII bytes that fold to a member of runes.
	ascii simd.ASCIISet
	// segments has the canonical forms of the other characters, such as é under Normalize, and
	// of invalid bytes. Each is skipped only where it is a whole segment.
	segments []string
}

func (s *skipSet) isEmpty() bool { return s.runes == nil && s.segments == nil }

// newSkipSet returns the set that skips chars, and whatever e equates with them.
func newSkipSet(e equivalence, chars string) skipSet {
	e.anySpace = false // skipping a tab does not skip all white space
	reader := segmenter{eq: &e}
	var set skipSet
	text := []byte(chars)
	for i := 0; i < len(text); {
		_, next := char.UTF8.At(text, i)
		reader.read(text[:next], i, maxRun)
		switch {
		case len(reader.runes) == 1 && utf8.RuneCount(reader.canonical) == 1:
			set.runes = append(set.runes, e.fold(reader.runes[0]))
		case len(reader.canonical) > 0:
			set.segments = append(set.segments, string(reader.canonical))
		}
		i = next
	}
	if set.runes == nil {
		return set
	}
	slices.Sort(set.runes)
	e.skip = set
	for c := range rune(utf8.RuneSelf) {
		if e.skips(c) {
			set.ascii.Add(byte(c))
		}
	}
	return set
}

// joinsChars reports whether a segment can have more than one character.
func (e *equivalence) joinsChars() bool { return e.forms != nil || e.anySpace }

// foldsOnly reports whether nothing but case can change.
func (e *equivalence) foldsOnly() bool { return !e.joinsChars() && e.skip.isEmpty() }

// canExtend reports whether another character could join a segment that ends in last. No
// mark combines with a control character, so a stream need not hold back a line break.
func (e *equivalence) canExtend(last rune) bool {
	return e.forms != nil && last >= ' ' || e.anySpace && last == ' '
}

// appendRunes decomposes c, and appends the runes that are not skipped. White space becomes
// ' ' under AnySpace. It also reports whether c is a combining character, even a skipped one.
func (e *equivalence) appendRunes(runes []rune, c rune) (_ []rune, combining bool) {
	from := len(runes)
	if e.forms == nil || c < utf8.RuneSelf {
		runes = append(runes, c)
	} else {
		runes = e.forms.Decompose(runes, c)
		combining = isMark(runes[from])
	}
	kept := runes[:from]
	for _, r := range runes[from:] {
		if e.ignoreAccents {
			r = withoutStroke(r)
		}
		if e.skips(r) {
			continue
		}
		if e.anySpace && unicode.IsSpace(r) {
			r = ' '
		}
		kept = append(kept, r)
	}
	return kept, combining
}

// skips reports whether any option skips r, which must be decomposed already.
func (e *equivalence) skips(r rune) bool {
	if e.forms != nil && e.forms.Ignorable(r) || e.ignoreAccents && isAccent(r) {
		return true
	}
	if e.skip.runes == nil {
		return false
	}
	_, found := slices.BinarySearch(e.skip.runes, e.fold(r))
	return found
}

// fold folds the case of r, as far as the options ask.
func (e *equivalence) fold(r rune) rune {
	switch {
	case e.folding == spec.Exact:
		return r
	case e.folding == spec.ASCII || r < utf8.RuneSelf:
		return lowerASCII(r)
	}
	return simpleFold(r)
}
