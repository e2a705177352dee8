package suffixarray

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/simd"
)

// This file is the binary search of Manber and Myers. The search knows how many bytes of the
// pattern match the suffix at each of its two bounds. Every suffix between the bounds matches
// at least the lesser number, so a comparison skips that many.
//
// That is quick on real text, but takes O(m log n) time at worst. The worst case goes away
// with a table of interval LCPs, which tells how much each bound shares with the middle. Then
// no byte of the pattern is matched twice. But the table and the LCP table that it comes from
// are each as large as the array, so they are built only after searches have wasted a
// comparable amount of work.

// These limits are guesses. Any values give the same bounds on the time.
const (
	// A search may match freeRounds times the length of the pattern, plus freeBytes.
	// Any more counts as waste.
	freeRounds = 2
	freeBytes  = 4 << 10
	// The tables are built once the waste reaches maxWastePerByte times the text's length.
	maxWastePerByte = 16
)

// A search prefetches only where it expects to miss the cache. These limits are guesses too.
const (
	// A text of under cachedText bytes stays in the cache.
	cachedText = 1 << 20
	// So do the first steps in any text, which all searches share: those whose interval
	// is at least 1/cachedIntervals of the array.
	cachedIntervals = 1 << 11
)

// An interval is what is left of a binary search. The pattern's place is between ranks lo
// and hi, which begin as -1 and Len.
type interval struct {
	lo, hi               int
	loMatched, hiMatched int // how many bytes of the pattern the suffix of each rank begins with
}

func middle(lo, hi int) int { return int(uint(lo+hi) / 2) }

// A goal says what to do on meeting a suffix that begins with the pattern.
type goal int

const (
	anyMatch   goal = iota // stop
	firstMatch             // go left
	lastMatch              // go right
)

// A query is the state of the search for one pattern.
type query struct {
	*Table
	pattern         []byte
	budget          int  // how many more bytes it may match before that counts as waste
	useIntervalLCPs bool // set once searches have wasted too much
	prefetches      int  // how many steps have prefetched; only the tests read it

	padded uint64 // the pattern's first eight bytes, big-endian, padded with zeros
	mask   uint64 // selects the bytes of padded that are not padding
}

func (s *Table) newQuery(pattern []byte) query {
	var padded [8]byte
	n := copy(padded[:], pattern)
	return query{
		Table:   s,
		pattern: pattern,
		budget:  freeBytes + freeRounds*min(len(pattern), s.Len()),
		padded:  binary.BigEndian.Uint64(padded[:]),
		mask:    ^(uint64(math.MaxUint64) >> (8 * n)),
	}
}

func (s *Table) allRanks() interval { return interval{lo: -1, hi: s.Len()} }

// Ranks returns the range of the suffixes that begin with pattern, from lo up to hi.
func (s *Table) Ranks(pattern []byte) (lo, hi int) {
	q := s.newQuery(pattern)
	return q.ranks()
}

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (s *Table) LongestPrefix(pattern []byte) int {
	q := s.newQuery(pattern)
	found, _ := q.bisect(s.allRanks(), anyMatch)
	return max(found.loMatched, found.hiMatched)
}

// ranks finds some match, and then searches on each side of it for the ends of the range.
func (q *query) ranks() (lo, hi int) {
	left, right := q.bisect(q.allRanks(), anyMatch)
	if left.hiMatched < len(q.pattern) {
		return 0, 0
	}
	left, _ = q.bisect(left, firstMatch)
	right, _ = q.bisect(right, lastMatch)
	return left.hi, right.hi
}

// bisect halves an interval until its bounds are adjacent, and returns it as both results.
// If it stops early at a match, it returns the two halves that meet at that match.
func (q *query) bisect(start interval, goal goal) (left, right interval) {
	// Separate variables stay in registers, which a struct would not.
	lo, hi := start.lo, start.hi
	loMatched, hiMatched := start.loMatched, start.hiMatched
	text := q.Text
	m := len(q.pattern)
	prefetchBelow := 0
	if len(text) >= cachedText {
		prefetchBelow = len(text) / cachedIntervals
	}
	for hi-lo > 1 {
		mid := middle(lo, hi)
		if hi-lo < prefetchBelow {
			q.prefetch(lo, mid, hi)
		}

		// Comparing eight bytes as one number nearly always settles a step. That makes
		// counting 1.4 times as fast in 500 KB of English, and 1.15 times in larger texts.
		matched := max(min(loMatched, hiMatched, m-8), 0)
		at := q.Order.At(mid) + matched
		var patternWord, textWord uint64
		if inText := at >= 0 && at <= len(text)-8; inText && !q.useIntervalLCPs && q.Documents == nil {
			patternWord = q.patternWord(matched)
			textWord = binary.BigEndian.Uint64(text[at:at+8]) & q.mask
		}

		var goRight bool
		if patternWord != textWord {
			matched += bits.LeadingZeros64(patternWord^textWord) / 8
			goRight = textWord < patternWord
		} else {
			matched, goRight = q.compare(interval{lo, hi, loMatched, hiMatched}, mid)
			if matched == m {
				if goal == anyMatch {
					return interval{lo, mid, loMatched, m}, interval{mid, hi, m, hiMatched}
				}
				goRight = goal == lastMatch
			}
		}
		if goRight {
			lo, loMatched = mid, matched
		} else {
			hi, hiMatched = mid, matched
		}
	}
	end := interval{lo, hi, loMatched, hiMatched}
	return end, end
}

