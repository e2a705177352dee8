// Package trace lets one search loop serve both to search and to be watched.
//
// A search function is generic in a [Mode], so the compiler makes two copies of it. A
// Mode is an array of zero or one logs. The length of an array is a constant, so in the
// copy with no log the compiler removes every call to the [Tracer], and tracing costs
// nothing.
package trace

// A Mode holds either no log or one log.
type Mode interface{ [0]*Log | [1]*Log }

// A ReadKind says how a search used a byte of the text.
type ReadKind int

// The kinds of read.
const (
	Comparison  ReadKind = iota // with a byte of the pattern
	TableLookUp                 // in a table, an automaton or a hash
)

// A Log receives the reads that a search makes.
type Log struct {
	// Read is called each time the search reads text[pos] while the pattern lies at
	// offset window. ok says whether the comparison or look-up succeeded.
	Read func(kind ReadKind, window, pos int, ok bool)
	// The watcher sets Stopped to end the search early.
	Stopped bool
	// Depths is scratch space for a search on a trie: the depth of each state, from
	// which it works out where its window is.
	Depths []int32
}

// A Tracer is what a search calls to report to a Log, if it has one.
type Tracer[M Mode] struct{ logs M }

// Off is the tracer that records nothing.
type Off = Tracer[[0]*Log]

// On is the tracer that has a log.
type On = Tracer[[1]*Log]

// To returns the tracer that writes to log.
func To(log *Log) On { return On{[1]*Log{log}} }

// On reports whether there is a log.
func (t Tracer[M]) On() bool { return len(t.logs) > 0 }

// Log returns the log. Call it only if On reports true.
func (t Tracer[M]) Log() *Log {
	// The index 0 would not compile for the empty array.
	return t.logs[len(t.logs)-1]
}

// Stopped reports whether the watcher has ended the search. A search asks once for each
// window or byte.
func (t Tracer[M]) Stopped() bool { return len(t.logs) > 0 && t.logs[len(t.logs)-1].Stopped }

// Compare records a comparison of text[pos], and returns its result, equal.
func (t Tracer[M]) Compare(window, pos int, equal bool) bool {
	if len(t.logs) > 0 {
		t.logs[len(t.logs)-1].Read(Comparison, window, pos, equal)
	}
	return equal
}

// LookUp records a look-up of text[pos], and returns its result, ok.
func (t Tracer[M]) LookUp(window, pos int, ok bool) bool {
	if len(t.logs) > 0 {
		t.logs[len(t.logs)-1].Read(TableLookUp, window, pos, ok)
	}
	return ok
}

// Reached records a look-up of text[pos] by an automaton, after which the longest prefix
// of the pattern that ends there has the given length.
func (l *Log) Reached(pos, length int) {
	window := pos + 1 - max(length, 1)
	l.Read(TableLookUp, window, pos, length > 0)
}
