package myers

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
)

// Distance returns the edit distance between a and b, in runes.
func Distance(a, b []byte) int {
	d, _ := distance(a, b)
	return d
}

const (
	// Trimming costs more than it saves on words of 8 bytes, and breaks even at 16. So two
	// strings that total at most this many bytes are not trimmed.
	maxUntrimmed = 24
	// maxShort is the most bytes that the masks of shortDistance have room for.
	maxShort = 16
	// Up to this many columns, the changes between two strips are kept on the stack. Any
	// value would do that keeps the frame small.
	maxStackColumns = 1024
)

// distance fills an anchored table whose rows are the runes of the shorter string. It works
// in strips of 64 rows, so that it needs masks for only 64 runes at a time. The number of
// strips is returned for tests.
func distance(a, b []byte) (d, strips int) {
	if len(a)+len(b) > maxUntrimmed {
		a, b = trimPrefix(a, b)
		a, b = trimSuffix(a, b)
	}
	if len(a) > len(b) {
		a, b = b, a
	}
	if d, ok := shortDistance(a, b); ok {
		return d, 0
	}
	var border []packedChange // between one strip and the next, for each column
	if len(a) > blockRows {
		var onStack [maxStackColumns]packedChange
		border = onStack[:]
		if len(b) > len(border) {
			border = make([]packedChange, len(b))
		}
	}
	// The result is the top right cell plus the differences down the last column.
	for {
		var s strip
		a = s.takeRows(a)
		isTop := strips == 0
		lastColumn, columns := s.fill(b, border, isTop)
		if isTop {
			d = columns
		}
		d += lastColumn.sum(s.rows)
		strips++
		if len(a) == 0 {
			return d, strips
		}
	}
}

// shortDistance returns the distance if a is short and both strings are ASCII. Its masks
// take less time to clear than a strip does. It is twice as fast for words of 8 bytes.
func shortDistance(a, b []byte) (d int, ok bool) {
	if len(a) > maxShort {
		return 0, false
	}
	var masks [utf8.RuneSelf]uint16
	for row, c := range a {
		if c >= utf8.RuneSelf {
			return 0, false
		}
		masks[c] |= 1 << (uint(row) % maxShort)
	}
	column := initialBlock
	for _, c := range b {
		if c >= utf8.RuneSelf {
			return 0, false
		}
		column, _ = column.advance(uint64(masks[c]), anchoredTop())
	}
	return len(b) + column.sum(uint(len(a))), true
}

// trimPrefix removes the runes that a and b both start with, which does not change their
// distance. Trimming both ends was 1.5 to 2.7 times as fast on pairs of 16 to 200 bytes,
// half of which were similar.
func trimPrefix(a, b []byte) (restOfA, restOfB []byte) {
	n := simd.CommonPrefix(a, b)
	if n > 0 {
		n = min(char.UTF8.Start(a, n), char.UTF8.Start(b, n))
	}
	return a[n:], b[n:]
}

// trimSuffix removes the runes that a and b both end with.
func trimSuffix(a, b []byte) (restOfA, restOfB []byte) {
	i, j := len(a), len(b)
	for i > 0 && j > 0 && a[i-1] == b[j-1] {
		i--
		j--
	}
	// Give back the bytes of a rune that is only partly shared.
	for i < len(a) && (char.UTF8.Start(a, i) != i || char.UTF8.Start(b, j) != j) {
		i++
		j++
	}
	return a[:i], b[:j]
}
