package normalize

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/view"
)

// This file works out which characters may have to change in a search for some patterns, and
// tells the detector.

// buildDetector makes r detect every character that may have to change in a search for some
// patterns. It is given their canonical forms, both end to end and as a list.
func (r *Rules) buildDetector(patterns []byte, list [][]byte) {
	if r.canUseNeighbours(patterns) {
		r.detectByNeighbours(list)
		return
	}
	d := &r.detector
	var inPatterns alphabet
	if r.forms != nil || r.namedRunes != nil {
		for _, c := range view.String(patterns) {
			inPatterns.add(lowerASCII(c))
		}
	}
	s := segmenter{eq: &r.equivalence}
	switch {
	case r.forms != nil:
		*d = r.formChanges().contextual.clone()
		r.detectFormChanges(&inPatterns)
		if r.anySpace || r.namedRunes != nil {
			r.detectChangedParts(&s, &inPatterns)
		}
	case r.folding == spec.Unicode:
		r.detectCaseVariants(view.String(patterns))
	}
	for _, c := range withCaseVariants(r.namedRunes) {
		// Invalid bytes and skipped ASCII are added below.
		if c < char.Invalid && (c >= utf8.RuneSelf || !r.skip.ascii.Has(byte(c))) {
			r.detectIfNeeded(&s, c, &inPatterns)
		}
	}
	if r.anySpace {
		// Every other white space character shares its first two bytes with one of these.
		for _, c := range "\t\n\v\f\r\u0085\u00a0\u1680\u2000\u205f\u3000" {
			d.addChar(c)
		}
		d.addPair(' ', ' ', indicBucket) // a lone space is canonical
	}
	if r.escapesInvalid {
		for c := utf8.RuneSelf; c <= 0xff; c++ {
			d.addByte(byte(c))
		}
	}
	if r.canStrip() {
		r.endsStrip = r.newEndsStrip()
	}
	if r.changesASCII {
		for c := range byte(utf8.RuneSelf) {
			if r.skip.ascii.Has(c) || r.lowersASCII && 'A' <= c && c <= 'Z' {
				d.addByte(c)
			}
		}
	}
}

// detectIfNeeded makes r detect c, if c changes in a way that can matter to the patterns.
func (r *Rules) detectIfNeeded(s *segmenter, c rune, inPatterns *alphabet) {
	m, seg := computeMapping(s, c)
	if m.action() == keep {
		return
	}
	first, _ := utf8.DecodeRune(s.canonical)
	// A control character that is left alone would not be held back for the marks after it.
	needsContext := len(s.canonical) == 0 || s.mayJoinPrevious(seg) || s.mayJoinNextUnseen(seg) || c < ' '
	if needsContext || inPatterns.mayHave(lowerASCII(first)) || inPatterns.mayHave(lowerASCII(c)) {
		r.detector.addChar(c)
	}
}

// detectCaseVariants makes r detect the characters that fold to those of chars. It leaves
// out ASCII, which is either folded by the search or detected as a whole.
func (r *Rules) detectCaseVariants(chars string) {
	canRemap := r.foldsOnly() && !r.escapesInvalid && simd.Active() == simd.AVX512
	// Passing over repeats makes compiling 1,000 Russian words 1.4 times as fast.
	var seen alphabet
	for _, c := range chars {
		if !seen.add(c) {
			continue
		}
		for variant := unicode.SimpleFold(c); variant != c; variant = unicode.SimpleFold(variant) {
			if variant < utf8.RuneSelf {
				continue
			}
			r.detector.addChar(variant)
			if canRemap && utf8.RuneLen(c) == 2 {
				if r.remap == nil {
					r.remap = new(simd.Remap)
				}
				r.remap.Add(variant, c)
			}
		}
	}
}

// detectFormChanges makes r detect the characters that the normal form changes.
//
// It leaves out a character if the patterns have neither that character nor the first one of
// its canonical form, since it is then in no match either way. That makes a search for one
// Russian word with IgnoreAccents up to 20 times as fast.
func (r *Rules) detectFormChanges(inPatterns *alphabet) {
	for _, change := range r.formChanges().simple {
		if inPatterns.mayHave(lowerASCII(change.to)) || inPatterns.mayHave(change.from) {
			r.detector.addChar(change.from)
		}
	}
}

