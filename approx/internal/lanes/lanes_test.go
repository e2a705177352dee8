package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/internal/text/char"
)

// lastRow returns the last row of Sellers' table, without its first column. Like the lanes,
// it compares only codes, and lets two swaps share a rune.
func lastRow(pattern, text []byte, swaps bool) []int {
	equal := func(i, j int) bool { return codeOf(rune(pattern[i])) == codeOf(rune(text[j])) }
	column := make([]int, len(pattern)+1)
	for i := range column {
		column[i] = i
	}
	row := make([]int, len(text))
	for j := range text {
		upperLeft := 0
		for i := range pattern {
			endsSwap := swaps && i > 0 && j > 0 && equal(i-1, j) && equal(i, j-1)
			substitution := upperLeft
			if !equal(i, j) && !endsSwap {
				substitution++
			}
			upperLeft = column[i+1]
			column[i+1] = min(substitution, column[i]+1, column[i+1]+1)
		}
		row[j] = column[len(pattern)]
	}
	return row
}

// checkSweep requires that every kernel marks exactly the chunks in which a suffix ends.
func checkSweep(t *testing.T, s *Sweeper, patterns [][]byte, k, suffixLen int, swaps bool, text []byte) {
	t.Helper()
	f := Lazy(patterns, k, alphabet.Alphabet{Encoding: char.Bytes}, swaps)()
	// The lanes read zeros after the text, up to the end of its last chunk.
	padded := make([]byte, roundUp(len(text), chunkSteps))
	copy(padded, text)
	var indexes []int
	want := make([][]int, len(patterns))
	for i, pattern := range patterns {
		indexes = append(indexes, i)
		row := lastRow(pattern[max(len(pattern)-suffixLen, 0):], padded, swaps)
		for start := 0; start < len(row); start += chunkSteps {
			if slices.Min(row[start:start+chunkSteps]) <= k {
				want[i] = append(want[i], start)
			}
		}
	}
	for _, level := range simd.Levels() {
		got := make([][]int, len(patterns))
		restore := simd.Force(level)
		s.Each(f, indexes, suffixLen, text, func(pattern, low, high int) {
			for start := low; start < high; start += chunkSteps {
				got[pattern] = append(got[pattern], start)
			}
		})
		restore()
		require.Equal(t, want, got, "%v, k %d, suffixes of %d, swaps %t", level, k, suffixLen, swaps)
	}
}

// checkRandomSweep cuts count patterns of up to maxLen bytes from text, and damages them.
func checkRandomSweep(t *testing.T, s *Sweeper, r *rand.Rand, text []byte, count, maxLen int) {
	t.Helper()
	maxLen = min(maxLen, len(text))
	k := r.IntN(maxLen) >> r.IntN(4)
	patterns := make([][]byte, count)
	for i := range patterns {
		pattern := slices.Clone(sample.Factor(r, text, k+1+r.IntN(maxLen-k)))
		for range r.IntN(k + 2) {
			pattern[r.IntN(len(pattern))] = text[r.IntN(len(text))]
		}
		patterns[i] = pattern
	}
	checkSweep(t, s, patterns, k, k+1+r.IntN(maxLen-k), r.IntN(2) == 0, text)
}

var testAlphabets = []string{"ab", "ACGT", "\x00\x01\x02\x04\x08\x10\x20\x40\x80\xff"}

func TestSweepAgainstTable(t *testing.T) {
	r := sample.Rand(1)
	var s Sweeper
	for i := range testkit.Effort(600, 60) {
		size := 1 + r.IntN([]int{50, 3000, 40_000}[r.IntN(3)])
		text := sample.Uniform(r, testAlphabets[i%len(testAlphabets)], size)
		checkRandomSweep(t, &s, r, text, 1+r.IntN(3), []int{6, 24, 40, 150}[r.IntN(4)])
	}
}

func TestSeveralGroups(t *testing.T) {
	r := sample.Rand(2)
	checkRandomSweep(t, new(Sweeper), r, sample.Uniform(r, "ACGT", 1000), 600, 30)
}

