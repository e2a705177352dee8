package verify

// This file takes a batch of candidates down a double array, one level at a time. Each
// loop does one small thing to every candidate, and no iteration waits for another, so
// the CPU overlaps many cache misses.

import "unsafe"

// An arrayBatch is the working memory for a double array.
//
// A cell that has been read is XORed with the label that led to it, so its low byte is 0
// if it is a true child. In a list made by keep, that byte then names the cell's owner.
type arrayBatch struct {
	walkers  cellList // the nodes with children that candidates have reached
	children cellList // the cell that each walker has just read
	holders  cellList // by candidate, the last node that held a pattern
	leaves   cellList // by entry of Batch.found, the cell that has its pattern
	chosen   cellList // those of some other list that need more work
}

// unsureCell is the holder of a candidate that is still walking when it reaches the margin.
// It seems to have a tail, so it gets to compareTails, which knows it.
const unsureCell = (maxArrayPattern+1)<<patternShift | noChildren

// longestOfManyInArray is LongestOfMany for the first n candidates of b, whose positions
// count from origin.
func (t *Trie) longestOfManyInArray(text []byte, origin int, b *Batch, n int) (found []Found, lookUps int) {
	a, lists := t.array, &b.array
	textAt := func(depth int) uncheckedText {
		return uncheckedText{unsafe.Pointer(&text[origin+t.byteOffset(depth)])}
	}

	steps := n
	a.leaveRoot(textAt(0), b, n)
	walking := lists.walkers.keep(&lists.holders, &indexes, n, labelBits|noChildren)
	for depth := 1; depth < Margin && walking > 0; depth++ {
		steps += walking
		a.readChildren(textAt(depth), b, walking)
		holding := lists.chosen.keep(&lists.children, &lists.walkers, walking, labelBits|noPattern)
		for _, holder := range lists.chosen[:holding] {
			lists.holders[holder.owner()] = holder &^ labelBits
		}
		walking = lists.walkers.keep(&lists.children, &lists.walkers, walking, labelBits|noChildren)
	}
	for _, walker := range lists.walkers[:walking] {
		lists.holders[walker.owner()] = unsureCell
	}

	answers := lists.chosen.keep(&lists.holders, &indexes, n, labelBits|noPattern)
	a.readPatterns(b, answers)
	tails := lists.chosen.keep(&lists.leaves, &indexes, answers, noTail)
	t.compareTails(text, origin, b, tails)

	const stepsPerLookUp = 4 // a guess
	return b.found[:answers], steps/stepsPerLookUp + tails
}

// The loops below are not inlined, so that each has the registers to itself.

// leaveRoot takes the first step for n candidates. Whatever cell a candidate reads is its
// holder for now, though it may hold nothing.
//
//go:noinline
func (a *doubleArray) leaveRoot(text uncheckedText, b *Batch, n int) {
	cells := (*[256]cell)(a.cells[a.rootBase:])
	for i, pos := range b.candidates[:n] {
		label := a.labels[text.byte(int(pos))]
		b.array.holders[uint8(i)] = cells[label] ^ cell(label)
	}
}

// readChildren reads the cell that each of n walkers is led to by its next byte.
//
//go:noinline
func (a *doubleArray) readChildren(text uncheckedText, b *Batch, n int) {
	cells := a.cells
	children := b.array.children[:n]
	for i, walker := range b.array.walkers[:n] {
		label := a.labels[text.byte(int(b.candidates[walker.owner()]))]
		children[i] = cells[walker.base()+int(label)] ^ cell(label)
	}
}

// readPatterns writes the patterns of the n chosen holders to b.found, and the cells that
// have those patterns to leaves.
//
//go:noinline
func (a *doubleArray) readPatterns(b *Batch, n int) {
	cells := a.cells
	for i, holder := range b.array.chosen[:n] {
		// A leaf has its own pattern. Any other holder has it before its base.
		ifNotLeaf := int(holder&noChildren/noChildren) - 1
		beforeBase := cells[(holder.base()-1)&ifNotLeaf]
		leaf := holder ^ (holder^beforeBase)&cell(ifNotLeaf)

		b.array.leaves[uint8(i)] = leaf &^ labelBits
		b.found[uint8(i)] = Found{b.candidates[holder.owner()], leaf.pattern()}
	}
}

// compareTails corrects the answers for the n chosen leaves, whose owners are indexes of b.found.
//
//go:noinline
func (t *Trie) compareTails(text []byte, origin int, b *Batch, n int) {
	leaves := b.array.chosen[:n]
	if len(t.bytes) > cachedBytes {
		var sum int32
		for _, leaf := range leaves {
			sum += t.prefetch(min(leaf.pattern(), t.Len()-1))
		}
		b.prefetched = sum
	}
	for _, leaf := range leaves {
		f := &b.found[leaf.owner()]
		if f.Pattern == unsureCell.pattern() {
			f.Pattern = Unsure
			continue
		}
		f.Pattern = t.compare(text, origin+int(f.Pos), f.Pattern, 0)
	}
}
