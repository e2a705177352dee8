package verify

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A member is a pattern on its way down the trie, with its key at the node it has reached.
type member struct {
	key     uint64
	pattern int32
}

// A subtree is a node that is still to be built.
type subtree struct {
	members []member // the patterns that agree in their first depth bytes, in list order
	hash    uint64
	depth   int
	above   int32 // the longest pattern that an ancestor holds, or None
}

// A hashedNode is a node that is waiting for its slot.
type hashedNode struct {
	hash uint64
	node node
}

// New returns the trie of a list, which reads backwards if back is set.
//
// It also returns the distinct patterns, that is, the first of each group of equal ones.
// Each pattern p comes after Shorter[p] in that list.
//
// New takes time linear in the size of the list, apart from sorting each node's keys.
func New(l *List, back bool) (t Trie, distinct []int32) {
	t = Trie{List: l, direction: newDirection(back), Shorter: make([]int32, l.Len())}
	short := t.buildShort()
	for {
		t.seed = rand.Uint64() // random, so that no list can be made to collide
		nodes, distinct := t.buildNodes(short)
		if t.placeNodes(nodes) {
			t.buildBloom(distinct[len(short):])
			return t, distinct
		}
	}
}

// buildNodes sets the root, Shorter and Duplicate. It returns the other nodes, and short
// extended by the distinct patterns of the trie.
func (t *Trie) buildNodes(short []int32) (nodes []hashedNode, distinct []int32) {
	all := make([]member, 0, t.Len())
	for p := range t.Len() {
		if t.short == nil || t.Length(p) > maxShortLen {
			all = append(all, member{pattern: p})
		}
	}
	nodes = make([]hashedNode, 0, len(all)+len(all)/2)
	distinct = slices.Grow(short, len(all))

	stack := make([]subtree, 0, 8)
	stack = append(stack, subtree{members: all, hash: t.seed, above: None})
	for len(stack) > 0 {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]

		held, below, step := t.divide(s.members, s.depth)
		if held != None {
			t.Shorter[held] = s.above
			if s.above == None {
				t.Shorter[held] = t.shortWithin(held, t.Length(held)-1)
			}
			s.above = held
			distinct = append(distinct, held)
		}
		if s.depth == 0 {
			t.root = newNode(step, held)
		} else {
			nodes = append(nodes, hashedNode{s.hash, newNode(step, held) | tagOf(s.hash)})
		}

		// Each run of equal keys becomes a child.
		t.sortByKey(below, s.depth, step)
		for len(below) > 0 {
			key := below[0].key
			n := 1
			for n < len(below) && below[n].key == key {
				n++
			}
			stack = append(stack, subtree{below[:n], childHash(s.hash, key), s.depth + step, s.above})
			below = below[n:]
		}
	}
	return nodes, distinct
}

// divide splits the members of a node into the pattern that it holds, or None, and the
// members that go on below it. It also returns the node's step.
func (t *Trie) divide(members []member, depth int) (held int32, below []member, step int) {
	if len(members) == 1 {
		return members[0].pattern, nil, 0
	}
	held = None
	below = members[:0]
	step = 8
	var lastEqual int32
	for _, m := range members {
		switch left := t.Length(m.pattern) - depth; {
		case left > 0:
			below = append(below, m)
			step = min(step, left)
		case held == None:
			held = m.pattern
			lastEqual = m.pattern
		default:
			t.setDuplicate(lastEqual, m.pattern)
			lastEqual = m.pattern
		}
	}
	if len(below) == 0 {
		step = 0
	}
	return held, below, step
}

// sortByKey reads each member's next key, and sorts by that and then by list order.
func (t *Trie) sortByKey(members []member, depth, step int) {
	for i, m := range members {
		members[i].key = t.patternWord(m.pattern, depth) & t.masks[step]
	}
	slices.SortFunc(members, func(a, b member) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return int(a.pattern - b.pattern)
	})
}

func (t *Trie) setDuplicate(p, next int32) {
	if t.Duplicate == nil {
		t.Duplicate = slices.Repeat([]int32{None}, int(t.Len()))
	}
	t.Duplicate[p] = next
}

// placeNodes gives each node a slot of its own. It returns false in the rare case that
// no pilot suits some bucket, and then the trie needs another seed.
func (t *Trie) placeNodes(nodes []hashedNode) bool {
	// A bucket has at most three nodes on average, and a quarter of the slots stay free.
	// Both are guesses at what lets one of 256 pilots suit nearly every bucket.
	buckets := 1 << bits.Len(uint(len(nodes)/3))
	t.pilots = make([]uint8, buckets)
	t.nodes = make([]node, len(nodes)+len(nodes)/3+4)

	// Bucket b is a linked list that begins at first[b] and goes on through next. A link
	// is an index in nodes plus one, so 0 ends a list.
	memory := make([]int32, 2*buckets+len(nodes))
	first := memory[:buckets]
	sizes := memory[buckets : 2*buckets]
	next := memory[2*buckets:]
	var largest int32
	for i, n := range nodes {
		b := t.bucketOf(n.hash)
		next[i] = first[b]
		first[b] = int32(i + 1)
		sizes[b]++
		largest = max(largest, sizes[b])
	}

	// The largest buckets are the hardest to place, so they go first, while most slots are free.
	bucket := make([]hashedNode, 0, 16)
	for size := largest; size > 0; size-- {
		for b := range sizes {
			if sizes[b] != size {
				continue
			}
			bucket = bucket[:0]
			for link := first[b]; link != 0; link = next[link-1] {
				bucket = append(bucket, nodes[link-1])
			}
			for !t.tryPilot(bucket, t.pilots[b]) {
				if t.pilots[b] == math.MaxUint8 {
					return false
				}
				t.pilots[b]++
			}
		}
	}
	return true
}

// tryPilot puts all the nodes of a bucket in their slots. If any of those slots is taken,
// it puts in none and returns false.
func (t *Trie) tryPilot(bucket []hashedNode, pilot uint8) bool {
	for i, n := range bucket {
		slot := &t.nodes[slotOf(n.hash, pilot, len(t.nodes))]
		if *slot != 0 {
			for _, placed := range bucket[:i] {
				t.nodes[slotOf(placed.hash, pilot, len(t.nodes))] = 0
			}
			return false
		}
		*slot = n.node
	}
	return true
}
