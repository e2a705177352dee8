package multi

import (
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/verify"
)

// A budget's unit is the time that it takes to compare one byte. The prices below were
// tuned by hand on the benchmark suites "set" and "set-hostile". Any positive values would
// keep a search linear.
const (
	// lookUpCost is the price of one look-up in the trie.
	lookUpCost = verify.LookUpWork

	// Each byte of progress earns a little more than the automaton would have spent on it.
	// An automaton for over largeList bytes of patterns misses the cache, so it would have
	// spent twice as much.
	earnedPerByte = 12
	largeList     = 64 << 10
	// earnedPerMatch is refunded for a match, which would have slowed the automaton too.
	earnedPerMatch = 24

	// maxSavings is what a search starts with, and the most that it can save up. Without
	// this limit, a long stretch of easy text could pay for a very slow stretch.
	maxSavings = 32 << 10

	// When the budget runs out, the automaton reads minFallback bytes, plus
	// fallbackPerByte for each byte of the longest pattern. That pays for the switch there
	// and back. The first part doubles each time that the prefilter fails again at once.
	minFallback     = 4 << 10
	fallbackPerByte = 4
	maxDoublings    = 8
)

// A budget decides when verifying candidates has become slower than the automaton would
// be, and for how long the automaton should then take over.
type budget struct {
	balance  int
	earnedTo int64 // the text before this offset has earned its share
	failures int   // how often the budget has run out lately

	perByte       int
	longestLength int
}

// open prepares a zero budget for a search in a list of listSize bytes.
func (b *budget) open(listSize, longestLength int) {
	b.balance = maxSavings
	b.longestLength = longestLength
	b.perByte = earnedPerByte
	if listSize > largeList {
		b.perByte *= 2
	}
}

// earn credits b for scanning from one offset of the whole text to another. A stream scans
// the text that it holds back again at every write, but each byte earns only once.
func (b *budget) earn(from, to int64) {
	const mostBytes = 1 << 20 // keeps the balance within 32 bits
	newBytes := max(to-max(from, b.earnedTo), 0)
	b.earnedTo = max(b.earnedTo, to)
	b.balance = min(b.balance, maxSavings) + b.perByte*int(min(newBytes, mostBytes))
}

func (b *budget) spend(work int) {
	meter.Add(meter.VerifiedBytes, work)
	b.balance -= work
}

func (b *budget) refundMatches(n int) { b.balance += n * earnedPerMatch }

// exhausted reports whether the automaton should take over. The overdraft lets the
// longest pattern be verified once, however long it is.
func (b *budget) exhausted() bool { return b.balance < -b.longestLength }

// backOff returns how many bytes the automaton must read before the prefilter is tried again.
func (b *budget) backOff() int {
	const longestFallback = 1 << 30 // fits in 32 bits
	length := minFallback<<b.failures + fallbackPerByte*int64(b.longestLength)
	b.failures = min(b.failures+1, maxDoublings)
	b.balance = 0
	return int(min(length, longestFallback))
}

// forgive shortens the next fallback, if the prefilter has been paying its way.
func (b *budget) forgive() {
	if b.failures > 0 && b.balance > maxSavings {
		b.failures--
	}
}
