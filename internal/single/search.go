// Package single searches for one pattern at vector speed, in linear time.
//
// A filter probes a few bytes of the pattern at 64 positions a step, and the
// candidates that pass are verified. Two rules keep that cheap on any text:
//
//   - When candidates are too often false, the filter gains a probe where the
//     last one differed. So it learns the text without ever counting its bytes.
//   - When verifying still costs more than a constant for each byte advanced,
//     Two-Way takes over for a stretch several times the pattern's length.
package single

import (
	"math/bits"
	"unsafe"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/twoway"
)

const (
	// batch is the number of hits that share the cost of one kernel call.
	batch = 32

	// Verifying is paid for in bytes compared, plus candidateCost each time.
	// Each byte advanced earns about what Two-Way would have spent on it.
	candidateCost = 64
	earnedPerByte = 8
	freeCredit    = 64 * candidateCost

	// minStretch and stretchPerByte set how far Two-Way goes before the filter
	// is tried again: enough to pay for the credit that was lost.
	minStretch     = 32 << 10
	stretchPerByte = 16
)

// A Searcher is a pattern and what has been learnt about searching for it.
// Searching changes it, so each goroutine needs its own copy. The zero value
// searches for the empty pattern.
type Searcher struct {
	pattern  []byte
	probes   probes
	fallback twoway.Plan // made on first need
}

// Size is the bytes of memory in a Searcher, besides its pattern.
const Size = int(unsafe.Sizeof(Searcher{})) // sound: a constant

// New returns a Searcher for pattern, which it keeps. It does not allocate.
func New(pattern []byte) Searcher {
	return Searcher{pattern: pattern, probes: probes{filter: chooseProbes(pattern)}}
}

// Prepare does now what each copy of s might otherwise have to do on meeting a
// hostile text.
func (s *Searcher) Prepare() {
	if len(s.pattern) > 0 && !s.fallback.Ready() {
		s.fallback = twoway.New(s.pattern)
	}
}

// Pattern returns the pattern.
func (s *Searcher) Pattern() []byte { return s.pattern }

// Count returns the number of occurrences in text, overlapping ones too.
func (s *Searcher) Count(text []byte) int {
	if len(s.pattern) == 0 {
		return len(text) + 1
	}
	count := 0
	s.search(text, &count, func(int) bool { count++; return true })
	return count
}

// Each calls found with the start of each occurrence in text, in order, until
// found returns false. It reports whether it reached the end.
func (s *Searcher) Each(text []byte, found func(start int) bool) bool {
	if len(s.pattern) > 0 {
		return s.search(text, nil, found)
	}
	for i := 0; i <= len(text); i++ {
		if !found(i) {
			return false
		}
	}
	return true
}

// search is Each for a pattern that is not empty. If count is not nil, it may
// add occurrences to it in place of calling found.
func (s *Searcher) search(text []byte, count *int, found func(start int) bool) bool {
	m, end := len(s.pattern), len(text)-len(s.pattern)+1
	for pos := 0; pos < end; {
		var ok bool
		if pos, ok = s.filtered(text, pos, count, found); !ok || pos >= end {
			return ok
		}
		s.Prepare()
		stretch := int(min(minStretch+stretchPerByte*int64(m), int64(end-pos)))
		if pos, ok = s.fallback.Search(s.pattern, text, pos, pos+stretch, found); !ok {
			return false
		}
	}
	return true
}

// filtered searches from a position until the text ends or verifying runs out
// of credit. It returns where to go on, and false if found stopped it.
func (s *Searcher) filtered(text []byte, from int, count *int, found func(start int) bool) (int, bool) {
	x, m := s.pattern, len(s.pattern)
	end := len(text) - m + 1
	var hits [batch]simd.Hit
	room := simd.MinHits // grows, so that a caller who stops early has paid little
	spent := -freeCredit - 2*int64(m)
	for pos := from; pos < end; room = min(2*room, batch) {
		exact := s.probes.filter.Len() == m
		next, n := s.probes.filter.Scan(text, pos, end, hits[:room])
		s.probes.advance(next - pos)
		pos = next
	verify:
		for _, hit := range hits[:n] {
			if exact && count != nil {
				*count += bits.OnesCount64(hit.Mask)
				continue
			}
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				start := hit.Pos + bits.TrailingZeros64(mask)
				if !exact {
					if spent > earnedPerByte*int64(start-from) {
						return start, true
					}
					same := simd.CommonPrefix(text[start:], x)
					spent += candidateCost + int64(same)
					if (same < m || m <= simd.MaxProbes) && s.probes.blame(x, text[start:], same) {
						pos = start // the rest of the batch passed the old probes
						break verify
					}
					if same < m {
						continue
					}
				}
				if !found(start) {
					return start, false
				}
			}
		}
	}
	return end, true
}
