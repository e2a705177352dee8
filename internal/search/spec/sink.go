package spec

import "math/bits"

// A Match is as strmatch.Match.
type Match struct{ Start, End, Pattern int }

// A Sink gathers matches into batches. With no Batch it only counts them, in N.
//
// Each method reports whether the search should go on. That is up to Flush, or if
// there is none, the search ends when Batch is full.
type Sink struct {
	Batch []Match
	N     int
	// Flush takes Batch[:n]. Were the slice its argument, no batch could be on a stack.
	Flush func(n int) bool
}

// Add adds a match.
func (s *Sink) Add(start, end, pattern int) bool { return !s.Put(start, end, pattern) || s.Full() }

// Put is the part of Add that is inlined. If it returns true, Full must follow.
func (s *Sink) Put(start, end, pattern int) (full bool) {
	n := s.N
	if s.N++; uint(n) < uint(len(s.Batch)) {
		s.Batch[n] = Match{start, end, pattern}
	}
	return s.N == len(s.Batch)
}

// Full deals with a full batch.
func (s *Sink) Full() bool { return s.Flush != nil && s.Drain() }

// AddMask adds a match of the only pattern at pos+i for each bit i of mask.
func (s *Sink) AddMask(pos int, mask uint64, length int) bool {
	if s.Batch == nil {
		s.N += bits.OnesCount64(mask)
		return true
	}
	for mask != 0 {
		room, n := s.Batch[s.N:], 0
		for ; n < len(room) && mask != 0; n, mask = n+1, mask&(mask-1) {
			start := pos + bits.TrailingZeros64(mask)
			room[n] = Match{Start: start, End: start + length}
		}
		if s.N += n; n == len(room) && !s.Full() {
			return false
		}
	}
	return true
}

// AddRun adds a match of the only pattern at first, and every step up to last.
func (s *Sink) AddRun(first, last, step, length int) bool {
	if s.Batch == nil && first < last {
		s.N += (last-first)/step + 1
		return true
	}
	for start := first; start <= last; start += step {
		if !s.Add(start, start+length, 0) {
			return false
		}
	}
	return true
}

// Drain passes on the matches so far. A search calls it before each long step, so
// that a caller who wants only a few has not paid for the whole text.
func (s *Sink) Drain() bool {
	n := s.N
	if n == 0 || s.Flush == nil {
		return true
	}
	s.N = 0
	return s.Flush(n)
}
