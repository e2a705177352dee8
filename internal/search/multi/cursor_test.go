package multi

// The matches would be right without the fast paths, and without the rules that keep a
// search linear. So these tests count work; the root package checks the matches.

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/text/words"
)

func split(patterns string) [][]byte { return bytes.Fields([]byte(patterns)) }

var bothDirections = []spec.MatchKind{spec.Overlapping, spec.LeftmostLongest}

// streamer returns a function that gives a search more text, in chunks, and counts the work.
func streamer(patterns [][]byte, opts spec.Options) func(text []byte, chunkSize int) meter.Counts {
	var c Cursor
	var feed window.Feed
	c.Start(New(patterns, &opts), spec.Boundaries{})
	handle := func(w window.Window) (int, bool) {
		ok := c.Advance(w, new(spec.Sink))
		return c.Keep(), ok
	}
	return func(text []byte, chunkSize int) meter.Counts {
		return meter.During(func() {
			for chunk := range slices.Chunk(text, chunkSize) {
				feed.Push(chunk, window.Pause, handle)
			}
		})
	}
}

func TestPrefilterGivesUpOnHostileTextAndComesBack(t *testing.T) {
	run := sample.Repeat("a", 100_000)
	prose := sample.Prose(sample.Rand(1), 250_000)
	patterns := [][]byte{slices.Concat(run[:2000], []byte("b"), run[:2000]), []byte("needle")}
	for _, method := range []spec.Method{spec.Teddy, spec.Trigrams, spec.Grams} {
		for _, kind := range bothDirections {
			for _, size := range []int{10, 1000, 20_000} {
				write := streamer(patterns, spec.Options{Method: method, Kind: kind})
				assert.Greater(t, write(run, size)[meter.AutomatonBytes], int64(90_000), "%v in chunks of %d", method, size)
				write(prose, size)
				assert.Zero(t, write(prose, size)[meter.AutomatonBytes], "%v in chunks of %d", method, size)
			}
		}
	}
}

func TestWorkIsLinearOnAnyText(t *testing.T) {
	own := sample.Uniform(sample.Rand(1), sample.AllBytes, 20_000)
	cases := append(sample.HostileSets(30, 500, 20_000), sample.SetCase{Name: "its own pattern", Patterns: [][]byte{own}, Text: own})
	for _, c := range cases {
		for _, kind := range bothDirections {
			for _, size := range []int{1, 1500, len(c.Text)} {
				work := streamer(c.Patterns, spec.Options{Kind: kind})(c.Text, size)
				assert.Less(t, work[meter.VerifiedBytes], int64(64*len(c.Text)), "%s in chunks of %d", c.Name, size)
				assert.Less(t, work[meter.AutomatonBytes], int64(2*len(c.Text)), "%s in chunks of %d", c.Name, size)
			}
		}
	}
}

// Each return to the prefilter would make the automaton read the long prefix again.
func TestTinyWritesStayInTheAutomaton(t *testing.T) {
	run := sample.Repeat("a", 20_000)
	write := streamer([][]byte{append(run[:1000:1000], 'b')}, spec.Options{Kind: spec.LeftmostLongest})
	write(run[:2000], 1)
	assert.Zero(t, write(run, 1)[meter.Scans])
}

func searchWork(d *Dictionary, text []byte, sink *spec.Sink) meter.Counts {
	return meter.During(func() { d.Search(text, spec.Boundaries{}, sink) })
}

func TestManyCandidatesAreVerifiedInBatches(t *testing.T) {
	r := sample.Rand(1)
	text := sample.Prose(r, 200_000)
	var patterns [][]byte
	for range 1000 {
		patterns = append(patterns, sample.Factor(r, text, 9))
	}
	var sink spec.Sink
	work := searchWork(New(patterns, new(spec.Options)), text, &sink)
	assert.Less(t, work[meter.SingleLookUps], int64(sink.N/10))
}

