package approx_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// check compares each method with the oracle, in memory and in writes of a given size.
func check(t *testing.T, r rules, patterns []string, k int, text string, write int) {
	t.Helper()
	want := r.matches(patterns, k, text)
	for name, method := range approx.Methods {
		s, err := approx.NewSet(patterns, k, append(r.options(), method)...)
		require.NoError(t, err)
		same := func(call string, got []approx.Match) {
			t.Helper()
			if !slices.Equal(want, got) {
				require.Equal(t, want, got, "%s by %s, rules %08b, k %d: %q in %.300q", call, name, r, k, patterns, text)
			}
		}
		same("Matches", slices.Collect(s.Matches([]byte(text))))
		same("MatchesString", slices.Collect(s.MatchesString(text)))
		same("a stream", streamed(t, s, text, write, want))
		require.Equal(t, len(want), strmatch.Count(s, text))
		for _, m := range want {
			if m.End-m.Start > s.MaxLen() {
				t.Fatalf("%v is longer than MaxLen, which is %d", m, s.MaxLen())
			}
		}
		best, ok := s.BestString(text)
		first, found := strmatch.Find(s, text)
		require.Equal(t, []bool{want != nil, want != nil}, []bool{ok, found})
		if ok {
			require.Equal(t, slices.MinFunc(want, func(a, b approx.Match) int { return a.Distance - b.Distance }), best)
			require.Equal(t, strmatch.Match{Start: want[0].Start, End: want[0].End, Pattern: want[0].Pattern}, first)
		}
	}
}

// streamed returns the matches of a stream, which has no distances, with those of want.
func streamed(t *testing.T, s *approx.Searcher, text string, write int, want []approx.Match) (got []approx.Match) {
	stream := strmatch.NewStream(s, func(m strmatch.StreamMatch) error {
		got = append(got, approx.Match{Start: int(m.Start), End: int(m.End), Pattern: m.Pattern})
		if i := len(got) - 1; i < len(want) {
			got[i].Distance = want[i].Distance
		}
		return nil
	})
	for chunk := range slices.Chunk([]byte(text), write) {
		testkit.Must(stream.Write(chunk))
	}
	require.NoError(t, stream.Close())
	return got
}

// inRanges returns the matches that ScanRange finds, in ranges of a given size.
func inRanges(t *testing.T, s *approx.Searcher, text string, size int) (got []approx.Match) {
	for from := 0; from < len(text); from += size {
		for m, err := range s.ScanRange(strings.NewReader(text), int64(from), int64(from+size)) {
			require.NoError(t, err)
			got = append(got, approx.Match{Start: int(m.Start), End: int(m.End), Pattern: m.Pattern, Distance: m.Distance})
		}
	}
	return got
}

func TestWorkedValues(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		k             int
		want          [][2]int
	}{
		{"hello", "jello, helo, hello", 1, [][2]int{{0, 5}, {7, 11}, {13, 18}}},
		{"abc", "abxc", 1, [][2]int{{0, 4}}},
		{"aa", "aaaa", 0, [][2]int{{0, 2}, {1, 3}, {2, 4}}},
		{"GATTACA", "CGATACAGATTTACA", 2, [][2]int{{1, 7}, {7, 15}}},
	} {
		var got [][2]int
		for m := range testkit.Must(approx.New(c.pattern, c.k)).Matches([]byte(c.text)) {
			got = append(got, [2]int{m.Start, m.End})
		}
		require.Equal(t, c.want, got, c.pattern)
	}
}

func TestTiesKeepSeparateOccurrences(t *testing.T) {
	text := strings.Repeat("ACACACAT", 4)
	var want []approx.Match
	for start := 0; start <= 24; start += 2 {
		want = append(want, approx.Match{Start: start, End: start + 8, Distance: 1})
	}
	require.Equal(t, want, slices.Collect(testkit.Must(approx.New("ACACACAC", 2)).Matches([]byte(text))))
	for write := 1; write < 10; write++ {
		check(t, 0, []string{"ACACACAC"}, 2, text, write)
	}
	require.Equal(t, want, inRanges(t, testkit.Must(approx.New("ACACACAC", 2)), text, 1))
}

// The end of each pattern is missing from the text, so many ends in a row share a start.
func TestLongRunsOfTies(t *testing.T) {
	r := sample.Rand(5)
	for range testkit.Effort(300, 30) {
		letters := [][]string{{"a", "b"}, {"a", "é", "😀"}}[r.IntN(2)]
		head, missing := word(r, letters, 10+r.IntN(80)), 5+r.IntN(30)
		text := head + word(r, letters, r.IntN(50)) + spoil(r, head, letters, 3) + strings.Repeat("-", r.IntN(50))
		for _, rules := range []rules{0, everyEnd, swaps} {
			check(t, rules, []string{head + strings.Repeat("x", missing)}, missing+r.IntN(5), text, 1+r.IntN(30))
		}
	}
}

