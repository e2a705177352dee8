package verify

// This file has the hash table, a layout in which an edge is a key of up to eight bytes.
//
// Each node reads as many more bytes as all the patterns below it have; that number is its
// step. For "cat", "cater", "catfish" and "dogma":
//
//	root, step 3
//	├─ "cat"   holds cat, step 2
//	│  ├─ "er"   holds cater
//	│  └─ "fi"   holds catfish
//	└─ "dog"   holds dogma
//
// So most answers take one or two look-ups.
//
// Edges are not stored. A hash of all the keys read so far leads to the next node, in a
// perfect hash table: the nodes are divided into small buckets, and each bucket has a
// pilot, a byte chosen so that its nodes land in free slots. That is the method of Pibiri
// and Trani, "PTHash: Revisiting FCH Minimal Perfect Hashing" (SIGIR 2021).
//
// A node keeps only a tag of its hash, so a look-up can succeed by chance. The invariant
// is that no pattern is returned until it has been compared with the text.

import "math/bits"

// A node packs three fields, from the highest bits to the lowest:
//
//	28 bits   a tag, taken from the node's hash
//	 4 bits   its step, which is 0 for a leaf
//	32 bits   one more than the pattern that it holds, or 0
//
// Every node has a step or a pattern, so 0 marks a free slot.
type node uint64

const (
	stepShift = 32
	tagShift  = 36
	fullTag   = ^uint64(0) >> tagShift << tagShift
)

// tagMask is a variable so that tests can make chance agreements common.
var tagMask = fullTag

// newNode returns a node without its tag.
func newNode(step int, pattern int32) node { return node(step)<<stepShift | node(pattern+1) }

func (n node) pattern() int32 { return int32(uint32(n)) - 1 }

func (n node) step() int { return int(n >> stepShift & 15) }

// tagOf takes middle bits of the hash, because its lowest bits choose the bucket, and
// its highest bits weigh most in the slot.
func tagOf(hash uint64) node { return node(hash << 20 & tagMask) }

func (n node) hasTagOf(hash uint64) bool { return (n^tagOf(hash))>>tagShift == 0 }

type hashTable struct {
	bloom  bloomFilter
	root   node
	seed   uint64  // the hash of the root
	pilots []uint8 // by bucket; the length is a power of two
	nodes  []node  // by slot
}

func (t *hashTable) size() int { return cap(t.bloom.bits) + cap(t.pilots) + 8*cap(t.nodes) }

// LookUpWork is the cost of a look-up, where comparing a byte costs 1. It was tuned by hand.
const LookUpWork = 8

// golden is the fraction of the golden ratio: an odd multiplier whose bits are well mixed.
const golden = 0x9e3779b97f4a7c15

// childHash returns the hash of the node that a key leads to.
func childHash(hash, key uint64) uint64 {
	hi, lo := bits.Mul64(hash^key, golden)
	return hi ^ lo
}

func (t *hashTable) bucketOf(hash uint64) uint64 { return hash & uint64(len(t.pilots)-1) }

// slotOf mixes the pilot into the hash, and scales the result to the number of slots.
func slotOf(hash uint64, pilot uint8, slots int) int {
	mixed := uint32(hash>>32) + uint32(pilot)*uint32(hash)
	return int(uint64(mixed) * uint64(slots) >> 32)
}

// lookUp returns the node with a hash if there is one, and otherwise an arbitrary slot.
func (t *hashTable) lookUp(hash uint64) node {
	return t.nodes[slotOf(hash, t.pilots[t.bucketOf(hash)], len(t.nodes))]
}

// longestInHashTable is Longest for a position that has room bytes of text in the trie's
// direction. It visits no node deeper than maxDepth.
func (t *Trie) longestInHashTable(text []byte, pos, room, maxDepth int) (p int32, work int, cut bool) {
	// Go down as far as the text leads, and remember the last pattern on the way.
	hash := t.hashed.seed
	step := t.hashed.root.step()
	p = t.hashed.root.pattern()
	depth, depthOfP := 0, 0
	for step != 0 {
		if depth+step > maxDepth {
			cut = true
			break
		}
		key := lower(edgeWord(text, pos+t.offset(depth)), t.caseBits) & t.masks[step]
		hash = childHash(hash, key)
		n := t.hashed.lookUp(hash)
		work += LookUpWork
		if !n.hasTagOf(hash) {
			break
		}
		depth += step
		step = n.step()
		if n.pattern() != None {
			p, depthOfP = n.pattern(), depth
		}
	}
	if p == None {
		return p, work, cut
	}

	length := t.Length(p)
	same := t.commonLength(text, pos, t.positionOf(p), min(length, room))
	switch {
	case same < depthOfP:
		// A tag agreed by chance, so the true path ended above that node.
		return t.longestInHashTable(text, pos, room, depthOfP-1)
	case same < length:
		// The path was true, but the rest of p is not in the text.
		return t.Shorter[p], work + same, cut || same == room
	}
	return p, work + same, cut
}
