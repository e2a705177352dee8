package dict

import (
	"encoding/binary"
	"slices"
)

const eachByte = 0x0101010101010101

// none stands for no pattern.
const none = -1

// A list holds the patterns end to end, in lower case if case is ignored.
type list struct {
	bytes    []byte // with a word to spare, so that any pattern can be read by words
	offsets  []uint32
	maxLen   int
	caseBits uint64 // the bit that case changes, in each byte; 0 if case matters
	letters  [256]byte
}

func newList(patterns [][]byte, ignoreCase bool) list {
	l := list{offsets: make([]uint32, len(patterns)+1)}
	if ignoreCase {
		l.caseBits = 0x20 * eachByte
	}
	for c := range l.letters {
		l.letters[c] = byte(l.lower(uint64(c)))
	}
	for p, x := range patterns {
		l.offsets[p+1] = l.offsets[p] + uint32(len(x))
		l.maxLen = max(l.maxLen, len(x))
	}
	l.bytes = slices.Concat(append(slices.Clip(patterns), make([]byte, 8))...)
	for i, c := range l.bytes {
		l.bytes[i] = l.letters[c]
	}
	return l
}

func (l *list) count() int32 { return int32(len(l.offsets) - 1) }

func (l *list) pattern(p int32) []byte { return l.bytes[l.offsets[p]:l.offsets[p+1]] }

func (l *list) length(p int32) int { return int(l.offsets[p+1] - l.offsets[p]) }

func (l *list) size() int { return cap(l.bytes) + 4*cap(l.offsets) + len(l.letters) }

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

// lower folds the eight bytes of w as the patterns were.
func (l *list) lower(w uint64) uint64 {
	ascii := w & (0x7f * eachByte)
	upper := (ascii + (0x80-'A')*eachByte) &^ (ascii + (0x7f-'Z')*eachByte) &^ w
	return w | upper>>2&l.caseBits
}

// compare reports whether pattern p occurs in text at start, which may be any
// number, and about how many bytes it compared. In an open text, a prefix that
// reaches the end will do.
func (l *list) compare(text []byte, open bool, start int, p int32) (compared int, equal bool) {
	m := l.length(p)
	if open {
		m = min(m, len(text)-start)
	}
	if start < 0 || m > len(text)-start {
		return 0, false
	}
	t, x := text[start:], l.bytes[l.offsets[p]:]
	i := 0
	for ; i+8 <= len(t); i += 8 {
		differ := l.lower(word(t[i:i+8])) ^ word(x[i:i+8])
		if m-i <= 8 {
			return i, differ<<(8*(8+i-m)&63) == 0
		}
		if differ != 0 {
			return i, false
		}
	}
	for i < m && l.letters[t[i]] == x[i] {
		i++
	}
	return i, i == m
}
