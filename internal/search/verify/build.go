package verify

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A member is a pattern, and its key in the node that it has reached.
type member struct {
	key     uint64
	pattern int32
}

// A hashed is a node that waits for its slot.
type hashed struct {
	hash uint64
	node node
}

// New returns the trie of a list, and the first of each group of equal patterns,
// each after all that are shorter at the same anchor.
//
// It takes time linear in the list's size, but for sorting the keys of each node.
func New(l *List, back bool) (t Trie, distinct []int32) {
	t = Trie{List: l, direction: newDirection(back), Shorter: make([]int32, l.Len())}
	for short := t.makeBrief(); ; {
		t.seed = rand.Uint64() // so that no list can be made to collide
		if nodes, distinct := t.grow(short); t.place(nodes) {
			t.makeSieve(distinct[len(short):])
			return t, distinct
		}
	}
}

// grow makes the nodes, and links the patterns. Its distinct ones begin with short.
func (t *Trie) grow(short []int32) (nodes []hashed, distinct []int32) {
	// A group is the members of a node: they have the same depth bytes.
	type group struct {
		members []member
		hash    uint64
		depth   int
		above   int32 // the longest pattern that ends before it
	}
	all := make([]member, 0, t.Len())
	for p := range t.Len() {
		if t.brief == nil || t.Length(p) > briefLen {
			all = append(all, member{pattern: p})
		}
	}
	nodes, distinct = make([]hashed, 0, len(all)+len(all)/2), slices.Grow(short, len(all))
	for stack := append(make([]group, 0, 8), group{all, t.seed, 0, None}); len(stack) > 0; {
		g := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		own, rest, step := t.divide(g.members, g.depth)
		if own != None {
			if g.above == None {
				g.above = t.shorterBrief(own, t.Length(own))
			}
			t.Shorter[own], g.above, distinct = g.above, own, append(distinct, own)
		}
		if n := node(step)<<stepShift | node(own+1); g.depth == 0 {
			t.root = n
		} else {
			nodes = append(nodes, hashed{g.hash, n | tagOf(g.hash)})
		}
		for i, m := range rest {
			rest[i].key = word(t.bytes, t.anchorOf(m.pattern)+t.offset(g.depth)) & t.masks[step]
		}
		slices.SortFunc(rest, func(a, b member) int {
			if a.key != b.key {
				return cmp.Compare(a.key, b.key)
			}
			return int(a.pattern - b.pattern)
		})
		for len(rest) > 0 {
			n := 1
			for n < len(rest) && rest[n].key == rest[0].key {
				n++
			}
			stack, rest = append(stack, group{rest[:n], extend(g.hash, rest[0].key), g.depth + step, g.above}), rest[n:]
		}
	}
	return nodes, distinct
}

// divide returns a node's own pattern, the members that go on, and how many bytes
// it reads. The members are in the order of the list.
func (t *Trie) divide(members []member, depth int) (own int32, rest []member, step int) {
	if len(members) == 1 {
		return members[0].pattern, nil, 0
	}
	own, rest, step = None, members[:0], 8
	last := own
	for _, m := range members {
		switch left := t.Length(m.pattern) - depth; {
		case left > 0:
			rest, step = append(rest, m), min(step, left)
		case own == None:
			own, last = m.pattern, m.pattern
		default:
			t.setTwin(last, m.pattern)
			last = m.pattern
		}
	}
	if len(rest) == 0 {
		step = 0
	}
	return own, rest, step
}

func (t *Trie) setTwin(p, next int32) {
	if t.Duplicate == nil {
		t.Duplicate = slices.Repeat([]int32{None}, int(t.Len()))
	}
	t.Duplicate[p] = next
}

// place gives each node a slot of its own, and reports false in the rare case that
// no pilot will do. The nodes that share a pilot go together, the largest crowds first.
func (t *Trie) place(nodes []hashed) bool {
	t.pilots, t.nodes = make([]uint8, 1<<bits.Len(uint(len(nodes)/3))), make([]node, len(nodes)+len(nodes)/3+4)
	// Crowd b is a list from first[b] through next, of indexes plus one.
	links := make([]int32, 2*len(t.pilots)+len(nodes))
	first, sizes, next := links[:len(t.pilots)], links[len(t.pilots):][:len(t.pilots)], links[2*len(t.pilots):]
	largest := int32(0)
	for i, n := range nodes {
		b := n.hash & uint64(len(t.pilots)-1)
		next[i], first[b] = first[b], int32(i+1)
		sizes[b]++
		largest = max(largest, sizes[b])
	}
	crowd := make([]hashed, 0, 16)
	for size := largest; size > 0; size-- {
		for b := range sizes {
			if sizes[b] != size {
				continue
			}
			crowd = crowd[:0]
			for i := first[b]; i != 0; i = next[i-1] {
				crowd = append(crowd, nodes[i-1])
			}
			for !t.seat(crowd, t.pilots[b]) {
				if t.pilots[b]++; t.pilots[b] == 0 {
					return false
				}
			}
		}
	}
	return true
}

// seat puts all of a crowd in free slots, or none. No node is 0.
func (t *Trie) seat(crowd []hashed, pilot uint8) bool {
	for i, n := range crowd {
		if free := &t.nodes[slot(n.hash, pilot, len(t.nodes))]; *free == 0 {
			*free = n.node
			continue
		}
		for _, seated := range crowd[:i] {
			t.nodes[slot(seated.hash, pilot, len(t.nodes))] = 0
		}
		return false
	}
	return true
}
