package strmatch

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"reflect"

	"github.com/strmatch/strmatch/internal/teach/trace"
	"github.com/strmatch/strmatch/internal/view"
)

// A StepKind says what a [Step] is.
type StepKind int

// The kinds of step. A StepCompare and a StepLookUp each count as one comparison.
const (
	// StepCompare compares text[Offset] with pattern[Offset-Window]. [Naive],
	// [MorrisPratt], [KMP], [Simon] and [TwoWay] make no look-ups. Nor do
	// [BoyerMoore] and [Horspool], which shift by a letter that they have
	// compared. [KarpRabin] compares to verify a window.
	StepCompare StepKind = iota + 1
	// StepLookUp reads text[Offset] in some other way:
	//   - [Automaton] and [ShiftAnd] look each letter up once, whatever the
	//     pattern's length. It succeeds if a prefix of the pattern ends there.
	//   - [AhoCorasick] looks for an edge, again after each failure link. Its
	//     window is where its state begins, which may be before a match does.
	//   - [BDM], [BNDM] and [BOM] look for an arrow of their automata.
	//   - [KarpRabin] compares the hash of the window that ends there.
	StepLookUp
	// StepShift moves the window to the right.
	StepShift
	// StepMatch reports a match.
	StepMatch
)

// String returns "compare", "look up", "shift" or "match".
func (k StepKind) String() string {
	if k < StepCompare || k > StepMatch {
		return fmt.Sprintf("StepKind(%d)", int(k))
	}
	return [...]string{"compare", "look up", "shift", "match"}[k-StepCompare]
}

// A Step is one thing that a named algorithm does. A letter is a byte.
type Step struct {
	Kind   StepKind
	Window int   // the offset at which the pattern lies along the text; for a shift, the new one
	Offset int   // of the letter that a comparison or a look-up reads
	OK     bool  // whether that succeeded
	Match  Match // for StepMatch
}

// Stats counts the steps of a search. Comparisons stops at [math.MaxInt].
type Stats struct {
	Comparisons int // of letters, with each look-up as one; see [StepKind]
	Delay       int // the most comparisons on one letter of the text (le délai)
	Shifts      int
	Matches     int
}

// Trace returns an iterator over the steps that m takes to find all its matches
// in text. They come from the code that really searches. The window begins at 0,
// and a last shift that leads to no further step is left out.
//
// If m is not one of the named algorithms, the error wraps
// [errors.ErrUnsupported].
func Trace[T Text](m Matcher, text T) (iter.Seq[Step], error) {
	algorithm, ok := asNamed(m)
	if !ok {
		return nil, fmt.Errorf("strmatch: only the named algorithms can be traced, not %T: %w", m, errors.ErrUnsupported)
	}
	return func(yield func(Step) bool) {
		s := &stepper{yield: yield}
		s.log.Read = s.read
		algorithm.traced(view.Bytes(text), trace.To(&s.log), s.match)
	}, nil
}

// named is implemented by each of the named algorithms.
type named interface {
	patterns() [][]byte
	traced(text []byte, t trace.On, yield func(Match) bool)
}

// asNamed returns m as a named algorithm, if it is one. It refuses a type from another
// package. Such a type has the methods only because it embeds an algorithm, and its own
// search may differ from the one that would be traced.
func asNamed(m Matcher) (named, bool) {
	algorithm, ok := m.(named)
	if !ok {
		return nil, false
	}
	t := reflect.TypeOf(m)
	isOurs := t.Kind() == reflect.Pointer && t.Elem().PkgPath() == reflect.TypeFor[Step]().PkgPath()
	return algorithm, isOurs
}

// A stepper turns the reads and the matches of a search into steps.
type stepper struct {
	log    trace.Log
	yield  func(Step) bool
	window int
}

func (s *stepper) read(kind trace.ReadKind, window, pos int, ok bool) {
	step := Step{Kind: StepCompare, Window: window, Offset: pos, OK: ok}
	if kind == trace.TableLookUp {
		step.Kind = StepLookUp
	}
	s.moveTo(window)
	s.emit(step)
}

func (s *stepper) moveTo(window int) {
	if window != s.window {
		s.window = window
		s.emit(Step{Kind: StepShift, Window: window})
	}
}

func (s *stepper) match(m Match) bool {
	if m.Start == m.End { // no comparison has moved the window
		s.moveTo(m.Start)
	}
	s.emit(Step{Kind: StepMatch, Window: s.window, Match: m})
	return !s.log.Stopped
}

// emit yields a step, unless the caller has already stopped the iteration.
func (s *stepper) emit(step Step) {
	if !s.log.Stopped {
		s.log.Stopped = !s.yield(step)
	}
}

// Measure counts the steps that [Trace] yields, and returns the same errors. It takes
// time linear in the number of steps, and O(MaxLen) space.
func Measure[T Text](m Matcher, text T) (Stats, error) {
	steps, err := Trace(m, text)
	if err != nil {
		return Stats{}, err
	}
	var stats Stats
	// No algorithm returns to a letter once it has read MaxLen letters past it.
	recent := make([]struct{ pos, count int }, min(m.MaxLen(), len(text))+1)
	for step := range steps {
		switch step.Kind {
		case StepShift:
			stats.Shifts++
		case StepMatch:
			stats.Matches++
		default:
			letter := &recent[step.Offset%len(recent)]
			if letter.pos != step.Offset {
				letter.pos = step.Offset
				letter.count = 0
			}
			letter.count++
			stats.Delay = max(stats.Delay, letter.count)
			if stats.Comparisons < math.MaxInt {
				stats.Comparisons++
			}
		}
	}
	return stats, nil
}
