package approx

import (
	"math/bits"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/view"
)

// Distance returns the least number of edits that turn a into b (la distance de
// Levenshtein), in letters. It takes O(⌈m/64⌉·n) time and O(n) space for words of m
// and n, and allocates nothing if either has at most 64 bytes.
func Distance[T strmatch.Text](a, b T) int { return distance(view.Bytes(a), view.Bytes(b)) }

// distance fills the table in strips of 64 rows, so that it needs the masks of only one.
func distance(a, b []byte) (d int) {
	if len(a)+len(b) > 24 {
		a, b = trim(a, b)
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	if d, ok := shortDistance(a, b); ok {
		return d
	}
	// For each letter of b, how the last row of the strip above changes: its rise, and
	// its fall times 2.
	var changes []uint8
	if len(a) > 64 {
		var few [1024]uint8
		if changes = few[:]; len(b) > len(few) {
			changes = make([]uint8, len(b))
		}
	}
	for top := true; ; top = false {
		var masks strip
		rows := uint(0)
		for ; rows < 64 && len(a) > 0; rows++ {
			c, size := rune(a[0]), 1
			if c >= asciiLetters {
				c, size = char.UTF8.At(a, 0)
			}
			*masks.of(c, true) |= 1 << rows
			a = a[size:]
		}
		column, letters := masks.cross(b, changes, top)
		if top {
			d = letters
		}
		if d += column.sum(rows); len(a) == 0 {
			return d
		}
	}
}

// sum returns how much the last of b's first rows exceeds the row above b.
func (b block) sum(rows uint) int {
	return bits.OnesCount64(b.plus&(1<<rows-1)) - bits.OnesCount64(b.minus&(1<<rows-1))
}

// shortDistance serves if a is a short ASCII word, for which clearing a strip would take
// longer than all the rest.
func shortDistance(a, b []byte) (d int, ok bool) {
	if len(a) > 16 {
		return 0, false
	}
	var masks [asciiLetters]uint16
	for i, c := range a {
		if c >= asciiLetters {
			return 0, false
		}
		masks[c] |= 1 << (i & 15)
	}
	column := firstBlock
	for _, c := range b {
		if c >= asciiLetters {
			return 0, false
		}
		column, _ = column.advance(uint64(masks[c]), change{rise: 1})
	}
	return len(b) + column.sum(uint(len(a))), true
}

// trim removes the letters that a and b both begin with, and those they both end with.
func trim(a, b []byte) (restOfA, restOfB []byte) {
	const letters = char.UTF8
	n := simd.CommonPrefix(a, b)
	if n > 0 {
		n = min(letters.Start(a, n), letters.Start(b, n))
	}
	a, b = a[n:], b[n:]
	i, j := len(a), len(b)
	for i > 0 && j > 0 && a[i-1] == b[j-1] {
		i, j = i-1, j-1
	}
	for i < len(a) && (letters.Start(a, i) != i || letters.Start(b, j) != j) {
		i, j = i+1, j+1
	}
	return a[:i], b[:j]
}

// A strip has the masks of up to 64 letters. Those beyond ASCII are in a hash table that
// is at most half full.
type strip struct {
	ascii  [asciiLetters]uint64
	slots  [128]uint8 // an index in others, or 0
	others [1 + 64]struct {
		letter rune
		mask   uint64
	}
	count uint8
}

// of returns the mask of c, which must not be changed unless add is set.
func (s *strip) of(c rune, add bool) *uint64 {
	if c < asciiLetters {
		return &s.ascii[c]
	}
	return s.hashed(c, add)
}

func (s *strip) hashed(c rune, add bool) *uint64 {
	slot := uint32(c) % uint32(len(s.slots))
	for s.slots[slot] != 0 && s.others[s.slots[slot]].letter != c {
		slot = (slot + 1) % uint32(len(s.slots))
	}
	if add && s.slots[slot] == 0 {
		s.count++
		s.slots[slot], s.others[s.count].letter = s.count, c
	}
	return &s.others[s.slots[slot]].mask
}

// cross returns the strip's last column, and the number of letters in text.
func (s *strip) cross(text []byte, changes []uint8, top bool) (column block, letters int) {
	column = firstBlock
	for i := 0; i < len(text); letters++ {
		var eq uint64
		if b := text[i]; b < asciiLetters {
			eq, i = s.ascii[b], i+1
		} else {
			var c rune
			c, i = char.UTF8.At(text, i)
			eq = *s.hashed(c, false)
		}
		above := change{rise: 1}
		if !top {
			above = change{uint64(changes[letters] & 1), uint64(changes[letters] >> 1)}
		}
		if column, above = column.advance(eq, above); letters < len(changes) {
			changes[letters] = uint8(above.rise>>63 | above.fall>>63<<1)
		}
	}
	return column, letters
}
