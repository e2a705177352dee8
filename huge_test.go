//go:build huge

package strmatch_test

import (
	"bytes"
	"io"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/sample"
)

// These tests are too large for CI. docs/performance.md says how to run them.

func TestHugeStream(t *testing.T) {
	const chunks = 4200 // of 1 MiB, which is past 2^32
	chunk := append(sample.Repeat(".", 1<<20-len("\u212aelvin")), "\u212aelvin"...)
	input := func() io.Reader {
		readers := make([]io.Reader, chunks)
		for i := range readers {
			readers[i] = bytes.NewReader(chunk)
		}
		return io.MultiReader(readers...)
	}
	for _, m := range []strmatch.Matcher{
		strmatch.New("elvin"), strmatch.NewBDM("......\u212aelvin"),
		must(strmatch.NewSet([]string{"kelvin", "elvin"}, strmatch.IgnoreCase(), strmatch.LeftmostLongest())),
	} {
		var found int64
		for match, err := range strmatch.Scan(m, input()) {
			found++
			require.NoError(t, err)
			require.Equal(t, found<<20, match.End)
		}
		require.EqualValues(t, chunks, found)
	}
	var written int64
	w := must(strmatch.NewRedactor([]string{"kelvin"}, "", strmatch.IgnoreCase())).Writer(writerFunc(func(p []byte) (int, error) {
		written += int64(bytes.Count(p, []byte(".")))
		require.Equal(t, -1, bytes.IndexByte(p, 'n'))
		return len(p), nil
	}))
	must(io.Copy(w, input()))
	require.NoError(t, w.Close())
	require.Equal(t, int64(chunks)*(1<<20-8), written)
}

func TestHugeSuffixArray(t *testing.T) {
	text := must(os.ReadFile(os.Getenv("HUGE_TEXT")))
	require.Greater(t, int64(len(text)), int64(1<<31))
	start := time.Now()
	s := strmatch.NewSuffixArray(text)
	t.Logf("%d bytes in %v", len(text), time.Since(start))
	require.True(t, s.IsSorted())
	r := sample.Rand(1)
	for _, part := range [][]byte{text, text[1<<31:], text[1<<31:]} {
		checkIndexes(t, []strmatch.TextIndex{s}, text, sample.Factor(r, part, 40))
	}
}
