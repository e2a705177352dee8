package replace

import (
	"bytes"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// replacer returns a leftmost Replacer for pairs of a pattern and its replacement.
func replacer(pairs ...string) *Replacer {
	var patterns, replacements [][]byte
	for i := 0; i < len(pairs); i += 2 {
		patterns = append(patterns, []byte(pairs[i]))
		replacements = append(replacements, []byte(pairs[i+1]))
	}
	return testkit.Must(New(patterns, replacements, &spec.Options{Kind: spec.LeftmostLongest}))
}

func TestEndedWriterKeepsNoSecret(t *testing.T) {
	for _, opts := range []spec.Options{{}, {Folding: spec.Unicode}, {Skip: "\n"}} {
		opts.Kind = spec.LongestAtEachStart
		r := testkit.Must(New([][]byte{[]byte("hunter2 is it"), []byte("к")}, [][]byte{[]byte("#")}, &opts))
		for _, fault := range []error{nil, testkit.ErrFault} {
			var currentFault error
			w := r.Writer(testkit.WriterFunc(func(p []byte) (int, error) { return len(p), currentFault }))
			for _, chunk := range []string{"К\n hunter", "2 is it, " + strings.Repeat("К\n hunter2 is it", 500), "x hunter2 i"} {
				testkit.Must(w.WriteString(chunk))
			}
			state := reflect.ValueOf(w.state)
			normalizing := reflect.ValueOf(&w.state.cursor).Elem().FieldByName("normalizing").Elem()
			require.True(t, testkit.Holds(state, "hunter"))

			currentFault = fault
			require.Equal(t, fault, w.Close())
			assert.False(t, testkit.Holds(state, "hunter"), "%+v", opts)
			assert.False(t, testkit.Holds(normalizing, "hunter"), "%+v", opts)
		}
	}
}

func TestHugePatternLeavesNoHugeBufferInThePool(t *testing.T) {
	pattern := string(sample.Uniform(sample.Rand(1), "abcdefgh", 300_000))
	w := replacer(pattern, "#").Writer(io.Discard)
	testkit.Must(w.WriteString(pattern[:len(pattern)-1]))
	state := w.state
	require.Greater(t, state.feed.Size(), maxPooledFeed)
	require.NoError(t, w.Close())
	assert.LessOrEqual(t, state.feed.Size(), maxPooledFeed)
	assert.LessOrEqual(t, cap(state.splicer.out.buffer), maxBuffer)
}

func TestOwnPatternInTinyWritesIsLinear(t *testing.T) {
	pattern := sample.Uniform(sample.Rand(1), sample.AllBytes, 40_000)
	var out bytes.Buffer
	w := replacer(string(pattern), "#").Writer(&out)
	work := meter.During(func() {
		for i := range pattern {
			testkit.Must(w.Write(pattern[i : i+1]))
		}
	})
	assert.Equal(t, "#", out.String())
	assert.Less(t, work[meter.VerifiedBytes]+work[meter.AutomatonBytes], int64(10*len(pattern)))
}

func TestOrdinaryLineBypassesTheSearch(t *testing.T) {
	testkit.NeedShortKernels(t)
	w := replacer("hunter2", "#").Writer(io.Discard)
	work := meter.During(func() { testkit.Must(w.Write(testkit.InsidePage("an ordinary line\n"))) })
	assert.Zero(t, work[meter.Scans])
}
