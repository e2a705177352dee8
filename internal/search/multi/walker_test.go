package multi

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/spec"
)

func TestWalkerReportsHiddenThreadsInOrder(t *testing.T) {
	d := New(split("abcd b c abcx"), &spec.Options{Kind: spec.LongestAtEachStart})
	r := reporter{dict: d, text: []byte("abcd")}
	sink := spec.Sink{Batch: make([]spec.Match, 10)}
	var w walker
	w.start(d, 0)

	w.walk(&r, 3, &sink)
	assert.Equal(t, 1, w.waiting.count, `the thread at "b" has died`)
	assert.Zero(t, sink.N, `but must wait for the thread at "a"`)

	w.walk(&r, 4, &sink)
	w.finishWindow(&r, false, false, &sink)
	want := []spec.Match{{Start: 0, End: 4, Pattern: 0}, {Start: 1, End: 2, Pattern: 1}, {Start: 2, End: 3, Pattern: 2}}
	assert.Equal(t, want, sink.Batch[:sink.N])
}
