package offsetmap

import (
	"math/bits"
	"slices"
	"sort"
)

// wordBits is the number of offsets that one word of an offsetSet describes.
const wordBits = 64

// An offsetSet is a set of the offsets from 0 up. It starts with all of them, and stores a
// bit vector of those that have been removed. The vector covers only the offsets from those
// that were forgotten to the last that was removed. Only members may be removed.
type offsetSet struct {
	base  int64    // the offset that the first bit stands for
	words []uint64 // a bit is set if its offset has been removed

	removed   int64 // how many offsets have been removed in all
	forgotten int64 // how many of them are before base
	// counts[i] is how many of them are before words[i]. It is filled on demand, and cut short
	// when a word changes.
	counts []int64
}

func (s *offsetSet) reset() { *s = offsetSet{words: s.words[:0], counts: s.counts[:0]} }

// end returns the offset at which the bit vector ends. Every later offset is a member.
func (s *offsetSet) end() int64 { return s.base + wordBits*int64(len(s.words)) }

// locate returns the word and the bit that stand for an offset, which must not be before base.
func (s *offsetSet) locate(offset int64) (word int, bit uint) {
	i := uint64(offset - s.base)
	return int(i / wordBits), uint(i % wordBits)
}

// prepare makes n words ready to be changed, starting with the given one.
func (s *offsetSet) prepare(word, n int) {
	if have := len(s.words); word+n > have {
		s.words = slices.Grow(s.words, word+n-have)[:word+n]
		clear(s.words[have:])
	}
	s.counts = s.counts[:min(len(s.counts), word)]
}

// removeRange removes n offsets in a row.
func (s *offsetSet) removeRange(start int64, n int) {
	for i := 0; i < n; i += wordBits {
		s.removeMask(start+int64(i), 1<<uint(n-i)-1) // all ones if 64 or more are left
	}
}

// removeMask removes start+i for each bit i of mask.
func (s *offsetSet) removeMask(start int64, mask uint64) {
	word, bit := s.locate(start)
	s.prepare(word, 2)
	s.words[word] |= mask << bit
	s.words[word+1] |= mask >> (wordBits - bit)
	s.removed += int64(bits.OnesCount64(mask))
}

// removeMasks is removeMask for consecutive masks that have count bits in all. Nothing from
// start on may have been removed yet. Compared with a loop over removeMask, it makes a search
// of DNA in lines of 60 letters three times as fast.
func (s *offsetSet) removeMasks(start int64, masks []uint64, count int) {
	word, bit := s.locate(start)
	s.prepare(word, 1)
	carry := s.words[word]
	s.words = append(s.words[:word], masks...)
	s.removed += int64(count)
	if bit == 0 {
		return
	}
	shifted := s.words[word:][:len(masks)]
	for i, mask := range masks {
		shifted[i] = carry | mask<<bit
		carry = mask >> ((wordBits - bit) % wordBits) // the remainder spares a test of the shift
	}
	s.words = append(s.words, carry)
}

// restoreFrom puts back every offset from start on.
func (s *offsetSet) restoreFrom(start int64) {
	if start >= s.end() {
		return
	}
	word, bit := s.locate(start)
	s.prepare(word, 1)
	kept := s.words[word] & (1<<bit - 1)
	s.removed -= countBits(s.words[word:]) - int64(bits.OnesCount64(kept))
	s.words = append(s.words[:word], kept)
}

// forget lets s discard the bits before an offset. It waits until that frees half of the
// words, so that moving the other half takes constant amortised time.
func (s *offsetSet) forget(offset int64) {
	stale := (offset - s.base) / wordBits
	have := int64(len(s.words))
	if stale <= 0 || 2*stale < have {
		return
	}
	kept := copy(s.words, s.words[min(stale, have):])
	s.words = s.words[:kept]
	s.base += wordBits * stale
	s.forgotten = s.removed - countBits(s.words)
	s.counts = s.counts[:0]
}

// has reports whether an offset is a member. Any offset before base counts as one.
func (s *offsetSet) has(offset int64) bool {
	if offset < s.base || offset >= s.end() {
		return true
	}
	word, bit := s.locate(offset)
	return s.words[word]>>bit&1 == 0
}

// lastBefore returns the last member before end, or base-1 if s remembers none.
func (s *offsetSet) lastBefore(end int64) int64 {
	last := end - 1
	for !s.has(last) {
		// Step over the removed offsets from last down, as far as they are in this word.
		word, bit := s.locate(last)
		last -= int64(bits.LeadingZeros64(^(s.words[word] << (wordBits - 1 - bit))))
	}
	return last
}

// rank returns the number of members before end.
func (s *offsetSet) rank(end int64) int64 {
	if end >= s.end() {
		return end - s.removed
	}
	word, bit := s.locate(end)
	removedInWord := bits.OnesCount64(s.words[word] & (1<<bit - 1))
	return s.rankOfWord(word) + int64(bit) - int64(removedInWord)
}

// rankOfWord returns the number of members before the offsets of a word.
func (s *offsetSet) rankOfWord(word int) int64 {
	if len(s.counts) == 0 {
		s.counts = append(s.counts, s.forgotten)
	}
	for i := len(s.counts) - 1; i < word; i++ {
		s.counts = append(s.counts, s.counts[i]+int64(bits.OnesCount64(s.words[i])))
	}
	return s.base + wordBits*int64(word) - s.counts[word]
}

// nth returns the member that has n members before it. This is the operation called select.
func (s *offsetSet) nth(n int64) int64 {
	// The answer is n plus the number of removed offsets before it, which has two bounds.
	lowest, highest := max(n+s.forgotten, s.base), n+s.removed
	if highest >= s.end() {
		return highest
	}
	low, _ := s.locate(lowest)
	high, _ := s.locate(highest)
	word, rank := s.findWord(n, low, high)

	members := ^s.words[word]
	for range n - rank {
		members &= members - 1
	}
	return s.base + wordBits*int64(word) + int64(bits.TrailingZeros64(members))
}

// nearEnd is how many of the last words findWord tries before it searches. The number is a
// guess: they cover a pattern of a few hundred bytes.
const nearEnd = 8

// findWord returns the word that has the member with n members before it, and the rank of that
// word. The word is known to be from low to high.
func (s *offsetSet) findWord(n int64, low, high int) (word int, rank int64) {
	// After each piece, a search asks about an offset near the end. Counting back from there
	// leaves s.counts unfilled, which makes a search of DNA in lines 1.25 times as fast.
	if first := len(s.words) - nearEnd; high >= first {
		rank = s.end() - s.removed
		for word = len(s.words) - 1; word >= max(first, low); word-- {
			rank -= int64(bits.OnesCount64(^s.words[word]))
			if rank <= n {
				return word, rank
			}
		}
	}
	word = low + sort.Search(high-low, func(i int) bool { return s.rankOfWord(low+i+1) > n })
	return word, s.rankOfWord(word)
}

func countBits(words []uint64) (n int64) {
	for _, word := range words {
		n += int64(bits.OnesCount64(word))
	}
	return n
}
