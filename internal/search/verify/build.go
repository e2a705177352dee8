package verify

// This file has what the two layouts share in building. Both go depth first, and divide
// the patterns below a node among its children by sorting them.

import (
	"cmp"
	"iter"
	"slices"
)

// A Layout is a way to store a trie.
type Layout uint8

// The layouts. Only tests ask for one other than BestLayout.
const (
	BestLayout Layout = iota
	DoubleArray
	HashTable
)

// A Config says what kind of trie to build.
type Config struct {
	// Back makes the trie read backwards.
	Back bool
	// FirstWins leaves out each pattern that begins with an earlier one, such as "teapot"
	// after "tea". The longest pattern at a position is then also the first in the list.
	FirstWins bool
	Layout    Layout
}

// New returns the trie of a list, and the patterns that it holds. Among those, each pattern
// p comes after Shorter[p].
//
// New takes time linear in the size of the list, apart from sorting each node's keys.
func New(l *List, config Config) (t Trie, held []int32) {
	b := builder{Trie: &t, firstWins: config.FirstWins}
	t = Trie{List: l, direction: newDirection(config.Back)}
	wantsArray := config.Layout == DoubleArray || config.Layout == BestLayout && suitsArray(l)
	if !wantsArray || !b.buildArray() {
		b.buildHashTable()
	}
	return t, b.held
}

// suitsArray reports whether a double array is the faster layout for a list. A hash table
// reads as many bytes in its first step as the shortest pattern has, so it wins where those
// are enough to reject most candidates.
//
// The limits come from timing both on English words. With none under 5 letters, the array
// is 0.9 times as fast for 1,000 words, 1.1 for 10,000 and 2 for 300,000. With a few of 1
// to 3 letters it is faster at every size. For 20 letters of DNA it is half as fast. For a
// handful of patterns, its 256 spare cells would be most of the time to build a set.
func suitsArray(l *List) bool {
	const (
		veryShort = 3
		short     = 7
		handful   = 8
		longList  = 8 << 10
	)
	return l.minLen <= veryShort && l.Len() > handful || l.minLen <= short && l.Len() >= longList
}

// A builder fills in a Trie.
type builder struct {
	*Trie
	firstWins bool
	held      []int32 // the patterns that have been given a node
}

// A member is a pattern on its way down the trie, with its key at the node it has reached.
type member struct {
	key     uint64
	pattern int32
}

// A subtree is a node that is still to be built.
type subtree struct {
	members []member // the patterns that agree in their first depth bytes, in list order
	address uint64   // the node's hash, or the index of its cell
	depth   int
	above   int32 // the longest pattern that an ancestor holds, or None
}

// start forgets any earlier attempt, and returns a stack with the whole trie on it.
func (b *builder) start(address uint64) []subtree {
	b.Shorter = slices.Repeat([]int32{leftOut}, int(b.Len()))
	b.duplicates = duplicates{}
	b.held = make([]int32, 0, b.Len())

	all := make([]member, b.Len())
	for p := range all {
		all[p].pattern = int32(p)
	}
	stack := make([]subtree, 0, 8)
	return append(stack, subtree{members: all, address: address, above: None})
}

// divide decides which pattern the node at the top of s holds, and returns it, or None. It
// leaves in s only the members that go on below the node. A pattern that is alone is held at
// once, unless the node is shallower than minTailDepth.
func (b *builder) divide(s *subtree, minTailDepth int) (held int32) {
	held = None
	isLeaf := len(s.members) == 1 && s.depth >= minTailDepth
	below := s.members[:0]
	var lastEqual int32
	for _, m := range s.members {
		switch {
		case held != None && b.firstWins:
			// The held pattern comes earlier in the list, so m cannot win.
		case b.Length(m.pattern) > s.depth && !isLeaf:
			below = append(below, m)
		case held == None:
			held = m.pattern
			lastEqual = m.pattern
		default:
			b.duplicates.link(lastEqual, m.pattern, b.Len())
			lastEqual = m.pattern
		}
	}
	s.members = below
	if held != None {
		b.Shorter[held] = s.above
		b.held = append(b.held, held)
		s.above = held
	}
	return held
}

// sortByKey sorts members by their keys, and then by list order.
func sortByKey(members []member) {
	slices.SortFunc(members, func(a, b member) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return int(a.pattern - b.pattern)
	})
}

// runs yields each run of members that have the same key, and so belong to one child.
func runs(members []member) iter.Seq2[uint64, []member] {
	return func(yield func(uint64, []member) bool) {
		for rest := members; len(rest) > 0; {
			key := rest[0].key
			n := 1
			for n < len(rest) && rest[n].key == key {
				n++
			}
			if !yield(key, rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}
