package simd

import (
	"math/bits"
	"strings"
)

// The searches of this file need no set-up. Only the lengths bound their time, so
// the text must be short. The pattern must be neither empty nor longer than it.

const (
	// ShortText is the length up to which they are quicker than setting up a Gate.
	ShortText = 1024
	// ShortBlock is the number of starts that a Block describes.
	ShortBlock = 32
)

// A Block holds the occurrences at ShortBlock starts, or is zero if there are none.
type Block uint64

// Declined is what a kernel returns when it cannot read what it would need to, or
// when there is none. Its twin must then be asked.
const Declined = -1 << 32

// Pos returns the first of the starts.
func (b Block) Pos() int { return int(b >> 32) }

// Mask returns a bit for each start, set if the pattern is there.
func (b Block) Mask() uint32 { return uint32(b) }

// First returns the first occurrence, or -1.
func (b Block) First() int { return b.Pos() + bits.Len32(b.Mask()&-b.Mask()) - 1 }

// Last returns the last occurrence, or -1.
func (b Block) Last() int { return b.Pos() + bits.Len32(b.Mask()) - 1 }

// Short reports whether these searches take the arguments.
func Short(text, pattern string) bool {
	return uint(len(pattern)-1) < uint(len(text)) && len(text) <= ShortText
}

// FirstBlock returns a block that has the first occurrence of pattern.
func FirstBlock(text, pattern string) Block {
	if b := TryFirst(text, pattern); b != Declined {
		return Block(b)
	}
	return firstPortable(text, pattern)
}

func firstPortable(text, pattern string) Block {
	pos := strings.Index(text, pattern)
	if pos < 0 {
		return 0
	}
	b := Block(pos)<<32 | 1
	text = text[pos:min(len(text), pos+ShortBlock-1+len(pattern))]
	for at := 1; ; at++ {
		i := strings.Index(text[at:], pattern)
		if i < 0 {
			return b
		}
		at += i
		b |= 1 << at
	}
}

// LastIndex is strings.LastIndex.
func LastIndex(text, pattern string) int {
	if b := TryLast(text, pattern); b != Declined {
		return Block(b).Last()
	}
	return strings.LastIndex(text, pattern)
}
