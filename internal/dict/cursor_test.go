package dict

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/sample"
	"github.com/strmatch/strmatch/internal/window"
)

// The results would be right without the rules that keep a search linear, so
// these tests count its work.

// A meter adds up what the filter in it does.
type meter struct {
	filter
	calls, anchors, spent int
}

func (m *meter) scan(b *block) bool {
	before := b.credit
	ok := m.filter.scan(b)
	m.calls, m.spent = m.calls+1, m.spent+before-b.credit
	if ok {
		m.anchors += b.to - b.from
	}
	return ok
}

func metered(patterns [][]byte, opts rule.Options, text []byte, chunkSize int) *meter {
	d := New(patterns, opts)
	m := &meter{filter: d.filters[len(d.filters)-1]}
	d.filters[len(d.filters)-1] = m
	var c Cursor
	var feed window.Feed
	c.Reset(d)
	feed.Reset(d.Keep())
	for chunk := range slices.Chunk(text, chunkSize) {
		feed.Push(chunk, window.Pause, func(w window.Window) bool {
			return c.Advance(w, func(rule.Match) bool { return true })
		})
	}
	return m
}

func TestFiltersSpendLittleOnAnyText(t *testing.T) {
	const n = 100_000
	for _, c := range sample.HostileSets(30, 500, n) {
		for _, engine := range []rule.Engine{rule.Teddy, rule.Hash} {
			for _, choice := range []rule.Choice{rule.Overlapping, rule.LeftmostLongest} {
				m := metered(c.Patterns, rule.Options{Engine: engine, Choice: choice}, c.Text, n)
				assert.LessOrEqual(t, m.spent, (earnedPerByte+1)*n, "%s by %v", c.Name, engine)
			}
		}
	}
}

func TestFiltersComeBackAfterHostileText(t *testing.T) {
	run := sample.Repeat("a", 20_000)
	patterns := [][]byte{slices.Concat(run[:2000], []byte("b"), run[:2000]), []byte("needle")}
	text := slices.Concat(run, sample.Prose(sample.Rand(1), 500_000))
	for _, engine := range []rule.Engine{rule.Teddy, rule.Hash} {
		for _, choice := range []rule.Choice{rule.Overlapping, rule.LeftmostLongest} {
			for _, chunkSize := range []int{1000, len(text)} {
				m := metered(patterns, rule.Options{Engine: engine, Choice: choice}, text, chunkSize)
				assert.Greater(t, m.anchors, 400_000, "%v in chunks of %d", engine, chunkSize)
			}
		}
	}
}

// Each return to the filters would make the automaton read the long prefix again.
func TestTinyWritesStayInTheAutomaton(t *testing.T) {
	run := sample.Repeat("a", 20_000)
	m := metered([][]byte{append(run[:1000:1000], 'b')}, rule.Options{Choice: rule.LeftmostLongest}, run, 1)
	assert.Less(t, m.calls, 10)
}
