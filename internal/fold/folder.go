package fold

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// A Folder says how to rewrite texts for a list of patterns. It is immutable.
type Folder struct {
	letters table // nil to fold only ASCII
	// all is set if every character is rewritten, and escapes if invalid bytes are.
	all, escapes bool
	// spotter passes the first two bytes of each other character that must change.
	spotter *simd.Teddy
	remap   simd.Remap // the changes that can be made in bulk
}

// New returns the patterns in canonical spelling, and the length of the longest
// text that matches one. The Folder is nil if folding ASCII is all they need.
// With ascii set, the Folder folds ASCII too.
func New(patterns [][]byte, ascii bool) (f *Folder, canonical [][]byte, maxLen int) {
	f = &Folder{letters: letters(), all: ascii}
	var all []byte
	var first, second [256]uint8 // as Teddy.Add takes them
	seen := make([]uint64, 256/64*len(f.letters))
	ends := make([]int, len(patterns))
	for i, x := range patterns {
		longest := 0
		for len(x) > 0 {
			r, size := utf8.DecodeRune(x)
			if r == utf8.RuneError && size == 1 {
				all, x, longest, f.escapes = appendEscape(all, x[0]), x[1:], longest+1, true
				continue
			}
			before := len(all)
			all, x = f.letters.appendCanonical(all, r), x[size:]
			longest += len(all) - before + int(f.letters.of(r).growth)
			if w := int(r / 64); w < len(seen) && seen[w]>>(r%64)&1 == 0 {
				seen[w] |= 1 << (r % 64)
				f.spot(r, &first, &second)
			}
		}
		ends[i], maxLen = len(all), max(maxLen, longest)
	}
	canonical = make([][]byte, len(patterns))
	start := 0
	for i, end := range ends {
		canonical[i], start = all[start:end], end
	}
	if first != [256]uint8{} {
		f.spotter = new(simd.Teddy)
		f.spotter.Add(0, &first)
		f.spotter.Add(1, &second)
	} else if !f.all && !f.escapes {
		f = nil
	}
	return f, canonical, maxLen
}

// NewASCII returns a Folder that folds only ASCII, and pattern as it folds it.
func NewASCII(pattern []byte) (f *Folder, canonical []byte) {
	return new(Folder), appendLower(nil, pattern)
}

func lower(c byte) byte {
	if c-'A' < 26 {
		c += 'a' - 'A'
	}
	return c
}

func appendLower(out, text []byte) []byte {
	for _, c := range text {
		out = append(out, lower(c))
	}
	return out
}

// spot allows the spellings of r's class that are not canonical or ASCII.
func (f *Folder) spot(r rune, first, second *[256]uint8) {
	for other := range class(r) {
		if other >= utf8.RuneSelf && f.letters.of(other).delta != 0 {
			spelling := string(other)
			bucket := uint8(1) << (spelling[0] % simd.Buckets)
			first[spelling[0]] |= bucket
			second[spelling[1]] |= bucket
			f.remap.Add(other, other+f.letters.of(other).delta)
		}
	}
}

// Size returns the bytes of memory that f holds for itself.
func (f *Folder) Size() int {
	if f == nil || f.spotter == nil {
		return 0
	}
	return simd.TeddySize + simd.RemapSize
}