func TestAllShortWords(t *testing.T) {
	for x := range sample.Words("ab", testkit.Effort(5, 3)) {
		for y := range sample.Words("ab", testkit.Effort(7, 5)) {
			for k := range x {
				for _, r := range []rules{0, hamming, everyEnd, swaps, swaps | everyEnd} {
					check(t, r, []string{string(x)}, k, string(y), 1)
				}
			}
		}
	}
}

func word(r *rand.Rand, letters []string, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(letters[r.IntN(len(letters))])
	}
	return b.String()
}

// spoil makes up to so many edits in the bytes of x. A third of them are swaps.
func spoil(r *rand.Rand, x string, letters []string, edits int) string {
	for range r.IntN(edits + 1) {
		i := r.IntN(len(x) + 1)
		if i+2 <= len(x) && r.IntN(3) == 0 {
			x = x[:i] + x[i+1:i+2] + x[i:i+1] + x[i+2:]
		} else {
			x = x[:i] + word(r, letters, r.IntN(2)) + x[min(i+r.IntN(2), len(x)):]
		}
	}
	return x
}

// addGaps inserts runs of skipped bytes anywhere in text. A few are about as long as the longest
// that a match can cross.
func addGaps(r *rand.Rand, text string) string {
	var b strings.Builder
	for maxLine := 2 << r.IntN(8); text != ""; {
		line := min(r.IntN(maxLine), len(text))
		gap := 1 + r.IntN(2)
		if r.IntN(50) == 0 {
			gap = []int{60, 125, maxGap - 2, 600}[r.IntN(4)] + r.IntN(5)
		}
		b.WriteString(text[:line] + word(r, []string{"\n", "-"}, gap))
		text = text[line:]
	}
	return b.String()
}

var messy = []string{"k", "K", "\u212a", "é", "É", "\xc3", "\xa9", "\xe2\x84", "\ufffd", "😀", "ũ", "\x00"}

func TestPlantedMatches(t *testing.T) {
	kinds := []struct {
		rules
		pattern, text []string
	}{
		{0, strings.Split("ab", ""), nil},
		{0, strings.Split("etaoin shrdlu", ""), nil},
		{0, messy, nil},
		{ignoreCase, messy, nil},
		{inBytes, messy, nil},
		{inBytes | ignoreCase, strings.Split("kKsS@`", ""), append([]string{"s", "`"}, messy...)},
		{dna, strings.Split("ACGTacgtACGTuNRy", ""), strings.Split("ACGTacgtACGTNr\nſ", "")},
		{dna, strings.Split("ACGT", ""), strings.Split("ACGTUu", "")},
	}
	distances := []rules{0, 0, hamming, everyEnd, swaps, swaps, swaps | everyEnd}
	skips := []rules{0, 0, skipBreaks, skipBreaks | skipLetters}
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for i := range testkit.Effort(2400, 120) {
			kind := kinds[i%len(kinds)]
			if kind.text == nil {
				kind.text = kind.pattern
			}
			rules := kind.rules | distances[r.IntN(len(distances))] | skips[r.IntN(len(skips))]
			m := []int{3, 8, 20, 32, 64, 128, 200}[r.IntN(7)] + r.IntN(3) - 1
			patterns, shortest := make([]string, 1+r.IntN(3)), m
			for j := range patterns {
				patterns[j] = word(r, kind.pattern, m+j)
				shortest = min(shortest, len(rules.kept(patterns[j])))
			}
			if shortest == 0 {
				continue
			}
			k := r.IntN(min([]int{4, m/4 + 1, m}[r.IntN(3)], shortest))
			planted := func() string { return spoil(r, patterns[r.IntN(len(patterns))], kind.text, k+1) }
			text := planted()
			for size := r.IntN(1500); len(text) < size; {
				text += word(r, kind.text, r.IntN(200)) + planted()
			}
			if rules&skipBreaks != 0 {
				text = addGaps(r, text)
				patterns[0] = "-" + patterns[0] + "\n"
			}
			check(t, rules, patterns, k, text, 1+r.IntN(200))
		}
	})
}

// The matches lie a prime apart, so that in a long text they fall on every seam.
func TestEveryBoundary(t *testing.T) {
	r := sample.Rand(2)
	for _, m := range []int{12, 40} {
		x := string(sample.Uniform(r, "acgt", m))
		for _, filler := range []string{"x", "é"} {
			unit := x[:m/2] + x[m/2+1:] + strings.Repeat(filler, 102-m)
			text := []byte(strings.Repeat(unit, 4000))
			testkit.EachKernel(t, func(t *testing.T) {
				for name, method := range approx.Methods {
					n := 0
					for got := range testkit.Must(approx.New(x, m/4, method)).Matches(text) {
						if got.End != n*len(unit)+m-1 || got.Distance != 1 {
							t.Fatalf("%s: match %d is %v", name, n, got)
						}
						n++
					}
					require.Equal(t, 4000, n, name)
				}
			})
		}
	}
}

