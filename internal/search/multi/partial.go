package multi

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"

	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/simd"
)

// A prefixIndex finds partial matches: places where the text so far ends in the first
// bytes of a pattern. The automaton could do that too, but it is several times larger, and
// every leftmost stream would have to build it.
type prefixIndex struct {
	list *verify.List
	// sorted has the patterns that can be reported, in the order of their bytes.
	sorted []int32
	// firstBytes has each byte that is a partial match by itself.
	firstBytes byteSet
	// bloom is a Bloom filter of the patterns' prefixes of up to hashedBytes. It spares
	// most writes a binary search.
	bloom []uint8
	shift uint // turns a hash into the number of a bit of bloom
}

const (
	hashedBytes = 8
	// The filter has about 64 bits for each prefix, so that it rarely errs, up to 2 MiB.
	bloomBitsPerPattern = 64 * hashedBytes
	maxBloomOrder       = 24
)

func (d *Dictionary) prefixIndex() *prefixIndex {
	return d.lazyPrefixIndex.Get(func() *prefixIndex { return newPrefixIndex(d) })
}

func newPrefixIndex(d *Dictionary) *prefixIndex {
	x := &prefixIndex{list: &d.list}
	for p := range d.list.Len() {
		if d.trie.Holds(p) {
			x.sorted = append(x.sorted, p)
		}
	}
	slices.SortFunc(x.sorted, func(p, q int32) int {
		return bytes.Compare(d.list.Pattern(p), d.list.Pattern(q))
	})

	order := min(bits.Len64(uint64(len(x.sorted)+1)*bloomBitsPerPattern), maxBloomOrder)
	x.bloom = make([]uint8, 1<<order/8)
	x.shift = uint(64 - order)
	for _, p := range x.sorted {
		pattern := d.list.Pattern(p)
		if len(pattern) > 1 || d.words != nil {
			x.firstBytes.add(pattern[0])
		}
		var prefix uint64
		for i, c := range pattern[:min(len(pattern), hashedBytes)] {
			prefix |= uint64(c) << (8 * i)
			bit := x.bitOf(prefix, i+1)
			x.bloom[bit/8] |= 1 << (bit % 8)
		}
	}
	return x
}

func (x *prefixIndex) size() int { return 4*cap(x.sorted) + cap(x.bloom) }

// bitOf returns the filter's bit for a prefix of n bytes, which are packed into a word from
// its low end. It ignores case.
func (x *prefixIndex) bitOf(prefix uint64, n int) uint64 {
	const (
		goldenRatio = 0x9e3779b97f4a7c15
		caseBits    = 0x2020202020202020
	)
	return (prefix | caseBits + uint64(n)) * goldenRatio >> (x.shift & 63)
}

// firstPartial returns the start of the first partial match in text[from:], or len(text).
// wholeCounts is as for isPartial. It is meant for the last few bytes of a text.
func (x *prefixIndex) firstPartial(text []byte, from int, wholeCounts bool) int {
	last := lastWord(text)
	for start := max(from, 0); start < len(text)-1; start++ {
		n := min(len(text)-start, hashedBytes)
		prefix := last >> (8 * (hashedBytes - n) & 63)
		if n == hashedBytes {
			prefix = binary.LittleEndian.Uint64(text[start:])
		}
		if bit := x.bitOf(prefix, n); x.bloom[bit/8]>>(bit%8)&1 == 0 {
			continue
		}
		if partial, _ := x.isPartial(text[start:], wholeCounts); partial {
			return start
		}
	}
	if end := len(text) - 1; max(from, 0) <= end && x.firstBytes.has(x.list.Fold(text[end])) {
		return end
	}
	return len(text)
}

// lastWord returns the last eight bytes of text, with the very last as the high byte.
func lastWord(text []byte) uint64 {
	if len(text) >= 8 {
		return binary.LittleEndian.Uint64(text[len(text)-8:])
	}
	var word uint64
	for _, c := range text {
		word = word>>8 | uint64(c)<<56
	}
	return word
}

// isPartial reports whether tail is a proper prefix of some pattern, or, if wholeCounts is
// set, any prefix. It also returns the work that it did, in the units of a budget.
func (x *prefixIndex) isPartial(tail []byte, wholeCounts bool) (partial bool, work int) {
	// compare returns 0 if the pattern of rank i makes tail a partial match. Otherwise its
	// sign says whether that pattern sorts before or after any that would.
	compare := func(i int) int {
		pattern := x.list.Pattern(x.sorted[i])
		same := x.commonPrefix(pattern, tail)
		work += lookUpCost + same
		switch {
		case same == len(tail) && (same < len(pattern) || wholeCounts):
			return 0
		case same == len(pattern):
			return -1
		}
		return int(pattern[same]) - int(x.list.Fold(tail[same]))
	}
	i := sort.Search(len(x.sorted), func(i int) bool { return compare(i) >= 0 })
	partial = i < len(x.sorted) && compare(i) == 0
	return partial, work
}

func (x *prefixIndex) commonPrefix(pattern, text []byte) int {
	if !x.list.Folded() {
		return simd.CommonPrefix(pattern, text)
	}
	same := 0
	for same < min(len(pattern), len(text)) && pattern[same] == x.list.Fold(text[same]) {
		same++
	}
	return same
}
