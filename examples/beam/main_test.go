package main

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/testing/ptest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
)

func TestMain(m *testing.M) { ptest.MainWithDefault(m, "prism") }

func init() {
	register.DoFn4x2[context.Context, *sdf.LockRTracker, fileio.FileMetadata, func(string, int64), sdf.ProcessContinuation, error](new(pausingFn))
}

var patterns = []string{"été", "tea", "teapot", "tea tea", "学生", "absent"}

// A job has files to search, in blocks so small that they cut many words and characters.
type job struct {
	count         *countFn
	texts         []string
	dir           string
	input, output string
}

func newJob(t *testing.T) *job {
	dir := t.TempDir()
	j := &job{dir: dir, input: filepath.Join(dir, "*.txt"), output: filepath.Join(dir, "counts")}
	list := "\ufeff" + strings.Join(patterns, "\r\n") + "\n\ntea\n"
	j.count = &countFn{Dictionary: dictionary{Path: j.write(t, "dictionary", list)}, BlockSize: 13}

	r := rand.New(rand.NewPCG(1, 2))
	words := []string{"été", "ÉTÉ ", "tea ", "Tea ", "teapot", "学生", " ", "\n"}
	var long strings.Builder
	for range 1000 {
		long.WriteString(words[r.IntN(len(words))])
	}
	j.texts = []string{long.String(), "teapot teapot", "tea", ""}
	for i, text := range j.texts {
		j.write(t, string(rune('a'+i))+".txt", text)
	}
	return j
}

func (j *job) write(t *testing.T, name, text string) (path string) {
	path = filepath.Join(j.dir, name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// scanCounts is the oracle: it counts the matches with strmatch.Scan, without Beam.
func scanCounts(t *testing.T, texts []string, opts ...strmatch.Option) map[string]int64 {
	set, err := strmatch.NewSet(patterns, opts...)
	require.NoError(t, err)
	counts := map[string]int64{}
	for _, text := range texts {
		for match, err := range strmatch.Scan(set, strings.NewReader(text)) {
			require.NoError(t, err)
			counts[patterns[match.Pattern]]++
		}
	}
	require.Len(t, counts, len(patterns)-1)
	return counts
}

func (j *job) requireOutputOfScan(t *testing.T, opts ...strmatch.Option) {
	want := []string{"0\tabsent"}
	for pattern, n := range scanCounts(t, j.texts, opts...) {
		want = append(want, formatCount(pattern, n))
	}
	got, err := os.ReadFile(j.output)
	require.NoError(t, err)
	require.ElementsMatch(t, want, strings.Split(strings.TrimSuffix(string(got), "\n"), "\n"))
}

func TestPipelineEqualsScan(t *testing.T) {
	j := newJob(t)
	require.NoError(t, run(t.Context(), j.count, j.input, j.output))
	j.requireOutputOfScan(t)

	j.count.Dictionary.IgnoreCase = true
	j.count.Dictionary.WholeWords = true
	require.NoError(t, run(t.Context(), j.count, j.input, j.output))
	j.requireOutputOfScan(t, strmatch.IgnoreCase(), strmatch.WholeWords())
}

func TestFoldersAreSkipped(t *testing.T) {
	j := newJob(t)
	require.NoError(t, os.Mkdir(filepath.Join(j.dir, "folder.txt"), 0o700))
	require.NoError(t, run(t.Context(), j.count, j.input, j.output))
	j.requireOutputOfScan(t)
}

func TestNoMatchesStillReplaceTheOutput(t *testing.T) {
	j := newJob(t)
	j.write(t, "counts", "of an earlier run")
	j.write(t, "dictionary", "absent")
	require.NoError(t, run(t.Context(), j.count, j.input, j.output))
	got, err := os.ReadFile(j.output)
	require.NoError(t, err)
	assert.Equal(t, "0\tabsent\n", string(got))
}

// A pausingFn is a countFn that stops after a few blocks, so that the runner must split
// off the rest and schedule it anew.
type pausingFn struct{ countFn }

var pauses atomic.Int64

// A limitedTracker grants a fixed number of claims, and refuses the rest.
type limitedTracker struct {
	sdf.RTracker
	claimsLeft int
}

func (r *limitedTracker) TryClaim(block any) bool {
	r.claimsLeft--
	return r.claimsLeft >= 0 && r.RTracker.TryClaim(block)
}

func (fn *pausingFn) ProcessElement(ctx context.Context, tracker *sdf.LockRTracker, file fileio.FileMetadata, emit func(string, int64)) (sdf.ProcessContinuation, error) {
	err := fn.countFn.ProcessElement(ctx, sdf.NewLockRTracker(&limitedTracker{tracker, 3}), file, emit)
	if err != nil || tracker.IsDone() {
		return sdf.StopProcessing(), err
	}
	pauses.Add(1)
	return sdf.ResumeProcessingIn(0), nil
}

func TestPipelineWithForcedSplits(t *testing.T) {
	j := newJob(t)
	pauses.Store(0)
	p, s := beam.NewPipelineWithRoot()
	writeTotals(s, j.output, j.count.Dictionary, beam.ParDo(s, &pausingFn{*j.count}, fileio.MatchFiles(s, j.input)))
	ptest.RunAndValidate(t, p)
	j.requireOutputOfScan(t)
	assert.Greater(t, pauses.Load(), int64(50))
}

// A runner may take work away at any moment, as here while a block is being counted.
func TestSplitsInTheMiddleOfABlock(t *testing.T) {
	j := newJob(t)
	require.NoError(t, j.count.Setup(t.Context()))
	file := fileio.FileMetadata{Path: filepath.Join(j.dir, "a.txt"), Size: int64(len(j.texts[0]))}
	for _, fraction := range []float64{0, 0.1, 0.5} {
		got := map[string]int64{}
		work := []offsetrange.Restriction{j.count.CreateInitialRestriction(file)}
		for i := 0; i < len(work); i++ {
			tracker := j.count.CreateTracker(work[i])
			require.NoError(t, j.count.ProcessElement(t.Context(), tracker, file, func(pattern string, n int64) {
				got[pattern] += n
				_, rest, err := tracker.TrySplit(fraction)
				require.NoError(t, err)
				if rest != nil {
					work = append(work, rest.(offsetrange.Restriction))
				}
			}))
			require.True(t, tracker.IsDone())
		}
		assert.Equal(t, scanCounts(t, j.texts[:1]), got)
		assert.Greater(t, len(work), 50)
	}
}

func TestBadInput(t *testing.T) {
	for want, spoil := range map[string]func(*job){
		"are required":      func(j *job) { j.output = "" },
		"only local paths":  func(j *job) { j.input = "other://bucket/*" },
		"must be positive":  func(j *job) { j.count.BlockSize = 0 },
		"nowhere":           func(j *job) { j.count.Dictionary.Path = filepath.Join(j.dir, "nowhere") },
		"has no patterns":   func(j *job) { j.write(t, "dictionary", "\n") },
		"is not UTF-8":      func(j *job) { j.write(t, "dictionary", "\xff") },
		"only folders":      func(j *job) { j.input = j.dir },
		"no files matching": func(j *job) { j.input += ".gone" },
	} {
		j := newJob(t)
		spoil(j)
		require.ErrorContains(t, run(t.Context(), j.count, j.input, j.output), want)
	}
}
