package normalize

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/text/char"
)

// An equivalence holds the options that decide which texts are equal.
type equivalence struct {
	folding       spec.Folding
	forms         spec.NormalForms // nil unless the options ask for normal forms
	ignoreAccents bool
	anySpace      bool
	skip          skipSet
	equated       equateSet
	namedRunes    []rune // the first rune of each character in skip and equated

	lowersASCII bool // ASCII case is folded here, and not left to the search
	bytewise    bool // the text is not read as UTF-8: each byte is a character
}

// joinsChars reports whether a segment can have more than one character.
func (e *equivalence) joinsChars() bool { return e.forms != nil || e.anySpace }

// foldsOnly reports whether nothing but case can change.
func (e *equivalence) foldsOnly() bool { return !e.joinsChars() && e.namedRunes == nil }

// canExtend reports whether another character could join a segment that ends in last. No
// mark combines with a control character, so a stream need not hold back a line break.
func (e *equivalence) canExtend(last rune) bool {
	return e.forms != nil && last >= ' ' || e.anySpace && last == ' '
}

// appendRunes decomposes c, and appends the runes that it counts as. White space becomes ' '
// under AnySpace. It also reports whether c combines with the character before it: whether those
// runes start with a mark or, if there are none, c does.
func (e *equivalence) appendRunes(runes []rune, c rune) (_ []rune, combining bool) {
	if e.forms == nil && e.namedRunes == nil {
		// Taking this case apart makes a search with AnySpace 1.25 times as fast.
		if e.anySpace && unicode.IsSpace(c) {
			c = ' '
		}
		return append(runes, c), false
	}
	from := len(runes)
	runes = e.decompose(runes, c)
	first := runes[from]
	runes = e.dropSkipped(runes, from)
	if e.equated.runes != nil {
		runes = e.equate(runes, from)
	}
	if e.anySpace {
		runes = mergeSpaces(runes, from)
	}
	if len(runes) > from {
		first = runes[from]
	}
	return runes, e.forms != nil && isMark(first)
}

// dropSkipped removes the skipped runes from runes[from:], in place.
func (e *equivalence) dropSkipped(runes []rune, from int) []rune {
	kept := runes[:from]
	for _, r := range runes[from:] {
		if !e.skips(r) {
			kept = append(kept, r)
		}
	}
	return kept
}

// mergeSpaces makes one space of each run of white space in runes[from:], in place.
func mergeSpaces(runes []rune, from int) []rune {
	kept := runes[:from]
	for _, r := range runes[from:] {
		switch {
		case !unicode.IsSpace(r):
			kept = append(kept, r)
		case len(kept) == from || kept[len(kept)-1] != ' ':
			kept = append(kept, ' ')
		}
	}
	return kept
}

// equate applies Equate to runes[from:].
func (e *equivalence) equate(runes []rune, from int) []rune {
	// The result may be longer, so it is put after the parts, and then moved down.
	parts := runes[from:]
	for _, r := range parts {
		if to := e.equatedWith(r); to != nil {
			runes = append(runes, to...)
		} else {
			runes = append(runes, r)
		}
	}
	return append(runes[:from], runes[from+len(parts):]...)
}

// decompose appends the parts of c under the normal form, of which there is at least one.
func (e *equivalence) decompose(runes []rune, c rune) []rune {
	if e.forms == nil || c < utf8.RuneSelf {
		return append(runes, c)
	}
	// Once a text is decomposed, full folding differs from simple folding only for ß.
	if e.folding == spec.Unicode && (c == 'ß' || c == 'ẞ') {
		return append(runes, 's', 's')
	}
	from := len(runes)
	runes = e.forms.Decompose(runes, c)
	if e.ignoreAccents {
		for i := from; i < len(runes); i++ {
			runes[i] = withoutStroke(runes[i])
		}
	}
	return runes
}

// equatedWith returns the runes that Equate makes r count as, or nil. r must be decomposed already.
func (e *equivalence) equatedWith(r rune) []rune {
	if e.equated.runes == nil {
		return nil
	}
	return e.equated.runes[e.fold(r)]
}

// isEscaped reports whether c is an invalid byte that stands for itself.
func (e *equivalence) isEscaped(c rune) bool {
	return c >= char.Invalid && !slices.Contains(e.namedRunes, c)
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
