package sais

// buckets gives the bounds of each symbol's part of the suffix array.
type buckets[S Symbol, I Index] struct {
	text    []S
	cursors []I
	ends    []I // nil if there is no room: then the text is counted each time
}

// newBuckets takes its room from spare if it can, and returns what a recursion
// may use. That includes the cursors, which are set anew for each pass.
func newBuckets[S Symbol, I Index](text []S, alphabet int, spare []I) (b buckets[S, I], rest []I) {
	const negligible = 1 << 10
	b.text = text
	switch {
	case len(spare) >= 2*alphabet:
		b.ends, spare = spare[:alphabet], spare[alphabet:]
	case alphabet <= negligible:
		b.ends, spare = make([]I, alphabet), make([]I, alphabet)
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
	for _, c := range b.text {
		ends[c]++
	}
	var sum I
	for c, n := range ends {
		sum += n
		ends[c] = sum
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