// patternWord returns eight bytes of the pattern from an offset, or all of a shorter pattern.
func (q *query) patternWord(from int) uint64 {
	if len(q.pattern) < 8 {
		return q.padded
	}
	return binary.BigEndian.Uint64(q.pattern[from : from+8])
}

// prefetch starts to load the text for both steps that may come next, and the entries for the
// four steps that may follow those. It makes counting 1.2 times as fast in 32 MiB of source code,
// and 1.4 times together with comparing by words.
func (q *query) prefetch(lo, mid, hi int) {
	if hi-lo < 4 {
		return
	}
	q.prefetches++
	left, right := middle(lo, mid), middle(mid, hi)
	simd.Prefetch(q.Text, []int{q.Order.At(left), q.Order.At(right)}, 0, 0)
	const alreadyLoaded = 32 // so few entries lie in the cache lines that were just read
	if hi-lo > alreadyLoaded {
		q.Order.Prefetch([]int{middle(lo, left), middle(left, mid), middle(mid, right), middle(right, hi)})
	}
}

// compare returns how many bytes of the pattern the suffix of rank mid begins with. If that is
// not the whole pattern, it also reports whether the suffix is less than the pattern.
func (q *query) compare(in interval, mid int) (matched int, suffixIsLess bool) {
	known := min(in.loMatched, in.hiMatched)
	if q.useIntervalLCPs {
		// Take the bound that matches more of the pattern. If the middle suffix parts from
		// that bound later than the pattern does, it lies on the bound's side of the pattern.
		// If it parts earlier, it lies on the other side. Only a tie needs the text.
		known = max(in.loMatched, in.hiMatched)
		boundIsLo := in.loMatched >= in.hiMatched
		var shared int
		if boundIsLo {
			shared = q.intervalLCP(in.lo, mid)
		} else {
			shared = q.intervalLCP(mid, in.hi)
		}
		if shared > known {
			return known, boundIsLo
		}
		if shared < known {
			return shared, !boundIsLo
		}
	}
	suffix := q.suffix(q.Order.At(mid))
	known = min(known, len(suffix)) // the suffix is shorter only if the array or the text is damaged
	matched = known + simd.CommonPrefix(suffix[known:], q.pattern[known:])
	q.spend(matched - known)
	if matched == len(suffix) {
		return matched, true
	}
	return matched, matched < len(q.pattern) && suffix[matched] < q.pattern[matched]
}

// spend takes n matched bytes from the budget. It adds any excess to the table's waste, and
// turns to the interval LCPs once the waste is large enough to justify building them.
func (q *query) spend(n int) {
	q.budget -= n
	if q.budget >= 0 || q.useIntervalLCPs || q.Borrowed {
		return
	}
	wasted := q.wasted.Add(int64(-q.budget))
	q.budget = 0
	q.useIntervalLCPs = wasted > maxWastePerByte*int64(q.Len())
}

// intervalLCP returns the length of the prefix that the suffixes of ranks lo and hi share.
// Those must be the bounds of an interval that the binary search can reach.
func (s *Table) intervalLCP(lo, hi int) int {
	if hi-lo == 1 {
		if hi == s.Len() {
			return 0
		}
		return s.lcpTable().At(hi)
	}
	return s.intervalLCPs.Get(s.buildIntervalLCPs).At(middle(lo, hi))
}

// buildIntervalLCPs stores the LCP of each interval at its middle rank. No two intervals
// have the same middle.
func (s *Table) buildIntervalLCPs() *offsets.Array {
	table := offsets.MakeLike(&s.Order)
	var fill func(lo, hi int) int
	fill = func(lo, hi int) int {
		if hi-lo == 1 {
			return s.intervalLCP(lo, hi)
		}
		mid := middle(lo, hi)
		shared := min(fill(lo, mid), fill(mid, hi))
		table.Set(mid, shared)
		return shared
	}
	fill(-1, s.Len())
	return &table
}
