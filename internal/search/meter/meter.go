// Package meter lets tests count the work that a search does.
//
// A search gives the same matches without its fast paths, and without the rules that keep
// it linear. It only gives them later. Timing is too noisy to test, so the slower paths
// report their work here, and tests check that there is little of it.
package meter

// Work is a kind of work that can be counted.
type Work uint8

// The kinds of work.
const (
	Cursors        Work = iota // full searches set up for many patterns
	Normalizers                // texts taken through normalization
	Scans                      // calls of the prefilter for many patterns
	SingleLookUps              // candidates verified one at a time, not in a batch
	VerifiedBytes              // what verifying has been charged to a search's budget
	AutomatonBytes             // bytes read by the Aho-Corasick automaton
	Cuts                       // single bytes replaced one at a time, not by a table
	DFABytes                   // bytes read forwards by the DFAs of regular expressions
	LaneBytes                  // bytes read by those DFAs when several run together
	DFATransitions             // transitions of those DFAs that were worked out
	RegexpBytes                // bytes left to package regexp because a DFA gave up
	MaskedWindows              // windows that a redacting writer has given to its full search
	SampledLines               // short writes that it has sampled for grams
	Threads                    // partial matches of secrets that were started
	ThreadSteps                // bytes and readings that those have gone through
	EscapeParses               // places at which escapes were parsed
	kinds
)

// Counts has the amount of each kind of Work.
type Counts [kinds]int64

// running is nil outside During, so that a real search pays only for one branch.
var running *Counts

// Add records n units of work.
func Add(kind Work, n int) {
	if running != nil {
		running[kind] += int64(n)
	}
}

// During returns the work that f does. No other goroutine may search meanwhile, so a test
// that calls it must not be parallel.
func During(f func()) Counts {
	var counts Counts
	running = &counts
	defer func() { running = nil }()
	f()
	return counts
}
