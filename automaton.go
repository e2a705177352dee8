package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/teach/trace"
)

// maxAutomatonPattern keeps the table, at 1 KiB a state, to 256 MiB.
const maxAutomatonPattern = 1<<18 - 1

// Automaton is the minimal deterministic automaton of A*x, the texts that end
// with the pattern x (l'automate des occurrences, or automate de localisation).
// It has a state for each prefix of x and a full table of transitions, so it
// takes exactly one step for each letter (byte) of the text.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type Automaton struct {
	pattern []byte
	next    [][256]int32 // next[q][c] is the state after letter c in state q
}

// NewAutomaton returns the automaton for pattern. It takes O(256·len(pattern))
// time, and 1 KiB for each letter. For a pattern of more than 262,143 bytes the
// error wraps [ErrTooLarge]; [Simon] is the same automaton without that limit.
func NewAutomaton[T Text](pattern T) (*Automaton, error) {
	if len(pattern) > maxAutomatonPattern {
		return nil, errs.Exceeded(len(pattern), maxAutomatonPattern, "bytes of pattern for a full transition table")
	}
	x := clone(pattern)
	next := make([][256]int32, len(x)+1)
	// Extend the automaton of x[:q] by one letter. The arrow that is turned
	// forward used to lead to the longest border of x[:q+1], and the new state
	// behaves as that border does.
	for q, c := range x {
		border := next[q][c]
		next[q][c] = int32(q + 1)
		next[q+1] = next[border]
	}
	return &Automaton{x, next}, nil
}

func searchAutomaton[M trace.Mode](a *Automaton, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	m := len(a.pattern)
	next := a.next
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: the longest prefix of the pattern that ends text[:j] has q letters.
	q := 0
	for j, c := range text {
		q = int(next[q][c])
		if t.On() {
			t.Log().Reached(j, q)
		}
		if q == m && !yield(span(j+1-m, m)) {
			return
		}
		if t.Stopped() {
			return
		}
	}
}

func (a *Automaton) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *Automaton) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchAutomaton(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *Automaton) Find(text []byte) (Match, bool) {
	var f first
	searchAutomaton(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *Automaton) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchAutomaton(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *Automaton) Count(text []byte) int {
	var c counter
	searchAutomaton(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *Automaton) MaxLen() int { return len(a.pattern) }
