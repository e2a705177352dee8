package myers

import (
	"math/bits"
	"slices"
)

// A Column is working memory for a pattern of more than one block. The zero value is ready.
//
// A search needs only the cells that are at most some limit. So a Column leaves out the
// lower blocks while all their cells are over the limit, which is Ukkonen's cut-off. On most
// texts only the first few blocks remain. A cell that is at most the limit is always exact.
// Any other cell may be too high, but is never too low.
type Column struct {
	active      []activeBlock
	dropped     int // the first blocks of active that are no longer computed; see dropTop
	rows, limit int
	swaps       bool
	free        []uint64 // the result of addSwaps

	firstOnlyBytes int // for tests: how many bytes advanceFirstBlock has read
}

type activeBlock struct {
	block
	finder swapFinder
	height int // in rows
	bottom int // the value of the last row
}

// reset makes c the column before any text.
func (c *Column) reset(p *Pattern, limit int) {
	c.active = c.active[:0]
	c.dropped = 0
	c.rows = p.length
	c.swaps = p.swaps
	c.limit = limit
	for bottom := 0; bottom <= limit && bottom < c.rows; {
		bottom = c.extend(bottom)
	}
}

// extend adds a block below a cell whose value is above, and returns the new bottom value.
// It assumes that each new row is 1 more than the last, which is the most that it can be.
func (c *Column) extend(above int) (bottom int) {
	height := min(c.rows-blockRows*len(c.active), blockRows)
	c.active = append(c.active, activeBlock{block: initialBlock, height: height, bottom: above + height})
	return above + height
}

// dropTop stops computing the blocks that lie within the first rows of an anchored table. All
// their cells must be over the limit, in this column and in every later one. It reports
// whether any block remains. With 8,000 bases and k = 50, it made a search of 4 MiB with
// one match 1.5 times as fast.
func (c *Column) dropTop(rows int) bool {
	c.dropped = max(rows, 0) / blockRows
	return c.dropped < len(c.active)
}

// advance moves c over one rune of the text, whose masks are equal, and returns the value
// of the last row.
func (c *Column) advance(equal []uint64, top change) int {
	// The lowest cell within the limit moves down by at most one row in each column.
	if n := len(c.active); n < len(equal) && c.active[n-1].bottom <= c.limit {
		c.extend(c.active[n-1].bottom)
	}
	blocks := len(equal)
	if c.swaps {
		equal = c.addSwaps(equal)
	}
	active := c.active
	above := top
	for i := c.dropped; i < len(active); i++ {
		b := &active[i]
		var changed change
		b.block, changed = b.advance(equal[i], above)
		above = changed.row(uint(b.height - 1))
		b.bottom += above.amount()
	}
	n := len(active)
	for n > c.dropped+1 && active[n-1].allOver(c.limit) {
		n--
		c.active = c.active[:n]
	}
	if n < blocks {
		return c.limit + 1
	}
	return active[n-1].bottom
}

// addSwaps returns the masks of the active blocks, with the second cells of swaps added.
//
// A block that has just become active finds no swap in its first column. That loses nothing: a
// swap within the limit has a cell to its left that is within the limit too.
func (c *Column) addSwaps(equal []uint64) []uint64 {
	c.free = slices.Grow(c.free[:0], len(c.active))[:len(c.active)]
	var fromAbove uint64
	for i := c.dropped; i < len(c.active); i++ {
		previous := c.active[i].finder
		finder := previous.next(equal[i], fromAbove)
		c.active[i].finder = finder
		c.free[i] = finder.free
		fromAbove = previous.begun(equal[i]) >> (blockRows - 1)
	}
	return c.free
}

// allOver reports whether the bottom value shows that every cell of b is over limit. Going up from
// the bottom, the value falls only at the rows of plus.
func (b *activeBlock) allOver(limit int) bool {
	return b.bottom > limit && b.bottom-min(bits.OnesCount64(b.plus), b.height-1) > limit
}
