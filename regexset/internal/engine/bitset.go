package engine

import (
	"iter"
	"math/bits"
)

// A bitset is a set of small integers.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, (size+63)/64) }

func (s bitset) has(i int) bool { return s[uint(i)/64]>>(uint(i)%64)&1 != 0 }
func (s bitset) add(i int)      { s[uint(i)/64] |= 1 << (uint(i) % 64) }
func (s bitset) remove(i int)   { s[uint(i)/64] &^= 1 << (uint(i) % 64) }

// union yields the members of either of two sets of one size, in ascending order.
func union(a, b bitset) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range a {
			for word |= b[i]; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
