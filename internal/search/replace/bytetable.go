package replace

import (
	"encoding/binary"
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/simd"
)

// A byteTable replaces patterns that are all single bytes, as in escaping HTML. Those need
// no verifying and cannot overlap. On English it is 1.5 times as fast as a general search
// for the five bytes that HTML escapes, and 5 times as fast where matches are dense.
type byteTable struct {
	prefilter    simd.Prefilter
	isPattern    [256]bool
	replacements [256][]byte

	// If every replacement is one byte, swaps has what each byte becomes. Patching a copy of
	// the text with it is 3 to 10 times as fast as splicing, where matches are dense.
	swaps *[256]byte
	// Otherwise, if no replacement is longer than a word, words has what each byte becomes.
	// Storing a word for every byte is 2.5 times as fast as splicing, where matches are dense.
	words *wordTable
}

const wordSize = 8

type wordTable struct {
	word    [256]uint64 // the bytes, from the low end
	length  [256]uint8
	longest int
}

// newByteTable returns nil unless there are patterns, and each of them is one byte.
func newByteTable(patterns [][]byte, replacementOf func(pattern int) []byte) *byteTable {
	for _, pattern := range patterns {
		if len(pattern) != 1 {
			return nil
		}
	}
	if len(patterns) == 0 {
		return nil
	}

	t := &byteTable{prefilter: simd.NewTeddy([]int{0}, false)}
	shortest, longest := 1, 1
	for p, pattern := range patterns {
		c := pattern[0]
		if t.isPattern[c] {
			continue // the first of two duplicates wins
		}
		// With a bucket for each high half of a byte, the prefilter is exact, unless some
		// patterns are ASCII and some are not.
		t.prefilter.Allow(0, c, 1<<(c/16%simd.Buckets))
		t.isPattern[c] = true
		t.replacements[c] = replacementOf(p)
		shortest = min(shortest, len(t.replacements[c]))
		longest = max(longest, len(t.replacements[c]))
	}

	switch {
	case shortest == 1 && longest == 1:
		t.swaps = new([256]byte)
		for c := range t.swaps {
			t.swaps[c] = t.becomes(byte(c))[0]
		}
	case longest <= wordSize:
		t.words = &wordTable{longest: longest}
		for c := range t.words.word {
			var padded [wordSize]byte
			t.words.length[c] = uint8(copy(padded[:], t.becomes(byte(c))))
			t.words.word[c] = binary.LittleEndian.Uint64(padded[:])
		}
	}
	return t
}

// becomes returns c's replacement, or c itself if it is no pattern.
func (t *byteTable) becomes(c byte) []byte {
	if t.isPattern[c] {
		return t.replacements[c]
	}
	return []byte{c}
}

// spliceAll replaces the matches in s's text, which must be whole.
func (t *byteTable) spliceAll(s *Splicer) {
	var hits [16]simd.Hit
	for from := 0; from < len(s.text) && s.Err() == nil; {
		// swap needs room in the output for all that one scan covers.
		to := from + min(len(s.text)-from, maxBuffer)
		scanned, n := t.prefilter.Scan(s.text, from, to, hits[:])
		from = scanned
		if n > 0 && t.swaps != nil {
			t.swap(s, hits[:n], scanned)
			continue
		}
		for _, hit := range hits[:n] {
			t.spliceBlock(s, hit)
		}
	}
}

// swap copies the text from the first hit up to end, and changes the matches in the copy.
func (t *byteTable) swap(s *Splicer, hits []simd.Hit, end int) {
	start := hits[0].Pos
	s.Cut(start, end)
	room := s.out.room(end - start)
	copy(room, s.text[start:end])
	swaps := t.swaps
	for _, hit := range hits {
		block := room[hit.Pos-start:]
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			i := bits.TrailingZeros64(mask)
			block[i] = swaps[block[i]]
		}
	}
	s.out.commit(end - start)
}

// bytesPerSplice is how many bytes the word table handles in the time that it takes to
// splice one match. It was found by timing both on the benchmark suite "everyday".
const bytesPerSplice = 10

// spliceBlock replaces the matches of one hit.
func (t *byteTable) spliceBlock(s *Splicer, hit simd.Hit) {
	start := hit.Pos + bits.TrailingZeros64(hit.Mask)
	end := hit.Pos + bits.Len64(hit.Mask)
	matches := bits.OnesCount64(hit.Mask)
	isDense := end-start < bytesPerSplice*(matches-1)
	if isDense && t.words != nil && s.out.canSpare(t.words.roomFor(end-start)) {
		t.words.replaceEach(s, start, end)
		return
	}
	meter.Add(meter.Cuts, matches)
	for mask := hit.Mask; mask != 0; mask &= mask - 1 {
		pos := hit.Pos + bits.TrailingZeros64(mask)
		if c := s.text[pos]; t.isPattern[c] {
			s.Cut(pos, pos+1)
			s.Insert(t.replacements[c])
		}
	}
}

// roomFor returns how many bytes replaceEach may write for n bytes of text.
func (t *wordTable) roomFor(n int) int { return n*t.longest + wordSize }

// replaceEach looks up every byte from start to end, with no branch on whether it matches.
func (t *wordTable) replaceEach(s *Splicer, start, end int) {
	s.Cut(start, end)
	room := s.out.room(t.roomFor(end - start))
	n := 0
	for _, c := range s.text[start:end] {
		binary.LittleEndian.PutUint64(room[n:n+wordSize], t.word[c])
		n += int(t.length[c])
	}
	s.out.commit(n)
}
