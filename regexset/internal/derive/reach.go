package derive

import (
	"regexp/syntax"
	"unicode/utf8"
)

// Unbounded stands for a length or a count that has no limit. Any that is this large is taken
// to have none, so that sums fit in 32 bits.
const Unbounded = 1 << 28

// A ByteSet is a set of bytes.
type ByteSet [4]uint64

// Has reports whether c is a member.
func (s *ByteSet) Has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }

// addRange adds the bytes from first to last.
func (s *ByteSet) addRange(first, last byte) {
	for word := first / 64; word <= last/64; word++ {
		low := max(first, word*64) % 64
		high := min(last, word*64+63) % 64
		s[word] |= ^uint64(0) >> (63 - (high - low)) << low
	}
}

func (s *ByteSet) addSet(other *ByteSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

// A Reach describes the strings that some part of an expression can match. The zero value
// describes the empty string.
type Reach struct {
	MaxLen int     // no string has more bytes, unless this is Unbounded
	Bytes  ByteSet // no string has any other byte
}

// Back returns an offset, floor or more, before which no string that r describes can start if
// it ends at offset end of text or later. The result may be inside a rune.
func (r *Reach) Back(text []byte, floor, end int) int {
	if r.MaxLen < Unbounded {
		floor = max(floor, end-r.MaxLen)
	}
	start := end
	for start > floor && r.Bytes.Has(text[start-1]) {
		start--
	}
	return start
}

// then makes r describe its own strings followed by those of next.
func (r *Reach) then(next Reach) {
	r.MaxLen = min(r.MaxLen+next.MaxLen, Unbounded)
	r.Bytes.addSet(&next.Bytes)
}

// or makes r describe the strings of other too.
func (r *Reach) or(other Reach) {
	r.MaxLen = max(r.MaxLen, other.MaxLen)
	r.Bytes.addSet(&other.Bytes)
}

// times returns the reach of up to n strings of r.
func (r Reach) times(n int) Reach {
	r.MaxLen = int(min(int64(r.MaxLen)*int64(n), Unbounded))
	return r
}

// ReachOf describes the matches of re.
func ReachOf(re *syntax.Regexp) (r Reach) {
	switch re.Op {
	case syntax.OpLiteral:
		var cases [8]rune
		for _, c := range re.Rune {
			r.then(reachOfRune(AppendCases(cases[:0], c, re.Flags)))
		}
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return reachOfRune(classRanges(re))
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		_, most := repeats(re)
		return ReachOf(re.Sub[0]).times(most)
	case syntax.OpCapture, syntax.OpConcat:
		for _, part := range re.Sub {
			r.then(ReachOf(part))
		}
	case syntax.OpAlternate:
		for _, branch := range re.Sub {
			r.or(ReachOf(branch))
		}
	}
	return r
}

// reachOfRune describes one rune from the given ranges. A rune outside ASCII is taken to
// bring every byte outside ASCII, which covers the invalid bytes that U+FFFD matches.
func reachOfRune(ranges []rune) (r Reach) {
	for i := 0; i < len(ranges); i += 2 {
		first, last := ranges[i], ranges[i+1]
		if first < utf8.RuneSelf {
			r.Bytes.addRange(byte(first), byte(min(last, utf8.RuneSelf-1)))
		}
		if last >= utf8.RuneSelf {
			r.Bytes.addRange(utf8.RuneSelf, 0xff)
		}
		r.MaxLen = max(r.MaxLen, encodedLen(last))
	}
	return r
}

// lastOfLen has the last rune that UTF-8 encodes in each number of bytes.
var lastOfLen = [utf8.UTFMax + 1]rune{-1, 0x7f, 0x7ff, 0xffff, utf8.MaxRune}

// encodedLen is utf8.RuneLen, but takes a surrogate to be as long as its neighbours.
func encodedLen(r rune) int {
	n := 1
	for r > lastOfLen[n] {
		n++
	}
	return n
}

// MinLen returns a number of bytes that every match of re has at least.
func MinLen(re *syntax.Regexp) (n int) {
	switch re.Op {
	case syntax.OpLiteral:
		if literal, ok := plainLiteral(re); ok {
			return len(literal)
		}
		return len(re.Rune)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return 1
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, _ := repeats(re)
		return int(min(int64(least)*int64(MinLen(re.Sub[0])), Unbounded))
	case syntax.OpCapture, syntax.OpConcat:
		for _, part := range re.Sub {
			n = min(n+MinLen(part), Unbounded)
		}
	case syntax.OpAlternate:
		n = Unbounded
		for _, branch := range re.Sub {
			n = min(n, MinLen(branch))
		}
	}
	return n
}
