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

// A detector finds the characters of a text that may have to change. It is a Teddy prefilter
// on the first two bytes of those characters. It has false positives, but misses none. The
// zero value is empty, and must not be used to scan.
type detector struct{ simd.Prefilter }

// Teddy passes a position if one of its eight buckets allows both the first and the second
// byte. So the characters in a bucket cause false positives for one another. The buckets are
// assigned by lead byte, to keep the common scripts apart from the leads under which very many
// characters change. The assignment is a guess. Against dealing the leads out in turn, it is
// 1.4 times as fast for Czech with Normalize and for Russian with IgnoreAccents, but up to 4
// times as slow for Czech with IgnoreCase, where the three Latin leads share a bucket.
const (
	anySecondByte   = 1 << iota // ASCII, and the leads D2 to DF; only the first byte is tested
	indicBucket                 // the leads E0 and E1, and two spaces in a row
	latinBucket                 // C3 to C5
	cyrillicBucket              // D0 and D1
	miscBucket                  // the other leads below D0, and those of four bytes
	symbolBucket                // E2
	fullWidthBucket             // EF
	eastAsianBucket             // E3 to EE
)

// bucketOf returns the bucket for the characters that start with a byte.
func bucketOf(lead byte) uint8 {
	switch {
	case lead < utf8.RuneSelf || 0xd2 <= lead && lead <= 0xdf:
		return anySecondByte
	case 0xc3 <= lead && lead <= 0xc5:
		return latinBucket
	case lead == 0xd0 || lead == 0xd1:
		return cyrillicBucket
	case lead < 0xd0 || lead >= 0xf0:
		return miscBucket
	case lead == 0xe0 || lead == 0xe1:
		return indicBucket
	case lead == 0xe2:
		return symbolBucket
	case lead == 0xef:
		return fullWidthBucket
	}
	return eastAsianBucket
}

func (d *detector) isEmpty() bool { return d.Len() == 0 }

// addPair makes d detect two bytes in a row. In the bucket anySecondByte, second is ignored.
func (d *detector) addPair(first, second byte, bucket uint8) {
	if d.isEmpty() {
		d.Prefilter = simd.NewTeddy([]int{0, 1}, false)
		d.AllowAll(1, anySecondByte)
	}
	d.Allow(0, first, bucket)
	d.Allow(1, second, bucket)
}

// addByte makes d detect a byte, whatever follows it.
func (d *detector) addByte(c byte) { d.addPair(c, 0, anySecondByte) }

// addChar makes d detect c, and every character that starts with the same two bytes.
func (d *detector) addChar(c rune) {
	var encoded [utf8.UTFMax]byte
	utf8.EncodeRune(encoded[:], c)
	d.addPair(encoded[0], encoded[1], bucketOf(encoded[0]))
}

// buildDetector makes r detect every character that may have to change in a search for some
// patterns. It is given their canonical forms, end to end.
func (r *Rules) buildDetector(patterns []byte) {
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
		d.Prefilter = r.formChanges().contextual.Clone()
		r.detectFormChanges(&s, &inPatterns)
	case r.folding == spec.Unicode:
		r.detectCaseVariants(view.String(patterns))
	}
	for _, c := range r.namedRunes {
		if c >= char.Invalid {
			continue // escapesInvalid is set
		}
		r.detectIfNeeded(&s, c, &inPatterns)
		for variant := unicode.SimpleFold(c); variant != c; variant = unicode.SimpleFold(variant) {
			r.detectIfNeeded(&s, variant, &inPatterns)
		}
	}
	if r.anySpace {
		// Every other white space character shares its first two bytes with one of these.
		for _, c := range "\t\n\v\f\r\u0085\u00a0\u1680\u2000\u205f\u3000" {
			d.addChar(c)
		}
		d.addPair(' ', ' ', indicBucket) // a lone space is canonical
	}
	if r.changesASCII {
		for c := range byte(utf8.RuneSelf) {
			if r.skip.ascii.Has(c) || r.lowersASCII && 'A' <= c && c <= 'Z' {
				d.addByte(c)
			}
		}
	}
	if r.escapesInvalid {
		for c := utf8.RuneSelf; c <= 0xff; c++ {
			d.addByte(byte(c))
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
func (r *Rules) detectFormChanges(s *segmenter, inPatterns *alphabet) {
	// The list of changes does not know what the other options do to these runes.
	var named alphabet
	for _, c := range r.namedRunes {
		named.add(c)
		if isLeadingJamo(c) || isLaterJamo(c) {
			for syllable := rune(firstSyllable); syllable < endOfSyllables; syllable += 64 {
				r.detector.addChar(syllable)
			}
		}
	}
	if r.anySpace {
		named.add(' ')
	}
	hasNamed := r.anySpace || r.namedRunes != nil

	for _, change := range r.formChanges().simple {
		switch {
		case hasNamed && slices.ContainsFunc(change.runes, named.mayHave):
			r.detectIfNeeded(s, change.from, inPatterns)
		case change.isKept:
		case inPatterns.mayHave(lowerASCII(change.to)) || inPatterns.mayHave(change.from):
			r.detector.addChar(change.from)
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
	// simple lists the others.
	simple []charChange
}

// A charChange is a character, and the first character of its canonical form.
type charChange struct {
	from, to rune
	runes    []rune // its decomposition, folded
	isKept   bool   // it decomposes, but is composed again
}

// formChanges returns the changes that e's normal form and case folding make, apart from its
// other options. They are listed on first use, once for the whole program.
func (e *equivalence) formChanges() *formChanges {
	return e.shared().changes.Get(func() *formChanges {
		return listFormChanges(&equivalence{folding: e.folding, forms: e.forms, ignoreAccents: e.ignoreAccents})
	})
}

func listFormChanges(eq *equivalence) *formChanges {
	changes := new(formChanges)
	s := segmenter{eq: eq}
	for c := rune(utf8.RuneSelf); c <= maxBMP; c++ {
		// Han ideographs and Hangul syllables never change, and surrogates are not characters.
		if 0x3400 <= c && c < 0xa000 || 0xac00 <= c && c < 0xe000 {
			continue
		}
		m, seg := computeMapping(&s, c)
		switch {
		case m.action() == keep && len(s.runes) == 1:
		case len(s.canonical) == 0 || s.mayJoinPrevious(seg):
			changes.contextual.addChar(c)
		default:
			first, _ := utf8.DecodeRune(s.canonical)
			changes.simple = append(changes.simple, charChange{
				from: c, to: first, runes: eq.foldAll(slices.Clone(s.runes)), isKept: m.action() == keep,
			})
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