// The last two values of k, which only -long tries, lie on either side of the greatest that
// the lanes take.
func TestLargeK(t *testing.T) {
	r, bases := sample.Rand(7), strings.Split("ACGT", "")
	testkit.EachKernel(t, func(t *testing.T) {
		for _, c := range []struct{ m, k int }{{128, 32}, {500, 100}, {2600, 1024}, {2600, 1025}}[:testkit.Effort(4, 2)] {
			x := word(r, bases, c.m)
			text := word(r, bases, 500) + spoil(r, x, bases, c.k) + word(r, bases, 3000) + x[c.k/2:] + word(r, bases, 100)
			check(t, 0, []string{x}, c.k, text, 2000)
			check(t, swaps, []string{x}, c.k, text, 2000)
		}
	})
}

// These patterns are long enough for samples of full size. Some have a few ambiguous codes, and some
// texts have runes that could each spoil two samples.
func TestLongReads(t *testing.T) {
	r := sample.Rand(12)
	common := strings.Split(strings.Repeat("ACGTacgu", 8), "")
	for range testkit.Effort(200, 12) {
		k := 8 + r.IntN(8)
		x := word(r, append(common, "N", "R"), k*(9+r.IntN(10)))
		read := strings.NewReplacer("N", "C", "R", "G", "u", "T").Replace(x)
		inserted := [][]string{common, {"é", "😀", "N"}}[r.IntN(2)]
		var text string
		for range 3 {
			text += word(r, common, r.IntN(300)) + spoil(r, read, inserted, k+4)
		}
		check(t, dna|[]rules{0, swaps, hamming, everyEnd}[r.IntN(4)], []string{x, x[k:]}, k, text, 1+r.IntN(500))
	}
}

// The oracle is too slow for a text on which batches, suffixes and the back-off all change. So
// the methods are compared with a search that has no prefilter.
func TestLongTextsAgreeAcrossMethods(t *testing.T) {
	r := sample.Rand(8)
	for _, letters := range [][]string{{"a", "b"}, strings.Split("ACGT", ""), {"a", "é", "я", " "}} {
		patterns := []string{word(r, letters, 90), word(r, letters, 200)}
		var text []byte
		for len(text) < testkit.Effort(2<<20, 300<<10) {
			text = append(text, word(r, letters, r.IntN(20_000))+spoil(r, patterns[r.IntN(2)], letters, 10)...)
		}
		for _, k := range []int{6, 18} {
			search := func(method approx.Option) []approx.Match {
				return slices.Collect(testkit.Must(approx.NewSet(patterns, k, method)).Matches(text))
			}
			want := search(approx.Methods["no prefilter"])
			require.NotEmpty(t, want)
			require.Equal(t, want, search(approx.Methods["cheapest"]))
			require.Equal(t, want, search(approx.Methods["lanes"]))
			require.Equal(t, want, search(approx.Methods["samples"]))
		}
	}
}

func TestDenseMatches(t *testing.T) {
	patterns := slices.Repeat([]string{"aaaaaaaaa", "aaaabaaaa"}, 10)
	check(t, everyEnd, patterns, 2, strings.Repeat("a", 5000), 3000)
	check(t, 0, patterns[:2], 1, strings.Repeat("a", 9000)+strings.Repeat("-", 9000)+"aaaabaaa", 7000)
}

func TestScan(t *testing.T) {
	s := testkit.Must(approx.New("héllo", 2))
	var got []approx.StreamMatch
	var last error
	r := io.MultiReader(strings.NewReader("jéllo, héllo"), iotest.ErrReader(testkit.ErrFault))
	for m, err := range s.Scan(iotest.OneByteReader(r)) {
		last = err
		if err == nil {
			got = append(got, m)
		}
	}
	require.Equal(t, []approx.StreamMatch{{Start: 0, End: 6, Distance: 1}, {Start: 8, End: 14}}, got, "an exact match need not wait")
	require.ErrorIs(t, last, testkit.ErrFault)
}

