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
// choose the bit. That saves an instruction in each look-up.
func (s set) word(gram uint32) uint32 { return gram &^ caseBits * multiplier >> (s.shift & 31) }

func (s set) add(gram piece) { s.words[s.word(gram)] |= 1 << (gram % 32) }

// has reports whether the gram at pos may be in the set.
func (s set) has(text []byte, pos int) bool {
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
		from = f.extend(text, hit, -1, pos-1) + 1
		end := f.extend(text, hit, +1, len(text)-Length+1)
		if end-from >= run {
			return from, end - run + 1
		}
		pos = end + 1
	}
}

// extend goes from a gram that is in the set in some direction, and returns the offset of a gram
// that is not, or limit. In a long run of hits, such as a token, it may pass over a miss.
func (f *Filter) extend(text []byte, hit, direction, limit int) int {
	const careful = 2 // most false positives end within so many steps
	pos := hit + direction
	for steps := 1; pos != limit && f.has(text, pos); steps++ {
		if steps >= careful && f.head > 2*Length {
			for (limit-pos)*direction > Length && f.has(text, pos+Length*direction) {
				pos += Length * direction
			}
		}
		pos += direction
	}
	return pos
}

// sample looks up the gram at pos and every stride bytes after it. It returns the offset of
// the first that may be in a whole head, or -1.
func (f *Filter) sample(text []byte, pos, stride int) int {
	for pos = f.skip(text, pos, stride); pos+Length <= len(text); {
		switch {
		case !f.has(text, pos):
			pos += stride
		case f.isSupported(text, pos):
			return pos
		default:
			pos = f.skip(text, pos+stride, stride)
		}
	}
	return -1
}

// isSupported is a second test of a gram that is in the set. If the gram is in a head, so is the gram
// half a head before it or after it. Nearer ones would say less, as they share its bytes.
func (f *Filter) isSupported(text []byte, pos int) bool {
	half := (f.head - Length + 1) / 2
	return pos >= half && f.has(text, pos-half) || pos+half+Length <= len(text) && f.has(text, pos+half)
}

// RuleOut reports whether a short text has no whole head. If so, it returns what [Filter.Tail] would.
func (f *Filter) RuleOut(text []byte) (tail int, ok bool) {
	// Sample from the end, so that the first look-up settles the tail too.
	s := f.set
	last := len(text) - Length
	tail = max(last+1, 0)
	for pos := last; pos >= 0; pos -= f.head - Length + 1 {
		if !s.has(text, pos) {
			continue
		}
		if f.isSupported(text, pos) {
			from, to := f.Next(text, 0)
			return f.Tail(text), from == to
		}
		if pos == last {
			tail = f.Tail(text)
		}
	}
	return tail, true
}
