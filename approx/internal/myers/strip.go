package myers

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/char"
)

// A strip holds the masks for up to 64 rows of an anchored table. Unlike a [Pattern] it has
// a fixed size, so that it can live on the stack.
type strip struct {
	rows  uint
	ascii [utf8.RuneSelf]uint64

	// The other runes are in a hash table with linear probing, which is at most half full.
	// A slot holds an index in others. Index 0 marks an empty slot, and its mask stays 0.
	slots  [2 * blockRows]uint8
	others [1 + blockRows]struct {
		c    rune
		mask uint64
	}
	otherCount uint8
}

// takeRows gives an empty strip the first 64 runes of text, and returns the rest.
func (s *strip) takeRows(text []byte) (rest []byte) {
	i, row := 0, uint(0)
	for ; row < blockRows && i < len(text); row++ {
		if b := text[i]; b < utf8.RuneSelf {
			s.ascii[b] |= 1 << row
			i++
			continue
		}
		var c rune
		c, i = char.UTF8.At(text, i)
		slot := s.slot(c)
		if *slot == 0 {
			s.otherCount++
			*slot = s.otherCount
			s.others[*slot].c = c
		}
		s.others[*slot].mask |= 1 << row
	}
	s.rows = row
	return text[i:]
}

// slot returns the slot that holds c, or the empty slot where c belongs.
func (s *strip) slot(c rune) *uint8 {
	i := uint32(c) % uint32(len(s.slots))
	for s.slots[i] != 0 && s.others[s.slots[i]].c != c {
		i = (i + 1) % uint32(len(s.slots))
	}
	return &s.slots[i]
}

// A packedChange is the change in one row, with rise in bit 0 and fall in bit 1.
type packedChange uint8

func packLastRow(c change) packedChange {
	last := c.row(blockRows - 1)
	return packedChange(last.rise | last.fall<<1)
}

func (p packedChange) unpack() change { return change{uint64(p & 1), uint64(p >> 1)} }

// fill computes the strip for each rune of text, and returns its last column and the number
// of runes. Unless the strip is the top one, it reads from border how the row above it
// changes. If border is not empty, it writes there how its own last row changes.
func (s *strip) fill(text []byte, border []packedChange, isTop bool) (column block, runes int) {
	column = initialBlock
	for i := 0; i < len(text); runes++ {
		var equal uint64
		if b := text[i]; b < utf8.RuneSelf {
			equal = s.ascii[b]
			i++
		} else {
			var c rune
			c, i = char.UTF8.At(text, i)
			equal = s.others[*s.slot(c)].mask
		}
		above := anchoredTop()
		if !isTop {
			above = border[runes].unpack()
		}
		var changed change
		column, changed = column.advance(equal, above)
		if runes < len(border) {
			border[runes] = packLastRow(changed)
		}
	}
	return column, runes
}
