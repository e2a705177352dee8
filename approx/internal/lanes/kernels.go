package lanes

import (
	"encoding/binary"
	"math/bits"
)

//go:generate go -C ../../../tools run ./asmgen -out ../approx/internal/lanes/kernels_amd64.s lanes

// This file has the data of the kernels, and their portable versions. A tile goes through
// them in order: transpose, match, addSwaps if swaps count as one edit, advance, count.

// Count is the number of lanes.
const Count = 256

const (
	// A chunk is the steps whose bytes fill one word in each lane.
	chunkSteps = 8
	// A tile is few enough steps for their planes and masks to stay in the first-level cache.
	// Tiles of 16 and 64 steps measured the same.
	tileSteps = 32
	// rowsAtOnce is the number of rows that the assembly holds in registers.
	rowsAtOnce = 4
)

// A vector has one bit for each lane. Lane i is bit i%64 of word i/64.
type vector [Count / 64]uint64

const allOnes = ^uint64(0)

var allLanes = vector{allOnes, allOnes, allOnes, allOnes}

type (
	// codePlanes holds the codes that the lanes read in one step. Vector i has their bits i.
	codePlanes  [codeBits]vector
	chunkPlanes = [chunkSteps]codePlanes

	// A mask has, for each step of a tile, the lanes whose code matches some class.
	mask [tileSteps]vector

	// A difference compares a cell with the cell above it: it is 1 more in the lanes of plus,
	// and 1 less in the lanes of minus.
	difference struct{ plus, minus vector }

	// A change compares a cell with the cell to its left: it is 1 more in the lanes that are
	// not in noRise, and 1 less in the lanes of fall. Storing the first vector inverted saves
	// two operations in each cell, because AVX2 has AND NOT but no NOR.
	change struct{ noRise, fall vector }
)

// transposePortable fills planes with the codes of the first eight bytes of each lane. Lane i
// starts at codes[i*stride].
//
// Eight bytes from each of 64 lanes make a matrix of 64 by 64 bits, and the planes are
// rows of its transpose. Each of six rounds exchanges the two off-diagonal quarters of every square of
// one size, from 2 by 2 bits up to the whole matrix.
func transposePortable(codes []byte, stride int, planes *chunkPlanes) {
	for word := range len(vector{}) {
		var matrix [64]uint64
		for lane := range matrix {
			matrix[lane] = binary.LittleEndian.Uint64(codes[(64*word+lane)*stride:])
		}
		exchangeQuarters(&matrix, 1)
		exchangeQuarters(&matrix, 2)
		exchangeQuarters(&matrix, 4)
		exchangeQuarters(&matrix, 8)
		exchangeQuarters(&matrix, 16)
		exchangeQuarters(&matrix, 32)
		for step := range planes {
			for bit := range codeBits {
				planes[step][bit][word] = matrix[8*step+bit]
			}
		}
	}
}

// exchangeQuarters does the round for quarters of width by width bits. The calls above are
// written out so that the compiler sees each width as a constant.
func exchangeQuarters(matrix *[64]uint64, width uint) {
	lowHalves := allOnes / (1<<width + 1) // runs of width ones and zeros, by turns
	for upper := uint(0); upper < 64; upper = (upper + width + 1) &^ width {
		differ := (matrix[upper]>>width ^ matrix[(upper+width)%64]) & lowHalves
		matrix[(upper+width)%64] ^= differ
		matrix[upper] ^= differ << width
	}
}

// matchPortable sets m, for each step of planes, to the lanes that read code or are in others.
// The two masks may be the same.
func matchPortable(planes []codePlanes, code byte, others, m *mask) {
	var flips [codeBits]uint64 // all ones where the code's bit is 0
	for bit := range flips {
		flips[bit] = uint64(code>>bit&1) - 1
	}
	for step := range planes {
		p, before, lanes := &planes[step], &others[step], &m[step]
		lanes[0] = before[0] | p.lanesWith(&flips, 0)
		lanes[1] = before[1] | p.lanesWith(&flips, 1)
		lanes[2] = before[2] | p.lanesWith(&flips, 2)
		lanes[3] = before[3] | p.lanesWith(&flips, 3)
	}
}

