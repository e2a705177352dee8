package sais

import "math/bits"

// batch is the most positions that are handed over at a time.
const batch = 256

// marks has a bit for each position of a text. No two neighbours are marked.
type marks []uint64

func newMarks(n int) marks { return make(marks, n/64+1) }

func (set marks) count() (n int) {
	for _, word := range set {
		n += bits.OnesCount64(word)
	}
	return n
}

// list writes the positions that words mark, from word w on, for as long as they fit.
// It returns them, and the next word.
func list[I Index](room []I, set marks, w int) (positions []I, next int) {
	n, w := listMost(room, set, w)
	for ; w < len(set); w++ {
		word := set[w]
		end := n + bits.OnesCount64(word)
		if end > len(room) {
			break
		}
		to, first := room[n:end], I(64*w)
		for i := range to {
			to[i] = first + I(bits.TrailingZeros64(word))
			word &= word - 1
		}
		n = end
	}
	return room[:n], w
}

// each calls f with batches of the marked positions, ascending.
func each[I Index](set marks, f func(positions []I)) {
	var positions []I
	for room, w := make([]I, batch), 0; w < len(set); {
		positions, w = list(room, set, w)
		f(positions)
	}
}

// A numbering tells how many marks come before a position.
type numbering[I Index] struct {
	set    marks
	before []I // each word
}

func number[I Index](set marks) *numbering[I] {
	before, sum := make([]I, len(set)), 0
	for w, word := range set {
		before[w] = I(sum)
		sum += bits.OnesCount64(word)
	}
	return &numbering[I]{set, before}
}

// at also returns 1 if p is marked, and otherwise 0.
func (n *numbering[I]) at(p I) (before, marked I) {
	through := n.set[p>>6] << (^p & 63)
	return n.before[p>>6] + I(bits.OnesCount64(through<<1)), I(through >> 63)
}
