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

	// The multiplier of the hashes is odd, and its bits are well mixed. tools/asmgen repeats it.
	multiplier = 0x2c1b3c6d
)

// A set has one bit for each hash of a gram.
type set struct {
	words []uint32
	shift uint32 // turns a hash into an index of words
}

// word returns the index of a gram's word. The low bits of the gram itself, which ignore case,
// choose the bit. That saves two instructions in each look-up.
func (s *set) word(gram uint32) uint32 { return gram &^ caseBits * multiplier >> (s.shift & 31) }

func (s *set) add(gram piece) { s.words[s.word(gram)] |= 1 << (gram % 32) }

// has reports whether the gram at pos may be in the set.
func (s *set) has(text []byte, pos int) bool {
	gram := binary.LittleEndian.Uint32(text[pos : pos+Length : pos+Length])
	return s.words[s.word(gram)]&(1<<(gram%32)) != 0
}

// A Filter is the set of the grams of some heads. It is immutable once it is built.
type Filter struct {
	set
	head int // the length of the heads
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
	for pos = f.skip(text, pos, stride); pos+Length <= len(text); pos += stride {
		if f.has(text, pos) {
			return pos
		}
	}
	return -1
}

// RulesOut reports whether it is plain at a glance that a head can start only in the last three
// bytes of text. It samples from the end, so that one look-up does the work of [Filter.Tail] too.
func (f *Filter) RulesOut(text []byte) bool {
	stride := f.head - Length + 1
	for pos := len(text) - Length; pos >= 0; pos -= stride {
		if f.has(text, pos) && f.mayBeInHead(text, pos) {
			return false
		}
	}
	return true
}

// mayBeInHead looks at the neighbors of a gram that is in the set. One of them must be in it too.
func (f *Filter) mayBeInHead(text []byte, pos int) bool {
	isAlone := f.head > Length && 0 < pos && pos+Length < len(text) && !f.has(text, pos-1) && !f.has(text, pos+1)
	return !isAlone
}
