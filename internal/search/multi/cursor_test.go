package multi

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/text/words"
)

// The results would be right without the rules that keep a search linear, so
// these tests watch its work.

// walked returns for each chunk of a text whether the automaton had its end.
func walked(patterns [][]byte, opts spec.Options, text []byte, chunkSize int) (all []bool) {
	var c Cursor
	var feed window.Feed
	c.Start(New(patterns, &opts), spec.Boundaries{})
	for chunk := range slices.Chunk(text, chunkSize) {
		feed.Push(chunk, 0, window.Pause, func(w window.Window) (int, bool) {
			ok := c.Advance(w, new(spec.Sink))
			return c.Keep(), ok
		})
		all = append(all, c.stint > 0)
	}
	return all
}

func count(all []bool) int {
	return len(slices.DeleteFunc(slices.Clone(all), func(b bool) bool { return !b }))
}

func TestFiltersGiveUpOnHostileTextAndComeBack(t *testing.T) {
	run := sample.Repeat("a", 100_000)
	patterns := [][]byte{slices.Concat(run[:2000], []byte("b"), run[:2000]), []byte("needle")}
	text := slices.Concat(run, sample.Prose(sample.Rand(1), 500_000))
	for _, engine := range []spec.Method{spec.Teddy, spec.Trigrams, spec.Grams} {
		for _, choice := range []spec.MatchKind{spec.Overlapping, spec.LeftmostLongest} {
			for _, size := range []int{10, 1000, 20_000} {
				all := walked(patterns, spec.Options{Method: engine, Kind: choice}, text, size)
				if choice == spec.Overlapping || size > 10_000 { // otherwise each write ends inside a pattern
					assert.Greater(t, count(all[:len(all)/6]), len(all)/6*7/10, "%v in chunks of %d", engine, size)
				}
				assert.Zero(t, count(all[len(all)/2:]), "%v in chunks of %d", engine, size)
			}
		}
	}
}

func TestFiltersSpendLittleOnAnyText(t *testing.T) {
	for _, c := range sample.HostileSets(30, 500, 20_000) {
		for _, choice := range []spec.MatchKind{spec.Overlapping, spec.LeftmostLongest} {
			var cursor Cursor
			cursor.Start(New(c.Patterns, &spec.Options{Kind: choice}), spec.Boundaries{})
			for end := 0; end < len(c.Text); end += 1500 {
				cursor.Advance(window.Window{Text: c.Text[:end], Next: window.More}, new(spec.Sink))
				assert.Less(t, cursor.debt, 2*maxSaved, c.Name)
			}
		}
	}
}

// Each return to the filter would make the automaton read the long prefix again.
func TestTinyWritesStayInTheAutomaton(t *testing.T) {
	run := sample.Repeat("a", 20_000)
	var c Cursor
	c.Start(New([][]byte{append(run[:1000:1000], 'b')}, &spec.Options{Kind: spec.LeftmostLongest}), spec.Boundaries{})
	returns := 0
	for end := 1; end <= len(run); end++ {
		if end > 2000 && (c.walk.automaton == nil || c.worthLeaving(end)) { // by when the credit is gone
			returns++
		}
		c.Advance(window.Window{Text: run[:end], Next: window.Pause}, new(spec.Sink))
	}
	assert.Zero(t, returns)
}

func TestWordsAreJudgedAFewTimesAnAnchor(t *testing.T) {
	var nested, backwards [][]byte
	for n := 1; n <= 300; n++ {
		nested, backwards = append(nested, sample.Repeat("a-", 2*n)), append(backwards, sample.Repeat("-a", 2*n))
	}
	for _, c := range []sample.SetCase{
		{Name: "copies", Patterns: slices.Repeat([][]byte{[]byte("a")}, 3000), Text: sample.Repeat("ba ", 9000)},
		{Name: "prefixes", Patterns: nested, Text: sample.Repeat("a-", 9001)},
		{Name: "suffixes", Patterns: backwards, Text: sample.Repeat("a-", 9001)},
	} {
		for choice := range spec.LongestAtEachStart + 1 {
			calls := 0
			counting := &words.Rule{IsWord: func(r rune) bool { calls++; return r == 'a' || r == 'b' }}
			d, sink := New(c.Patterns, &spec.Options{Kind: choice, Words: counting}), new(spec.Sink)
			calls = 0
			d.Search(c.Text, spec.Boundaries{Words: counting}, sink)
			assert.Zero(t, sink.N, c.Name)
			assert.Less(t, calls, 4*len(c.Text), "%s, choice %d", c.Name, choice)

			// The usual rule can foresee as much.
			d = New(c.Patterns, &spec.Options{Kind: choice, Words: new(words.Rule)})
			if c.Name != "copies" && (c.Name == "suffixes") != d.atStarts() {
				assert.EqualValues(t, none, d.far[299], "%s, choice %d", c.Name, choice)
			}
		}
	}
}
