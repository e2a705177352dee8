package sais

import "math/bits"

// A positionSet is a set of positions in a text. Position p is bit p%64 of word p/64.
type positionSet []uint64

// newPositionSet returns an empty set for a text of n symbols.
func newPositionSet(n int) positionSet { return make(positionSet, n/64+1) }

func (set positionSet) count() (n int) {
	for _, word := range set {
		n += bits.OnesCount64(word)
	}
	return n
}

// listPositions writes the members of set to room in ascending order, starting with word w.
// It stops before a word whose members do not all fit. It returns the positions that it
// wrote, and the word at which it stopped.
func listPositions[I Index](room []I, set positionSet, w int) (positions []I, next int) {
	n, w := listByKernel(room, set, w)
	for ; w < len(set); w++ {
		word := set[w]
		end := n + bits.OnesCount64(word)
		if end > len(room) {
			break
		}
		out := room[n:end]
		first := I(64 * w)
		for i := range out {
			out[i] = first + I(bits.TrailingZeros64(word))
			word &= word - 1
		}
		n = end
	}
	return room[:n], w
}

// forEachBatch calls f with the members of set in ascending order, up to batchLen at a
// time. A batch may be empty.
func forEachBatch[I Index](set positionSet, f func(positions []I)) {
	room := make([]I, batchLen)
	for w := 0; w < len(set); {
		var positions []I
		positions, w = listPositions(room, set, w)
		f(positions)
	}
}

// A rankedSet is a positionSet that can count its members before a position in constant time.
type rankedSet[I Index] struct {
	set    positionSet
	before []I // for each word, the number of members in earlier words
}

func newRankedSet[I Index](set positionSet) *rankedSet[I] {
	before := make([]I, len(set))
	sum := 0
	for w, word := range set {
		before[w] = I(sum)
		sum += bits.OnesCount64(word)
	}
	return &rankedSet[I]{set, before}
}

// rank returns the number of members less than p. isMember is 1 if p is a member, or else 0.
func (r *rankedSet[I]) rank(p I) (rank, isMember I) {
	upToP := r.set[p>>6] << (^p & 63) // p's bit is now the top bit
	return r.before[p>>6] + I(bits.OnesCount64(upToP<<1)), I(upToP >> 63)
}
