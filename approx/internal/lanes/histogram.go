package lanes

import "math"

// A Histogram counts the codes in a list of patterns. We expect a text to resemble the patterns
// that are sought in it, so the counts tell us how selective the lanes will be. The zero value
// is empty.
type Histogram struct{ counts [1 << codeBits]int }

// Add counts the runes of a pattern.
func (h *Histogram) Add(pattern []rune) {
	for _, c := range pattern {
		h.counts[codeOf(c)]++
	}
}

// Codes returns the number of different codes.
func (h *Histogram) Codes() int {
	codes := 0
	for _, count := range h.counts {
		if count > 0 {
			codes++
		}
	}
	return codes
}

// SuffixLen returns a length for the suffixes at which chance matches with k edits are rare.
//
// If two runes are equal with probability p, a pattern is about 1-√p edits a rune away from a
// random text. That is one half for DNA. The margin was fitted on a bacterial genome, for k from
// 1 to 500, so that less than about one byte in a hundred has to be verified.
func (h *Histogram) SuffixLen(k int) int {
	margin := 3 + 1.25*math.Sqrt(float64(k))
	editsPerRune := 1 - math.Sqrt(h.chanceOfEqualCodes())
	length := min((float64(k)+margin)/editsPerRune, MaxSuffix)
	return roundUp(int(length), rowsAtOnce)
}

// A few short patterns say little about a text. So we assume that it has at least as much
// variety as two equally likely letters give, and at most as much as English has.
const (
	maxChanceOfEqualCodes = 1.0 / 2
	minChanceOfEqualCodes = 1.0 / 12
)

// chanceOfEqualCodes returns the probability that two of the runes have the same code.
func (h *Histogram) chanceOfEqualCodes() float64 {
	var runes, equalPairs float64
	for _, count := range h.counts {
		n := float64(count)
		runes += n
		equalPairs += n * (n - 1)
	}
	pairs := max(runes*(runes-1), 1)
	return min(max(equalPairs/pairs, minChanceOfEqualCodes), maxChanceOfEqualCodes)
}
