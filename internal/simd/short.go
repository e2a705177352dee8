package simd

import (
	"math/bits"
	"strings"
)

// The searches in this file find one pattern with no set-up. They probe its first,
// middle and last bytes, and compare each candidate in full. Nothing bounds the number
// of false positives, so the arguments must satisfy [Short].
//
// The functions named Try call a kernel and nothing else, so the compiler inlines them.
// They return Declined if the caller must search in another way.

const (
	// ShortText is the longest text for these searches. It is a guess at where choosing
	// probes begins to pay, and it bounds their quadratic worst case. On English they are
	// 20 times as fast as setting up a full search at 24 bytes, and 8 times at 700.
	ShortText = 1024
	// ShortBlock is the number of positions that a Block describes.
	ShortBlock = 32
)

// A Block holds the occurrences at ShortBlock consecutive positions. It is zero if there
// are none. It is one word so that a kernel can return it cheaply.
type Block uint64

// Declined is the result of a Try function if this CPU has no kernel for it, or if a
// vector would reach into another page.
const Declined = -1 << 32

// Pos returns the first position of the block.
func (b Block) Pos() int { return int(b >> 32) }

// Mask returns a mask in which bit i is set if there is an occurrence at Pos()+i.
func (b Block) Mask() uint32 { return uint32(b) }

// First returns the first occurrence, or -1 for the zero Block.
func (b Block) First() int { return b.Pos() + bits.Len32(b.Mask()&-b.Mask()) - 1 }

// Last returns the last occurrence, or -1 for the zero Block.
func (b Block) Last() int { return b.Pos() + bits.Len32(b.Mask()) - 1 }

// Short reports whether 0 < len(pattern) <= len(text) <= ShortText.
func Short(text, pattern string) bool {
	return uint(len(pattern)-1) < uint(len(text)) && len(text) <= ShortText
}

// FirstBlock returns a block that holds the first occurrence of pattern, or zero.
func FirstBlock(text, pattern string) Block {
	if b := TryFirst(text, pattern); b != Declined {
		return Block(b)
	}
	return firstBlockPortable(text, pattern)
}

func firstBlockPortable(text, pattern string) Block {
	pos := strings.Index(text, pattern)
	if pos < 0 {
		return 0
	}
	// The block begins at the first occurrence. Add the others that start within it.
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

// LastIndex returns the offset of the last occurrence of pattern, or -1.
func LastIndex(text, pattern string) int {
	if b := TryLast(text, pattern); b != Declined {
		return Block(b).Last()
	}
	return strings.LastIndex(text, pattern)
}
