// Package verify tells which of many patterns is at a candidate position of a text.
//
// It answers with the longest pattern there. The shorter ones follow from
// [Trie.Shorter]. A position is the start of a match, or its end if the trie reads
// backwards. The depth of a byte is its distance from the position.
//
// # The trie
//
// An edge of the trie is a key of up to eight bytes. Each node reads as many more bytes
// as all the patterns below it have; that number is its step. For "cat", "cater",
// "catfish" and "dogma":
//
//	root, step 3
//	├─ "cat"   holds cat, step 2
//	│  ├─ "er"   holds cater
//	│  └─ "fi"   holds catfish
//	└─ "dog"   holds dogma
//
// A pattern that is alone below a node is held by that node, and the rest of it is
// compared directly. So most answers take one or two look-ups, and none takes more than
// a few steps for each byte of the longest pattern.
//
// Edges are not stored. A hash of all the keys read so far leads to the next node, in a
// perfect hash table: the nodes are divided into small buckets, and each bucket has a
// pilot, a byte chosen so that its nodes land in free slots. That is the method of Pibiri
// and Trani, "PTHash: Revisiting FCH Minimal Perfect Hashing" (SIGIR 2021).
//
// A node keeps only a tag of its hash, so a look-up can succeed by chance. The invariant
// is that no pattern is returned until it has been compared with the text.
//
// # Around the trie
//
// A Bloom filter rejects most false positives before any look-up (bloom.go). A few very
// short patterns in a long list get tables of their own (short.go). Many candidates can
// go down the trie together (batch.go). The speed-ups quoted for these were measured on
// an AMD Zen 1 with AVX2, by turning one off at a time.
package verify

import (
	"math/bits"
	"unsafe"
)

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

// A Trie finds the patterns of a List. It is immutable.
type Trie struct {
	*List
	direction
	bloom  bloomFilter
	short  *shortPatterns // nil if the trie holds all the patterns
	root   node
	seed   uint64  // the hash of the root
	pilots []uint8 // by bucket; the length is a power of two
	nodes  []node  // by slot

	// Shorter gives, for each pattern, the longest shorter pattern that matches wherever it
	// does, or None. If patterns are equal, Shorter and Longest give only the first of them.
	Shorter []int32
	// Duplicate gives, for each pattern, the next equal pattern, or None. It is nil if no
	// two patterns are equal.
	Duplicate []int32
}

// A direction says which way a trie reads. It is made of masks and offsets so that
// reading needs no branch.
type direction struct {
	back       bool
	flip, bias int        // see offset
	masks      [16]uint64 // masks[n] keeps the n bytes of a word that are nearest the position
}

func newDirection(back bool) direction {
	var d direction
	if back {
		d = direction{back: true, flip: -1, bias: -7}
	}
	for n := range d.masks {
		d.masks[n] = 1<<(8*n) - 1
		if back {
			d.masks[n] = bits.ReverseBytes64(d.masks[n])
		}
	}
	return d
}

// offset returns where the word at a depth begins, relative to the position. That is
// depth when reading forwards, and -depth-8 when reading backwards.
func (d *direction) offset(depth int) int { return (depth ^ d.flip) + d.bias }

// positionOf returns the position of pattern p in the list's own bytes: its start, or its
// end when reading backwards.
func (t *Trie) positionOf(p int32) int { return int(t.offsets[int(p)-t.flip]) }

// patternWord returns the word at a depth of pattern p. It may run into the next pattern.
func (t *Trie) patternWord(p int32, depth int) uint64 {
	return word(t.bytes, t.positionOf(p)+t.offset(depth))
}

// edgeWord is word for an offset near either end of a text of at least eight bytes. The
// bytes of the result that lie outside the text are arbitrary.
func edgeWord(text []byte, i int) uint64 {
	inside := min(max(i, 0), len(text)-8)
	return bits.RotateLeft64(word(text, inside), 8*(inside-i))
}

