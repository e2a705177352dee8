package normalize

import (
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// spots is a Teddy for the first two bytes of some characters. Its gate has no probes
// until it has one of those.
type spots struct{ simd.Prefilter }

func (s *spots) allow(probe int, c byte, bucket uint8) {
	if s.Len() == 0 {
		s.Prefilter = simd.NewTeddy([]int{0, 1}, false)
		s.AllowAll(1, anyNext)
	}
	s.Allow(probe, c, bucket)
}

// The buckets that are not for characters of several bytes.
const (
	anyNext     = 1 << iota // a byte that may change whatever follows it
	doubleSpace             // the first of two, and also the crowded leads E0 and E1
)

func (s *spots) add(c rune) {
	var spelt [utf8.UTFMax]byte
	if utf8.EncodeRune(spelt[:], c) == 1 {
		s.allow(0, byte(c), anyNext)
		return
	}
	// The leads of the common scripts have buckets that no crowded one shares.
	var bucket uint8
	switch lead := spelt[0]; {
	case 0xc3 <= lead && lead <= 0xc5:
		bucket = 1 << 2
	case lead == 0xd0 || lead == 0xd1:
		bucket = 1 << 3
	case lead < 0xd0 || lead >= 0xf0:
		bucket = 1 << 4
	case lead < 0xe0:
		s.allow(0, lead, anyNext)
		return
	case lead < 0xe2:
		bucket = doubleSpace
	case lead == 0xe2:
		bucket = 1 << 5
	case lead == 0xef:
		bucket = 1 << 6
	default:
		bucket = 1 << 7
	}
	s.allow(0, spelt[0], bucket)
	s.allow(1, spelt[1], bucket)
}

// addCases adds the characters that fold to those of the patterns.
func (r *Rules) addCases(s *spots, patterns []byte) {
	var seen [0x3000 / 64]uint64 // only saves time
	for len(patterns) > 0 {
		c, size := utf8.DecodeRune(patterns)
		if patterns = patterns[size:]; int(c/64) < len(seen) {
			if seen[c/64]>>(c%64)&1 != 0 {
				continue
			}
			seen[c/64] |= 1 << (c % 64)
		}
		if c < utf8.RuneSelf && c|0x20 != 'k' && c|0x20 != 's' {
			continue // only those two have a case beyond ASCII
		}
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			if other < utf8.RuneSelf {
				continue
			}
			if s.add(other); r.caseOnly() && !r.escapes && size == 2 && simd.Active() == simd.AVX512 {
				if r.remap == nil {
					r.remap = new(simd.Remap)
				}
				r.remap.Add(other, c)
			}
		}
	}
}

// A census lists the characters that a normal form changes.
type census struct {
	always spots // those that are passed over, or may join another
	others []change
}

// A change is a character, and the first of its spelling.
type change struct{ from, to rune }

func (r *Rules) census() *census {
	plain := &Rules{folding: r.folding, normalizer: r.normalizer, accents: r.accents}
	return plain.lettersToShare().census.Get(func() *census {
		all, s := new(census), scratch{speller: speller{Rules: plain}}
		const firstHan, afterHan, firstHangul, afterSurrogates = 0x3400, 0xa000, 0xac00, 0xe000
		for c := rune(utf8.RuneSelf); c <= 0xffff; c++ {
			if firstHan <= c && c < afterHan || firstHangul <= c && c < afterSurrogates || s.workOut(c).fate() == kept {
				continue
			}
			if to, size := utf8.DecodeRune(s.out[utf8.RuneLen(c):]); size == 0 || s.combines {
				all.always.add(c)
			} else {
				all.others = append(all.others, change{c, to})
			}
		}
		for c := rune(0x10000); c < 0x20000; c += 0x1000 {
			all.always.add(c)
		}
		all.always.add(0x2f800) // the compatibility ideographs
		all.always.add(0xe0000) // tags and variation selectors
		return all
	})
}

// addNormal adds the characters that a normal form changes. One whose spelling begins with
// a character that no pattern has is in no match either way, and may be left alone.
func (r *Rules) addNormal(s *spots, patterns []byte) {
	var has [1 << 12]bool // by the low bits of a rune
	for _, c := range view.String(patterns) {
		has[lowerASCII(c)%rune(len(has))] = true
	}
	all := r.census()
	s.Prefilter = all.always.Clone()
	for _, c := range all.others {
		if r.skips() || r.anySpace || has[lowerASCII(c.to)%rune(len(has))] || has[c.from%rune(len(has))] {
			s.add(c.from)
		}
	}
}

// makeSpotter makes a gate that passes each character which may have to change, and
// reports whether there is any.
func (r *Rules) makeSpotter(patterns []byte) bool {
	s, everything := &r.spotter, r.escapes
	switch {
	case r.normalizer != nil:
		r.addNormal(s, patterns)
		// A character that is kept may yet have a part that is skipped.
		everything = everything || r.skipUnits != nil
		for _, c := range r.skipRunes {
			everything = everything || c >= utf8.RuneSelf || unicode.IsLetter(c) || c == '<' || c == '=' || c == '>'
		}
	case r.folding == spec.Unicode:
		r.addCases(s, patterns)
		r.addCases(s, []byte(string(r.skipRunes)))
	}
	for _, c := range r.skipRunes {
		s.add(c)
	}
	if r.anySpace {
		for _, c := range "\t\n\v\f\r\u0085\u00a0\u1680\u2000\u205f\u3000" { // one of each row of 64
			s.add(c)
		}
		s.allow(0, ' ', doubleSpace)
		s.allow(1, ' ', doubleSpace)
	}
	for c := 0; c < 256 && (everything || r.spotsASCII); c++ {
		if c >= utf8.RuneSelf && everything || r.skipASCII.Has(byte(c)) || r.lowers && 'A' <= c && c <= 'Z' {
			s.allow(0, byte(c), anyNext)
		}
	}
	return s.Len() > 0
}

// IsCanonical reports whether a whole text, which must be short, needs no rewriting.
func (r *Rules) IsCanonical(text []byte) bool {
	if len(text) == 0 || !r.spotsASCII && simd.ASCIIPrefix(text) == len(text) {
		return true
	}
	if r.spotter.QuickReject(view.String(text)) {
		return true
	}
	var hits [simd.MinHits]simd.Hit
	next, n := r.spotter.Scan(text, 0, len(text), hits[:])
	return n == 0 && next == len(text)
}
