// Package sais sorts suffixes in linear time by SA-IS, the induced sorting of
// Nong, Zhang and Chan.
//
// A suffix is of type S if it is smaller than the next one, and of type L if it
// is larger; the empty suffix at the end is the smallest of all. An S suffix
// just after an L suffix is LMS, and the text from one LMS position through the
// next is an LMS substring. The suffixes that begin with one symbol form a
// bucket, L before S. Once the LMS suffixes are in order, one pass induces the
// order of the L suffixes and another that of the S suffixes. So:
//
//  1. Rank the LMS substrings. The paper induces their order too, but they are
//     short, and sorting them as numbers is faster (prefixes.go). In a text of
//     bytes few are distinct, so only those are sorted (words.go).
//  2. The names of the substrings, in text order, make a text at most half as
//     long. Sorting its suffixes, by recursion, breaks the ties (reduce.go).
//  3. Put those at the ends of their buckets, and induce the rest (induce.go).
//
// The shorter text and the buckets live in parts of the output not yet needed.
// The time goes to cache misses, so each pass works on a block of entries while
// it prefetches what a later block will need.
package sais

import (
	"slices"
	"sort"

	"github.com/strmatch/strmatch/internal/simd"
)

// An Index is the type of a suffix array's entries.
type Index interface{ int32 | int }

// A Symbol is the type of a text's letters.
type Symbol interface{ byte | uint16 | int32 | int }

const (
	// A block has step entries: about as many misses as a core keeps in flight.
	step  = 64
	ahead = 2 * step
	// A table of up to cachedEntries stays in the cache, where a prefetch is waste.
	cachedEntries = 1 << 16
)

func prefetch[E any, I Index](table []E, indexes []I) {
	if len(table) > cachedEntries {
		simd.Prefetch(table, indexes, 0, 0)
	}
}

// span returns what there is of the block that begins at from.
func span[I Index](entries []I, from int) []I {
	return entries[min(max(from, 0), len(entries)):min(max(from+step, 0), len(entries))]
}

// Sort fills sa, which must be as long as text, with the starts of the suffixes
// in order. The symbols must be from 0 up to alphabet.
func Sort[S Symbol, I Index](text []S, alphabet int, sa []I) {
	sortSuffixes(text, alphabet, sa, nil)
}

// sortSuffixes is Sort with some spare room, which may hold anything.
func sortSuffixes[S Symbol, I Index](text []S, alphabet int, sa, spare []I) {
	if len(text) < 2 {
		clear(sa)
		return
	}
	b, spare := newBuckets(text, alphabet, spare)
	lms := findLMS(text)
	m := lms.count()
	if names := nameByWords(text, lms, m, b.seeds, sa); names > 0 {
		sortReduced(lms, sa[len(sa)-m:], names, sa[:m], sa[m:len(sa)-m])
		searchEnds(text, sa[:m], b.seeds)
	} else {
		ends := b.seeds
		if ends == nil {
			ends = b.cursors
		}
		if ties := sortByPrefixes(text, lms, m, ends, sa); ties > 0 {
			breakTies(lms, m, ties, sa, spare)
		}
	}
	if b.seeds != nil {
		seedByRuns(b.seeds, b.ends, sa)
	} else {
		seed(text, b, sa, m)
	}
	induce(text, b, sa)
}

// searchEnds finds where the sorted suffixes that begin with each symbol end.
func searchEnds[S Symbol, I Index](text []S, sorted, ends []I) {
	for c := range ends {
		ends[c] = I(sort.Search(len(sorted), func(i int) bool { return int(text[sorted[i]]) > c }))
	}
}

// translate replaces each entry by table[entry].
func translate[I Index](entries, table []I) {
	for from := 0; from < len(entries); from += step {
		prefetch(table, span(entries, from+ahead))
		block := span(entries, from)
		for i, entry := range block {
			block[i] = table[entry]
		}
	}
}

// seedByRuns does as seed, given where the LMS suffixes of each bucket end. It
// need not read the text.
func seedByRuns[I Index](seeds, ends, sa []I) {
	at := I(len(sa)) // what lies from here on is done
	for c, to := range slices.Backward(seeds) {
		from := I(0)
		if c > 0 {
			from = seeds[c-1]
		}
		if from < to {
			clear(sa[ends[c]:at])
			at = ends[c] - (to - from)
			copy(sa[at:], sa[from:to])
		}
	}
	clear(sa[:at])
}

// seed moves the sorted LMS suffixes of sa[:m] to the ends of their buckets, and
// clears the rest of sa.
func seed[S Symbol, I Index](text []S, b buckets[S, I], sa []I, m int) {
	clear(sa[m:])
	tails := b.tails()
	for from := m - step; from > -step; from -= step {
		simd.Prefetch(text, span(sa[:m], from-ahead), 0, 0)
		block := span(sa[:m], from)
		for i, p := range slices.Backward(block) {
			tail := &tails[text[p]]
			block[i] = 0
			*tail--
			sa[*tail] = p
		}
	}
}

// negative returns 1 if x < 0, and otherwise 0, without a branch.
func negative(x int) int { return int(uint64(x) >> 63) }
