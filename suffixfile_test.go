package strmatch_test

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func stored(s *strmatch.SuffixArray) []byte {
	var file bytes.Buffer
	must(s.WriteTo(&file))
	return file.Bytes()
}

// checkSameLCP compares all that comes of the LCP.
func checkSameLCP(t *testing.T, want, got *strmatch.SuffixArray) {
	t.Helper()
	for rank := range want.Len() {
		if want.LCP(rank) != got.LCP(rank) {
			t.Fatalf("LCP(%d) is %d, not %d", rank, got.LCP(rank), want.LCP(rank))
		}
	}
	wantStart, wantLength := want.LongestRepeat()
	start, length := got.LongestRepeat()
	require.Equal(t, [2]int{wantStart, wantLength}, [2]int{start, length})
	require.Equal(t, want.DistinctFactors(), got.DistinctFactors())
}

func TestViewsAtEveryAlignment(t *testing.T) {
	require.NoError(t, new(strmatch.SuffixArray).Verify())
	for _, text := range [][]byte{nil, []byte("a"), sample.Fibonacci(1001)} {
		for _, built := range []*strmatch.SuffixArray{strmatch.NewSuffixArray(text), strmatch.NewWideSuffixArray(text)} {
			require.NoError(t, built.Verify())
			file := stored(built)
			for shift := range 8 {
				view := must(strmatch.ViewSuffixArray(slices.Concat(make([]byte, shift), file, []byte("more"))[shift:]))
				checkIndexes(t, []strmatch.TextIndex{view}, text, nil, []byte("a"), []byte("bb"), text[len(text)/2:])
				checkSameLCP(t, built, view)
				require.NoError(t, view.Verify())
				require.Equal(t, file, stored(view))
				require.Equal(t, len(text), cap(view.Text()), "an append must not reach the file")
			}
		}
	}
}

func TestViewTakesNoMemory(t *testing.T) {
	r := sample.Rand(1)
	prose := sample.Prose(r, 30_000)
	text := slices.Concat(prose, sample.Repeat("a", 100_000), sample.Fibonacci(testkit.Effort(1_000_000, 20_000)), prose[1234:])
	built := strmatch.NewSuffixArray(text)
	file, run := stored(built), sample.Repeat("a", 50_000)

	var view *strmatch.SuffixArray
	if taken := testkit.AllocatedBy(func() { view = must(strmatch.ViewSuffixArray(file)) }); binary.NativeEndian.Uint16([]byte{1, 0}) == 1 {
		assert.Less(t, taken, 4<<10)
	}
	assert.Less(t, testkit.AllocatedBy(func() {
		for range 100 {
			view.Count(run)
		}
		view.First(run[:1])
		view.LCP(1)
		require.NoError(t, view.Verify())
	}), 4<<10)
	assert.Less(t, testkit.AllocatedBy(func() { view.DistinctFactors() }), 1<<20+4<<10)
	checkSameLCP(t, built, view)
}

// checkDamagedView calls every method on a file that may be damaged.
func checkDamagedView(t *testing.T, file, pattern []byte) {
	before := slices.Clone(file)
	_, verdict := strmatch.ReadSuffixArray(bytes.NewReader(file))
	s, err := strmatch.ViewSuffixArray(file)
	if err != nil {
		require.Error(t, verdict)
		return
	}
	text, n := s.Text(), s.Len()
	for _, x := range [][]byte{pattern, nil, text, text[:min(n, 1)], text[n/2:], text[max(n-8, 0):]} {
		all := slices.Concat(s.Locate(x), s.Lookup(x, -1), s.Lookup(x, 2))
		if s.Count(x) > 0 {
			all = append(all, s.First(x), s.Last(x))
		}
		require.False(t, slices.ContainsFunc(all, func(offset int) bool { return offset < 0 || offset > n-len(x) }))
		require.Equal(t, s.Count(x) > 0, s.Contains(x))
		require.LessOrEqual(t, s.LongestPrefix(x), len(x))
		if verdict == nil {
			checkIndexes(t, []strmatch.TextIndex{s}, text, x)
		}
	}
	for rank := range n {
		if at, shared := s.At(rank), s.LCP(rank); at < 0 || at >= n || shared < 0 || at+shared > n {
			t.Fatalf("rank %d of %d has offset %d and LCP %d", rank, n, at, shared)
		}
	}
	start, length := s.LongestRepeat()
	require.True(t, start >= 0 && start+length <= n)
	if distinct := s.DistinctFactors(); verdict == nil {
		require.Equal(t, strmatch.NewSuffixArray(text).DistinctFactors(), distinct)
	}
	require.Equal(t, verdict, s.Verify())
	require.True(t, bytes.HasPrefix(file, stored(s)))
	require.True(t, bytes.Equal(before, file))
}

// Only a long text is searched with prefetches, and has several offsets to a sample of its LCP.
func TestLongDamagedViews(t *testing.T) {
	n, r := testkit.Effort(1<<20, 1<<16), sample.Rand(1)
	sound := stored(strmatch.NewSuffixArray(sample.Repeat("a", n)))
	memory := guard.Bytes(t, len(sound))
	file, order := memory[len(memory)-len(sound):], r.Perm(n)
	for _, entry := range []func(rank int) int{
		func(int) int { return r.Int() },
		func(int) int { return -1 },
		func(rank int) int { return rank % 2 },
		func(rank int) int { return rank },
		func(rank int) int { return order[rank] },
	} {
		copy(file, sound)
		for rank := range n {
			binary.LittleEndian.PutUint32(file[32+n+4*rank:], uint32(entry(rank)))
		}
		checkDamagedView(t, file, []byte("aaaaaaaaab"))
	}
}

// The damage is a list of places, each with the byte to put there.
func FuzzViewSuffixArray(f *testing.F) {
	f.Add([]byte("abracadabra"), []byte("abra"), []byte("\x00\x33\x80\x00\x37\x7f"), uint8(0), uint8(0), false)
	f.Add([]byte("ab"), []byte("abababababa"), []byte("\x03\x00\x01\x04\x07\xff"), uint8(200), uint8(3), true)
	f.Add([]byte("a"), []byte("a"), []byte{}, uint8(255), uint8(4), false)
	memory := guard.Bytes(f, 1<<16)
	f.Fuzz(func(t *testing.T, unit, pattern, damage []byte, repeats, shift uint8, wide bool) {
		text := bytes.Repeat(unit, 1+2*int(repeats))
		text = text[:min(len(text), 700)]
		build := strmatch.NewSuffixArray[[]byte]
		if wide {
			build = strmatch.NewWideSuffixArray
		}
		sound := stored(build(text))
		file := memory[len(memory)-len(sound)-int(shift%8):][:len(sound)]
		for copy(file, sound); len(damage) >= 3; damage = damage[3:] {
			file[int(binary.BigEndian.Uint16(damage))%len(file)] = damage[2]
		}
		checkDamagedView(t, file, pattern[:min(len(pattern), 1000)])
	})
}
