package dfa

import (
	"github.com/strmatch/strmatch/internal/search/meter"
)

// Lanes is the number of DFAs that Together runs.
const Lanes = 4

// A Result is what [DFA.Forward] returns.
type Result struct {
	Pos     int
	Outcome Outcome
}

// A lane is one of the DFAs that read a text together.
type lane struct {
	dfa     *DFA
	table   *table
	current state
	search  Search
	index   int // its place in the arguments of Together
}

// Together runs Earliest DFAs over the whole of an ASCII text. There may be up to Lanes of them.
// The outcome for each is Found, None or GaveUp.
//
// Each step of a DFA must wait for the load of the step before. Steps of different DFAs do not
// wait for each other, so the processor does four in little more than the time of one.
func Together(dfas []*DFA, text []byte) (results [Lanes]Result) {
	var lanes [Lanes]lane
	running := 0 // the lanes that have not finished come first
	for i, d := range dfas {
		l := &lanes[running]
		l.dfa = d
		l.current = d.starts[edge]
		l.search = Search{Text: text}
		l.index = i
		l.table = d.table.Load()
		if l.table == nil {
			l.table = d.firstTable(&l.search, 0)
		}
		if l.table == nil {
			results[i].Outcome = GaveUp
		} else {
			running++
		}
	}

	for pos := 0; running > 0; pos++ {
		// Where there is no lane to run, the inner loop repeats the last.
		last := running - 1
		pos = runLanes(&lanes[0], &lanes[min(1, last)], &lanes[min(2, last)], &lanes[last], text, pos)
		for i := last; i >= 0; i-- {
			if outcome, finished := lanes[i].step(pos); finished {
				meter.Add(meter.LaneBytes, pos)
				results[lanes[i].index] = Result{pos, outcome}
				running--
				if i != running {
					lanes[i] = lanes[running]
				}
			}
		}
	}
	return results
}

// runLanes is the inner loop of Together. It returns the first offset from pos on at which some
// lane has no ordinary transition.
func runLanes(a, b, c, d *lane, text []byte, pos int) int {
	tableA, tableB, tableC, tableD := a.table.next, b.table.next, c.table.next, d.table.next
	columnsA, columnsB, columnsC, columnsD := &a.dfa.ofByte, &b.dfa.ofByte, &c.dfa.ofByte, &d.dfa.ofByte
	stateA, stateB, stateC, stateD := a.current, b.current, c.current, d.current
	for ; uint(pos) < uint(len(text)); pos++ {
		char := text[pos]
		nextA := tableA[uint32(stateA)+uint32(columnsA[char])].Load()
		nextB := tableB[uint32(stateB)+uint32(columnsB[char])].Load()
		nextC := tableC[uint32(stateC)+uint32(columnsC[char])].Load()
		nextD := tableD[uint32(stateD)+uint32(columnsD[char])].Load()
		if nextA < firstState || nextB < firstState || nextC < firstState || nextD < firstState {
			break
		}
		stateA, stateB, stateC, stateD = nextA, nextB, nextC, nextD
	}
	a.current, b.current, c.current, d.current = stateA, stateB, stateC, stateD
	return pos
}

// step takes any transition at offset pos, and reports whether that finishes the lane.
func (l *lane) step(pos int) (outcome Outcome, finished bool) {
	c := endOfText
	if pos < len(l.search.Text) {
		c = column(l.dfa.ofByte[l.search.Text[pos]])
	}
	next := l.table.next[l.current+c].Load()
	if next == unknown {
		l.table, next = l.dfa.transition(l.table, l.current, c, &l.search, pos)
	}
	l.current = next
	switch {
	case l.table == nil:
		return GaveUp, true
	case next < 0:
		return Found, true
	}
	return None, next == dead
}
