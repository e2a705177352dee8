package sais

import "github.com/strmatch/strmatch/internal/view"

// This file sorts LMS suffixes by their prefixes, as a radix sort does from the most
// significant digit. It distributes the suffixes by their first symbol. Then it sorts each
// group by a key of several symbols (keys.go), and each run of equal keys by the next key,
// and so on. A group is left as a tie once its suffixes are known to share a whole LMS
// substring. The recursion in reduce.go breaks those ties.

// A group is items[from:to], whose suffixes are equal as far as they have been read.
type group struct {
	from, to int
	phase    phase
}

// A phase says how much of its LMS substring a group has read. From an LMS position the
// symbols rise, and then fall to the next LMS position. That position is recognised only
// when the symbols rise again.
type phase uint8

const (
	rising phase = iota
	falling
	ended
)

// A groupBatch collects tied groups. Reading on in a group costs a cache miss, and taking
// many groups together lets those misses overlap.
type groupBatch [batchLen]group

// A prefixSorter holds the state of sortByPrefixes.
type prefixSorter[S Symbol] struct {
	keyReader[S]
	items       []uint64
	ties        int           // how many items have the flag tiedToPrevious
	freeBatches []*groupBatch // for reuse by refine
	positions   []int         // working memory of prefetchKeys
}

// sortByPrefixes sorts the m LMS suffixes in set by prefixes that are long enough to hold
// their LMS substrings. It leaves them in sa[:m], and overwrites the rest of sa. A suffix p
// that ties with the previous suffix is stored as ^p, and the result is the number of those.
//
// runEnds must have an entry for each symbol. It is left holding the end of the run of
// suffixes that begin with that symbol.
//
// The time is linear, because no suffix is read more than one key past the LMS substring
// that follows its own.
func sortByPrefixes[S Symbol, I Index](text []S, set positionSet, m int, runEnds, sa []I) (ties int) {
	s := prefixSorter[S]{keyReader: newKeyReader(text, len(runEnds)), items: view.Uint64s(sa)[:m]}
	afterFirstSymbol := depth{symbols: 1}
	distribute(&s, set, runEnds, afterFirstSymbol)

	groups := make([]group, 0, batchLen)
	from := 0
	for _, end := range runEnds {
		to := int(end)
		if to-from > 1 {
			groups = append(groups, group{from: from, to: to, phase: rising})
		}
		if len(groups) == batchLen {
			s.refine(groups, afterFirstSymbol)
			groups = groups[:0]
		}
		from = to
	}
	s.refine(groups, afterFirstSymbol)

	// The items share sa's memory. An entry is no wider than an item, so writing entry i
	// overwrites no item that is still to be read.
	positionMask := s.positionMask()
	for i, item := range s.items {
		onesIfTied := I(int64(item) >> 63)
		sa[i] = I(item&positionMask) ^ onesIfTied
	}
	return s.ties
}

// distribute fills s.items by a counting sort on the first symbol, and leaves in cursors the
// end of each symbol's run. It also gives each item its key at depth d, which is cheap now
// because the text is being read in order.
func distribute[S Symbol, I Index](s *prefixSorter[S], set positionSet, cursors []I, d depth) {
	text := s.text
	clear(cursors)
	forEachBatch(set, func(positions []I) {
		for _, p := range positions {
			cursors[text[p]]++
		}
	})
	var sum I
	for c, n := range cursors {
		cursors[c] = sum
		sum += n
	}

	var items [batchLen]uint64
	var slots [batchLen]I
	forEachBatch(set, func(positions []I) {
		for i, p := range positions {
			cursor := &cursors[text[p]]
			items[uint8(i)] = uint64(p)
			slots[uint8(i)] = *cursor
			*cursor++
		}
		n := len(positions)
		prefetchIfLarge(s.items, slots[:n])
		s.setKeys(items[:n], d)
		for i, slot := range slots[:n] {
			s.items[slot] = items[uint8(i)]
		}
	})
}

