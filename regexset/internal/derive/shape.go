package derive

import (
	"math/bits"
	"regexp/syntax"
	"unicode/utf8"
)

const (
	// MaxShape is the most bytes that a Shape describes.
	MaxShape = 16
	// maxShapeSteps bounds the work of BestShape, which nested repetitions could make
	// enormous. It is a round guess, and affects only speed.
	maxShapeSteps = 20_000
)

// A Shape is a sequence of byte sets. Every match contains a string that has a byte of each
// set in turn.
type Shape struct {
	Sets []ByteSet
	// Reach describes the text from the start of a match to the end of that string's first byte.
	Reach Reach
	// Chance estimates the share of a text's positions at which such a string starts.
	Chance float64
}

// BestShape returns the least likely shape that it finds for re. If it finds none, the
// result has no sets and a Chance of 1.
func BestShape(re *syntax.Regexp) Shape {
	best := Shape{Chance: 1}
	parts := appendParts(nil, re)
	steps := maxShapeSteps
	var before Reach
	for i, part := range parts {
		s := shaper{steps: steps}
		ends := s.throughAll(parts[i:], 1)
		steps = s.steps
		if steps < 0 {
			break
		}
		// The shape stops where the shortest match does.
		shape := Shape{Sets: s.sets[:bits.TrailingZeros32(uint32(ends)|1<<MaxShape)], Reach: before, Chance: 1}
		for j := range shape.Sets {
			shape.Chance *= max(shape.Sets[j].Chance(), leastNextChance)
		}
		// A later shape makes a search go back further, so it must be clearly better.
		if shape.Chance < best.Chance/2 {
			shape.Reach.then(Reach{MaxLen: 1, Bytes: shape.Sets[0]})
			best = shape
		}
		before.then(ReachOf(part))
	}
	return best
}

// appendParts appends the parts that re is a concatenation of.
func appendParts(parts []*syntax.Regexp, re *syntax.Regexp) []*syntax.Regexp {
	if re.Op != syntax.OpConcat && re.Op != syntax.OpCapture {
		return append(parts, re)
	}
	for _, sub := range re.Sub {
		parts = appendParts(parts, sub)
	}
	return parts
}

// offsets has a bit for each offset, below MaxShape, from the start of a shape.
type offsets uint16

// A shaper collects the bytes that an expression can have at each offset.
type shaper struct {
	sets  [MaxShape]ByteSet
	steps int // how many more nodes it may visit; if negative, sets is incomplete
}

// through adds the bytes of re, given the offsets at which re can start. It returns those at
// which re can end.
func (s *shaper) through(re *syntax.Regexp, starts offsets) (ends offsets) {
	s.steps--
	if starts == 0 || s.steps < 0 {
		return 0
	}
	switch re.Op {
	case syntax.OpLiteral:
		var cases [8]rune
		for _, r := range re.Rune[:min(len(re.Rune), MaxShape)] {
			starts = s.class(AppendCases(cases[:0], r, re.Flags), starts)
		}
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return s.class(classRanges(re), starts)
	case syntax.OpCapture, syntax.OpConcat:
		return s.throughAll(re.Sub, starts)
	case syntax.OpAlternate:
		for _, branch := range re.Sub {
			ends |= s.through(branch, starts)
		}
		return ends
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		least, most := repeats(re)
		// After MaxShape copies, every further copy changes nothing.
		for range min(least, MaxShape) {
			starts = s.through(re.Sub[0], starts)
		}
		ends = starts
		for n := least; n < most && starts != 0; n++ {
			starts = s.through(re.Sub[0], starts) &^ ends
			ends |= starts
		}
		return ends
	}
	return starts
}

func (s *shaper) throughAll(parts []*syntax.Regexp, starts offsets) offsets {
	for i := 0; i < len(parts) && starts != 0; i++ {
		starts = s.through(parts[i], starts)
	}
	return starts
}

// class is through for one rune from the given ranges.
func (s *shaper) class(ranges []rune, starts offsets) (ends offsets) {
	encodings := encodingsOf(ranges)
	for size := 1; size <= utf8.UTFMax; size++ {
		if encodings[size][0] == (ByteSet{}) {
			continue
		}
		ends |= starts << size
		for i := range size {
			for rest := starts << i; rest != 0; rest &= rest - 1 {
				s.sets[bits.TrailingZeros16(uint16(rest))].addSet(&encodings[size][i])
			}
		}
	}
	return ends
}

// encodingsOf returns, for each size of a rune in UTF-8, the bytes that the runes of that
// size in the given ranges can have at each place.
func encodingsOf(ranges []rune) (sets [utf8.UTFMax + 1][utf8.UTFMax]ByteSet) {
	leadMarks := [...]byte{1: 0, 2: 0xc0, 3: 0xe0, 4: 0xf0}
	const continuationMark, payloadBits, payload = 0x80, 6, 1<<6 - 1
	for i := 0; i < len(ranges); i += 2 {
		if ranges[i] <= utf8.RuneError && utf8.RuneError <= ranges[i+1] {
			sets[1][0].addRange(utf8.RuneSelf, 0xff) // U+FFFD matches any invalid byte
		}
		for size := encodedLen(ranges[i]); size <= encodedLen(ranges[i+1]); size++ {
			first, last := max(ranges[i], lastOfLen[size-1]+1), min(ranges[i+1], lastOfLen[size])
			for place := size - 1; place > 0; place-- {
				low, high := byte(first&payload), byte(last&payload)
				first, last = first>>payloadBits, last>>payloadBits
				if first != last {
					low, high = 0, payload
				}
				sets[size][place].addRange(continuationMark|low, continuationMark|high)
			}
			sets[size][0].addRange(leadMarks[size]|byte(first), leadMarks[size]|byte(last))
		}
	}
	return sets
}
