package multi

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/text/words"
)

func TestHorizon(t *testing.T) {
	leftmost := spec.Options{Kind: spec.LeftmostLongest}
	wholeWords := spec.Options{Words: new(words.Rule)}
	for name, c := range map[string]struct {
		opts spec.Options
		text string
		next window.Next
		want horizon
	}{
		"every end is known":           {spec.Options{}, "a tea", window.Pause, horizon{readable: 5, limit: 6}},
		"the last word may go on":      {wholeWords, "a tea", window.Pause, horizon{readable: 4, limit: 5, awaitsNextRune: true}},
		"the text ends":                {leftmost, "a tea", window.End, horizon{readable: 5, limit: 5}},
		"a pattern may go on":          {leftmost, "a tea", window.Pause, horizon{readable: 5, limit: 5, incomplete: true}},
		"no pattern has the last byte": {leftmost, "tea!", window.Pause, horizon{readable: 4, limit: 4}},
		"more follows at once":         {leftmost, "some more tea", window.More, horizon{readable: 13, limit: 7}},
	} {
		d := New(split("tea teapot"), &c.opts)
		boundaries := spec.WordBoundaries(c.opts.Words)
		got := d.horizonOf([]byte(c.text), c.next, &boundaries)
		assert.Equal(t, c.want, got, name)
	}
}

func TestFirstPartial(t *testing.T) {
	d := New(split("tea teapot x"), &spec.Options{Kind: spec.LeftmostLongest, Folding: spec.ASCII})
	for text, want := range map[string]string{
		"":           "",
		"a t":        "t",
		"a TEA":      "TEA",
		"a teapo":    "teapo",
		"one teapot": "t", // the whole pattern is not partial, but its last byte may start another
		"a team":     "",
		"a x":        "",
	} {
		assert.Equal(t, want, text[d.prefixIndex().firstPartial([]byte(text), 0, false):])
	}
}
