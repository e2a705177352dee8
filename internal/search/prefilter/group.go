package prefilter

import "math"

// maxDepth is the most bytes next to a position that any prefilter looks at.
const maxDepth = 32

// A group is the patterns that one prefilter must pass.
type group struct {
	patterns          [][]byte // in lower case if folded
	back              bool     // a position is the end of a match
	folded            bool     // ASCII case is ignored
	shortest, longest int      // of the patterns' lengths
}

// with returns a group like g that has other patterns.
func (g group) with(patterns [][]byte) group {
	g.patterns = patterns
	g.shortest, g.longest = math.MaxInt, 0
	for _, x := range patterns {
		g.shortest, g.longest = min(g.shortest, len(x)), max(g.longest, len(x))
	}
	return g
}

// offset returns where the n bytes at a depth begin, relative to a position.
func (g *group) offset(depth, n int) int {
	if g.back {
		return -depth - n
	}
	return depth
}

// bytesAt returns the n bytes at a depth of pattern x, in the order of the text.
func (g *group) bytesAt(x []byte, depth, n int) []byte {
	if g.back {
		return x[len(x)-depth-n:][:n]
	}
	return x[depth:][:n]
}

func (g *group) byteAt(x []byte, depth int) byte { return g.bytesAt(x, depth, 1)[0] }

// visible returns the part of x that a prefilter can look at.
func (g *group) visible(x []byte) []byte { return g.bytesAt(x, 0, min(len(x), maxDepth)) }

// asciiCaseBit is the bit in which the two cases of an ASCII letter differ.
const asciiCaseBit = 'a' - 'A'

// ignoredBit returns the bit of a byte that a hash must leave out, or 0.
func (g *group) ignoredBit() byte {
	if g.folded {
		return asciiCaseBit
	}
	return 0
}

// otherCase returns the other byte that matches byte c of a pattern, or c if there is none.
func (g *group) otherCase(c byte) byte {
	if g.folded && 'a' <= c && c <= 'z' {
		return c - asciiCaseBit
	}
	return c
}