// golden is the fraction of the golden ratio: an odd multiplier whose bits are well mixed.
const golden = 0x9e3779b97f4a7c15

// childHash returns the hash of the node that a key leads to.
func childHash(hash, key uint64) uint64 {
	hi, lo := bits.Mul64(hash^key, golden)
	return hi ^ lo
}

func (t *Trie) bucketOf(hash uint64) uint64 { return hash & uint64(len(t.pilots)-1) }

// slotOf mixes the pilot into the hash, and scales the result to the number of slots.
func slotOf(hash uint64, pilot uint8, slots int) int {
	mixed := uint32(hash>>32) + uint32(pilot)*uint32(hash)
	return int(uint64(mixed) * uint64(slots) >> 32)
}

// lookUp returns the node with a hash if there is one, and otherwise an arbitrary slot.
func (t *Trie) lookUp(hash uint64) node {
	return t.nodes[slotOf(hash, t.pilots[t.bucketOf(hash)], len(t.nodes))]
}

// Longest returns the longest pattern at a position of text, or None. work is about how
// many bytes it read. If cut is set, the text may have ended inside a longer pattern.
func (t *Trie) Longest(text []byte, pos int) (p int32, work int, cut bool) {
	room := len(text) - pos
	if t.back {
		room = pos
	}
	if len(text) < 8 {
		var padded [8]byte
		copy(padded[:], text)
		return t.longest(padded[:], pos, room, room)
	}
	return t.longest(text, pos, room, room)
}

// longest is Longest for a position that has room bytes of text in the trie's direction.
// It visits no node deeper than maxDepth.
func (t *Trie) longest(text []byte, pos, room, maxDepth int) (p int32, work int, cut bool) {
	// Go down as far as the text leads, and remember the last pattern on the way.
	hash := t.seed
	step := t.root.step()
	p = t.root.pattern()
	depth, depthOfP := 0, 0
	for step != 0 {
		if depth+step > maxDepth {
			cut = true
			break
		}
		key := lower(edgeWord(text, pos+t.offset(depth)), t.caseBits) & t.masks[step]
		hash = childHash(hash, key)
		n := t.lookUp(hash)
		work += 8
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
		if t.short != nil {
			p = t.short.longest(edgeWord(text, pos+t.offset(0)), t.short.upTo[min(room, maxShortLen)])
		}
		return p, work, cut
	}

	length := t.Length(p)
	same := t.commonLength(text, pos, t.positionOf(p), min(length, room))
	switch {
	case same < depthOfP:
		// A tag agreed by chance, so the true path ended above that node.
		return t.longest(text, pos, room, depthOfP-1)
	case same < length:
		// The path was true, but the rest of p is not in the text.
		return t.Shorter[p], work + same, cut || same == room
	}
	return p, work + same, cut
}

// commonLength compares text from pos with the list's bytes from listPos, in the trie's
// direction. It returns how many bytes agree, up to limit.
func (t *Trie) commonLength(text []byte, pos, listPos, limit int) int {
	for depth := 0; depth < limit; depth += 8 {
		i := t.offset(depth)
		same := t.commonBytes(edgeWord(text, pos+i), word(t.bytes, listPos+i))
		if same < 8 || depth+8 >= limit {
			return min(depth+same, limit)
		}
	}
	return limit
}

// commonBytes is commonLength for one word of each.
func (t *Trie) commonBytes(textWord, listWord uint64) int {
	differ := lower(textWord, t.caseBits) ^ listWord
	if t.back {
		differ = bits.ReverseBytes64(differ)
	}
	return bits.TrailingZeros64(differ) / 8
}

// Size returns the bytes of memory that t holds besides its list.
func (t *Trie) Size() int {
	size := cap(t.bloom.bits) + cap(t.pilots) + 8*cap(t.nodes) + 4*(cap(t.Shorter)+cap(t.Duplicate))
	if t.short != nil {
		size += int(unsafe.Sizeof(*t.short)) // sound: a constant
	}
	return size
}
