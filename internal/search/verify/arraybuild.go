package verify

import (
	"cmp"
	"math/bits"
	"slices"
)

const (
	// No tail begins at a depth less than arrayTailDepth. Many candidates agree with a pattern
	// that far, and a few more steps reject them for less than comparing the tail would cost.
	// For Chinese words that is 1.2 times as fast, and needs a tenth more memory.
	arrayTailDepth = 6

	// Patterns that share long prefixes take less memory in a hash table, and fewer steps. So
	// a double array is given up if it needs more cells than this. Both numbers are guesses;
	// words need two or three cells each.
	maxCellsPerPattern = 16
	spareCells         = 1 << 10
)

// buildArray builds a double array, and reports whether the patterns fit in one.
func (b *builder) buildArray() bool {
	if b.Len()-1 > maxArrayPattern {
		return false
	}
	baseLimit := min(maxCellsPerPattern*int(b.Len())+spareCells, maxBase)
	a := &doubleArray{labels: b.chooseLabels()}
	a.grow(0)
	var space freeSpace
	spare := make([]member, b.Len())
	var offsets []int // from a node's base, of the cells that it needs

	const rootAddress = 0 // no base is low enough to reach this cell
	for stack := b.start(rootAddress); len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]

		held := b.divide(&s, arrayTailDepth)
		if len(s.members) == 0 {
			a.cells[s.address] |= cell(held)<<patternShift | noChildren
			if b.Length(held) == s.depth {
				a.cells[s.address] |= noTail
			}
			continue
		}

		for i, m := range s.members {
			c := b.bytes[b.positionOf(m.pattern)+b.byteOffset(s.depth)]
			s.members[i].key = uint64(a.labels[c])
		}
		sortByLabel(s.members, spare)
		offsets = offsets[:0]
		for label := range runs(s.members) {
			offsets = append(offsets, int(label))
		}
		if held != None {
			offsets = append(offsets, -1)
		}
		base := space.take(offsets)
		if base > baseLimit {
			return false
		}
		a.grow(base)

		a.cells[s.address] |= cell(base) << baseShift
		if held == None {
			a.cells[s.address] |= noPattern
		} else {
			a.cells[base-1] = cell(held)<<patternShift | noTail | emptyCell
		}
		for label, members := range runs(s.members) {
			address := uint64(base) + label
			a.cells[address] = cell(label)
			stack = append(stack, subtree{members, address, s.depth + 1, s.above})
		}
	}
	a.rootBase = a.cells[rootAddress].base()
	a.cells = slices.Clone(a.cells) // drops the spare capacity
	b.array = a
	return true
}

// sortByLabel is sortByKey for keys that are labels, and members that are in list order. It
// may use spare, which must be as long as members. It makes building 1.4 times as fast.
func sortByLabel(members, spare []member) {
	const few = 40 // a guess at where counting overtakes insertion
	if len(members) <= few {
		for i, m := range members {
			for ; i > 0 && members[i-1].key > m.key; i-- {
				members[i] = members[i-1]
			}
			members[i] = m
		}
		return
	}
	var next [256]int32 // at first the count of each label, and then where its next member goes
	for _, m := range members {
		next[uint8(m.key)]++
	}
	var total int32
	for label, count := range next {
		next[label] = total
		total += count
	}
	for _, m := range members {
		spare[next[uint8(m.key)]] = m
		next[uint8(m.key)]++
	}
	copy(members, spare)
}

// grow makes sure that a base has a cell for every label.
func (a *doubleArray) grow(base int) {
	missing := base + len(a.labels) - len(a.cells)
	a.cells = slices.Grow(a.cells, max(missing, 0))
	for range missing {
		a.cells = append(a.cells, emptyCell)
	}
}

// chooseLabels numbers the bytes from the most common in the patterns to the least.
func (b *builder) chooseLabels() (labels [256]uint8) {
	var counts [256]int32
	for _, c := range b.bytes[b.offsets[0]:b.offsets[b.Len()]] {
		counts[c]++
	}
	used := make([]byte, 0, len(counts))
	for c, count := range counts {
		if count > 0 {
			used = append(used, byte(c))
		}
	}
	slices.SortStableFunc(used, func(x, y byte) int { return cmp.Compare(counts[y], counts[x]) })

	for c := range labels {
		labels[c] = uint8(len(used)) // the bytes of no pattern share the label of no edge
	}
	for label, c := range used {
		labels[c] = uint8(label)
	}
	for c := byte('A'); c <= 'Z'; c++ {
		labels[c] = labels[b.Fold(c)]
	}
	return labels
}

// freeSpace finds room for the children of each node.
type freeSpace struct {
	takenCells, takenBases bitmap
	highestBase            int
}

// take returns a new base such that the cells at the given offsets from it are free, and
// marks them as taken. It tries 64 bases at a time.
func (f *freeSpace) take(offsets []int) (base int) {
	// Looking only at the latest cells keeps the time linear. Few older ones are still free.
	const lookBack = 1024
	// Cell 0 is the root's, and an offset can be -1.
	const lowestBase = 2
	for first := max(f.highestBase-lookBack, lowestBase); ; first += 64 {
		suitable := ^f.takenBases.wordAt(first)
		for i := 0; i < len(offsets) && suitable != 0; i++ {
			suitable &^= f.takenCells.wordAt(first + offsets[i])
		}
		if suitable != 0 {
			base = first + bits.TrailingZeros64(suitable)
			break
		}
	}
	f.takenBases.set(base)
	for _, offset := range offsets {
		f.takenCells.set(base + offset)
	}
	f.highestBase = max(f.highestBase, base)
	return base
}
