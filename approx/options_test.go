package approx_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestNoRuneIsEditedTwice(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		distance      int
	}{
		{"<<<<receive>>>>", "<<<<recieve>>>>", 1},
		{"<<<<abcd>>>>", "<<<<badc>>>>", 2},
		{"<<<<aba>>>>", "<<<<bab>>>>", 2},
		{"<<<<abc>>>>", "<<<<ca>>>>", 3},
	} {
		best, _ := testkit.Must(approx.New(c.pattern, 3, approx.Transpositions())).BestString(c.text)
		require.Equal(t, approx.Match{End: len(c.text), Distance: c.distance}, best, c.text)
	}
}

// One of the swaps falls on each seam: between two pieces, or between two blocks of 64 rows.
func TestSwapsAtEveryPlace(t *testing.T) {
	r := sample.Rand(9)
	for _, m := range []int{3, 9, 64, 130} {
		x := string(sample.Uniform(r, "abcdefghijklmnopqrstuvwxyz", m))
		for i := range m - 1 {
			swapped := x[:i] + x[i+1:i+2] + x[i:i+1] + x[i+2:]
			check(t, swaps, []string{x}, 1, "..."+swapped+"...", 50)
		}
	}
}

func TestSwapsInAllShortWords(t *testing.T) {
	for x := range sample.Words("ACR", testkit.Effort(5, 3)) {
		for k := range x {
			var text []byte
			for y := range sample.Words("ACG", testkit.Effort(5, 4)) {
				text = append(append(text, y...), "....."...)
			}
			check(t, dna|swaps|everyEnd, []string{string(x)}, k, string(text), 1000)
		}
	}
}

func TestLongestGap(t *testing.T) {
	s := testkit.Must(approx.New("GATTACA", 1, approx.Skip("\n")))
	for gap, want := range map[int]int{maxGap: 1, maxGap + 1: 0} {
		for before := range 70 {
			text := strings.Repeat(".", before) + "GATT" + strings.Repeat("\n", gap) + "ACA"
			require.Equal(t, want, s.Count([]byte(text)))
			check(t, skipBreaks, []string{"GATTACA"}, 1, text, 1+before)
		}
	}
}

// Without their gap, the bytes on either side of it would make one rune.
func TestGapsDoNotJoinInvalidBytes(t *testing.T) {
	text := "é \xc3-\xa9 \xe2\x84-\xaa \U000dff29 \xa9\xa9 \xf0-\x9f-\x98-\x80 😀"
	for _, pattern := range []string{"é", "\xc3-\xa9", "\xa9", "\u212a", "\xe2-\x84\xaa", "😀", "\xf0\x9f-\x98\x80"} {
		for _, r := range []rules{0, ignoreCase | skipLetters, inBytes} {
			if len(r.kept(pattern)) > 0 {
				check(t, r|skipBreaks, []string{pattern}, 0, text, 1)
			}
		}
	}
}

func TestSkipInRanges(t *testing.T) {
	r, letters := sample.Rand(10), []string{"a", "b", "😀"}
	for range testkit.Effort(300, 30) {
		pattern, k := word(r, letters, 6), r.IntN(4)
		text := addGaps(r, word(r, letters, 200))
		if r.IntN(2) == 0 {
			text = strings.Join(strings.Split(word(r, letters, 40), ""), strings.Repeat("-", maxGap))
		}
		rules := skipBreaks | swaps
		s := testkit.Must(approx.New(pattern, k, rules.options()...))
		require.ElementsMatch(t, rules.matches([]string{pattern}, k, text), inRanges(t, s, text, 20+r.IntN(300)))
	}
}

// The oracle is too slow for a text of many batches, so we compare with the unwrapped text.
func TestWrappingChangesOnlyOffsets(t *testing.T) {
	const columns = 60
	r, letters := sample.Rand(11), strings.Split("ACGT", "")
	pattern := word(r, letters, 40)
	var text, wrapped []byte
	for len(text) < 500<<10 {
		text = append(text, word(r, letters, r.IntN(2000))+spoil(r, pattern, letters, 4)...)
	}
	for line := range slices.Chunk(text, columns) {
		wrapped = append(append(wrapped, line...), '\n')
	}
	for _, k := range []int{2, 10} {
		want := slices.Collect(testkit.Must(approx.New(pattern, k, approx.DNA())).Matches(text))
		require.NotEmpty(t, want)
		for i, m := range want {
			want[i].Start += m.Start / columns
			want[i].End += (m.End - 1) / columns
		}
		s := testkit.Must(approx.New(pattern, k, approx.DNA(), approx.Skip("\n")))
		require.Equal(t, want, slices.Collect(s.Matches(wrapped)))
		require.Equal(t, want, streamed(t, s, string(wrapped), 50_000, want))
		best, _ := s.Best(wrapped)
		require.Equal(t, slices.MinFunc(want, func(a, b approx.Match) int { return a.Distance - b.Distance }), best)
	}
}

func TestSkipTakesOnlyASCII(t *testing.T) {
	for _, chars := range []string{"-é", "-\xff"} {
		_, err := approx.New("abc", 1, approx.Skip(chars))
		require.ErrorContains(t, err, "only ASCII")
	}
}

func TestReverseComplement(t *testing.T) {
	require.Equal(t, "\xff-xTGaaatc", approx.ReverseComplement("gattuCAx-\xff"))
	require.Empty(t, approx.ReverseComplement([]byte(nil)))

	pairs := strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A")
	for b := range 256 {
		code := string([]byte{byte(b)})
		other := approx.ReverseComplement(code)
		own, isCode := bases[strings.ToUpper(code)]
		if !isCode {
			require.Equal(t, code, other)
			continue
		}
		require.ElementsMatch(t, []byte(pairs.Replace(own)), []byte(bases[strings.ToUpper(other)]), code)
		require.Equal(t, code < "a", other < "a", "the case of %s", code)
	}
}
