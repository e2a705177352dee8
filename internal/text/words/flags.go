package words

import (
	"bytes"
	"unicode/utf8"
)

// A flag is written as two regional indicators, the letters U+1F1E6 to U+1F1FF. In UTF-8
// each is indicatorPrefix and one more byte.
const (
	indicatorPrefix = "\xf0\x9f\x87"
	indicatorSize   = len(indicatorPrefix) + 1
)

// SplitsFlag reports whether offset i of text lies between the two halves of a flag.
//
// Adjacent regional indicators pair up from the start of their run, so 🇪🇸🇪🇸 is Spain
// twice, and has no Sweden (🇸🇪) in the middle. More than 256 bytes into a run the pairs
// are not counted, and every offset between two indicators is taken to split a flag.
func SplitsFlag(text []byte, i int) bool {
	if !startsWithIndicator(text[i:]) {
		return false
	}
	run := indicatorsBefore(text, i)
	return run > maxRun || run/indicatorSize%2 == 1
}

// MayHaveFlag reports whether text may contain a regional indicator. If not, no
// occurrence of text can split a flag.
func MayHaveFlag(text []byte) bool { return bytes.Contains(text, []byte(indicatorPrefix)) }

// alwaysSplitsFlag reports whether offset i of pattern splits a flag in every text that
// contains pattern. If the run could begin before the pattern does, its pairs are unknown.
func alwaysSplitsFlag(pattern []byte, i int) bool {
	if !SplitsFlag(pattern, i) {
		return false
	}
	run := indicatorsBefore(pattern, i)
	beforeRun, _ := utf8.DecodeLastRune(pattern[:i-run])
	return run > maxRun || beforeRun != utf8.RuneError
}

// indicatorsBefore returns how many bytes of regional indicators end at offset i. It stops
// counting once they exceed maxRun.
func indicatorsBefore(text []byte, i int) int {
	start := i
	for i-start <= maxRun && start >= indicatorSize && startsWithIndicator(text[start-indicatorSize:]) {
		start -= indicatorSize
	}
	return i - start
}

func startsWithIndicator(text []byte) bool {
	const lastByteOfA, lastByteOfZ = 0xa6, 0xbf
	if len(text) < indicatorSize || string(text[:len(indicatorPrefix)]) != indicatorPrefix {
		return false
	}
	last := text[indicatorSize-1]
	return lastByteOfA <= last && last <= lastByteOfZ
}
