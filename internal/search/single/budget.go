package single

// A budget counts in bytes compared. These values are guesses. Any positive values keep
// the search linear; they only decide how soon a hard text goes to Two-Way.
const (
	// candidateCost is the cost of verifying a candidate, besides the bytes compared.
	candidateCost = 64
	// earnedPerByte is about what Two-Way would have spent on a byte of the text.
	earnedPerByte = 8
	// allowance lets a search verify some candidates before it has earned anything.
	allowance = 64 * candidateCost

	// Two-Way runs for minFallback bytes, plus fallbackPerByte for each byte of the
	// pattern. That is enough to pay for the allowance that was used up.
	minFallback     = 32 << 10
	fallbackPerByte = 16
	// maxFallback keeps the length within a 32-bit int.
	maxFallback = 1 << 30
)

// A budget decides when a search changes from the prefilter to Two-Way, and back. The
// zero value is that of a new search.
type budget struct {
	balance      int64 // what has been earned, less what verifying has cost
	fallbackLeft int   // how much farther Two-Way must go
}

// earn accounts for n bytes that the prefilter has advanced.
func (b *budget) earn(n int) { b.balance += earnedPerByte * int64(n) }

// spend accounts for a candidate of which some bytes were compared.
func (b *budget) spend(compared int) { b.balance -= candidateCost + int64(compared) }

// exhausted reports whether verifying has cost too much. A search may always compare
// the whole pattern twice.
func (b *budget) exhausted(patternLen int) bool {
	return b.balance < -(allowance + 2*int64(patternLen))
}

// startFallback gives the next stretch of text to Two-Way, and clears the balance.
func (b *budget) startFallback(patternLen int) {
	b.balance = 0
	b.fallbackLeft = int(min(minFallback+fallbackPerByte*int64(patternLen), maxFallback))
}

// inFallback reports whether it is Two-Way's turn.
func (b *budget) inFallback() bool { return b.fallbackLeft > 0 }

// advanceFallback accounts for n bytes that Two-Way has advanced.
func (b *budget) advanceFallback(n int) { b.fallbackLeft -= n }
