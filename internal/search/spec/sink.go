package spec

import "math/bits"

// A Match is the same as a strmatch.Match, which this package cannot import.
type Match struct{ Start, End, Pattern int }

// A Sink receives the matches of a search. It gathers them into batches, because a call
// for each match would be much of the time where matches are dense. There are three ways
// to set one up:
//
//   - With Batch and Flush, Flush gets every match and decides whether the search goes on.
//   - With Batch alone, the search stops when Batch is full.
//   - With neither, the matches are only counted.
//
// Each method reports whether the search should go on.
type Sink struct {
	Batch []Match
	// N is the number of matches in Batch, or the count so far if there is no Batch.
	N int
	// Flush handles Batch[:n]. It is not given the slice, because the compiler would then
	// have to put every batch on the heap.
	Flush func(n int) bool
}

// WantsOne reports whether the search will stop at its first match.
func (s *Sink) WantsOne() bool { return len(s.Batch) == 1 && s.Flush == nil }

// Add adds a match.
func (s *Sink) Add(start, end, pattern int) bool {
	full := s.Put(start, end, pattern)
	return !full || s.HandleFull()
}

// Put is the first half of Add, and is small enough to be inlined into a hot loop. If it
// reports that the batch is full, the caller must call HandleFull.
func (s *Sink) Put(start, end, pattern int) (full bool) {
	if uint(s.N) < uint(len(s.Batch)) {
		s.Batch[s.N] = Match{start, end, pattern}
	}
	s.N++
	return s.N == len(s.Batch)
}

// HandleFull flushes a full batch, or stops the search if there is no Flush.
func (s *Sink) HandleFull() bool { return s.Flush != nil && s.Drain() }

// AddMask adds a match of pattern 0 at pos+i for each set bit i of mask.
func (s *Sink) AddMask(pos int, mask uint64, length int) bool {
	if s.Batch == nil {
		s.N += bits.OnesCount64(mask)
		return true
	}
	for mask != 0 {
		room := s.Batch[s.N:]
		added := 0
		for added < len(room) && mask != 0 {
			start := pos + bits.TrailingZeros64(mask)
			room[added] = Match{Start: start, End: start + length}
			added++
			mask &= mask - 1
		}
		s.N += added
		if added == len(room) && !s.HandleFull() {
			return false
		}
	}
	return true
}

// AddRun adds a match of pattern 0 at first, first+step, and so on up to last.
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

// Drain flushes the matches gathered so far. A search calls it before each long step, so
// that a caller who wants only a few matches does not pay for the whole text.
func (s *Sink) Drain() bool {
	if s.N == 0 || s.Flush == nil {
		return true
	}
	n := s.N
	s.N = 0
	return s.Flush(n)
}
