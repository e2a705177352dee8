package sais

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/view"
)

// An item is a suffix being sorted: from the top, a flag, a key that packs some
// of its symbols, and its position. So items sort as plain numbers.
const tiedToPrevious = 1 << 63

// itemBits is the room for a key and a position. Tests narrow it.
var itemBits = 63

// groupsInFlight is how many groups wait before their keys are fetched together.
const groupsInFlight = 256

// A group is a run of items that are equal as far as they have been read.
type group struct {
	from, to int
	shape    shape
}

// A shape tells how much of an LMS substring some symbols hold. It goes up,
// then down, and is known to have ended when the text goes up again.
type shape uint8

const (
	rising shape = iota
	falling
	ended
)

// A prefixSorter sorts LMS suffixes by a key at a time.
type prefixSorter[S Symbol] struct {
	text                     []S
	items                    []uint64
	positionBits, symbolBits int
	perKey                   int // whole symbols
	ties                     int
	wanted                   [2 * step]int
	spare                    []*[groupsInFlight]group
}

// sortByPrefixes puts the m marked LMS suffixes in sa[:m], in the order of
// prefixes that hold at least their LMS substrings. One that ties with the one
// before is complemented, and it returns how many do. It overwrites the rest
// of sa, and leaves in cursors where the suffixes that begin with each symbol end.
//
// The time is linear: a suffix is read no further than a key past the LMS
// substring that follows its own.
func sortByPrefixes[S Symbol, I Index](text []S, set marks, m int, cursors, sa []I) (ties int) {
	s := prefixSorter[S]{text: text, items: view.Uint64s(sa)[:m], positionBits: bits.Len(uint(len(text))), symbolBits: bits.Len(uint(len(cursors)))}
	s.perKey = (itemBits - s.positionBits) / s.symbolBits

	// The first symbol chooses a bucket, and the first key comes with it, while
	// the text is read in order.
	clear(cursors)
	each(set, func(positions []I) {
		for _, p := range positions {
			cursors[text[p]]++
		}
	})
	var sum I
	for c, n := range cursors {
		cursors[c], sum = sum, sum+n
	}
	first := reach{symbols: 1}
	var items [batch]uint64
	var slots [batch]I
	each(set, func(positions []I) {
		for i, p := range positions {
			cursor := &cursors[text[p]]
			items[uint8(i)], slots[uint8(i)] = uint64(p), *cursor
			*cursor++
		}
		prefetch(s.items, slots[:len(positions)])
		s.fetch(items[:len(positions)], first)
		for i, slot := range slots[:len(positions)] {
			s.items[slot] = items[uint8(i)]
		}
	})
	buckets, from := make([]group, 0, groupsInFlight), 0
	for c, to := range cursors {
		if int(to)-from > 1 {
			buckets = append(buckets, group{from: from, to: int(to)})
		}
		if from = int(to); len(buckets) == groupsInFlight || c == len(cursors)-1 {
			s.refine(buckets, first)
			buckets = buckets[:0]
		}
	}
	for i, item := range s.items {
		sa[i] = I(s.position(item)) ^ I(int64(item)>>63)
	}
	return s.ties
}

// refine sorts groups whose keys are those at r, and then the groups that tie.
func (s *prefixSorter[S]) refine(groups []group, r reach) {
	tied := s.borrow()
	for ; len(groups) > 0; r = s.after(r) {
		for _, g := range groups {
			sortItems(s.items[g.from:g.to], s.positionBits)
		}
		n := 0
		for _, g := range groups {
			for g.from < g.to {
				if g.from, n = s.findTies(g, tied, n); n == groupsInFlight {
					s.refine(s.advance(tied[:n], r), s.after(r))
					n = 0
				}
			}
		}
		groups = append(groups[:0], s.advance(tied[:n], r)...)
	}
	s.spare = append(s.spare, tied)
}

func (s *prefixSorter[S]) borrow() (groups *[groupsInFlight]group) {
	if len(s.spare) == 0 {
		return new([groupsInFlight]group)
	}
	groups, s.spare = s.spare[len(s.spare)-1], s.spare[:len(s.spare)-1]
	return groups
}

// findTies adds the runs of equal keys in g to the n of tied, until that is full.
// It returns where it stopped, and the new n.
func (s *prefixSorter[S]) findTies(g group, tied *[groupsInFlight]group, n int) (int, int) {
	start, previous, positions := g.from, s.items[g.from], uint64(1)<<(s.positionBits&63)-1
	for at, items := start+1, s.items[:g.to]; at < len(items); at++ {
		differs := int((positions - (items[at] ^ previous)) >> 63)
		tied[uint8(n)] = group{start, at, g.shape}
		n += differs & negative(start+1-at)
		if previous = items[at]; differs != 0 {
			start = at
		}
		if n == groupsInFlight {
			return start, n
		}
	}
	tied[uint8(n)] = group{start, g.to, g.shape}
	return g.to, n + negative(start+1-g.to)
}

// advance takes groups whose keys at r are equal. It settles for a tie in those
// that need no more reading, and returns the others, with their next keys.
func (s *prefixSorter[S]) advance(groups []group, r reach) []group {
	next := s.after(r)
	for i := range groups {
		g := &groups[i]
		p := s.position(s.items[g.from])
		read, now := s.text[p+r.symbols-1:p+next.symbols], int(g.shape)
		for j := 1; j < len(read); j++ {
			slope := int(read[j]) - int(read[j-1])
			now += now&negative(-slope) | negative(now-1)&negative(slope)
		}
		g.shape = shape(now)
	}
	open := groups[:0]
	for _, g := range groups {
		items := s.items[g.from:g.to]
		if g.shape == ended {
			for i := 1; i < len(items); i++ {
				items[i] |= tiedToPrevious
			}
			s.ties += len(items) - 1
			continue
		}
		open = append(open, g)
	}
	s.fetchGroups(open, next)
	return open
}
