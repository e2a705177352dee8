// Package verify finds the longest of many patterns at one place in a text.
//
// The place is an anchor: the start of a match, or in a trie that reads backwards,
// its end. A node reads as many more bytes as all its patterns have, up to eight,
// and a hash of all that has been read leads to the child. A pattern that is alone
// in its node is compared at once. So most answers take one look-up or two, and
// none takes more than a few steps for each byte of the longest pattern.
//
// The nodes lie in a perfect hash table: a byte chosen for each few of them moves
// those to free slots, and no look-up ever tries a second.
package verify

import (
	"math/bits"
	"unsafe"
)

// A node is a tag from its hash, how many bytes it reads (0 for a leaf), and one
// more than the pattern that ends at it, or that is alone below it.
type node uint64

const (
	stepShift = 32
	tagShift  = 36
)

// tagMask is a variable so that tests can make false look-ups common.
var tagMask = ^uint64(0) >> tagShift << tagShift

func (n node) pattern() int32 { return int32(uint32(n)) - 1 }

func (n node) step() int { return int(n >> stepShift & 15) }

func tagOf(hash uint64) node { return node(hash << 20 & tagMask) }

func (n node) has(hash uint64) bool { return (n^tagOf(hash))>>tagShift == 0 }

// A Trie is immutable.
type Trie struct {
	*List
	direction
	sieve  sieve
	brief  *brief // nil if the trie has all the patterns
	root   node
	seed   uint64
	pilots []uint8 // a power of two of them
	nodes  []node

	// Shorter is, by pattern, the longest shorter one at the same anchor. Of equal
	// patterns, it and Longest give only the first.
	Shorter []int32
	// Duplicate is, by pattern, the next equal one. It is nil if no two are equal.
	Duplicate []int32
}

// A direction says where the words of a key lie. As masks and offsets, it costs no branch.
type direction struct {
	back       bool
	flip, bias int        // the word at a depth is at anchor + (depth^flip + bias)
	masks      [16]uint64 // by n, the n bytes of a word that are nearest the anchor
}

func newDirection(back bool) (d direction) {
	for n := range d.masks {
		if d.masks[n] = 1<<(8*n) - 1; back {
			d.masks[n] = bits.ReverseBytes64(d.masks[n])
		}
	}
	if back {
		d.back, d.flip, d.bias = true, -1, -7
	}
	return d
}

func (d *direction) offset(depth int) int { return depth ^ d.flip + d.bias }

// anchorOf returns that of a pattern in the list.
func (t *Trie) anchorOf(p int32) int { return int(t.offsets[int(p)-t.flip]) }

// read returns the word at an offset of a text of at least eight bytes. Any part of it
// that is outside the text holds other bytes.
func read(text []byte, i int) uint64 {
	inside := min(max(i, 0), len(text)-8)
	return bits.RotateLeft64(word(text, inside), 8*(inside-i))
}

const golden = 0x9e3779b97f4a7c15

// extend returns a hash extended by a key.
func extend(hash, key uint64) uint64 {
	hi, lo := bits.Mul64(hash^key, golden)
	return hi ^ lo
}

func slot(hash uint64, pilot uint8, slots int) int {
	return int(uint64(uint32(hash>>32)+uint32(pilot)*uint32(hash)) * uint64(slots) >> 32)
}

// at returns the node of a hash if there is one, and otherwise any.
func (t *Trie) at(hash uint64) node {
	return t.nodes[slot(hash, t.pilots[hash&uint64(len(t.pilots)-1)], len(t.nodes))]
}

// Longest returns the longest pattern at an anchor, or None, and about how many
// bytes it read. If it sets cut, the text may have ended inside a longer one.
func (t *Trie) Longest(text []byte, anchor int) (p int32, work int, cut bool) {
	room := len(text) - anchor
	if t.back {
		room = anchor
	}
	if len(text) < 8 {
		var padded [8]byte
		copy(padded[:], text)
		return t.longest(padded[:], anchor, room, room)
	}
	return t.longest(text, anchor, room, room)
}

// longest is Longest for an anchor that has room bytes. It goes no deeper than limit.
func (t *Trie) longest(text []byte, anchor, room, limit int) (p int32, work int, cut bool) {
	hash, depth, step := t.seed, 0, t.root.step()
	p, at := t.root.pattern(), 0
	for step != 0 {
		if cut = depth+step > limit; cut {
			break
		}
		hash = extend(hash, lower(read(text, anchor+t.offset(depth)), t.caseBits)&t.masks[step])
		n := t.at(hash)
		if work += 8; !n.has(hash) {
			break
		}
		if depth, step = depth+step, n.step(); n.pattern() != None {
			p, at = n.pattern(), depth
		}
	}
	if p == None {
		if t.brief != nil {
			p = t.brief.at(read(text, anchor+t.offset(0)), t.brief.fits[min(room, briefLen)])
		}
		return p, work, cut
	}
	m := t.Length(p)
	same := t.common(text, anchor, t.anchorOf(p), min(m, room))
	switch {
	case same < at: // a tag agreed by chance, so the true path ended before that
		return t.longest(text, anchor, room, at-1)
	case same < m:
		return t.Shorter[p], work + same, cut || same == room
	}
	return p, work + same, cut
}

// common returns how many of the m bytes at an anchor of the list are at one of text.
func (t *Trie) common(text []byte, anchor, own, m int) int {
	for depth := 0; depth < m; depth += 8 {
		i := t.offset(depth)
		if same := t.agree(read(text, anchor+i), word(t.bytes, own+i)); same < 8 || depth+8 >= m {
			return min(depth+same, m)
		}
	}
	return m
}

// agree returns how many bytes a word of a text and one of the list share, from the anchor's side.
func (t *Trie) agree(w, own uint64) int {
	differ := lower(w, t.caseBits) ^ own
	if t.back {
		differ = bits.ReverseBytes64(differ)
	}
	return bits.TrailingZeros64(differ) / 8
}

// Size returns the bytes of memory that t holds besides its list.
func (t *Trie) Size() int {
	size := cap(t.sieve.bits) + cap(t.pilots) + 8*cap(t.nodes) + 4*(cap(t.Shorter)+cap(t.Duplicate))
	if t.brief != nil {
		size += int(unsafe.Sizeof(*t.brief)) // sound: a constant
	}
	return size
}
