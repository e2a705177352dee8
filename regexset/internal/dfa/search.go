package dfa

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/text/char"
)

// A Search is a text in which one expression is being looked for, perhaps in several windows.
// Assertions always see the whole text.
type Search struct {
	Text   []byte
	earned int // the bytes before this offset have been added to a budget
}

// An Outcome says why a DFA stopped.
type Outcome uint8

// The outcomes.
const (
	Found   Outcome = iota // there is a match
	None                   // there is no match, here or later
	Idle                   // no match starts before the offset reached
	AtLimit                // no match ends before the offset reached
	GaveUp                 // nothing is known; see the package comment
)

// Forward looks for a match that starts at offset from or later. That must be the start of a
// rune, or the end of the text. If it finds a match, it returns its end.
//
// Otherwise it returns the offset that it has reached. It stops once it has reached until and
// has no thread in progress, or else once it has reached limit, which must not be less.
func (d *DFA) Forward(s *Search, from, until, limit int) (int, Outcome) {
	t := d.table.Load()
	if t == nil {
		t = d.firstTable(s, from)
		if t == nil {
			return from, GaveUp
		}
	}
	text := s.Text
	before := edge
	if from > 0 {
		before = neighbourOf(rune(text[from-1]))
	}
	current, pos, matchEnd := d.starts[before], from, -1

	for {
		// Before until, run through every state. From there on, stop at an idle one too.
		stopAt, least := until, firstState
		if pos >= until {
			stopAt, least = limit, d.idleEnd
		}
		if matchEnd >= 0 || stopAt > len(text) {
			stopAt = len(text)
		}
		current, pos, matchEnd = d.runForward(t.next, text[:stopAt], current, least, pos, matchEnd)

		c, size := endOfText, 0
		if pos < len(text) {
			if matchEnd < 0 && pos >= until && (current < d.idleEnd || pos >= limit) {
				meter.Add(meter.DFABytes, pos-from)
				if current < d.idleEnd {
					return pos, Idle
				}
				return pos, AtLimit
			}
			c, size = column(d.ofByte[text[pos]]), 1
		}
		if c == undecoded {
			stoppedAt := pos
			current, pos, matchEnd = d.runWide(t.next, text[:max(stopAt, pos)], current, least, pos, matchEnd)
			if pos > stoppedAt {
				continue
			}
			var r rune
			r, size = utf8.DecodeRune(text[pos:])
			c = d.ofWide(r)
		}

		next := t.next[current+c].Load()
		if next == unknown {
			t, next = d.transition(t, current, c, s, pos)
			if t == nil {
				return pos, GaveUp
			}
		}
		if next < 0 {
			matchEnd = pos
			next = -next
		}
		if next == dead {
			meter.Add(meter.DFABytes, pos-from)
			if matchEnd < 0 {
				return pos, None
			}
			return matchEnd, Found
		}
		current = next
		pos += size
	}
}

// runForward is the inner loop of Forward. It takes known transitions on ASCII, and stops
// before one that leads to a state below least. A transition that ends a match is stored negated,
// and so is less than -dead.
func (d *DFA) runForward(table []atomic.Int32, text []byte, current, least state, pos, matchEnd int) (state, int, int) {
	for ; uint(pos) < uint(len(text)); pos++ {
		next := table[uint32(current)+uint32(d.ofByte[text[pos]])].Load()
		if next < least {
			if next >= -dead {
				break
			}
			matchEnd = pos
			next = -next
		}
		current = next
	}
	return current, pos, matchEnd
}

// runWide is runForward for text that also has runes of two and three bytes. With it, `\w+` on
// Russian text is about twice as fast as with a return to Forward for each rune.
func (d *DFA) runWide(table []atomic.Int32, text []byte, current, least state, pos, matchEnd int) (state, int, int) {
	for pos+2 < len(text) {
		c, size := column(d.ofByte[text[pos]]), 1
		if c == undecoded {
			var r rune
			if text[pos] < char.FirstLeadOfThree {
				r, size = char.DecodeTwo(text[pos], text[pos+1])
			} else {
				r, size = char.DecodeThree(text[pos], text[pos+1], text[pos+2])
			}
			if size == 0 {
				break
			}
			c = d.ofWide(r)
		}
		next := table[current+c].Load()
		if next < least {
			if next >= -dead {
				break
			}
			matchEnd = pos
			next = -next
		}
		current = next
		pos += size
	}
	return current, pos, matchEnd
}

// Start returns the least offset, floor or more, at which a match that ends at offset end
// starts. There must be such a match, and d must be a Backward DFA. It returns false if it
// gives up.
func (d *DFA) Start(s *Search, floor, end int) (start int, ok bool) {
	t := d.table.Load()
	if t == nil {
		t = d.firstTable(s, end)
		if t == nil {
			return 0, false
		}
	}
	text := s.Text
	after := edge
	if end < len(text) {
		after = neighbourOf(rune(text[end]))
	}
	current := d.starts[after]

	for pos := end; pos >= floor; {
		c, size := endOfText, 1
		if pos > 0 {
			c = column(d.ofByte[text[pos-1]])
		}
		if c == undecoded {
			var r rune
			r, size = utf8.DecodeLastRune(text[:pos])
			c = d.ofWide(r)
		}

		next := t.next[current+c].Load()
		if next == unknown {
			t, next = d.transition(t, current, c, s, end)
			if t == nil {
				return 0, false
			}
		}
		if next < 0 {
			start = pos
			next = -next
		}
		if next == dead {
			break
		}
		current = next
		pos -= size
	}
	return start, true
}
