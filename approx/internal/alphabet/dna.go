package alphabet

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A baseSet has one bit for each of the bases A, C, G and T, from the lowest bit up.
type baseSet uint8

// iupacCodes is indexed by baseSet. The empty set has no code.
const iupacCodes = " ACMGRSVTWYHKDBN"

// basesOf returns the bases that a code stands for, or the empty set if c is not a code.
func basesOf(c rune) baseSet {
	if c >= utf8.RuneSelf {
		return 0
	}
	c = unicode.ToUpper(c)
	if c == 'U' {
		c = 'T'
	}
	return baseSet(max(strings.IndexRune(iupacCodes, c), 0))
}

// eachCodeWithin yields, in both cases, every code whose bases are all allowed.
func eachCodeWithin(allowed baseSet, yield func(rune) bool) {
	for _, code := range iupacCodes[1:] + "U" {
		if basesOf(code)&^allowed != 0 {
			continue
		}
		if !yield(code) || !yield(unicode.ToLower(code)) {
			return
		}
	}
}

// CountBases returns the number of bases that a code stands for, or 0 for any other byte.
func CountBases(code byte) int { return bits.OnesCount8(uint8(basesOf(rune(code)))) }

// SingleBase returns A, C, G or T for a code that stands for exactly one base. For any
// other byte it returns false.
func SingleBase(code byte) (base byte, ok bool) {
	bases := basesOf(rune(code))
	return iupacCodes[bases], bits.OnesCount8(uint8(bases)) == 1
}

// letterComplements has the complement of each letter from A to Z. A letter that is not a code
// stands for itself.
const letterComplements = "TVGHEFCDIJMLKNOPQYSAABWXRZ"

// Complement returns the code for the bases that pair with those of code, in the same case. It
// returns any other byte as it is.
func Complement(code byte) byte {
	switch {
	case 'A' <= code && code <= 'Z':
		return letterComplements[code-'A']
	case 'a' <= code && code <= 'z':
		return letterComplements[code-'a'] + ('a' - 'A')
	}
	return code
}
