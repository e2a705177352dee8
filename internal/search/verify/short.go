package verify

import (
	"math/bits"
	"slices"
)

// A few very short patterns are kept out of the trie of a long list. In the trie they
// would shorten the root's step and the Bloom filter's key for all the other patterns.
// With five of them among 1,000 or 5,000 words, keeping them out makes a search 1.2 to 2
// times as fast.
const (
	// maxShortLen is the length up to which a pattern is short. Each byte costs a table.
	maxShortLen = 3
	// maxShort is the most short patterns. Each has a bit of a word, and one bit is left
	// over to stand for None.
	maxShort = 63
	// A list is long if it has at least longListRatio times as many patterns as short
	// ones. The value is a guess.
	longListRatio = 8

	allShort = ^uint64(0)
)

// shortPatterns finds the longest of a few short patterns, with one look-up for each of
// the maxShortLen bytes next to a position. A set of patterns is a word, in which longer
// patterns have lower bits.
type shortPatterns struct {
	allow    [maxShortLen][256]uint64 // allow[i][c] has the patterns that can match if the i-th of those bytes is c
	patterns [maxShort + 1]int32      // by bit
	upTo     [maxShortLen + 1]uint64  // upTo[n] has the patterns of at most n bytes
	shift    uint8                    // moves those bytes to the low end of the word at depth 0
}

// longest returns the longest pattern of a set that matches, or None. w is the word at
// depth 0.
func (s *shortPatterns) longest(w, set uint64) int32 {
	w >>= s.shift & 63
	set &= s.allow[0][uint8(w)] & s.allow[1][uint8(w>>8)] & s.allow[2][uint8(w>>16)]
	return s.patterns[bits.TrailingZeros64(set|1<<maxShort)&maxShort]
}

// shortWithin returns the longest short pattern that matches the first n bytes of pattern
// p or fewer, in the trie's direction. It returns None if there is none.
func (t *Trie) shortWithin(p int32, n int) int32 {
	if t.short == nil {
		return None
	}
	return t.short.longest(t.patternWord(p, 0), t.short.upTo[min(n, maxShortLen)])
}

// buildShort builds the tables if the list calls for them. It returns the distinct
// patterns that they hold, shortest first.
func (t *Trie) buildShort() (distinct []int32) {
	limit := min(maxShort, int(t.Len())/longListRatio)
	var short []int32
	for p := range t.Len() {
		if t.Length(p) > maxShortLen {
			continue
		}
		if len(short) == limit {
			return nil
		}
		short = append(short, p)
	}
	if len(short) == 0 {
		return nil
	}
	slices.SortStableFunc(short, func(p, q int32) int { return t.Length(p) - t.Length(q) })

	t.short = new(shortPatterns)
	t.short.patterns[maxShort] = None
	if t.back {
		t.short.shift = 8 * (8 - maxShortLen)
	}
	for _, p := range short {
		length := t.Length(p)
		if equal := t.shortWithin(p, length); equal != None && t.Length(equal) == length {
			t.setDuplicate(t.lastDuplicate(equal), p)
			continue
		}
		t.Shorter[p] = t.shortWithin(p, length-1)
		distinct = append(distinct, p)
		t.addShort(p, maxShort-len(distinct))
	}
	return distinct
}

// lastDuplicate returns the last pattern that is known to equal p, or p itself.
func (t *Trie) lastDuplicate(p int32) int32 {
	for t.Duplicate != nil && t.Duplicate[p] != None {
		p = t.Duplicate[p]
	}
	return p
}

func (t *Trie) addShort(p int32, bit int) {
	s := t.short
	x := t.Pattern(p)
	s.patterns[bit] = p
	for n := len(x); n <= maxShortLen; n++ {
		s.upTo[n] |= 1 << bit
	}
	firstTable := 0 // the table for x[0]
	if t.back {
		firstTable = maxShortLen - len(x)
	}
	for table := range s.allow {
		i := table - firstTable
		outside := i < 0 || i >= len(x)
		for c := range s.allow[table] {
			if outside || t.Fold(byte(c)) == x[i] {
				s.allow[table][c] |= 1 << bit
			}
		}
	}
}

// findAll writes to b.short the matches at the first n candidates of b, and returns how
// many there are. It is not inlined, so that its loop has the registers to itself.
//
//go:noinline
func (s *shortPatterns) findAll(text uncheckedText, b *Batch, n int) (kept int) {
	for _, pos := range b.candidates[:n] {
		p := s.longest(text.word(int(pos)), allShort)
		b.short[uint8(kept)] = Found{pos, p}
		kept += oneIfPattern(p)
	}
	return kept
}

// mergeShort merges b.short[:n] with the matches of longer patterns, in order of
// position. Where both have a match, the longer one wins.
func (b *Batch) mergeShort(n int, long []Found) []Found {
	if n == 0 {
		return long
	}
	// The merged matches fill b.short[out:], from the end. There is at most one for each
	// candidate, so they never overwrite a short match that is still to be read.
	out := batchSize
	for _, f := range slices.Backward(long) {
		for ; n > 0 && b.short[n-1].Pos >= f.Pos; n-- {
			if b.short[n-1].Pos > f.Pos {
				out--
				b.short[out] = b.short[n-1]
			}
		}
		out--
		b.short[out] = f
	}
	merged := copy(b.short[n:], b.short[out:])
	return b.short[:n+merged]
}
