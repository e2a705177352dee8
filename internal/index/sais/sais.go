// Package sais sorts the suffixes of a text in linear time, by induced sorting (SA-IS).
//
// # Terms
//
// A suffix has type S if it is smaller than the suffix one position to its right, and
// type L if it is larger. The empty suffix is smaller than all others, so the last
// non-empty suffix has type L. An S suffix whose left neighbour has type L is called LMS,
// for "leftmost S". The text from one LMS position up to and including the next is an LMS
// substring. The suffixes that begin with the same symbol are adjacent in the result, and
// form that symbol's bucket. In each bucket the L suffixes come before the S suffixes.
//
// # Outline
//
// Putting the same symbol before two suffixes keeps their order. So the order of the LMS
// suffixes implies, or induces, the order of all the others. The steps are:
//
//  1. Find the LMS positions (lms.go).
//  2. Sort the LMS substrings, and name each by its rank (prefixes.go). A text of bytes
//     usually has few distinct ones, which a hash table picks out first (substrings.go).
//  3. The names, in text order, make a reduced text that is at most half as long. Sort its
//     suffixes by recursion. That gives the order of the LMS suffixes (reduce.go).
//  4. Seed the array: put the LMS suffixes at the ends of their buckets (seed.go).
//  5. Induce the L suffixes in one pass from the left, and then the S suffixes in one pass
//     from the right (induce.go).
//
// # Example
//
//	position   0 1 2 3 4 5
//	text       b a n a n a
//	type       L S L S L L
//
// The LMS positions are 1 and 3. Steps 2 and 3 find that suffix 3, "ana", is less than
// suffix 1, "anana". Then:
//
//	bucket     a a a   b   n n
//	seeded     . 3 1   .   . .
//	L pass     5 3 1   0   4 2    the empty suffix places 5; 5 places 4; 3, 2; 1, 0
//	S pass     5 3 1   0   4 2    2 places 1, and 4 places 3, over the seeds
//
// # Invariants
//
// No two LMS positions are adjacent, so there are at most half as many as symbols. That is
// why the time is linear, and why the reduced text and its suffix array both fit in the
// output array. The other large tables also borrow parts of the output that are not yet in
// use. Each function says which parts it overwrites.
//
// # Speed
//
// The time goes to cache misses and mispredicted branches. So the passes work on a block of
// entries while they prefetch for a later block (blocks.go), and the inner loops compute
// with 0 and 1 where a branch would be unpredictable.
//
// Each fast path states its gain, which is the time of a whole sort without the path over the
// time with it. The gains were measured on one AMD EPYC core with AVX2, on about 4 MiB of
// text, and move by about a tenth between runs. Some paths gain less than a fifth each:
// seeding by runs, prefetching, batched hash look-ups, and the kernels that list positions
// and sort short lists. Together they gain 1.4 on English and 1.7 on DNA, and the figures in
// docs/performance.md rest on them.
//
// # Papers
//
// The algorithm is from Nong, Zhang and Chan, "Linear suffix array construction by almost
// pure induced-sorting" (2009). The paper does step 2 by inducing as well. LMS substrings
// are short, so this package packs them into integers and sorts the integers instead.
package sais

// An Index is the type of a suffix array's entries.
type Index interface{ int32 | int }

// A Symbol is the type of a text's elements.
type Symbol interface{ byte | uint16 | int32 | int }

// Sort fills sa, which must be as long as text, with the starts of the suffixes in
// lexicographic order. Each symbol must be at least 0 and less than alphabet.
func Sort[S Symbol, I Index](text []S, alphabet int, sa []I) {
	sortSuffixes(text, alphabet, sa, nil)
}

// fastPaths records which fast paths the top level of a sort took. The result never
// depends on them, so this is how the tests notice if one stops being taken.
type fastPaths struct {
	hashedSubstrings bool
	recursedOnTies   bool
	seededByRuns     bool
	inducedByKernels bool
}

// sortSuffixes is Sort with some scratch space, spare, which it may overwrite.
func sortSuffixes[S Symbol, I Index](text []S, alphabet int, sa, spare []I) (took fastPaths) {
	if len(text) < 2 {
		clear(sa)
		return took
	}
	b, spare := newBuckets(text, alphabet, spare)

	// Step 1.
	lms := findLMS(text)
	m := lms.count()

	// Steps 2 and 3 leave the LMS suffixes, sorted, in sa[:m].
	if names, ok := nameByHashing(text, lms, m, b.lmsEnds, sa); ok {
		took.hashedSubstrings = true
		reduced := sa[len(sa)-m:]
		sortReduced(lms, reduced, names, sa[:m], sa[m:len(sa)-m])
		findRunEnds(text, sa[:m], b.lmsEnds)
	} else {
		lmsEnds := b.lmsEnds
		if lmsEnds == nil {
			lmsEnds = b.cursors // only as scratch space
		}
		ties := sortByPrefixes(text, lms, m, lmsEnds, sa)
		if ties > 0 {
			took.recursedOnTies = breakTies(lms, m, ties, sa, spare)
		}
	}

	// Step 4.
	if b.lmsEnds != nil {
		took.seededByRuns = true
		seedByRuns(b.lmsEnds, b.ends, sa)
	} else {
		seedOneByOne(text, b, sa, m)
	}

	// Step 5.
	took.inducedByKernels = induce(text, b, sa)
	return took
}
