// Package myers computes edit distances with bit vectors, 64 cells of a table at a time.
//
// Sellers' table has a row for each prefix of the pattern and a column for each offset in
// the text. A cell is the least distance between that prefix and a substring that ends at
// that offset. So the last row says where the pattern matches. For "cat" in "scant":
//
//	      s c a n t
//	    0 0 0 0 0 0    a match may start anywhere
//	c   1 1 0 1 1 1
//	a   2 2 1 0 1 2
//	t   3 3 2 1 1 1    "ca", "can" and "cant" are one edit from "cat"
//
// Neighbouring cells differ by at most 1. Myers' algorithm stores only those differences,
// as bits, and computes 64 rows of a column from the previous column in about fifteen
// operations. Longer patterns are cut into blocks of 64 rows.
//
// If the top row counts 0, 1, 2 and so on instead, every substring must start at the first
// column. We call that table anchored. It gives the start of a match, and [Distance].
//
// The papers are Sellers, "The theory and computation of evolutionary distances: pattern
// recognition" (1980); Ukkonen, "Finding approximate patterns in strings" (1985), for the
// cut-off; and Myers, "A fast bit-vector algorithm for approximate string matching based
// on dynamic programming" (1999).
package myers

import "math/bits"

// blockRows is the number of rows that one machine word holds.
const blockRows = 64

// A block is 64 rows of a column. Bit i of plus is set if row i is 1 more than the row
// above it, and bit i of minus is set if it is 1 less.
type block struct{ plus, minus uint64 }

// initialBlock belongs to the column before any text, where each row costs one more deletion.
var initialBlock = block{plus: ^uint64(0)}

// A change compares the rows of a block with the same rows in the previous column. Bit i of
// rise is set if row i has grown by 1, and bit i of fall is set if it has shrunk by 1.
type change struct{ rise, fall uint64 }

// freeTop and anchoredTop say how the top row of a table changes from one column to the
// next. They are functions, so that the compiler sees constants.
func freeTop() change     { return change{} }
func anchoredTop() change { return change{rise: 1} }

// row returns the change in row i alone, moved to bit 0.
func (c change) row(i uint) change {
	return change{c.rise >> (i % blockRows) & 1, c.fall >> (i % blockRows) & 1}
}

// amount returns the change in a single row as -1, 0 or 1.
func (c change) amount() int { return int(c.rise - c.fall) }

// advance returns the block of the next column, and how each of its rows has changed. The
// mask equal has the rows whose pattern rune matches the column's text rune. The row just
// above the block has changed by above.
func (b block) advance(equal uint64, above change) (block, change) {
	// A cell is the same as its upper left neighbour if the runes match, or if the cell to
	// its left or the cell above it is less than that neighbour. The last case passes from
	// row to row as a carry does, so one addition computes it for the whole block.
	equal |= above.fall
	carried := equal&b.plus + b.plus
	same := (carried ^ b.plus) | (equal | b.minus)
	changed := change{
		rise: b.minus | ^(carried | (equal | b.plus)),
		fall: b.plus & same,
	}
	riseAbove := changed.rise<<1 | above.rise
	return block{
		plus:  changed.fall<<1 | above.fall | ^(same | riseAbove),
		minus: riseAbove & same,
	}, changed
}

// sum returns how much greater the last of the first n rows is than the row above the block.
func (b block) sum(n uint) int {
	rows := uint64(1)<<n - 1
	return bits.OnesCount64(b.plus&rows) - bits.OnesCount64(b.minus&rows)
}
