// Package verify tells which of many patterns is at a candidate position of a text.
//
// It answers with the longest pattern there. The shorter ones follow from
// [Trie.Shorter]. A position is the start of a match, or its end if the trie reads
// backwards. The depth of a byte is its distance from the position.
//
// # The trie
//
// The patterns are kept in a trie that stops early. Once a pattern is alone below a node,
// that node is a leaf and holds it. The rest of the pattern, its tail, is compared with
// the text directly. For "cat", "cater", "catfish" and "dogma", schematically:
//
//	root
//	├─ cat     holds cat
//	│  ├─ e    holds cater, whose tail is "r"
//	│  └─ f    holds catfish
//	└─ d       holds dogma
//
// The trie has one of two layouts, and [New] chooses:
//
//   - A double array takes one cheap step for each byte (array.go). It suits a dictionary
//     that has short words, where many candidates are matches.
//   - A hash table takes up to eight bytes in one step, behind a Bloom filter (hashed.go,
//     bloom.go). It suits long patterns, where most candidates are false positives.
//
// In either layout, many candidates can go down the trie together (batch.go). The
// speed-ups quoted in this package were measured on AMD Zen CPUs with AVX2, by turning one
// path off at a time.
package verify

import (
	"math/bits"
	"unsafe"
)

// A Trie finds the patterns of a List. It is immutable.
type Trie struct {
	*List
	direction
	// The trie is in array, or else, if that is nil, in hashed.
	array  *doubleArray
	hashed hashTable

	// Shorter gives, for each pattern that the trie holds, the longest shorter one that
	// matches wherever it does, or None.
	Shorter []int32
	// duplicates gives, for a pattern, the next equal one. The trie holds only the first.
	duplicates duplicates
}

// leftOut is in Shorter for a pattern that the trie does not hold.
const leftOut = -2

// Holds reports whether Longest can ever return p. It cannot if p equals an earlier
// pattern, or if [Config.FirstWins] has left it out.
func (t *Trie) Holds(p int32) bool { return t.Shorter[p] != leftOut }

// HasDuplicates reports whether some pattern equals one that the trie holds.
func (t *Trie) HasDuplicates() bool { return t.duplicates.next != nil }

// NextDuplicate returns the next pattern in the list that equals p, or None.
func (t *Trie) NextDuplicate(p int32) int32 { return t.duplicates.after(p) }

// A direction says which way a trie reads. It is made of masks and offsets so that
// reading needs no branch.
type direction struct {
	back       bool
	flip, bias int        // see byteOffset and offset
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

// byteOffset returns where the byte at a depth is, relative to the position. That is depth
// when reading forwards, and -depth-1 when reading backwards.
func (d *direction) byteOffset(depth int) int { return depth ^ d.flip }

// offset returns where the word at a depth begins, relative to the position. That is
// depth when reading forwards, and -depth-8 when reading backwards.
func (d *direction) offset(depth int) int { return d.byteOffset(depth) + d.bias }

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

// Longest returns the longest pattern at a position of text, or None. work is its cost,
// where comparing a byte costs 1. If cut is set, the text may have ended inside a longer
// pattern.
func (t *Trie) Longest(text []byte, pos int) (p int32, work int, cut bool) {
	room := len(text) - pos
	if t.back {
		room = pos
	}
	if len(text) < 8 {
		var padded [8]byte
		copy(padded[:], text)
		text = padded[:]
	}
	if t.array != nil {
		return t.longestInArray(text, pos, room)
	}
	return t.longestInHashTable(text, pos, room, room)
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
	size := 4*cap(t.Shorter) + t.duplicates.size() + t.hashed.size()
	if t.array != nil {
		size += int(unsafe.Sizeof(*t.array)) + 4*cap(t.array.cells) // sound: a constant
	}
	return size
}
