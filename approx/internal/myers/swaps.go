package myers

// A swapFinder lets a block count a swap of two adjacent runes as one edit. The zero value
// belongs to the column before any text.
//
// A swap takes two steps along a diagonal of the table. The first step is charged as a
// substitution, so the second must be free. We therefore add the second cell to the mask of
// equal runes, and leave the rest of the algorithm as it is. For "ie" in the pattern and "ei"
// in the text, cell 2 is free:
//
//	    e i
//	i   1 =
//	e   = 2
//
// If cell 1 is free already, we add nothing, since a substitution in cell 2 then costs no
// more than the swap. That also keeps two swaps from sharing a rune.
//
// This is the method of Hyyrö, "A bit-vector algorithm for computing Levenshtein and Damerau
// edit distances" (2003), except that it looks only at the masks and not at the table. So it
// does not have to wait for the previous column.
type swapFinder struct {
	equal uint64 // the mask of the previous rune of the text
	free  uint64 // the same, with the second cells of swaps added
}

// next is given the mask of the next rune of the text. It returns the finder of that rune's
// column, whose field free is the mask to advance with. Bit 0 of fromAbove is the result of
// begun for the last row of the block above.
func (f swapFinder) next(equal, fromAbove uint64) swapFinder {
	swaps := (f.begun(equal)<<1 | fromAbove) & f.equal
	return swapFinder{equal: equal, free: equal | swaps}
}

// begun returns the rows that can be the upper row of a swap that ends in the next column.
func (f swapFinder) begun(equal uint64) uint64 { return equal &^ f.free }
