package scan

import (
	"bytes"
	"unicode/utf8"

	"github.com/strmatch/strmatch/redact/internal/forms"
	"github.com/strmatch/strmatch/redact/internal/grams"
)

// A key such as abab…abc would have a thread for each ab in a text like it, which would take
// quadratic time. So a key that begins with a long repetition is split into its unit, ab, and
// its rest, c. A thread goes round the unit and counts. It meets each newer thread at the start
// of the unit, and there the two become one.

const (
	// A repetition is long if it has minRepeats units and minRepeated bytes. Shorter ones are
	// common, as in a rule of dashes, and are cheaper to keep in the shared trie.
	minRepeats  = 16
	minRepeated = 128
)

// A repeat describes a key that begins with a long repetition.
type repeat struct {
	times   int32 // how often the unit must occur
	minUnit int64 // the length of the shortest spelling of the unit
	rest    *trie
}

// longRepetition returns the length of the unit of the longest long repetition that a form begins
// with, and how often it occurs, or zeros. It leaves at least one byte for the rest.
func longRepetition(form []byte) (unit, times int) {
	const probe = 32 // most forms can be seen at once not to repeat their first bytes
	if len(form) <= minRepeated || !bytes.Contains(form[1:len(form)/minRepeats+probe], form[:probe]) {
		return 0, 0
	}
	// borders[n] is the length of the longest border of form[:n], as in Morris and Pratt's search.
	borders := make([]int32, len(form))
	for n := 2; n < len(form); n++ {
		border := borders[n-1]
		for border > 0 && form[border] != form[n-1] {
			border = borders[border]
		}
		if form[border] == form[n-1] {
			border++
		}
		borders[n] = border

		period := n - int(border)
		isLong := n >= minRepeated && n/minRepeats >= period
		// An escape may stand for a whole rune, so no rune may be split.
		if isLong && n%period == 0 && utf8.RuneStart(form[0]) && utf8.RuneStart(form[n]) {
			unit, times = period, n/period
		}
	}
	return unit, times
}

// newRepeatTrie returns the trie of the unit of a key.
func newRepeatTrie(l *level, kind forms.Kind, k key, unit, times int) *trie {
	unitKey := key{k.from, k.from + uint32(unit), k.secret}
	restKey := key{k.from + uint32(unit*times), k.to, k.secret}
	t := newTrie(l, kind, []key{unitKey})
	t.repeat = &repeat{
		times:   int32(times),
		minUnit: int64(grams.Visible(kind, l.bytes(unitKey), unit)),
		rest:    newTrie(l, kind, []key{restKey}),
	}
	return t
}

// endUnit deals with a thread that has matched the unit once more.
//
// Once the thread has more units than it needs, its start must move up. It does not know where
// each unit began, so it moves by the least that a unit can take. That is exact for plain text.
// Otherwise the start lags, which masks too much but never too little. To limit the lag, the
// thread notes its position whenever it has counted a full set of units.
func (s *Scanner) endUnit(t thread) {
	r := t.trie.repeat
	t.state = state{}
	t.units++
	if t.units > r.times {
		t.start += r.minUnit
	}
	if t.units == 2*r.times {
		t.start = max(t.start, t.checkpoint)
		t.units = r.times
	}
	if t.units == r.times {
		t.checkpoint = t.pos
	}
	s.waiting.push(t)

	if t.units >= r.times {
		t.trie = r.rest
		s.run(t)
	}
}
