package multi

import (
	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/spec"
)

// A walker runs the automaton over a text, and tells a reporter the longest pattern at
// each position. The zero value is not running.
type walker struct {
	automaton *automaton
	state     int32
	pos       int // the next byte to read
	next      int // the first position that is not decided yet
	waiting   waitingMatches
}

func (w *walker) running() bool { return w.automaton != nil }

// start makes w decide the positions from next on.
func (w *walker) start(d *Dictionary, next int) {
	w.automaton = d.automaton()
	w.waiting.dict = d
	w.state = root
	w.next = next
	w.pos = next
	if !d.byStart() {
		// A match that ends at next may have started this much earlier.
		w.pos = max(next-d.MaxLen(), 0)
	}
}

// stop makes w forget all that it has found from position w.next on.
func (w *walker) stop() {
	w.automaton = nil
	for start := w.next; !w.waiting.isEmpty(); start++ {
		w.waiting.take(start)
	}
}

// close stops w, and returns the memory that it has borrowed.
func (w *walker) close() {
	if w.waiting.ring != nil {
		w.stop()
		w.waiting.release()
	}
}

// shift makes the positions count from n bytes farther on.
func (w *walker) shift(n int) {
	w.pos -= n
	w.next -= n
	w.waiting.base += n
}

// walk reads the text up to offset to. It returns false if sink stops the search.
func (w *walker) walk(r *reporter, to int, sink *spec.Sink) bool {
	meter.Add(meter.AutomatonBytes, to-w.pos)
	if r.dict.byStart() {
		return w.walkByStart(r, to, sink)
	}
	return w.walkByEnd(r, to, sink)
}

func (w *walker) walkByEnd(r *reporter, to int, sink *spec.Sink) bool {
	a := w.automaton
	state := w.state
	for pos := w.pos; pos < to; pos++ {
		state = a.step(state, a.fold[r.text[pos]])
		longest, end := a.longest[state], pos+1
		if longest != none && end >= w.next && !r.report(end, longest, sink) {
			return false
		}
	}
	w.state = state
	w.pos = to
	w.next = max(w.next, to+1)
	return true
}

// walkByStart follows the threads that the comment on [automaton] describes.
func (w *walker) walkByStart(r *reporter, to int, sink *spec.Sink) bool {
	a := w.automaton
	state := w.state
	for pos := w.pos; pos < to; pos++ {
		label := a.fold[r.text[pos]]

		// The oldest threads die, until one has an edge for the label.
		child := a.trie.Child(state, label)
		for child == root && state != root {
			if a.longest[state] != none && !w.endOldest(r, state, pos, sink) {
				return false
			}
			state = a.fail[state]
			child = a.trie.Child(state, label)
		}
		state = child

		// Younger threads may die too. Their answers must wait for the older ones.
		for thread := a.hidden[state]; thread != root; {
			if survivor := a.trie.Child(thread, label); survivor != root {
				thread = a.hidden[survivor]
			} else {
				w.endThread(thread, pos)
				thread = a.fail[thread]
			}
		}

		if !w.waiting.isEmpty() && !w.reportWaiting(r, pos+1-a.depths.of(state), sink) {
			return false
		}
	}
	w.state = state
	w.pos = to
	w.next = to - a.depths.of(state)
	return true
}

// endOldest handles the death at pos of the oldest thread, which has found a pattern.
func (w *walker) endOldest(r *reporter, thread int32, pos int, sink *spec.Sink) bool {
	if !w.waiting.isEmpty() {
		w.endThread(thread, pos) // an earlier start may be waiting, and must come first
		return true
	}
	return r.reportStart(pos-w.automaton.depths.of(thread), w.automaton.longest[thread], sink)
}

// endThread makes the answer of a thread that dies at pos wait for its turn.
func (w *walker) endThread(thread int32, pos int) {
	longest := w.automaton.longest[thread]
	if longest == none {
		return
	}
	if w.waiting.isEmpty() {
		// The loop does not keep w.next up to date while nothing waits.
		w.next = max(w.next, pos-w.waiting.dict.MaxLen())
	}
	w.waiting.put(pos-w.automaton.depths.of(thread), longest)
}

// reportWaiting reports the answers for the starts before limit.
func (w *walker) reportWaiting(r *reporter, limit int, sink *spec.Sink) bool {
	for ; w.next < limit && !w.waiting.isEmpty(); w.next++ {
		longest := w.waiting.take(w.next)
		if longest != none && !r.reportStart(w.next, longest, sink) {
			return false
		}
	}
	w.next = max(w.next, limit)
	return true
}

// finishWindow ends the oldest threads for as long as more text could not change their
// answers, so that a writer holds back no more than it must.
func (w *walker) finishWindow(r *reporter, textEnds, awaitsNextRune bool, sink *spec.Sink) bool {
	if !r.dict.byStart() {
		return true
	}
	a := w.automaton
	for w.state != root && (textEnds || w.oldestIsDecided(r, awaitsNextRune)) {
		w.endThread(w.state, w.pos)
		w.state = a.fail[w.state]
		if !w.reportWaiting(r, w.pos-a.depths.of(w.state), sink) {
			return false
		}
	}
	return true
}

// oldestIsDecided reports whether more text could make no difference at the start of the
// oldest thread, which is w.next.
func (w *walker) oldestIsDecided(r *reporter, awaitsNextRune bool) bool {
	if w.next < r.resume {
		return true // it starts inside a match
	}
	if r.boundaries.Words != nil && !r.canStart(w.next) {
		return true // it starts inside a word
	}
	firstChild, endOfChildren := w.automaton.trie.Children(w.state)
	return firstChild == endOfChildren && !awaitsNextRune
}