// lanesWith returns word w of the lanes in which every plane is the inverse of its flip.
func (p *codePlanes) lanesWith(flips *[codeBits]uint64, w int) uint64 {
	return (p[0][w] ^ flips[0]) & (p[1][w] ^ flips[1]) & (p[2][w] ^ flips[2]) &
		(p[3][w] ^ flips[3]) & (p[4][w] ^ flips[4])
}

// addSwapsPortable sets m, for each step of own, to the lanes that match a row's own class, or in
// which a swap ends: they match the class above now, and matched the own class one step ago. For
// the first step, last has the lanes that matched one step ago. It is updated for the next tile.
func addSwapsPortable(own []vector, above *mask, last *vector, m *mask) {
	previous := last
	for step := range own {
		for w := range len(vector{}) {
			m[step][w] = own[step][w] | above[step][w]&previous[w]
		}
		previous = &own[step]
	}
	*last = *previous
}

// advancePortable moves the column in rows forward by one step for each element of changes.
// It is given in top how the row above rows changes in each step, and writes to changes how
// the last row does. The number of rows must be a multiple of rowsAtOnce.
func advancePortable(rows []difference, masks []*mask, top, changes []change) {
	copy(changes, top)
	for row := range rows {
		advanceRow(&rows[row], masks[row][:len(changes)], changes)
	}
}

// advanceRow replaces the changes of the row above d with the changes of d's own row. The four
// words are written out, so that all their addresses are constant offsets.
func advanceRow(d *difference, equal []vector, changes []change) {
	for step := range equal {
		c, e := &changes[step], &equal[step]
		d.plus[0], d.minus[0], c.noRise[0], c.fall[0] = cell(d.plus[0], d.minus[0], c.noRise[0], c.fall[0], e[0])
		d.plus[1], d.minus[1], c.noRise[1], c.fall[1] = cell(d.plus[1], d.minus[1], c.noRise[1], c.fall[1], e[1])
		d.plus[2], d.minus[2], c.noRise[2], c.fall[2] = cell(d.plus[2], d.minus[2], c.noRise[2], c.fall[2], e[2])
		d.plus[3], d.minus[3], c.noRise[3], c.fall[3] = cell(d.plus[3], d.minus[3], c.noRise[3], c.fall[3], e[3])
	}
}

// cell computes one cell in 64 lanes. It is given the difference of the cell to the left,
// the change of the cell above, and the lanes in which the runes are equal. It returns the
// cell's own difference and change.
func cell(plusLeft, minusLeft, noRiseAbove, fallAbove, equal uint64) (plus, minus, noRise, fall uint64) {
	// The cell is the same as its upper left neighbour in these lanes, and 1 more in the others.
	same := equal | minusLeft | fallAbove
	fall = same & plusLeft
	noRise = (same | plusLeft) &^ minusLeft
	minus = same &^ noRiseAbove
	plus = noRiseAbove&^same | fallAbove
	return plus, minus, noRise, fall
}

// A counter holds a signed number for each lane, in two's complement. Vector i of bits has
// bit i of each number.
type counter struct {
	bits  [counterBits]vector
	width int // the numbers fit in this many bits, and the portable kernel updates no others
}

// counterBits is the most that fit in the registers of AVX2.
const counterBits = 12

// reset sets the number in every lane to most. It will stay between least, which is negative,
// and most.
func (c *counter) reset(most, least int) {
	c.width = 1 + bits.Len(uint(max(most, -least-1)))
	for i := range c.bits {
		c.bits[i] = vector{}
		if most>>i&1 != 0 {
			c.bits[i] = allLanes
		}
	}
}

// tileResult has, for each chunk of a tile, the lanes in which a match may end.
type tileResult = [tileSteps / chunkSteps]vector

// countPortable adds each of changes to c. For each chunk, it sets negative to the lanes whose
// number was negative after some step of that chunk.
func countPortable(c *counter, changes []change, negative *tileResult) {
	*negative = tileResult{}
	lowBits, sign := c.bits[:c.width-1], &c.bits[c.width-1]
	for step := range changes {
		for w := range len(vector{}) {
			fall := changes[step].fall[w]
			carry := ^changes[step].noRise[w] | fall
			for i := range lowBits {
				// Adding 1 stops at a bit that becomes 1, and subtracting at one that becomes 0.
				lowBits[i][w] ^= carry
				carry &^= lowBits[i][w] ^ fall
			}
			sign[w] ^= carry
			negative[step/chunkSteps][w] |= sign[w]
		}
	}
}
