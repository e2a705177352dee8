package strmatch

import "github.com/strmatch/strmatch/internal/simd"

// This file is the binary search of Manber and Myers. It knows how far the
// pattern agrees with the suffix at each bound, and skips that much. On its own
// that is quick on real text, but O(m log n) at worst. With the table of spans,
// which says how far each bound agrees with the middle, no byte of the pattern
// is matched twice.

const (
	// A search may compare freeRounds times the pattern, and freeBytes more,
	// before it counts as waste.
	freeRounds = 2
	freeBytes  = 4 << 10
	// The tables are built once the waste is wastePerLetter times the text.
	wastePerLetter = 16
)

// bounds are two ranks, or -1 and Len, with the pattern's place between them,
// and how many bytes of the pattern their suffixes have.
type bounds struct{ lo, hi, loSame, hiSame int }

func middle(lo, hi int) int { return lo + (hi-lo)/2 }

// A goal says what to do on meeting a suffix that begins with the pattern.
type goal int

const (
	anyMatch   goal = iota // stop
	firstMatch             // go left
	lastMatch              // go right
)

type suffixSearch struct {
	*SuffixArray
	pattern []byte
	credit  int  // bytes that it may yet compare
	guided  bool // by the spans
}

func (s *SuffixArray) newSearch(pattern []byte) suffixSearch {
	return suffixSearch{SuffixArray: s, pattern: pattern, credit: freeBytes + freeRounds*min(len(pattern), s.Len())}
}

func (q *suffixSearch) whole() bounds { return bounds{lo: -1, hi: q.Len()} }

// ranks returns the range of the suffixes that begin with pattern.
func (s *SuffixArray) ranks(pattern []byte) (lo, hi int) {
	q := s.newSearch(pattern)
	return q.ranks()
}

func (q *suffixSearch) ranks() (lo, hi int) {
	left, right := q.narrow(q.whole(), anyMatch)
	if left.hiSame < len(q.pattern) {
		return 0, 0
	}
	left, _ = q.narrow(left, firstMatch)
	right, _ = q.narrow(right, lastMatch)
	return left.hi, right.hi
}

// narrow halves b until its ranks are adjacent, and returns it. If it stops at a
// match, it returns the two halves that meet there.
func (q *suffixSearch) narrow(b bounds, goal goal) (left, right bounds) {
	for b.hi-b.lo > 1 {
		mid := middle(b.lo, b.hi)
		same, before := q.compare(b, mid)
		if same == len(q.pattern) {
			if goal == anyMatch {
				return bounds{b.lo, mid, b.loSame, same}, bounds{mid, b.hi, same, b.hiSame}
			}
			before = goal == lastMatch
		}
		if before {
			b.lo, b.loSame = mid, same
		} else {
			b.hi, b.hiSame = mid, same
		}
	}
	return b, b
}

// compare returns how much of the pattern the suffix of rank mid has and, if
// that is not all, whether the suffix comes before the pattern.
func (q *suffixSearch) compare(b bounds, mid int) (same int, before bool) {
	known := min(b.loSame, b.hiSame)
	if q.guided {
		// The middle leaves the nearer bound either before the pattern does, on the
		// far side; or after, on the near side; or at the same byte.
		nearLo := b.loSame >= b.hiSame
		shared := q.span(mid, b.hi)
		if known = max(b.loSame, b.hiSame); nearLo {
			shared = q.span(b.lo, mid)
		}
		if shared != known {
			return min(shared, known), nearLo == (shared > known)
		}
	}
	suffix := q.suffix(q.order.at(mid))
	// A text that was changed after all may give wrong answers, but no panic.
	known = min(known, len(suffix))
	same = known + simd.CommonPrefix(suffix[known:], q.pattern[known:])
	if q.credit -= same - known; q.credit < 0 && !q.guided {
		q.guided, q.credit = q.wasted.Add(int64(-q.credit)) > wastePerLetter*int64(q.Len()), 0
	}
	return same, same == len(suffix) || same < len(q.pattern) && suffix[same] < q.pattern[same]
}

// span returns the common prefix's length for the bounds of a step of the search.
func (s *SuffixArray) span(lo, hi int) int {
	if hi-lo == 1 {
		return max(s.LCP(hi), 0)
	}
	return s.spans.get(s.buildSpans).at(middle(lo, hi))
}

// buildSpans stores each span at its middle rank, which no other has.
func (s *SuffixArray) buildSpans() offsets {
	spans := makeOffsets(s.Len(), s.Len())
	var fill func(lo, hi int) int
	fill = func(lo, hi int) int {
		if hi-lo == 1 {
			return s.span(lo, hi)
		}
		mid := middle(lo, hi)
		shared := min(fill(lo, mid), fill(mid, hi))
		spans.set(mid, shared)
		return shared
	}
	fill(-1, s.Len())
	return spans
}
