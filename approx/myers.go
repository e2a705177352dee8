package approx

// Sellers' table has a row for each prefix of the pattern, and a column for each end in
// the text. A cell is the least distance from that prefix to a factor with that end, so
// the last row is D. Neighbouring cells differ by at most 1. Myers' method keeps only
// those differences, as bits, and computes a column from the last in a few operations.

// A block is 64 rows of a column. Bit i of plus is set if row i is 1 more than the row
// above, and bit i of minus if it is 1 less.
type block struct{ plus, minus uint64 }

// firstBlock is in the column before any text, where each letter costs a deletion.
var firstBlock = block{plus: ^uint64(0)}

// A change is as a block, but compares each row with itself in the column before.
type change struct{ rise, fall uint64 }

// row returns the change in one row, as bit 0.
func (c change) row(i uint) change { return change{c.rise >> (i & 63) & 1, c.fall >> (i & 63) & 1} }

// amount returns the change in a single row as a number.
func (c change) amount() int { return int(c.rise - c.fall) }

// advance moves b over a letter of the text, which equals the pattern's letter in the rows
// of eq. The row above the block changes by above.
func (b block) advance(eq uint64, above change) (block, change) {
	// A cell equals its upper left neighbour if the letters agree, or if the cell to its left
	// or the one above is less than that. The last case runs down the column as a carry does.
	eq |= above.fall
	carried := eq&b.plus + b.plus
	same := (carried ^ b.plus) | (eq | b.minus)
	c := change{b.minus | ^(carried | (eq | b.plus)), b.plus & same}
	rise := c.rise<<1 | above.rise
	return block{c.fall<<1 | above.fall | ^(same | rise), rise & same}, c
}

// A column is one of the table, for a pattern of any length. By Ukkonen's cut-off it
// leaves out the lower blocks while all their cells are over k: on most texts, all but
// the first few.
type column struct {
	blocks  []keptBlock
	rows, k int
}

type keptBlock struct {
	block
	height int // in rows
	bottom int // the value of the last row
}

// reset makes c the column before any text.
func (c *column) reset(rows, k int) {
	c.blocks, c.rows, c.k = c.blocks[:0], rows, k
	for bottom := 0; bottom <= k && bottom < rows; {
		bottom = c.extend(bottom)
	}
}

// extend adds a block below a cell of the given value, and returns the new bottom. It
// may guess too high, which does no harm to cells that are over k in any case.
func (c *column) extend(bottom int) int {
	height := min(c.rows-64*len(c.blocks), 64)
	c.blocks = append(c.blocks, keptBlock{firstBlock, height, bottom + height})
	return bottom + height
}

// advance moves c over a letter, as for a block, and returns its last row: exactly if
// that is at most k, and otherwise some greater number.
func (c *column) advance(eq []uint64, above change) int {
	// The lowest cell that is at most k moves down by no more than one row a column.
	if n := len(c.blocks); n < len(eq) && c.blocks[n-1].bottom <= c.k {
		c.extend(c.blocks[n-1].bottom)
	}
	blocks, n := c.blocks, len(c.blocks)
	for i := range blocks {
		b := &blocks[i]
		b.block, above = b.advance(eq[i], above)
		above = above.row(uint(b.height - 1))
		b.bottom += above.amount()
	}
	for ; n > 1 && blocks[n-1].bottom >= c.k+blocks[n-1].height; n-- {
		c.blocks = c.blocks[:n-1]
	}
	if n < len(eq) {
		return c.k + 1
	}
	return blocks[n-1].bottom
}

// An end is an offset e with D(e) ≤ k.
type end struct {
	offset   int
	letters  int // before it, from where the search began
	distance int
	beaten   bool // an end nearby has a smaller distance
	tie      int  // the next end nearby at the same distance, or 0
}

// appendEnds appends the ends of p in text, for a text that begins at from.
func (p *pattern) appendEnds(ends []end, text []byte, from int, c *column) []end {
	if p.words == 1 {
		return p.appendShortEnds(ends, text, from)
	}
	c.reset(p.length, p.k)
	for i, letters := from, 1; i < len(text); letters++ {
		class := p.quickClass(text[i])
		if i++; class < 0 {
			class, i = p.classAt(text, i-1)
		}
		// The top row stays 0, since a factor may start anywhere.
		if d := c.advance(p.forward[class*p.words:][:p.words], change{}); d <= p.k {
			ends = append(ends, end{offset: i, letters: letters, distance: d})
		}
	}
	return ends
}

// appendShortEnds is appendEnds for a pattern of one block, which stays in registers.
func (p *pattern) appendShortEnds(ends []end, text []byte, from int) []end {
	b, d, last := firstBlock, p.length, uint(p.length-1)
	for i, letters := from, 1; i < len(text); letters++ {
		class := p.quickClass(text[i])
		if i++; class < 0 {
			class, i = p.classAt(text, i-1)
		}
		var c change
		b, c = b.advance(p.forward[class], change{})
		if d += c.row(last).amount(); d <= p.k {
			ends = append(ends, end{offset: i, letters: letters, distance: d})
		}
	}
	return ends
}

// start returns where the longest factor starts that ends at offset and is at the least
// distance from p, or -1 if that is more than the given distance. It runs the method backwards.
func (p *pattern) start(text []byte, offset, distance int, c *column) (start int) {
	// The top row grows, since these factors must all have the one end.
	anchored := change{rise: 1}
	b, d := firstBlock, p.length
	start = -1
	c.reset(p.length, distance)
	for i, left := offset, p.length+distance; i > 0 && left > 0; left-- {
		i--
		class := p.quickClass(text[i])
		if class < 0 {
			class, i = p.classBefore(text, i+1)
		}
		if p.words > 1 {
			d = c.advance(p.backward[class*p.words:][:p.words], anchored)
		} else {
			var by change
			b, by = b.advance(p.backward[class], anchored)
			d += by.row(uint(p.length - 1)).amount()
		}
		if d <= distance {
			start, distance = i, d
		}
	}
	return start
}
