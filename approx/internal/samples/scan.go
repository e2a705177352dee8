package samples

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// A table has a 1 in the slot of each sample that the pattern contains. Other samples may share
// those slots, which only adds false positives.
type table [tableSize]uint8

// Tables of 14 and 15 bits were no quicker to read, and needed shorter strides.
const (
	tableBits = 16
	tableSize = 1 << tableBits
)

func slot(sample uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15 // Knuth's multiplicative hashing
	return sample * goldenRatio >> (64 - tableBits)
}

// blockSamples is the number of samples whose hits are counted together, with no branch.
const blockSamples = 8

// A Range says that a pattern may end after Low, up to and including High.
type Range struct{ Low, High int }

// A Scanner holds the working memory for sampling a text. The zero value is ready.
type Scanner struct {
	totals []int32 // for each block, the hits up to its end
	ranges []Range
}

// Scan returns the ranges of text in which the pattern of f may end, in order. They are valid until
// the next call. Scan returns false if it comes upon a byte that is not ASCII.
func (s *Scanner) Scan(f *Prefilter, text []byte) ([]Range, bool) {
	blockBytes := f.blockBytes()
	blocks := len(text)/blockBytes + 1
	// Some empty blocks come before the text, so that the first windows need no special care.
	lead := f.windowBlocks()
	s.totals = slices.Grow(s.totals[:0], lead+blocks)[:lead+blocks]
	clear(s.totals[:lead])
	totals := s.totals[lead:]
	if !f.countHits(text, totals) {
		return nil, false
	}

	s.ranges = s.ranges[:0]
	earlier := s.totals[:len(totals)]
	minHits := int32(f.minHits)
	for block, total := range totals {
		if total-earlier[block] >= minHits {
			// These are the ends for which the last whole sample lies in this block.
			low := block*blockBytes + f.sampleBytes - 1
			s.add(Range{min(low, len(text)), min(low+blockBytes, len(text))})
		}
	}
	return s.ranges, true
}

// add appends r to the ranges, or joins it to the last if they touch.
func (s *Scanner) add(r Range) {
	if last := len(s.ranges) - 1; last >= 0 && s.ranges[last].High == r.Low {
		s.ranges[last].High = r.High
		return
	}
	s.ranges = append(s.ranges, r)
}

// countHits fills totals, which must have room for every sample that starts in text. It reports
// whether all the samples are ASCII.
func (f *Prefilter) countHits(text []byte, totals []int32) (isASCII bool) {
	blockBytes := f.blockBytes()
	whole := max(len(text)-wordBytes, 0) / blockBytes
	total, allBits := f.countWholeBlocks(text, totals[:whole])

	// The last words may reach past the text, so they are copied.
	for block := whole; block < len(totals); block++ {
		limit := min((block+1)*blockBytes, len(text))
		for i := block * blockBytes; i < limit; i += f.stride {
			var padded [wordBytes]byte
			copy(padded[:], text[i:])
			word := binary.LittleEndian.Uint64(padded[:])
			allBits |= word
			total += int32(f.table[slot(word&f.mask)])
		}
		totals[block] = total
	}
	const highBits = 0x8080808080808080
	return allBits&highBits == 0
}

// countWholeBlocks is countHits for blocks that have at least a word of text after them. It returns
// the last total, and the union of the words that it has read.
func (f *Prefilter) countWholeBlocks(text []byte, totals []int32) (total int32, allBits uint64) {
	if len(totals) == 0 {
		return 0, 0
	}
	stride, mask, table := f.stride, f.mask, f.table
	// This check covers every word that is read below, and the last value of next.
	_ = text[len(totals)*blockSamples*stride+wordBytes-1]
	next := unsafe.Pointer(&text[0])
	hit := func() uint8 {
		word := binary.LittleEndian.Uint64((*[wordBytes]byte)(next)[:])
		next = unsafe.Add(next, stride)
		allBits |= word
		return table[slot(word&mask)]
	}
	for block := range totals {
		total += int32(hit() + hit() + hit() + hit() + hit() + hit() + hit() + hit())
		totals[block] = total
	}
	return total, allBits
}
