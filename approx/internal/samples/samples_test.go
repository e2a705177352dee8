package samples

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// spoilSamples returns a copy of pattern with k edits, which fall on different samples if the copy
// is put at offset start.
func spoilSamples(r *rand.Rand, f *Prefilter, pattern []byte, k, start int, swaps bool) []byte {
	match := slices.Clone(pattern)
	favourite := r.IntN(4)
	for i := f.stride - start%f.stride; k > 0 && i+f.sampleBytes < len(match); i += f.stride {
		last := i + f.sampleBytes - 1
		switch {
		case favourite == 0:
			match = slices.Delete(match, last, last+1)
		case favourite == 1:
			match = slices.Insert(match, last, 'A')
		case favourite == 2 && swaps:
			match[last], match[last+1] = match[last+1], match[last]
			i += f.stride * r.IntN(2)
		default:
			match[last] ^= baseBits
		}
		k--
	}
	return match
}

// checkPlanted writes into text a match that has as few hits as it can, and requires that its end
// is found.
func checkPlanted(t *testing.T, r *rand.Rand, text []byte, length, k int) {
	t.Helper()
	pattern := sample.Uniform(r, "ACGT", length)
	swaps := r.IntN(2) == 0
	f, ok := New(pattern, k, swaps, math.Inf(1))
	room := len(text) - length - k
	if !ok || room < 0 {
		return
	}
	copy(text, sample.Uniform(r, "ACGT", len(text)))
	start := []int{0, r.IntN(room + 1), room}[r.IntN(3)]
	end := start + copy(text[start:], spoilSamples(r, &f, pattern, k, start, swaps))

	for _, scanned := range [][]byte{text, text[:end]} {
		ranges, isASCII := new(Scanner).Scan(&f, scanned)
		require.True(t, isASCII)
		isFound := slices.ContainsFunc(ranges, func(found Range) bool { return found.Low < end && end <= found.High })
		require.True(t, isFound, "%+v, k %d: end %d is not in %v", f.layout, k, end, ranges)
	}
}

func TestWorstMatchesBetweenGuardPages(t *testing.T) {
	memory := guard.Bytes(t, 6000)
	r := sample.Rand(1)
	for range testkit.Effort(20_000, 1000) {
		length := 10 + r.IntN([]int{100, 1000, 3000}[r.IntN(3)])
		k := r.IntN(length/8 + 1)
		size := length + k + r.IntN(2000)
		checkPlanted(t, r, memory[:size], length, k)
		checkPlanted(t, r, memory[len(memory)-size:], length, k)
	}
}

func TestRandomTextIsRejected(t *testing.T) {
	r := sample.Rand(2)
	f, ok := New(sample.Uniform(r, "ACGT", 1000), 32, false, 1)
	require.True(t, ok)
	assert.GreaterOrEqual(t, f.stride, 20)
	for _, size := range []int{0, 1, 7, 8, 1 << 20} {
		ranges, isASCII := new(Scanner).Scan(&f, sample.Uniform(r, "ACGT", size))
		assert.True(t, isASCII)
		assert.Empty(t, ranges)
	}
}

func TestAmbiguousCodesCountAsEdits(t *testing.T) {
	f, ok := New(append(sample.Uniform(sample.Rand(4), "ACGTu", 400), "NrY"...), 8, false, 1)
	require.True(t, ok)
	assert.Equal(t, 8+3, f.window-f.minHits)
}

func TestWhatIsNotSampled(t *testing.T) {
	pattern := sample.Uniform(sample.Rand(3), "ACGT", 400)
	_, ok := New(pattern, 100, false, 1)
	assert.False(t, ok, "too many edits")
	_, ok = New(append(pattern, '!'), 8, false, 1)
	assert.False(t, ok, "not DNA")

	f, ok := New(pattern, 8, false, 1)
	require.True(t, ok)
	for _, size := range []int{1, 1000} {
		_, isASCII := new(Scanner).Scan(&f, bytes.Repeat([]byte("é"), size))
		assert.False(t, isASCII)
	}
}

func FuzzScan(f *testing.F) {
	f.Add(uint64(1), uint16(400), uint16(32), uint16(100))
	memory := make([]byte, 8000)
	f.Fuzz(func(t *testing.T, seed uint64, m, edits, extra uint16) {
		length := 2 + int(m)%3000
		k := int(edits) % (length / 2)
		checkPlanted(t, sample.Rand(seed), memory[:length+k+int(extra)%3000], length, k)
	})
}
