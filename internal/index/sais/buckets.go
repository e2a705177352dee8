package sais

// buckets holds the bounds of each symbol's part of the suffix array. Each table has an
// entry for each symbol. A reduced text can have a huge alphabet, so the last two tables
// are kept only if there is spare room for them.
type buckets[S Symbol, I Index] struct {
	text    []S
	cursors []I // where a pass writes next in each bucket
	ends    []I // where each bucket ends; if nil, the text is counted again for each pass
	lmsEnds []I // the same, among the LMS suffixes alone; may be nil
}

// For an alphabet of up to smallAlphabet, all three tables take at most 24 KiB, so they are
// allocated if there is no spare room.
const smallAlphabet = 1 << 10

// newBuckets takes the tables from spare if it can. It returns the room that a recursive
// sort may overwrite. That includes the cursors, since each pass sets them afresh.
func newBuckets[S Symbol, I Index](text []S, alphabet int, spare []I) (b buckets[S, I], rest []I) {
	if alphabet <= smallAlphabet && len(spare) < 3*alphabet {
		spare = make([]I, 3*alphabet)
	} else if len(spare) < alphabet {
		spare = make([]I, alphabet)
	}
	b.text = text
	if len(spare) >= 3*alphabet {
		b.lmsEnds = spare[:alphabet]
		spare = spare[alphabet:]
	}
	if len(spare) >= 2*alphabet {
		b.ends = spare[:alphabet]
		spare = spare[alphabet:]
		b.findEnds(b.ends)
	}
	b.cursors = spare[:alphabet]
	return b, spare
}

// findEnds sets ends[c] to the number of symbols in the text that are at most c.
func (b buckets[S, I]) findEnds(ends []I) {
	clear(ends)
	for _, c := range b.text {
		ends[c]++
	}
	var sum I
	for c, n := range ends {
		sum += n
		ends[c] = sum
	}
}

// tails sets each cursor just past the end of its bucket, and returns the cursors.
func (b buckets[S, I]) tails() []I {
	if b.ends == nil {
		b.findEnds(b.cursors)
	} else {
		copy(b.cursors, b.ends)
	}
	return b.cursors
}

// heads sets each cursor to the start of its bucket, and returns the cursors.
func (b buckets[S, I]) heads() []I {
	ends := b.ends
	if ends == nil {
		ends = b.tails()
	}
	copy(b.cursors[1:], ends) // a bucket starts where the previous bucket ends
	b.cursors[0] = 0
	return b.cursors
}
