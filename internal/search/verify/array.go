package verify

// This file has the double array, a layout in which an edge is one byte.
//
// Each node is a cell of one array. A node with children has a base, and its child for a
// byte is in the cell at the base plus that byte's label. The children of different nodes
// are interleaved, so a cell repeats its label. No two nodes have the same base, so a node
// with the right label is certainly the child. A cell that is no node has the label 0, and
// flags that stop a search there.
//
// The method is from Jun-ichi Aoe, "An efficient digital search algorithm by using a
// double-array structure", IEEE Transactions on Software Engineering 15(9), 1989.

// A cell packs these fields, from the highest bits to the lowest:
//
//	22 bits   the node's base; in a leaf, 21 bits for its pattern and then noTail
//	 1 bit    noChildren, which marks a leaf
//	 1 bit    noPattern
//	 8 bits   the label of the edge that leads to the node
//
// If a node has children and also holds a pattern, the pattern is in the cell before its
// base. That cell is laid out as a leaf is, but has both flags set, since it is no node.
//
// The flags are negative so that one test for zero can check both a flag and the label.
type cell uint32

const (
	labelBits  cell = 0xff
	noPattern  cell = 1 << 8
	noChildren cell = 1 << 9
	noTail     cell = 1 << 10

	baseShift    = 10
	patternShift = 11

	// emptyCell leads nowhere, whatever label it is read with.
	emptyCell = noPattern | noChildren

	// The limits of a double array. The last pattern number is kept for unsureCell.
	maxBase         = 1<<(32-baseShift) - 1
	maxArrayPattern = 1<<(32-patternShift) - 2

	// arrayStepWork is the cost of a step, where comparing a byte costs 1. It is a guess.
	arrayStepWork = 3
)

func (c cell) base() int { return int(c >> baseShift) }

func (c cell) pattern() int32 { return int32(c >> patternShift) }

type doubleArray struct {
	// Every base is followed by at least 256 cells, so any label can be looked up.
	cells    []cell
	rootBase int
	// labels gives the label of each byte of a text. Common bytes have small labels, which
	// keeps the children of a node close together. Both cases of a letter may share a label.
	labels [256]uint8
}

// longestInArray is Longest for a position that has room bytes of text in the trie's direction.
func (t *Trie) longestInArray(text []byte, pos, room int) (p int32, work int, cut bool) {
	// Go down as far as the text leads, and remember the last node that holds a pattern.
	a := t.array
	base := a.rootBase
	holder := emptyCell
	depth := 0
	for ; depth < room; depth++ {
		label := a.labels[text[pos+t.byteOffset(depth)]]
		node := a.cells[base+int(label)] ^ cell(label)
		if node&(labelBits|noPattern) == 0 {
			holder = node
		}
		if node&(labelBits|noChildren) != 0 {
			break
		}
		base = node.base()
	}
	work = depth * arrayStepWork
	cut = depth == room

	switch {
	case holder == emptyCell:
		return None, work, cut
	case holder&noChildren == 0:
		return a.cells[holder.base()-1].pattern(), work, cut
	case holder&noTail != 0:
		return holder.pattern(), work, cut
	}
	p = holder.pattern()
	length := t.Length(p)
	same := t.commonLength(text, pos, t.positionOf(p), min(length, room))
	if same < length {
		return t.Shorter[p], work + same, same == room
	}
	return p, work + same, false
}
