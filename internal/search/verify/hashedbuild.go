package verify

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// A hashedNode is a node that is waiting for its slot.
type hashedNode struct {
	hash uint64
	node node
}

func (b *builder) buildHashTable() {
	for {
		b.hashed.seed = rand.Uint64() // random, so that no list can be made to collide
		if b.hashed.placeNodes(b.buildNodes()) {
			b.buildBloom(b.held)
			return
		}
	}
}

// buildNodes sets the root, and returns the other nodes.
func (b *builder) buildNodes() []hashedNode {
	nodes := make([]hashedNode, 0, b.Len()+b.Len()/2)
	for stack := b.start(b.hashed.seed); len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]

		held := b.divide(&s, 0)
		step := b.stepOf(&s)
		if s.depth == 0 {
			b.hashed.root = newNode(step, held)
		} else {
			nodes = append(nodes, hashedNode{s.address, newNode(step, held) | tagOf(s.address)})
		}

		for i, m := range s.members {
			s.members[i].key = b.patternWord(m.pattern, s.depth) & b.masks[step]
		}
		sortByKey(s.members)
		for key, members := range runs(s.members) {
			stack = append(stack, subtree{members, childHash(s.address, key), s.depth + step, s.above})
		}
	}
	return nodes
}

// stepOf returns how many more bytes all the members of s have, up to a word, or 0 if it has none.
func (b *builder) stepOf(s *subtree) int {
	if len(s.members) == 0 {
		return 0
	}
	step := 8
	for _, m := range s.members {
		step = min(step, b.Length(m.pattern)-s.depth)
	}
	return step
}

// placeNodes gives each node a slot of its own. It returns false in the rare case that
// no pilot suits some bucket, and then the trie needs another seed.
func (t *hashTable) placeNodes(nodes []hashedNode) bool {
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
func (t *hashTable) tryPilot(bucket []hashedNode, pilot uint8) bool {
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
