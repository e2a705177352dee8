package lanes

// With swaps, each row gets a mask that also has the lanes in which a swap ends in that row, as
// in package myers. Unlike that package, we let two swaps share a rune. A distance can then
// come out too small, as for "aba" and "bab", but never too large. In return, the mask of a row
// depends only on its own class and that of the row above. DNA needs just 12 such masks, however
// many rows there are.

// A classPair holds the classes of two adjacent rows.
type classPair struct{ above, own class }

// A swapMask is the mask for the rows that have one classPair.
type swapMask struct {
	mask mask
	last vector // the lanes that matched the row's own class, in the last step of the previous tile
	classPair
}

// swapMasks holds the swap masks of a group.
type swapMasks struct {
	list   []swapMask
	byPair map[classPair]*mask
}

// reset empties m, and makes room for some number of masks, so that list never moves.
func (m *swapMasks) reset(room int) {
	m.list = resize(m.list, room)[:0]
	if m.byPair == nil {
		m.byPair = make(map[classPair]*mask)
	}
	clear(m.byPair)
}

// maskFor returns the mask of a pair, and adds it if it is new.
func (m *swapMasks) maskFor(pair classPair) *mask {
	if known, ok := m.byPair[pair]; ok {
		return known
	}
	m.list = m.list[:len(m.list)+1]
	added := &m.list[len(m.list)-1]
	added.classPair = pair
	added.last = vector{}
	m.byPair[pair] = &added.mask
	return &added.mask
}

// fill computes the masks for a tile of some steps, from the masks of the classes.
func (m *swapMasks) fill(byClass []mask, steps int) {
	for i := range m.list {
		swap := &m.list[i]
		addSwaps(byClass[swap.own][:steps], &byClass[swap.above], &swap.last, &swap.mask)
	}
}
