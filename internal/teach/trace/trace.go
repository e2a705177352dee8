// Package trace lets one search loop serve both to search and to be watched.
//
// A loop is generic in its Mode, and the compiler copies it for each. In the copy
// without a log, every call to the Tracer vanishes.
package trace

// A Mode is no log or one.
type Mode interface{ [0]*Log | [1]*Log }

// A Log passes the reads of a search on, until it is stopped.
type Log struct {
	// Read takes each read of the letter at pos, with the pattern at window.
	Read    func(lookUp bool, window, pos int, ok bool)
	Stopped bool
	Depths  []int32 // of the states, for a search that needs them to place its window
}

// A Tracer is the search's side of a Log.
type Tracer[M Mode] struct{ logs M }

// Off is the tracer that records nothing.
type Off = Tracer[[0]*Log]

// On is the tracer that has a log.
type On = Tracer[[1]*Log]

// To returns the tracer that writes to log.
func To(log *Log) On { return On{[1]*Log{log}} }

// On reports whether there is a log.
func (t Tracer[M]) On() bool { return len(t.logs) > 0 }

// Log returns the log, which there must be.
func (t Tracer[M]) Log() *Log { return t.logs[len(t.logs)-1] }

// Stopped reports whether the watcher has had enough. A search asks once for each
// window or letter.
func (t Tracer[M]) Stopped() bool { return len(t.logs) > 0 && t.logs[len(t.logs)-1].Stopped }

// Compare returns equal, the result of comparing text[pos] in a window.
func (t Tracer[M]) Compare(window, pos int, equal bool) bool {
	if len(t.logs) > 0 {
		t.logs[len(t.logs)-1].Read(false, window, pos, equal)
	}
	return equal
}

// LookUp returns ok, the result of looking text[pos] up in a window.
func (t Tracer[M]) LookUp(window, pos int, ok bool) bool {
	if len(t.logs) > 0 {
		t.logs[len(t.logs)-1].Read(true, window, pos, ok)
	}
	return ok
}

// Reached notes a look-up after which a prefix of length letters ends at pos.
func (l *Log) Reached(pos, length int) { l.Read(true, pos+1-max(length, 1), pos, length > 0) }