// detectChangedParts makes r detect the characters that decompose to a rune that Skip, Equate or
// AnySpace changes. For example, skipping "e" changes é, and skipping "=" changes ≠.
func (r *Rules) detectChangedParts(s *segmenter, inPatterns *alphabet) {
	var changed alphabet
	for _, c := range r.namedRunes {
		changed.add(c)
	}
	if r.anySpace {
		changed.add(' ')
	}
	for _, part := range r.formChanges().parts {
		if changed.mayHave(part.to) {
			r.detectIfNeeded(s, part.from, inPatterns)
		}
	}
	// Hangul syllables are too many to be in that list.
	if slices.ContainsFunc(r.namedRunes, isLeadingJamo) || slices.ContainsFunc(r.namedRunes, isLaterJamo) {
		for c := rune(firstSyllable); c < endOfSyllables; c++ {
			r.detector.addChar(c)
		}
	}
}

// The Hangul syllables are in this range.
const firstSyllable, endOfSyllables = 0xac00, 0xd7a4

// An alphabet is a set of characters. It is exact only in the Basic Multilingual Plane.
type alphabet struct {
	bmp       [(maxBMP + 1) / 64]uint64
	beyondBMP bool
}

// add adds c, and reports whether c may be new.
func (a *alphabet) add(c rune) bool {
	if c > maxBMP {
		a.beyondBMP = true
		return true
	}
	if a.mayHave(c) {
		return false
	}
	a.bmp[uint16(c)/64] |= 1 << (uint16(c) % 64)
	return true
}

// mayHave reports whether c may have been added.
func (a *alphabet) mayHave(c rune) bool {
	if c > maxBMP {
		return a.beyondBMP
	}
	return a.bmp[uint16(c)/64]>>(uint16(c)%64)&1 != 0
}

// formChanges lists the characters that a normal form and a case folding change.
type formChanges struct {
	// contextual detects the characters that matter to every pattern, because they are skipped
	// or may join the character before them.
	contextual detector
	// simple lists the others, each with the first character of its canonical form.
	simple []charChange
	// parts lists a character once with each folded rune that it decomposes to. It has those of
	// simple, and those that are composed again, as é is.
	parts []charChange
}

// A charChange is a character, and a rune that it turns into.
type charChange struct{ from, to rune }

// formChanges returns the changes that e's normal form and case folding make, apart from its
// other options. They are listed on first use, once for the whole program.
func (e *equivalence) formChanges() *formChanges {
	return e.shared().changes.Get(func() *formChanges {
		return listFormChanges(&equivalence{folding: e.folding, forms: e.forms, ignoreAccents: e.ignoreAccents})
	})
}

func listFormChanges(eq *equivalence) *formChanges {
	changes := &formChanges{contextual: newThreeByteDetector()}
	s := segmenter{eq: eq}
	for c := rune(utf8.RuneSelf); c <= maxBMP; c++ {
		// Han ideographs and Hangul syllables never change, and surrogates are not characters.
		if 0x3400 <= c && c < 0xa000 || 0xac00 <= c && c < 0xe000 {
			continue
		}
		m, seg := computeMapping(&s, c)
		if m.action() == keep && len(s.runes) == 1 {
			continue
		}
		if len(s.canonical) == 0 || s.mayJoinPrevious(seg) {
			changes.contextual.addChar(c)
			continue
		}
		if m.action() != keep {
			first, _ := utf8.DecodeRune(s.canonical)
			changes.simple = append(changes.simple, charChange{from: c, to: first})
		}
		for _, r := range s.runes {
			changes.parts = append(changes.parts, charChange{from: c, to: eq.fold(r)})
		}
	}

	// Beyond that plane, 4,096 characters share their first two bytes. Each such block that may
	// have a change is detected whole.
	const blockSize, compatibilityIdeographs, tagsAndSelectors = 0x1000, 0x2f800, 0xe0000
	for c := rune(0x10000); c < 0x20000; c += blockSize {
		changes.contextual.addChar(c)
	}
	changes.contextual.addChar(compatibilityIdeographs)
	changes.contextual.addChar(tagsAndSelectors)
	return changes
}
