package sais

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// checkOrder uses the fact that an array is sorted if each suffix is less than
// the next by its first letter, or else by the rank of what follows that.
func checkOrder[I Index](t *testing.T, text []byte) {
	t.Helper()
	sa := slices.Repeat([]I{-7}, len(text))
	Sort(text, 256, sa)
	rank := make([]int, len(text)+1)
	for i, p := range sa {
		if rank[p] != 0 {
			t.Fatalf("%.100q: %d is listed twice", text, p)
		}
		rank[p] = i + 1
	}
	for i := 1; i < len(sa); i++ {
		if p, q := sa[i-1], sa[i]; text[p] > text[q] || text[p] == text[q] && rank[p+1] > rank[q+1] {
			t.Fatalf("%.100q, %d bytes: wrong at rank %d", text, len(text), i)
		}
	}
}

func TestSort(t *testing.T) {
	texts := slices.Collect(sample.Words("a\x00\xff", 8))
	r := sample.Rand(1)
	for n := 1; n < 100_000; n += 1 + n/6 {
		zigzag := sample.Uniform(r, sample.AllBytes[:128], n) // leaves the recursion no spare room
		for i := 0; i < n; i += 2 {
			zigzag[i] += 128
		}
		var runs []byte // makes long LMS substrings that are prefixes of one another
		for len(runs) < n {
			runs = append(runs, bytes.Repeat(sample.Uniform(r, "\x00b\xff", 1), 1+4*r.IntN(3))...)
		}
		texts = append(texts, sample.Fibonacci(n), sample.Repeat("a", n), sample.Repeat("ab", n), sample.Repeat("\xfe\xff\xff", n),
			sample.Uniform(r, "ab", n), sample.Uniform(r, "acgt", n), sample.Uniform(r, sample.AllBytes, n), sample.Prose(r, n),
			bytes.Repeat(sample.Uniform(r, sample.AllBytes, n/3), 3), zigzag, runs, slices.Sorted(slices.Values(runs)),
			slices.Concat(sample.Uniform(r, sample.AllBytes, n), sample.Repeat("abc", n/4)))
	}
	if !testing.Short() { // enough names for the kernels that prefetch their cursors
		texts = append(texts, bytes.Repeat(sample.Uniform(r, sample.AllBytes, 300_000), 3))
	}
	for end := range sample.Words("\x00a\xff", 5) { // every way for the last substring to end
		texts = append(texts, append(sample.Uniform(r, "\x00a\xff", 30_000), end...))
	}
	for i, text := range texts {
		checkOrder[int32](t, text)
		restore := simd.Force(simd.Portable)
		if i%2 == 0 {
			checkOrder[int32](t, text)
		} else {
			checkOrder[int](t, text)
		}
		restore()
	}
}

// Only in a text of many gigabytes does a position leave too little room for a symbol.
func TestKeysSmallerThanSymbols(t *testing.T) {
	defer func(bits int) { itemBits = bits }(itemBits)
	r := sample.Rand(1)
	for itemBits = 14; itemBits < 34; itemBits++ {
		checkOrder[int](t, sample.Prose(r, 8000))
		checkOrder[int32](t, bytes.Repeat(sample.Uniform(r, sample.AllBytes, 2000), 3))
	}
}

func TestFastPathsAreTaken(t *testing.T) {
	r := sample.Rand(1)
	pathsFor := func(text []byte) fastPaths { return sortSuffixes(text, 256, make([]int32, len(text)), nil) }

	dna := sample.Uniform(r, "acgt", 100_000)
	require.Equal(t, fastPaths{hashedSubstrings: true, seededByRuns: true, inducedByKernels: haveKernels()}, pathsFor(dna))

	// Random bytes have too many distinct substrings to hash, and only the repeat ties.
	random := sample.Uniform(r, sample.AllBytes, 100_000)
	random = append(random, random[:1000]...)
	require.Equal(t, fastPaths{recursedOnTies: true, seededByRuns: true, inducedByKernels: haveKernels()}, pathsFor(random))

	_, sorted := renumber([]int{1002, 1000, 1001}, make([]int32, 3), make([]int32, 3))
	require.False(t, sorted, "tokens in a narrow range")
}

func TestKernelsAcceptOrdinaryInput(t *testing.T) {
	_, _, ok := compareByKernel(new([65]byte))
	require.Equal(t, haveKernels(), ok, "comparing bytes")
	_, _, ok = compareByKernel(new([65]int32))
	require.Equal(t, haveKernels(), ok, "comparing names")

	listed, _ := listByKernel(make([]int32, batchLen), positionSet{0b101}, 0)
	require.Equal(t, haveKernels(), listed == 2, "listing positions")

	items := make([]uint64, maxKernelRankSort, 2*maxKernelRankSort)
	for i := range items {
		items[i] = uint64(len(items) - i)
	}
	require.Equal(t, haveKernels(), rankSort(items), "sorting a short list")
}

func TestBatchedLookUpFindsKnownSubstrings(t *testing.T) {
	text := sample.Repeat("ab", 10_000)
	table := newSubstringTable(text, make([]int32, len(text)))
	ends := []int32{4, 6, 8, 10}
	ids := make([]int32, len(ends))
	require.Equal(t, len(ends), table.lookUp(2, ends, ids), "an empty table misses every substring")
	require.Zero(t, table.lookUp(2, ends, ids))
	require.Equal(t, []int32{1, 1, 1, 1}, ids)
}

func TestQuicksortByHalvingTheRange(t *testing.T) {
	r := sample.Rand(1)
	items := make([]uint64, 1000)
	for i := range items {
		items[i] = r.Uint64()>>(11+r.IntN(53))<<10 | uint64(i)
	}
	want := slices.Sorted(slices.Values(items))
	quicksort(items, 1<<10, 0, 1<<63, 0)
	require.True(t, slices.IsSortedFunc(items, func(a, b uint64) int { return cmp.Compare(a>>10, b>>10) }))
	require.Equal(t, want, slices.Sorted(slices.Values(items)))
}

// The input is repeated with changes, since hashing and the kernels need long texts.
func FuzzSort(f *testing.F) {
	f.Add([]byte("abracadabra\xff\xff\x00"), uint16(9000), uint8(40))
	f.Fuzz(func(t *testing.T, seed []byte, n uint16, changes uint8) {
		checkOrder[int32](t, seed)
		if len(seed) > 0 && n > 0 {
			r := sample.Rand(uint64(n))
			text := sample.Repeat(string(seed), int(n))
			for range int(changes) * int(changes) {
				text[r.IntN(len(text))] = seed[r.IntN(len(seed))]
			}
			checkOrder[int32](t, text)
		}
	})
}

func checkTokens[T int8 | int64 | uint64](t *testing.T, alphabet ...T) {
	r := sample.Rand(1)
	for n := range 400 {
		tokens := make([]T, n)
		want := make([]int32, n)
		for i := range tokens {
			tokens[i] = alphabet[r.IntN(len(alphabet))]
			want[i] = int32(i)
		}
		slices.SortFunc(want, func(p, q int32) int { return slices.Compare(tokens[p:], tokens[q:]) })
		got := make([]int32, n)
		SortTokens(tokens, got)
		require.Equal(t, want, got)
	}
}

func TestSortTokens(t *testing.T) {
	checkTokens[int8](t, -128, -1, 0, 127)
	checkTokens[int64](t, math.MinInt64, -1, 256, math.MaxInt64)
	checkTokens[int64](t, -1<<40, -1<<40+2)
	checkTokens[uint64](t, 0, 1<<63, math.MaxUint64)
	checkTokens[uint64](t, 7)
}
