// Package offsetmap is a set of the offsets of a long text, most of which are present.
// It counts and selects those that are, near the end of the text so far.
package offsetmap

import (
	"math/bits"
	"slices"
	"sort"
)

// A Set has a bit for each hole, up to the last. The zero value has none.
type Set struct {
	base   int64 // the offset of the first bit
	before int64 // the holes before that
	all    int64
	words  []uint64
	ranks  []int64 // for each of the first few words, the holes before it
}

// Reset prepares s for a new text.
func (s *Set) Reset() { *s = Set{words: s.words[:0], ranks: s.ranks[:0]} }

// Size returns the bytes of memory that s holds.
func (s *Set) Size() int { return 8 * (cap(s.words) + cap(s.ranks)) }

// open returns the bit of an offset, and makes ready to change n words from there.
func (s *Set) open(offset int64, n int) (word int, shift uint) {
	word = int((offset - s.base) >> 6)
	if have := len(s.words); word+n > have {
		s.words = slices.Grow(s.words, word+n-have)[:word+n]
		clear(s.words[have:])
	}
	s.ranks = s.ranks[:min(len(s.ranks), word)]
	return word, uint(offset-s.base) % 64
}

// Add makes holes of n offsets, which must be present, as must those of the next methods.
func (s *Set) Add(from int64, n int) {
	for ; n > 0; from, n = from+64, n-64 {
		s.AddMask(from, 1<<uint(n)-1)
	}
}

// AddMask makes a hole for each bit of mask, counting from an offset.
func (s *Set) AddMask(from int64, mask uint64) {
	i, shift := s.open(from, 2)
	s.words[i] |= mask << shift
	s.words[i+1] |= mask >> 1 >> (63 - shift)
	s.all += int64(bits.OnesCount64(mask))
}

// AddMasks is AddMask for a row of masks, with count bits in all, that begins past every hole.
func (s *Set) AddMasks(from int64, masks []uint64, count int) {
	i, shift := s.open(from, 1)
	carry := s.words[i]
	s.words, s.all = append(s.words[:i], masks...), s.all+int64(count)
	if shift > 0 {
		for k, mask := range masks {
			s.words[i+k], carry = carry|mask<<shift, mask>>(-shift&63)
		}
		s.words = append(s.words, carry)
	}
}

func count(words []uint64) (n int64) {
	for _, w := range words {
		n += int64(bits.OnesCount64(w))
	}
	return n
}

// Truncate removes the holes from an offset on.
func (s *Set) Truncate(from int64) {
	if (from-s.base)>>6 < int64(len(s.words)) {
		i, shift := s.open(from, 1)
		s.all -= count(s.words[i:])
		s.words = s.words[:i+1]
		s.words[i] &= 1<<shift - 1
		s.all += count(s.words[i:])
	}
}

// Forget says that no offset before this will be asked about.
func (s *Set) Forget(offset int64) {
	stale := (offset - s.base) >> 6
	if stale <= 0 || 2*stale < int64(len(s.words)) {
		return
	}
	kept := s.words[:copy(s.words, s.words[min(stale, int64(len(s.words))):])]
	s.base, s.before, s.words, s.ranks = s.base+64*stale, s.all-count(kept), kept, s.ranks[:0]
}

// Has reports whether an offset is present.
func (s *Set) Has(offset int64) bool {
	i := uint64(offset - s.base)
	return i/64 >= uint64(len(s.words)) || s.words[i/64]>>(i%64)&1 == 0
}

// Last returns the last offset before end that is present, or one before the first
// that is remembered. It takes a step for each 64 holes.
func (s *Set) Last(end int64) int64 {
	for !s.Has(end - 1) {
		i := end - 1 - s.base
		end -= int64(bits.LeadingZeros64(^(s.words[i>>6] << (63 - i&63))))
	}
	return end - 1
}

// nearEnd words are quicker to count from the end than to rank from the start.
const nearEnd = 8

// holesBefore counts those before a word, which may be the one past the last.
func (s *Set) holesBefore(word int) int64 {
	if word >= len(s.ranks) && len(s.words)-word <= nearEnd {
		return s.all - count(s.words[word:])
	}
	if len(s.ranks) == 0 {
		s.ranks = append(s.ranks, s.before)
	}
	for i := len(s.ranks) - 1; i < word; i++ {
		s.ranks = append(s.ranks, s.ranks[i]+int64(bits.OnesCount64(s.words[i])))
	}
	return s.ranks[word]
}

// Rank returns how many offsets before end are present.
func (s *Set) Rank(end int64) int64 {
	i := end - s.base
	if s.all == s.before || i>>6 >= int64(len(s.words)) {
		return end - s.all
	}
	return end - s.holesBefore(int(i>>6)) - int64(bits.OnesCount64(s.words[i>>6]&(1<<(i&63)-1)))
}

// Select returns the offset of a rank.
func (s *Set) Select(rank int64) int64 {
	// It is past the rank by no more than all the holes, and no less than those before.
	last := (rank + s.all - s.base) >> 6
	if s.all == s.before || last >= int64(len(s.words)) {
		return rank + s.all
	}
	rankOf := func(word int) int64 { return s.base + 64*int64(word) - s.holesBefore(word) }
	lo, hi := int(max(rank+s.before-s.base, 0)>>6), int(last)
	for near := hi - 2; hi > near && lo < hi; hi-- { // where a stream mostly asks
		if rankOf(hi) <= rank {
			lo = hi
			break
		}
	}
	word := lo + sort.Search(hi-lo, func(i int) bool { return rankOf(lo+i+1) > rank })
	return s.base + 64*int64(word) + int64(nthBit(^s.words[word], int(rank-rankOf(word))))
}

// nthBit returns the place of the bit of w that has n below it.
func nthBit(w uint64, n int) (place int) {
	for width := 32; width > 0; width /= 2 {
		count := bits.OnesCount64(w & (1<<width - 1))
		past := (count - 1 - n) >> 31 // all ones if the bit is in the upper part
		w, n, place = w>>(width&past&63), n-count&past, place+width&past
	}
	return place
}