func TestShortTextNeedsNoCursor(t *testing.T) {
	var sink spec.Sink
	work := searchWork(New(split("tea cup"), new(spec.Options)), sample.Repeat("a cup of tea ", 195), &sink)
	assert.Equal(t, 30, sink.N)
	assert.Zero(t, work[meter.Cursors])
}

func TestFirstMatchEndsTheScan(t *testing.T) {
	var c Cursor
	c.Start(New(split("tea cup"), new(spec.Options)), spec.Boundaries{})
	text := append([]byte("a cup"), make([]byte, 100_000)...)
	c.Advance(window.Window{Text: text}, &spec.Sink{Batch: make([]spec.Match, 1)})
	assert.LessOrEqual(t, c.budget.earnedTo, int64(firstFindLength))
}

func TestNoPatternsTakeNoWork(t *testing.T) {
	work := searchWork(New(nil, new(spec.Options)), make([]byte, 100_000), new(spec.Sink))
	assert.Zero(t, work[meter.Scans]+work[meter.AutomatonBytes])
}

func TestWordsAreJudgedAFewTimesAtEachPosition(t *testing.T) {
	var prefixes, suffixes [][]byte
	for n := 1; n <= 300; n++ {
		prefixes = append(prefixes, sample.Repeat("a-", 2*n))
		suffixes = append(suffixes, sample.Repeat("-a", 2*n))
	}
	for _, c := range []sample.SetCase{
		{Name: "copies", Patterns: slices.Repeat([][]byte{[]byte("a")}, 3000), Text: sample.Repeat("ba ", 9000)},
		{Name: "prefixes", Patterns: prefixes, Text: sample.Repeat("a-", 9001)},
		{Name: "suffixes", Patterns: suffixes, Text: sample.Repeat("a-", 9001)},
	} {
		for kind := range spec.LongestAtEachStart + 1 {
			calls := 0
			counting := &words.Rule{IsWord: func(r rune) bool {
				calls++
				return r == 'a' || r == 'b'
			}}
			d := New(c.Patterns, &spec.Options{Kind: kind, Words: counting})
			calls = 0
			var sink spec.Sink
			d.Search(c.Text, spec.Boundaries{Words: counting}, &sink)
			assert.Zero(t, sink.N, c.Name)
			assert.Less(t, calls, 4*len(c.Text), "%s, kind %d", c.Name, kind)

			// The default rule has no callback to count, but must skip as many patterns.
			d = New(c.Patterns, &spec.Options{Kind: kind, Words: new(words.Rule)})
			if c.Name == "prefixes" && d.byStart() || c.Name == "suffixes" && !d.byStart() {
				assert.EqualValues(t, none, d.nested.shortcut[299], "%s, kind %d", c.Name, kind)
			}
		}
	}
}

func TestSingleBytesNeedNoTrie(t *testing.T) {
	text := sample.Repeat("a cup of tea ", 13_000)
	// Under leftmost-first, only the single bytes of the second list can win.
	for patterns, kind := range map[string]spec.MatchKind{"a e": spec.Overlapping, "a e an each": spec.LeftmostFirst} {
		var sink spec.Sink
		work := searchWork(New(split(patterns), &spec.Options{Kind: kind}), text, &sink)
		assert.Equal(t, 3000, sink.N)
		assert.Zero(t, work[meter.VerifiedBytes])
	}
}

func TestADenseDictionaryStaysInBatches(t *testing.T) {
	text := sample.Prose(sample.Rand(1), 200_000)
	patterns := append(bytes.Fields(text), split("a e i o u")...)
	for _, kind := range bothDirections {
		work := searchWork(New(patterns, &spec.Options{Kind: kind}), text, new(spec.Sink))
		assert.Less(t, work[meter.SingleLookUps], int64(len(text)/20))
		assert.Zero(t, work[meter.AutomatonBytes])
	}
}
