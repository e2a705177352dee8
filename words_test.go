package strmatch_test

import (
	"bytes"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestConjugate(t *testing.T) {
	for u := range sample.Words("ab", 7) {
		for v := range sample.Words("ab", 7) {
			want := false
			for i := range len(u) + 1 {
				want = want || bytes.Equal(slices.Concat(u[i:], u[:i]), v)
			}
			if strmatch.Conjugate(u, v) != want {
				t.Fatalf("Conjugate(%q, %q) is not %v", u, v, want)
			}
		}
	}
}

func TestRootsAndPalindromes(t *testing.T) {
	for x := range sample.Words("\x00ab", testkit.Effort(9, 6)) {
		exponent := 0
		var palindromes []int
		for n := 1; n <= len(x); n++ {
			if bytes.Equal(bytes.Repeat(x[:len(x)/n], n), x) {
				exponent = n
			}
			reversed := slices.Clone(x[:n])
			slices.Reverse(reversed)
			if bytes.Equal(reversed, x[:n]) {
				palindromes = append(palindromes, n)
			}
		}
		root, got := strmatch.PrimitiveRoot(x)
		if got != exponent || cap(root) > len(root) || !bytes.Equal(bytes.Repeat(root, got), x) || !slices.Equal(strmatch.PalindromicPrefixes(x), palindromes) {
			t.Fatalf("%q: root %q to the %d, palindromes %v", x, root, got, strmatch.PalindromicPrefixes(x))
		}
	}
}

func TestFibonacciWord(t *testing.T) {
	want := []string{"", "b", "a"}
	for k := range 25 {
		require.Equal(t, want[k], must(strmatch.FibonacciWord(k)))
		want = append(want, want[k+2]+want[k+1])
	}
	_, err := strmatch.FibonacciWord(-1)
	require.ErrorContains(t, err, "negative")
}

// squareFree returns Thue's word: the first differences of the Thue-Morse word.
func squareFree(n int) []byte {
	word := make([]byte, n)
	for i := range word {
		word[i] = byte('b' + bits.OnesCount(uint(i+1))%2 - bits.OnesCount(uint(i))%2)
	}
	return word
}

func checkSquare(t *testing.T, x []byte) {
	t.Helper()
	want := false
	for i := range x {
		for p := 1; i+2*p <= len(x); p++ {
			want = want || bytes.Equal(x[i:i+p], x[i+p:i+2*p])
		}
	}
	if i, p, ok := strmatch.FindSquare(x); ok != want || ok && (p == 0 || !bytes.Equal(x[i:i+p], x[i+p:][:p])) {
		t.Fatalf("FindSquare(%q) = %d, %d, %v", x, i, p, ok)
	}
}

func TestFindSquare(t *testing.T) {
	for x := range sample.Words("abc", testkit.Effort(10, 7)) {
		checkSquare(t, x)
	}
	// Words with a single square, of every period and at every place.
	thue := squareFree(40)
	for p := range thue {
		for before := range thue {
			w := append(slices.Clone(thue[:p]), 'x')
			checkSquare(t, slices.Concat(thue[:before], []byte("y"), w, w, []byte("z"), thue[:p*before%40]))
		}
	}
	_, _, ok := strmatch.FindSquare(squareFree(testkit.Effort(1_000_000, 10_000)))
	assert.False(t, ok)
}

func lcsLength(u, v []byte) int {
	row := make([]int, len(v)+1)
	for _, c := range u {
		diagonal := 0
		for j, d := range v {
			if c == d {
				diagonal, row[j+1] = row[j+1], diagonal+1
			} else {
				diagonal, row[j+1] = row[j+1], max(row[j], row[j+1])
			}
		}
	}
	return row[len(v)]
}

func TestSubsequences(t *testing.T) {
	check := func(u, v []byte) {
		common, want := strmatch.LongestCommonSubsequence(u, v), lcsLength(u, v)
		if len(common) != want || lcsLength(common, u) != want || lcsLength(common, v) != want ||
			strmatch.IsSubsequence(u, v) != (want == len(u)) {
			t.Fatalf("%q and %q: got %q, want length %d", u, v, common, want)
		}
	}
	for u := range sample.Words("abc", testkit.Effort(5, 3)) {
		for v := range sample.Words("abc", 4) {
			check(u, v)
		}
	}
	r := sample.Rand(1)
	for n := range testkit.Effort(300, 70) {
		for _, alphabet := range []string{"a", "ab", "acgt", sample.AllBytes} {
			check(sample.Uniform(r, alphabet, r.IntN(300)), sample.Uniform(r, alphabet, n))
		}
	}
}

// subwordSet has a bit for each of candidates that is a subsequence of x.
func subwordSet(candidates [][]byte, x []byte) (set []bool) {
	for _, w := range candidates {
		set = append(set, lcsLength(w, x) == len(w))
	}
	return set
}

func TestSimonCongruent(t *testing.T) {
	for alphabet, maxLen := range map[string]int{"ab": testkit.Effort(8, 5), "abc": testkit.Effort(5, 3)} {
		all := slices.Collect(sample.Words(alphabet, maxLen))
		sets := make([][]bool, len(all))
		for i, x := range all {
			sets[i] = subwordSet(all, x)
		}
		for i, u := range all {
			for j, v := range all[:i] {
				first := 0
				for sets[i][first] == sets[j][first] {
					first++
				}
				if k := len(all[first]); !strmatch.SimonCongruent(u, v, k-1) || strmatch.SimonCongruent(v, u, k) {
					t.Fatalf("%q and %q first differ at length %d", u, v, k)
				}
			}
		}
	}
	long := sample.Uniform(sample.Rand(1), sample.AllBytes, 1000)
	assert.True(t, strmatch.SimonCongruent(long, long, math.MaxInt))
	assert.True(t, strmatch.SimonCongruent("a", "b", -1))
	u, v := sample.Repeat("ab", 1000), sample.Repeat("ba", 1000)
	assert.True(t, strmatch.SimonCongruent(u, v, 500))
	assert.False(t, strmatch.SimonCongruent(u, v, 501))
}

func TestWorkedTables(t *testing.T) {
	for x, want := range map[string][2][]int{
		"ababaca": {{-1, 0, 0, 1, 2, 3, 0, 1}, {-1, 0, -1, 0, -1, 3, -1, 1}},
		"abaab":   {{-1, 0, 0, 1, 1, 2}, {-1, 0, -1, 1, 0, 2}},
		"aaaa":    {{-1, 0, 1, 2, 3}, {-1, -1, -1, -1, 3}},
		"":        {{-1}, {-1}},
	} {
		assert.Equal(t, want, [2][]int{strmatch.GoodPrefix(x), strmatch.BestPrefix(x)}, x)
	}
	for x, want := range map[string][2][]int{
		"atatata":  {{5, 3, 1, 0}, {2, 4, 6, 7}},
		"ataatata": {{3, 1, 0}, {5, 7, 8}},
		"":         {nil, nil},
	} {
		assert.Equal(t, want, [2][]int{strmatch.Borders(x), strmatch.Periods(x)}, x)
	}
}

func bruteBorders(x []byte) (borders []int) {
	for k := range slices.Backward(x) {
		if bytes.HasSuffix(x, x[:k]) {
			borders = append(borders, k)
		}
	}
	return borders
}

func TestTablesByDefinition(t *testing.T) {
	for x := range sample.Words("abc", testkit.Effort(8, 5)) {
		good, best := []int{}, []int{}
		suppMP, suppKMP := []int{0}, []int{0}
		for i := range len(x) + 1 {
			borders := append(bruteBorders(x[:i]), -1)
			k := 0
			for i < len(x) && borders[k] >= 0 && x[borders[k]] == x[i] {
				k++
			}
			good, suppMP = append(good, borders[0]), append(suppMP, borders[0]+1)
			best, suppKMP = append(best, borders[k]), append(suppKMP, borders[k]+1)
		}
		var periods []int
		for p := 1; p <= len(x); p++ {
			if bytes.Equal(x[p:], x[:len(x)-p]) {
				periods = append(periods, p)
			}
		}
		require.Equal(t, [][]int{good, best, suppMP, suppKMP, bruteBorders(x), periods}, [][]int{
			strmatch.GoodPrefix(x), strmatch.BestPrefix(x), strmatch.SuppMP(x), strmatch.SuppKMP(x),
			strmatch.Borders(x), strmatch.Periods(x),
		}, "%s", x)
		require.Equal(t, append(periods, 0)[0], strmatch.Period(x), "%s", x)
	}
}
