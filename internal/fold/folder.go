package fold

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// A Folder says how to rewrite texts for a list of patterns. It is immutable.
type Folder struct {
	letters table // nil to fold only ASCII
	// spotter passes the first two bytes of each character that must change.
	// If it is nil, all are rewritten, ASCII and invalid bytes too.
	spotter *simd.Teddy
	remap   simd.Remap // the changes that can be made in bulk
}

// New returns the patterns in canonical spelling, and the length of the longest
// text that matches one. The Folder is nil if folding ASCII is all they need.
// With ascii set, the Folder folds ASCII too.
func New(patterns [][]byte, ascii bool) (f *Folder, canonical [][]byte, maxLen int) {
	f = &Folder{letters: letters()}
	var all []byte
	var first, second [256]uint8 // as Teddy.Add takes them
	seen := make([]bool, 256*len(f.letters))
	ends, valid := make([]int, len(patterns)), true
	for i, x := range patterns {
		longest := 0
		for len(x) > 0 {
			r, _ := utf8.DecodeRune(x)
			before, size := len(all), 0
			all, size = f.letters.appendCanonical(all, x)
			if x = x[size:]; r == utf8.RuneError && size == 1 {
				longest, valid = longest+1, false
				continue
			}
			longest += len(all) - before + int(f.letters.of(r).growth)
			if int(r) < len(seen) && !seen[r] {
				seen[r] = true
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
	switch {
	case ascii || !valid:
	case first == [256]uint8{}:
		f = nil
	default:
		f.spotter = new(simd.Teddy)
		f.spotter.Add(0, &first)
		f.spotter.Add(1, &second)
	}
	return f, canonical, maxLen
}

// NewASCII returns a Folder that folds only ASCII, and pattern as it folds it.
func NewASCII(pattern []byte) (f *Folder, canonical []byte) {
	return new(Folder), appendLower(nil, pattern)
}

func appendLower(out, text []byte) []byte {
	for _, c := range text {
		if c-'A' < 26 {
			c += 'a' - 'A'
		}
		out = append(out, c)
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