// refine sorts groups whose items have their keys at depth d. It goes on with the runs of
// equal keys, until every item is either alone or flagged as a tie. It overwrites groups.
//
// It recurses only when a batch fills up, so two very long equal substrings cost no stack.
func (s *prefixSorter[S]) refine(groups []group, d depth) {
	tied := s.takeBatch()
	for ; len(groups) > 0; d = s.after(d) {
		for _, g := range groups {
			sortItems(s.items[g.from:g.to], s.positionBits)
		}
		n := 0
		for _, g := range groups {
			for g.from < g.to {
				g.from, n = s.findTies(g, tied, n)
				if n == batchLen {
					s.refine(s.readOn(tied[:n], d), s.after(d))
					n = 0
				}
			}
		}
		groups = append(groups[:0], s.readOn(tied[:n], d)...)
	}
	s.freeBatches = append(s.freeBatches, tied)
}

func (s *prefixSorter[S]) takeBatch() *groupBatch {
	last := len(s.freeBatches) - 1
	if last < 0 {
		return new(groupBatch)
	}
	batch := s.freeBatches[last]
	s.freeBatches = s.freeBatches[:last]
	return batch
}

// findTies adds to tied[:n] each run of two or more equal keys in the sorted group g. It stops
// early if tied is full. It returns the item at which it stopped, and the new n.
func (s *prefixSorter[S]) findTies(g group, tied *groupBatch, n int) (stoppedAt, newN int) {
	items := s.items[:g.to]
	positionMask := s.positionMask()
	start := g.from // of the current run
	previous := items[start]
	for at := start + 1; at < len(items); at++ {
		// To avoid a branch, always write the run, but count it only if it has just ended
		// and has two items or more. Keys differ if the items differ above their positions.
		keyDiffers := int((positionMask - (items[at] ^ previous)) >> 63)
		tied[uint8(n)] = group{start, at, g.phase}
		n += keyDiffers & oneIfLess(start+1, at)
		previous = items[at]
		if keyDiffers != 0 {
			start = at
		}
		if n == batchLen {
			return start, n
		}
	}
	tied[uint8(n)] = group{start, g.to, g.phase}
	return g.to, n + oneIfLess(start+1, g.to)
}

// readOn takes groups whose keys at depth d are equal. A group that has now read a whole LMS
// substring is flagged as a tie. The others get their next keys, and are returned.
func (s *prefixSorter[S]) readOn(groups []group, d depth) []group {
	next := s.after(d)
	positionMask := s.positionMask()
	for i := range groups {
		g := &groups[i]
		p := int(s.items[g.from] & positionMask)
		g.phase = phaseAfter(g.phase, s.text[p+d.symbols-1:p+next.symbols])
	}
	unfinished := groups[:0]
	for _, g := range groups {
		items := s.items[g.from:g.to]
		if g.phase == ended {
			for i := 1; i < len(items); i++ {
				items[i] |= tiedToPrevious
			}
			s.ties += len(items) - 1
		} else {
			unfinished = append(unfinished, g)
		}
	}
	s.prefetchKeys(unfinished, next)
	for _, g := range unfinished {
		s.setKeys(s.items[g.from:g.to], next)
	}
	return unfinished
}

// prefetchKeys starts to load the keys at depth d of some groups. Most groups are too small for
// their cache misses to overlap otherwise. Those of a large group do, so its start is enough.
func (s *prefixSorter[S]) prefetchKeys(groups []group, d depth) {
	const prefetchedPerGroup = 16 // a guess
	positionMask := s.positionMask()
	s.positions = s.positions[:0]
	for _, g := range groups {
		for _, item := range s.items[g.from:min(g.to, g.from+prefetchedPerGroup)] {
			s.positions = append(s.positions, int(item&positionMask)+d.symbols)
		}
	}
	prefetchIfLarge(s.text, s.positions)
}

// phaseAfter returns the phase after symbols, given the phase after the first of them.
func phaseAfter[S Symbol](start phase, symbols []S) phase {
	now := int(start)
	for i := 1; i < len(symbols); i++ {
		slope := int(symbols[i]) - int(symbols[i-1])
		beginsToFall := oneIfLess(now, int(falling)) & oneIfNegative(slope)
		risesAgain := now & int(falling) & oneIfNegative(-slope)
		now += beginsToFall | risesAgain
	}
	return phase(now)
}