func TestErrors(t *testing.T) {
	var wide []rune
	for c := range rune(40000) {
		wide = append(wide, 0x10000+c)
	}
	for _, c := range []struct {
		pattern string
		k       int
		rules
		want string
		is   error
	}{
		{"abc", -1, 0, "negative", nil},
		{"été", 3, 0, "has 3 letters", nil},
		{"", 0, 0, "index 0", strmatch.ErrEmptyPattern},
		{"abc", 1, hamming | everyEnd, "conflict", nil},
		{"abc", 1, hamming | swaps, "Hamming and Transpositions conflict", nil},
		{"-\n-", 0, skipBreaks, "all its characters are skipped", strmatch.ErrEmptyPattern},
		{"a-b", 2, skipBreaks, "has 2 letters", nil},
		{"ab\U000dff00", 1, skipBreaks, "U+DFF00 at offset 2", nil},
		{"A-CXT", 1, dna | skipBreaks, "'X' at offset 3", nil},
		{"été", 1, inBytes | ignoreCase, "conflict", nil},
		{"ACXT", 1, dna, "'X' at offset 2", nil},
		{"AC T", 1, dna, "no IUPAC code", nil},
		{"AC\xffT", 1, dna, "no IUPAC code", nil},
		{strings.Repeat("a", 4<<20+1), 1, 0, "limit", strmatch.ErrTooLarge},
		{string(wide), 1, 0, "limit", strmatch.ErrTooLarge},
	} {
		_, err := approx.New(c.pattern, c.k, c.options()...)
		require.ErrorContains(t, err, c.want)
		require.True(t, c.is == nil || errors.Is(err, c.is), err)
	}
}

func TestPatternsAreCopied(t *testing.T) {
	pattern := []byte("necessary")
	s := testkit.Must(approx.New(pattern, 1))
	clear(pattern)
	require.Equal(t, 1, s.Count([]byte("a nesessary evil")))
}

// With this many runes, some share their low bits and some have classes over 255.
func TestLargeAlphabet(t *testing.T) {
	r := sample.Rand(13)
	var letters []string
	for c := range rune(600) {
		letters = append(letters, string(0x4e00+c))
	}
	for _, m := range []int{5, 60, 700} {
		x := word(r, letters, m)
		check(t, 0, []string{x}, m/3, word(r, letters, 300)+spoil(r, x, letters, m/10)+word(r, letters, 300), 500)
	}
}

func TestNoPatterns(t *testing.T) {
	for _, s := range []*approx.Searcher{{}, testkit.Must(approx.NewSet([]string{}, 3))} {
		require.Zero(t, strmatch.Count(s, "text"))
		require.Empty(t, streamed(t, s, "text", 1, nil))
	}
}

func TestNoAllocations(t *testing.T) {
	if testkit.UnderRace {
		t.Skip("the race detector empties pools")
	}
	text := sample.Prose(sample.Rand(3), 300<<10)
	for _, c := range []struct {
		k int
		rules
	}{{2, 0}, {20, 0}, {2, swaps | skipBreaks}, {20, swaps | skipBreaks}} {
		s := testkit.Must(approx.New(text[1000:1080], c.k, c.options()...))
		n := 0
		require.Zero(t, testing.AllocsPerRun(5, func() {
			for range s.Matches(text) {
				n++
			}
		}))
		require.Positive(t, n)
	}
}

func checkDistance(t *testing.T, a, b string) {
	t.Helper()
	row := rules(0).sellers(rules(0).letters(a), rules(0).letters(b), true)
	require.Equal(t, row[len(row)-1].distance, approx.Distance(a, b), "%q and %q", a, b)
}

func TestDistance(t *testing.T) {
	for a := range sample.Words("a\xc3\xa9", 4) {
		for b := range sample.Words("a\xc3\xa9", 4) {
			checkDistance(t, string(a), string(b))
		}
	}
	r := sample.Rand(4)
	var many []string
	for c := range rune(300) {
		many = append(many, string(0x4e00+c))
	}
	for i := range testkit.Effort(3000, 300) {
		letters := [][]string{{"a", "b"}, messy, many}[i%3]
		a := word(r, letters, []int{0, 30, 62, 126, 400}[r.IntN(5)]+r.IntN(5))
		checkDistance(t, a, spoil(r, a, letters, 20))
		checkDistance(t, a, word(r, letters, r.IntN(150)))
	}
}

func FuzzSearcher(f *testing.F) {
	f.Add("hello", "hé", "jello, helo, hello", uint8(1), uint8(0), uint8(3))
	f.Add("GATTACA", "NNRT", "CGATACAGATTTACA", uint8(2), uint8(dna), uint8(1))
	f.Add("receive", "\xc3\xa9\xa9", "reci-\neve \xc3-\xa9\xa9", uint8(1), uint8(swaps|skipBreaks), uint8(2))
	f.Fuzz(func(t *testing.T, x, y, text string, k, options, write uint8) {
		if len(x)+len(y) > 400 || len(text) > 2000 {
			t.Skip("too slow for the oracle")
		}
		checkDistance(t, x, text)
		r, patterns := rules(options), []string{x, y}
		if _, err := approx.NewSet(patterns, int(k), r.options()...); err == nil {
			check(t, r, patterns, int(k), text, int(write)+1)
		}
	})
}
