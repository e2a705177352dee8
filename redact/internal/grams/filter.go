// Package grams is the prefilter of package redact. It finds the few places in a text where a
// form of a secret may start, and decodes no escape to do so.
//
// A gram is four bytes in a row, with case ignored. The filter is a hashed set of every gram
// that can occur in the head of a form, which is its first 16 bytes or so, however the text
// spells them. For the head ab+cd it has ab+c and b+cd, but also ab%2, %2bc, u002 and so on.
// The spellings are too many to list, so their grams are worked out from the grammar; see
// [outline].
//
// If heads have 16 bytes, a match begins with 13 grams in a row that are all in the set. So it
// is enough to look up every 13th gram of the text, and to look around only after a hit. This
// is q-gram sampling, as in Sutinen and Tarhio, "On Using q-Gram Locations in Approximate
// String Matching" (ESA 1995).
//
// # What the filter must be shown
//
// Unless the forms are literal, the caller takes the [forms.Optional] characters out of the
// text, and cuts it at each color code. The filter assumes that any text may follow what it is
// shown, so a cut loses no match.
package grams

import "encoding/binary"

const (
	// Length is the number of bytes in a gram.
	Length = 4

	caseBit  = 0x20
	caseBits = 0x20202020
)

// A Filter is the set of the grams of some heads. It is immutable once it is built.
type Filter struct {
	bits  []uint64
	shift uint32 // turns a hash into the number of a bit
	head  int    // the length of the heads
}

func (f *Filter) bitOf(gram uint32) uint32 {
	const goldenRatio = 0x9e3779b1
	return (gram | caseBits) * goldenRatio >> (f.shift & 31)
}

func (f *Filter) add(gram piece) {
	bit := f.bitOf(gram)
	f.bits[bit/64] |= 1 << (bit % 64)
}

// has reports whether the gram at pos may be in the set.
func (f *Filter) has(text []byte, pos int) bool {
	bit := f.bitOf(binary.LittleEndian.Uint32(text[pos : pos+Length : pos+Length]))
	return f.bits[bit/64]&(1<<(bit%64)) != 0
}

// Tail returns the first offset at which a head may start that runs past the end of text.
// Every later offset must be tried as a start too.
func (f *Filter) Tail(text []byte) int {
	start := max(len(text)-Length+1, 0)
	for start > max(len(text)-f.head+1, 0) && f.has(text, start-1) {
		start--
	}
	return start
}

// Next returns the first range of offsets, from pos on, at which a whole head may start. If
// there is none, the range is empty.
func (f *Filter) Next(text []byte, pos int) (from, to int) {
	run := f.head - Length + 1 // the number of grams in a head
	for {
		hit := f.sample(text, pos+run-1, run)
		if hit < 0 {
			return 0, 0
		}
		from = hit
		for from > pos && f.has(text, from-1) {
			from--
		}
		end := hit + 1
		for end+Length <= len(text) && f.has(text, end) {
			end++
		}
		if end-from >= run {
			return from, end - run + 1
		}
		pos = end + 1
	}
}

// sample looks up the gram at pos and every stride bytes after it. It returns the offset of
// the first that is in the set, or -1.
func (f *Filter) sample(text []byte, pos, stride int) int {
	set, shift := f.bits, f.shift&31
	if len(set) == 0 {
		return -1
	}
	for last := len(text) - Length; pos <= last; pos += stride {
		hash := (binary.LittleEndian.Uint32(text[pos:pos+Length:pos+Length]) | caseBits) * 0x9e3779b1 >> shift
		if set[int(hash/64)&(len(set)-1)]&(1<<(hash%64)) != 0 {
			return pos
		}
	}
	return -1
}
