package multi

// This file reports the answers of a whole batch. The match kind and the boundaries are the same
// for all of them, so they are tested once, and the common cases get loops of their own.

import (
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
)

// reportMany calls report for the answers of a batch, whose positions count from origin. It
// stops before the first that is unsure, and returns how many it has dealt with. ok is false
// if sink has stopped the search.
func (r *reporter) reportMany(origin int, found []verify.Found, sink *spec.Sink) (n int, ok bool) {
	switch {
	case r.boundaries.Enabled() || r.dict.kind == spec.LongestAtEachStart:
		return r.reportEach(origin, found, sink)
	case r.dict.byStart():
		return r.reportStarts(origin, found, sink)
	}
	return r.reportEnds(origin, found, sink)
}

// reportEach is reportMany for any kind of search.
func (r *reporter) reportEach(origin int, found []verify.Found, sink *spec.Sink) (n int, ok bool) {
	for i, f := range found {
		if f.Pattern == verify.Unsure {
			return i, true
		}
		if f.Pattern != none && !r.report(origin+int(f.Pos), f.Pattern, sink) {
			return i, false
		}
	}
	return len(found), true
}

// reportStarts is reportEach for a leftmost search with no boundaries.
func (r *reporter) reportStarts(origin int, found []verify.Found, sink *spec.Sink) (n int, ok bool) {
	d := r.dict
	for i, f := range found {
		start := origin + int(f.Pos)
		if start < r.resume || f.Pattern == none {
			continue
		}
		if f.Pattern == verify.Unsure {
			return i, true
		}
		winner := d.nested.winnerOf(f.Pattern)
		r.resume = start + d.list.Length(winner)
		full := sink.Put(start, r.resume, int(winner))
		if full && !sink.HandleFull() {
			return i, false
		}
	}
	return len(found), true
}

// reportEnds is reportEach for an overlapping search with no boundaries.
func (r *reporter) reportEnds(origin int, found []verify.Found, sink *spec.Sink) (n int, ok bool) {
	trie := &r.dict.trie
	shorter := trie.Shorter
	hasDuplicates := trie.HasDuplicates()
	countsOnly := sink.Batch == nil && !hasDuplicates // needs no lengths, which miss the cache
	for i, f := range found {
		if f.Pattern == verify.Unsure {
			return i, true
		}
		if countsOnly {
			for p := f.Pattern; p != none; p = shorter[p] {
				sink.N++
			}
			continue
		}
		end := origin + int(f.Pos)
		for p := f.Pattern; p != none; p = shorter[p] {
			start := end - trie.Length(p)
			full := sink.Put(start, end, int(p))
			if full && !sink.HandleFull() {
				return i, false
			}
			if hasDuplicates && trie.NextDuplicate(p) != none && !r.reportDuplicates(start, end, p, sink) {
				return i, false
			}
		}
	}
	return len(found), true
}
