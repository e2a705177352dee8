package strmatch

// A named is one of the nine named algorithms.
type named interface {
	trace(text []byte, t traced)
}

// asNamed goes by the exact type: one that embeds an algorithm may search otherwise.
func asNamed(m Matcher) (algorithm named, ok bool) {
	switch m.(type) {
	case *Naive, *MorrisPratt, *KMP, *Simon, *Automaton, *ShiftAnd, *KarpRabin, *BDM, *AhoCorasick:
		algorithm, ok = m.(named)
	}
	return algorithm, ok
}

// A mode is no recorder or one. Each named algorithm has a single search loop,
// which the compiler copies for both. In the first copy, the calls below vanish.
type mode interface{ [0]*recorder | [1]*recorder }

// A tracer is told each comparison of a search.
type tracer[M mode] struct{ recorders M }

type (
	untraced = tracer[[0]*recorder]
	traced   = tracer[[1]*recorder]
)

func tracing(r *recorder) traced { return traced{[1]*recorder{r}} }

func (t tracer[M]) on() bool { return len(t.recorders) > 0 }

func (t tracer[M]) recorder() *recorder { return t.recorders[len(t.recorders)-1] }

// compare returns equal, the result of comparing text[pos] in a window.
func (t tracer[M]) compare(window, pos int, equal bool) bool {
	if len(t.recorders) > 0 {
		t.recorders[len(t.recorders)-1].read(StepCompare, window, pos, equal)
	}
	return equal
}

// lookUp returns ok, the result of looking text[pos] up in a window.
func (t tracer[M]) lookUp(window, pos int, ok bool) bool {
	if len(t.recorders) > 0 {
		t.recorders[len(t.recorders)-1].read(StepLookUp, window, pos, ok)
	}
	return ok
}

// A recorder turns comparisons into steps.
type recorder struct {
	yield   func(Step) bool
	window  int
	stopped bool
	depths  []int32 // of the states, for AhoCorasick
}

// reached notes a look-up after which a prefix of length letters ends at pos.
func (r *recorder) reached(pos, length int) {
	r.read(StepLookUp, pos+1-max(length, 1), pos, length > 0)
}

func (r *recorder) read(kind StepKind, window, pos int, ok bool) {
	r.moveTo(window)
	r.emit(Step{Kind: kind, Window: window, Offset: pos, OK: ok})
}

func (r *recorder) moveTo(window int) {
	if window != r.window {
		r.window = window
		r.emit(Step{Kind: StepShift, Window: window})
	}
}

func (r *recorder) match(m Match) bool {
	if m.Start == m.End { // no comparison has moved the window
		r.moveTo(m.Start)
	}
	r.emit(Step{Kind: StepMatch, Window: r.window, Match: m})
	return true
}

// emit unwinds the search if the caller has had enough, which spares every loop
// a second test.
func (r *recorder) emit(s Step) {
	if r.stopped = !r.yield(s); r.stopped {
		panic(r)
	}
}

func (r *recorder) catchStop() {
	if r.stopped {
		_ = recover()
	}
}