// An exact match takes the counter to its least value, and a run of dashes to its greatest.
func TestLimitsOfTheCounters(t *testing.T) {
	r := sample.Rand(3)
	for _, c := range []struct{ length, k int }{
		{16, 0}, {17, 0}, {32, 15}, {33, 15}, {32, 16}, {MaxSuffix, 0}, {MaxSuffix, MaxSuffix - 1},
	} {
		pattern := sample.Uniform(r, "ACGT", c.length)
		text := slices.Concat(pattern, sample.Repeat("-", c.length+20), pattern)
		checkSweep(t, new(Sweeper), [][]byte{pattern}, c.k, c.length, false, text)
	}
}

func TestSuffixIsShorterForALargerAlphabet(t *testing.T) {
	for letters, want := range map[string]int{"ab": 140, "ACGT": 84, "abcdefghijklmnopqrstuvwxyz": 60} {
		var h Histogram
		h.Add([]rune(string(sample.Repeat(letters, 1000))))
		require.InDelta(t, want, h.SuffixLen(32), rowsAtOnce, letters)
	}
}

func TestOnlyBlocksBeyondASCIIAreDecoded(t *testing.T) {
	ascii := sample.Repeat("plain ", 1000)
	var coded codedText
	require.Zero(t, coded.load(ascii, char.UTF8))
	require.Empty(t, coded.chunkOffsets)

	// The last rune is decoded too, because it does not fill a chunk.
	require.Equal(t, blockRunes+1, coded.load(slices.Concat(ascii, []byte("é"), ascii), char.UTF8))
	require.Len(t, coded.codes, 2001)
	require.Equal(t, []int{1000, 1009, 2002}, []int{coded.offset(125), coded.offset(126), coded.offset(251)})
}

// Only transpose reads the text. Its first lane starts at one guard page, or its last lane
// ends at the other.
func TestTransposeBetweenGuardPages(t *testing.T) {
	memory := guard.Bytes(t, Count*136)
	r := sample.Rand(4)
	for i := range memory {
		memory[i] = byte(r.Uint32())
	}
	testkit.EachKernel(t, func(t *testing.T) {
		for _, stride := range []int{8, 24, 136} {
			size := (Count-1)*stride + chunkSteps
			for _, codes := range [][]byte{memory[:size], memory[len(memory)-size:]} {
				var got, want chunkPlanes
				for lane := range Count {
					for i := range chunkSteps * codeBits {
						step, bit := i/codeBits, i%codeBits
						want[step][bit][lane/64] |= uint64(codes[lane*stride+step]>>bit&1) << (lane % 64)
					}
				}
				transpose(codes, stride, &got)
				require.Equal(t, want, got)
			}
		}
	})
}

func TestSweepBetweenGuardPages(t *testing.T) {
	memory := guard.Bytes(t, 5000)
	r := sample.Rand(5)
	copy(memory, sample.Uniform(r, "ACGT", len(memory)))
	for _, size := range []int{1, 7, 8, 9, 2047, 2048, 2049, 5000} {
		checkRandomSweep(t, new(Sweeper), r, memory[:size], 2, 30)
		checkRandomSweep(t, new(Sweeper), r, memory[len(memory)-size:], 2, 30)
	}
}

func FuzzSweep(f *testing.F) {
	f.Add([]byte("GATTACA"), uint64(1), uint16(3000), uint8(24))
	f.Add([]byte("\x00\xff\x80"), uint64(2), uint16(10), uint8(200))
	var s Sweeper
	f.Fuzz(func(t *testing.T, start []byte, seed uint64, extra uint16, maxLen uint8) {
		if len(start) == 0 || len(start) > 2000 {
			t.Skip("empty, or too slow for the table")
		}
		r := sample.Rand(seed)
		text := slices.Concat(start, sample.Uniform(r, string(start), int(extra)%12_000))
		checkRandomSweep(t, &s, r, text, 1+r.IntN(3), 1+int(maxLen))
	})
}
