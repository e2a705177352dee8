package replace

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// A byteTable replaces patterns of one byte. They need no verifying, and no choosing.
type byteTable struct {
	gate simd.Prefilter
	// Byte c becomes spelt[from[c]:][:length[c]], which is c itself if it is no pattern.
	from, length [256]uint32
	spelt        []byte // with room for a short move past the last
	replaced     [256]bool
	words        *[256]uint64 // what each byte becomes, if that is never more than a word
	swaps        *[256]byte   // what each byte becomes, if that is always one byte
}

// newByteTable returns nil if some pattern is longer, or a replacement is huge.
func newByteTable(patterns [][]byte, replacement func(pattern int) []byte) *byteTable {
	const maxReplacement = 1 << 16
	for p, x := range patterns {
		if len(x) != 1 || len(replacement(p)) > maxReplacement {
			return nil
		}
	}
	t := &byteTable{gate: simd.NewTeddy([]int{0}, false)}
	for c := range 256 {
		t.from[c], t.length[c], t.spelt = uint32(c), 1, append(t.spelt, byte(c))
	}
	for p, x := range patterns {
		if c, to := x[0], replacement(p); !t.replaced[c] {
			t.gate.Allow(0, c, 1<<(c/16%simd.Buckets)) // which is exact, unless some are ASCII and some are not
			t.replaced[c], t.from[c], t.length[c] = true, uint32(len(t.spelt)), uint32(len(to))
			t.spelt = append(t.spelt, to...)
		}
	}
	t.spelt = slices.Grow(t.spelt, short)
	if !slices.ContainsFunc(t.length[:], func(n uint32) bool { return n != 1 }) {
		t.swaps = new([256]byte)
		for c, from := range t.from {
			t.swaps[c] = t.spelt[from]
		}
	}
	if slices.Max(t.length[:]) <= 8 && t.swaps == nil {
		t.words = new([256]uint64)
		for c, from := range t.from {
			t.words[c] = binary.LittleEndian.Uint64(t.spelt[from : from+8])
		}
	}
	return t
}

func (t *byteTable) replace(buffer, text []byte) []byte {
	var hits [16]simd.Hit
	s := Splicer{Text: text, Out: buffer}
	for pos := 0; pos < len(text); {
		var n int
		switch pos, n = t.gate.Scan(text, pos, len(text), hits[:]); {
		case n == 0:
		case t.swaps != nil:
			t.swap(&s, hits[:n])
		default:
			t.expand(&s, hits[:n], pos)
		}
	}
	return s.Finish()
}

// swap copies the whole text once, and changes the copy.
func (t *byteTable) swap(s *Splicer, hits []simd.Hit) {
	if !s.changed {
		s.Out, s.Done, s.changed = append(s.Out, s.Text...), len(s.Text), true
	}
	out, swaps := s.Out, t.swaps
	for _, hit := range hits {
		const dense = 24
		if block := out[hit.Pos:]; bits.OnesCount64(hit.Mask) > dense {
			for i, c := range block[:min(len(block), simd.BlockSize)] {
				block[i] = swaps[c]
			}
		} else {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				c := &block[bits.TrailingZeros64(mask)]
				*c = swaps[*c]
			}
		}
	}
}

// expand replaces the bytes of some hits, whose scan ended at an offset.
func (t *byteTable) expand(s *Splicer, hits []simd.Hit, scanned int) {
	growth := 0
	for _, hit := range hits {
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			growth += int(t.length[s.Text[hit.Pos+bits.TrailingZeros64(mask)]]) - 1
		}
	}
	if growth = max(growth, 0); cap(s.Out)-len(s.Out) < scanned-s.Done+growth+short {
		// The rest of the text is likely to grow as this part does.
		s.grow(growth + int(min(int64(growth)*int64(len(s.Text)-scanned)/int64(scanned-s.Done), int64(len(s.Text)))))
	}
	for _, hit := range hits {
		const bytesPerMatch = 10 // which take as long without a branch as a match does with one
		end := hit.Pos + bits.Len64(hit.Mask)
		if first := hit.Pos + bits.TrailingZeros64(hit.Mask); t.words != nil && end-first < bytesPerMatch*(bits.OnesCount64(hit.Mask)-1) {
			s.Put(first, nil)
			t.spell(s, first, end)
			continue
		}
		for mask := hit.Mask; mask != 0; mask &= mask - 1 {
			i := hit.Pos + bits.TrailingZeros64(mask)
			if c := s.Text[i]; t.replaced[c] {
				s.Put(i, t.spelt[t.from[c]:][:t.length[c]])
				s.Done = i + 1
			}
		}
	}
}

// spell looks up each byte from first up to end.
func (t *byteTable) spell(s *Splicer, first, end int) {
	out, words := s.Out, t.words
	for _, c := range s.Text[first:end] {
		out = binary.LittleEndian.AppendUint64(out, words[c])[:len(out)+int(t.length[c])]
	}
	s.Out, s.Done = out, end
}
