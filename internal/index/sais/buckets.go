package sais

import "github.com/strmatch/strmatch/internal/view"

// buckets gives the bounds of each symbol's part of the suffix array.
type buckets[S Symbol, I Index] struct {
	text    []S
	cursors []I
	ends    []I // nil if there is no room: then the text is counted each time
	seeds   []I // the ends among the LMS suffixes alone; nil if there is no room
}

// newBuckets takes its room from spare if it can, and returns what a recursion
// may use. That includes the cursors, which are set anew for each pass.
func newBuckets[S Symbol, I Index](text []S, alphabet int, spare []I) (b buckets[S, I], rest []I) {
	const negligible = 1 << 10
	b.text = text
	if alphabet <= negligible && len(spare) < 3*alphabet {
		spare = make([]I, 3*alphabet)
	}
	switch {
	case len(spare) >= 3*alphabet:
		b.seeds, b.ends, spare = spare[:alphabet], spare[alphabet:2*alphabet], spare[2*alphabet:]
	case len(spare) >= 2*alphabet:
		b.ends, spare = spare[:alphabet], spare[alphabet:]
	case len(spare) < alphabet:
		spare = make([]I, alphabet)
	}
	b.cursors = spare[:alphabet]
	if b.ends != nil {
		b.count(b.ends)
	}
	return b, spare
}

func (b buckets[S, I]) count(ends []I) {
	clear(ends)
	if bytes := view.IfBytes(b.text); len(bytes) > manyBytes {
		countBytes(bytes, ends)
	} else {
		for _, c := range b.text {
			ends[c]++
		}
	}
	var sum I
	for c, n := range ends {
		sum += n
		ends[c] = sum
	}
}

// manyBytes is enough for countBytes to make up for clearing its tables.
const manyBytes = 4 << 10

// countBytes counts in four tables, so that in a run of one letter each increment
// need not wait for the one before.
func countBytes[I Index](text []byte, counts []I) {
	var tables [4][256]I
	for ; len(text) >= 4; text = text[4:] {
		tables[0][text[0]]++
		tables[1][text[1]]++
		tables[2][text[2]]++
		tables[3][text[3]]++
	}
	for _, c := range text {
		tables[0][c]++
	}
	for c := range counts {
		counts[c] = tables[0][c] + tables[1][c] + tables[2][c] + tables[3][c]
	}
}

// tails sets the cursors just past the ends of their buckets.
func (b buckets[S, I]) tails() []I {
	if b.ends == nil {
		b.count(b.cursors)
	}
	copy(b.cursors, b.ends)
	return b.cursors
}

// heads sets the cursors to the starts of their buckets.
func (b buckets[S, I]) heads() []I {
	ends := b.ends
	if ends == nil {
		ends = b.tails()
	}
	copy(b.cursors[1:], ends)
	b.cursors[0] = 0
	return b.cursors
}
