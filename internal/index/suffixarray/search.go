package suffixarray

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/simd"
)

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
	// The steps of a search stay in the cache while their ranks are at least one
	// cachedSteps-th of all, and every step does if the text is under cachedText.
	cachedSteps = 1 << 11
	cachedText  = 1 << 20
)

// bounds are two ranks, or -1 and Len, with the pattern's place between them,
// and how many bytes of the pattern their suffixes have.
type bounds struct{ lo, hi, loSame, hiSame int }

func middle(lo, hi int) int { return int(uint(lo+hi) / 2) }

// A goal says what to do on meeting a suffix that begins with the pattern.
type goal int

const (
	anyMatch   goal = iota // stop
	firstMatch             // go left
	lastMatch              // go right
)

type search struct {
	*Table
	pattern []byte
	credit  int  // bytes that it may yet compare
	guided  bool // by the spans

	short, mask uint64 // a pattern of under eight bytes as a word, and which bits count
}

func (s *Table) newSearch(pattern []byte) search {
	q := search{Table: s, pattern: pattern, credit: freeBytes + freeRounds*min(len(pattern), s.Len())}
	var padded [8]byte
	q.mask = ^(uint64(math.MaxUint64) >> (8 * copy(padded[:], pattern)))
	q.short = binary.BigEndian.Uint64(padded[:])
	return q
}

func (q *search) whole() bounds { return bounds{lo: -1, hi: q.Len()} }

// Ranks returns the range of the suffixes that begin with pattern.
func (s *Table) Ranks(pattern []byte) (lo, hi int) {
	q := s.newSearch(pattern)
	return q.ranks()
}

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (s *Table) LongestPrefix(pattern []byte) int {
	q := s.newSearch(pattern)
	b, _ := q.narrow(q.whole(), anyMatch)
	return max(b.loSame, b.hiSame)
}

func (q *search) ranks() (lo, hi int) {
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
func (q *search) narrow(b bounds, goal goal) (left, right bounds) {
	lo, hi, loSame, hiSame := b.lo, b.hi, b.loSame, b.hiSame
	text, m, cold := q.Text, len(q.pattern), 0
	if len(text) >= cachedText {
		cold = len(text) / cachedSteps
	}
	for hi-lo > 1 {
		mid := middle(lo, hi)
		if hi-lo < cold {
			q.prefetch(lo, mid, hi)
		}
		// One word nearly always settles a step.
		same := max(min(loSame, hiSame, m-8), 0)
		var before bool
		var ours, theirs uint64
		if at := q.Order.At(mid) + same; at >= 0 && at <= len(text)-8 && !q.guided && q.Documents == nil {
			ours, theirs = q.word(same), binary.BigEndian.Uint64(text[at:at+8])&q.mask
		}
		if ours != theirs {
			same, before = same+bits.LeadingZeros64(ours^theirs)/8, theirs < ours
		} else if same, before = q.compare(bounds{lo, hi, loSame, hiSame}, mid); same == m {
			if goal == anyMatch {
				return bounds{lo, mid, loSame, m}, bounds{mid, hi, m, hiSame}
			}
			before = goal == lastMatch
		}
		if before {
			lo, loSame = mid, same
		} else {
			hi, hiSame = mid, same
		}
	}
	b = bounds{lo, hi, loSame, hiSame}
	return b, b
}

// word returns the pattern's eight bytes from an offset, or all of a shorter one.
func (q *search) word(from int) uint64 {
	if len(q.pattern) < 8 {
		return q.short
	}
	return binary.BigEndian.Uint64(q.pattern[from : from+8])
}

// prefetch readies both steps that may come next, and the entries of the four
// after those. The wait for memory is nearly all of a search's time.
func (s *Table) prefetch(lo, mid, hi int) {
	if hi-lo < 4 {
		return
	}
	left, right := middle(lo, mid), middle(mid, hi)
	simd.Prefetch(s.Text, []int{s.Order.At(left), s.Order.At(right)}, 0, 0)
	const sameLine = 32
	if hi-lo > sameLine {
		s.Order.Prefetch([]int{middle(lo, left), middle(left, mid), middle(mid, right), middle(right, hi)})
	}
}

// compare returns how much of the pattern the suffix of rank mid has and, if
// that is not all, whether the suffix comes before the pattern.
func (q *search) compare(b bounds, mid int) (same int, before bool) {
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
	suffix := q.suffix(q.Order.At(mid))
	// A damaged file, or a text that was changed after all, may give wrong answers, but no panic.
	known = min(known, len(suffix))
	same = known + simd.CommonPrefix(suffix[known:], q.pattern[known:])
	if q.credit -= same - known; q.credit < 0 && !q.guided && !q.Borrowed {
		q.guided, q.credit = q.wasted.Add(int64(-q.credit)) > wastePerLetter*int64(q.Len()), 0
	}
	return same, same == len(suffix) || same < len(q.pattern) && suffix[same] < q.pattern[same]
}

// span returns the common prefix's length for the bounds of a step of the search.
func (s *Table) span(lo, hi int) int {
	if hi-lo == 1 {
		if hi == s.Len() {
			return 0
		}
		return s.lcpTable().At(hi)
	}
	return s.spans.Get(s.buildSpans).At(middle(lo, hi))
}

// buildSpans stores each span at its middle rank, which no other has.
func (s *Table) buildSpans() *offsets.Array {
	spans := s.Order.Another()
	var fill func(lo, hi int) int
	fill = func(lo, hi int) int {
		if hi-lo == 1 {
			return s.span(lo, hi)
		}
		mid := middle(lo, hi)
		shared := min(fill(lo, mid), fill(mid, hi))
		spans.Set(mid, shared)
		return shared
	}
	fill(-1, s.Len())
	return &spans
}
