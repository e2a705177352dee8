package strmatch_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/oracle"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// optionKinds lists the options that conflict with one another. A mode takes one of each kind.
// An entry may have several options, with bars between them.
var optionKinds = [][]string{
	{"", "LeftmostFirst", "LeftmostLongest"}, {"", "IgnoreASCIICase", "IgnoreCase"}, {"", "WholeWords", "WordChars"},
	{"", "Normalize", "IgnoreAccents"}, {"", "AnySpace"}, {"", "Skip:\n-", "Skip:\u00ad\u2014k "},
	{
		"", "IgnoreTypography",
		"Equate:b=a|Equate:a=bｆ|Equate:é=q\t|Equate:e-e=Éßй|Equate: =-1|Equate:ж=l学|IgnoreTypography|Skip:’",
		"Equate: a =S\u0941|Equate:\u0301=.\xa9|Equate:\xffe=i\xc3|Equate:\n=が가|Equate:α =ς𐐀\u1161|Equate:fi=\u00a0",
	},
}

// modeCount is the number of ways to choose one option of each kind.
const modeCount = 3 * 3 * 3 * 3 * 2 * 3 * 4

// numberedMode returns a different combination of options for each number under modeCount.
func numberedMode(number int) (m mode) {
	for _, kind := range optionKinds {
		if name := kind[number%len(kind)]; name != "" {
			m = append(m, strings.Split(name, "|")...)
		}
		number /= len(kind)
	}
	return m
}

// withoutEmpty drops the patterns in which the mode skips every character.
func (m mode) withoutEmpty(patterns [][]byte) [][]byte {
	return slices.DeleteFunc(slices.Clone(patterns), func(x []byte) bool { return oracle.Mode(m).Key(x) == "" })
}

// checkEverything checks searches in memory, streams and replacers.
func (m mode) checkEverything(t testkit.T, patterns, chunks [][]byte) {
	t.Helper()
	patterns = m.withoutEmpty(patterns)
	m.check(t, patterns, slices.Concat(chunks...))
	for _, matcher := range m.matchers(patterns) {
		checkStream(t, matcher, chunks, m.describe(patterns))
	}
	m.checkReplacers(t, patterns, chunks)
}

// messyLetters has groups of characters that are hard for normal forms, spacing and words.
var messyLetters = [][]string{
	{"e", "é", "É", "\u0301", "\u0323", "ệ", "\u0302", " ", "\u200d", "\n", "q"},
	{"s", "ß", "ẞ", "ſ", "ﬁ", "f", "i", "İ", "ı", "ｆ", "\u00ad", "-", "\ufe0f", "K", "\u212a"},
	{"\u1100", "\u1161", "\u11a8", "가", "각", "ㄱ", "ㅏ", "\u3164", "㉮", "\u0301"},
	{"a", "b", " ", "\t", "\n", "\u00a0", "\u3000", "\u200b", "¨", "\u0308", "—", "-", "ﷺ"},
	{"ᾳ", "ᾴ", "α", "ι", "\u0345", "\u0301", "Σ", "ς", "Ł", "l", "й", "И", "\u0306"},
	{"学", "か", "が", "ｶ", "ﾞ", "ー", "ก", "ำ", "\u0e48", "क", "\u0941", "\u093c", "S", "1", "☀", "\ufe0f", "\u200c", "𝐀", "𐐀"},
	{"\xc3", "\xa9", "é", "e", "\u0301", "\xcc", "\x81", "\xff", "\n", "\u00ad", "\xc0", " ", "\ufffd"},
	{"🇪", "🇸", "🇪🇸", "a", "\u2060", "\u200b", "\ufeff", "\u0600", "\U000e0067", "\u0301", " ", "-", "\xf0\x9f\x87"},
	{"'", "’", "ʼ", "ŉ", "n", "œ", "Œ", "o", "e", "E", "ǣ", "a", "\u0304", "…", ".", "-", "–", "‑", " ", "\u202f", "«", "”"},
}

func TestOptionsAgainstOracle(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		rapid.Check(t, func(t *rapid.T) {
			patterns, text := drawSearch(t, messyLetters)
			for range testkit.Effort(8, 1) {
				m := numberedMode(int(rapid.Uint64().Draw(t, "mode") * 0x9e3779b97f4a7c15 >> 40))
				m.checkEverything(t, patterns[:min(len(patterns), 6)], drawCuts(t, text))
			}
		})
	})
}

func TestEveryModeOnShortTexts(t *testing.T) {
	t.Parallel()
	r := sample.Rand(1)
	for number := 0; number < testkit.Effort(3*modeCount, modeCount); number += testkit.Effort(1, 13) {
		letters := messyLetters[r.IntN(len(messyLetters))]
		word := func(n int) (x []byte) {
			for range n {
				x = append(x, letters[r.IntN(len(letters))]...)
			}
			return x
		}
		numberedMode(number).checkEverything(t, [][]byte{word(1), word(1), word(2), word(3)}[:1+r.IntN(4)], cut(word(60), 1))
	}
}

// Long texts cross the boundaries of pieces, with and without something to normalize there.
func TestOptionsOnLongTexts(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(2)
		for range testkit.Effort(60, 2) {
			letters, gap := messyLetters[r.IntN(len(messyLetters))], []int{1, 30, 6000}[r.IntN(3)]
			var text []byte
			for len(text) < 20_000 {
				for range 1 + r.IntN(20) {
					text = append(text, letters[r.IntN(len(letters))]...)
				}
				text = append(text, sample.Uniform(r, "eaq\n", r.IntN(gap))...)
			}
			patterns := [][]byte{[]byte(letters[0]), []byte(letters[1] + letters[2]), []byte("eaq"), text[len(text)-90:]}
			numberedMode(r.IntN(modeCount)).checkEverything(t, patterns, cut(text, 1+r.IntN(9000)))
		}
	})
}

// Among much punctuation that cannot match, a search looks more closely before it changes a
// character. It must still see every one that matters, even at the end of a chunk.
func TestOptionsAmongPunctuation(t *testing.T) {
	fillers := []string{"他说，《你好》。", "“Don’t,” she said. ", "«Кто-то» — и "}
	typeset := []string{"'", "’", "ʼ", `"`, "“", "«", "-", "—", " ", "\u00a0", "\u2009", ".", "…", "o", "e", "œ", "Œ", "k", "\u212a", "T", "t", "𐐀"}
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(4)
		for i := range testkit.Effort(1500, 20) {
			letters, m := messyLetters[r.IntN(len(messyLetters))], numberedMode(r.IntN(modeCount))
			if i%2 == 0 {
				const firstWithNormalForms = 3 * 3 * 3
				letters = typeset
				m = append(numberedMode(r.IntN(firstWithNormalForms)), "IgnoreTypography", "Equate:tk=𐐀")
			}
			word := func(n int) (x []byte) {
				for range n {
					x = append(x, letters[r.IntN(len(letters))]...)
				}
				return x
			}
			patterns := [][]byte{word(1 + r.IntN(4)), word(3), word(2)}[:1+r.IntN(3)]
			filler := fillers[r.IntN(len(fillers))]
			var text []byte
			for len(text) < 5000 {
				text = append(text, strings.Repeat(filler, r.IntN(25))...)
				text = append(text, word(r.IntN(3))...)
				text = append(text, respell(r, m, patterns[r.IntN(len(patterns))], letters)...)
			}
			m.checkEverything(t, patterns, cut(text, 600+r.IntN(1000)))
		}
	})
}

// respell replaces the characters of a pattern at random with letters that the mode equates with them.
func respell(r *rand.Rand, m mode, pattern []byte, letters []string) (text []byte) {
	for char := range strings.SplitSeq(string(pattern), "") {
		if other := letters[r.IntN(len(letters))]; oracle.Mode(m).Key([]byte(other)) == oracle.Mode(m).Key([]byte(char)) {
			char = other
		}
		text = append(text, char...)
	}
	return text
}

func TestLongRunsEndMatches(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		run  string
		mode mode
	}{
		{"\n", mode{"Skip:\n"}}, {"\u00ad", mode{"Normalize"}}, {"\u0301", mode{"IgnoreAccents"}}, {"\u0301", mode{"Normalize"}},
		{" ", mode{"AnySpace"}}, {"\u2003", mode{"AnySpace", "Normalize", "LeftmostFirst"}}, {"\n", mode{"Skip:\n", "IgnoreAccents", "WholeWords"}},
		{"\u200d", mode{"WholeWords"}}, {"\u0301", mode{"WholeWords", "LeftmostLongest"}},
	} {
		limit := 256 / len(c.run)
		for _, n := range []int{limit, limit + 1, 1, limit - 1, limit + 2, 2*limit + 9, 3000}[:testkit.Effort(7, 2)] {
			for _, size := range []int{1, 100, 10_000} {
				text := []byte("a" + strings.Repeat(c.run, n) + "b ." + strings.Repeat(c.run, n) + " ab")
				c.mode.checkEverything(t, words("ab|a b|a|b| b|."), cut(text, size))
			}
		}
	}
}

func TestTextAfterALongRunMatches(t *testing.T) {
	run := strings.Repeat
	for _, c := range []struct {
		mode          mode
		pattern, text string
		want          int
	}{
		{mode{"AnySpace", "Skip:-"}, " a", run("-", 300) + " a", 1},
		{mode{"AnySpace", "Normalize"}, " a", "e" + run("\u0301", 150) + " a", 1},
		{mode{"AnySpace", "Normalize"}, "¨", run(" ", 300) + run("¨", 500), 499},
		{mode{"AnySpace", "Normalize", "Skip:é"}, " a", run(" ", 300) + run("é ", 500) + "a", 1},
		{mode{"Normalize"}, "\u11a8", "\u1100" + run("\u00ad", 127) + "\u1161\u11a8", 0},
	} {
		assert.Equal(t, c.want, strmatch.Count(strmatch.New(c.pattern, c.mode.options()...), c.text), "%+q in %v", c.pattern, c.mode)
	}
}

// runLetters make runs, join the character before them, are not valid UTF-8, or do none of that.
var runLetters = []string{"a", " ", "\n", "-", "\u00ad", "\u0301", "\u0941", "¨", "\u1100", "\u1161", "\u11a8", "\xcc", "\x81", "\xff", "é", "🇪", "\u2060"}

// runs returns a text of single letters, and of runs that are about as long as they may be.
func runs(r *rand.Rand, pieces int) (text []byte) {
	for range pieces {
		x := runLetters[r.IntN(len(runLetters))]
		if r.IntN(4) == 0 {
			x += runLetters[r.IntN(len(runLetters))]
		}
		length := []int{0, 0, 0, 120, 250, 250, 510}[r.IntN(7)]
		text = append(text, strings.Repeat(x, 1+(length+r.IntN(1+length/25))/len(x))...)
	}
	return text
}

func TestMixedRunsAgainstOracle(t *testing.T) {
	t.Parallel()
	r, patterns := sample.Rand(3), words(strings.Join(runLetters, "|")+"| a|a ")
	for range testkit.Effort(400, 20) {
		const firstWithRuns = 3 * 3 * 3 // earlier modes have only a choice, a folding and a word rule
		m := numberedMode(firstWithRuns + r.IntN(modeCount-firstWithRuns))
		set, text := must(strmatch.NewSet(m.withoutEmpty(patterns), m.options()...)), runs(r, 6)
		checkMatcher(t, set, text, m.bruteForce(m.withoutEmpty(patterns), text), m.describe(nil))
		checkStream(t, set, cut(text, 1+r.IntN(300)), m.describe(nil))
	}
}

func TestEndlessRunsTakeBoundedMemory(t *testing.T) {
	m := mode{"IgnoreAccents", "AnySpace", "WholeWords", "Skip:-", "LeftmostLongest"}
	for _, run := range []string{"\u0301", "\u0941", " ", "-", "\u200b"} {
		chunk, found := bytes.Repeat([]byte(run), 1000), 0
		s, kept := testkit.HeapKept(func() *strmatch.Stream {
			s := strmatch.NewStream(must(strmatch.NewSet(words("a b|end"), m.options()...)), func(strmatch.StreamMatch) error { found++; return nil })
			must(s.WriteString("a"))
			for range 1000 {
				must(s.Write(chunk))
			}
			return s
		})
		must(s.WriteString("b. End end"))
		require.NoError(t, s.Close())
		assert.Equal(t, 1, found)
		assert.Less(t, kept, 1<<20)
	}
}

func TestEveryCodePointEqualsItsDecomposition(t *testing.T) {
	t.Parallel()
	for _, m := range []mode{{"Normalize"}, {"Normalize", "IgnoreCase"}, {"IgnoreAccents"}}[:testkit.Effort(3, 1)] {
		for page := rune(0); page <= unicode.MaxRune; page += 0x100 {
			var patterns [][]byte
			var texts [2][]byte
			for r := page; r < page+0x100; r++ {
				decomposed := norm.NFKD.String(string(r))
				if m.has("IgnoreCase") {
					decomposed = cases.Fold().String(decomposed)
				}
				if decomposed != string(r) && utf8.ValidRune(r) && (testkit.Long() || r < 0xad00 || r > 0xd700) {
					patterns = append(patterns, []byte("<"+string(r)+">"))
					texts[0], texts[1] = append(texts[0], "<"+decomposed+">"...), append(texts[1], "<"+string(r)+">"...)
				}
			}
			set := must(strmatch.NewSet(patterns, m.options()...))
			for _, text := range texts {
				require.Len(t, set.AppendOccurring(nil, text), len(patterns), "%v at %U", m, page)
				checkMatcher(t, set, text, m.bruteForce(patterns, text), m.describe(nil))
			}
		}
	}
}

func TestPatternThatIsWhollySkipped(t *testing.T) {
	for _, patterns := range [][]string{{"\u00ad"}, {"a", "-\u0301"}} {
		_, err := strmatch.NewSet(patterns, strmatch.IgnoreAccents(), strmatch.Skip("-"))
		require.ErrorIs(t, err, strmatch.ErrEmptyPattern)
		_, err = strmatch.NewRedactor(patterns, "#", strmatch.IgnoreAccents(), strmatch.Skip("-"))
		require.ErrorIs(t, err, strmatch.ErrEmptyPattern)
	}
	assert.Equal(t, 4, strmatch.Count(strmatch.New("--", strmatch.Skip("-")), "a-b"))
}

func TestSkipTakesWhatIsEquated(t *testing.T) {
	assert.True(t, strmatch.Contains(strmatch.New("ab", strmatch.Skip("-"), strmatch.Skip("…"), strmatch.Normalize()), "a－…b"))
	assert.True(t, strmatch.Contains(strmatch.New("ab", strmatch.Skip("é"), strmatch.Normalize(), strmatch.IgnoreCase()), "aE\u0301b"))
	assert.False(t, strmatch.Contains(strmatch.New("ab", strmatch.Skip("é"), strmatch.Normalize()), "aeb"))
	assert.Equal(t, 1, strmatch.Count(strmatch.New("ab", strmatch.Skip("\xa9")), "a\xa9b aéb"))
}

// Without its base letter, a composed character must act as its decomposition does.
func TestMarkOfASkippedLetterJoinsTheLetterBefore(t *testing.T) {
	m := mode{"Normalize", "Skip:e "}
	assert.Equal(t, 3, strmatch.Count(strmatch.New("á", m.options()...), "aé,ae\u0301,a´"))
	m.checkEverything(t, words("a¨|aé|a"), cut([]byte("a\u0308 a¨ aé ae\u0301"), 1))
}

// These results are written out, so that they check the oracle too.
func TestEquate(t *testing.T) {
	long := strings.Repeat("long", 400)
	for _, c := range []struct {
		why           string
		mode          mode
		pattern, text string
		want          []string
	}{
		{"it applies to the text", mode{"Equate:oe=œ"}, "coeur", "cœur coeur", []string{"cœur", "coeur"}},
		{"and to the pattern", mode{"Equate:oe=œ"}, "cœur", "cœur coeur", []string{"cœur", "coeur"}},
		{"a match takes whole characters", mode{"Equate:oe=œ"}, "co", "cœur", nil},
		{"at its start too", mode{"Equate:oe=œ"}, "eur", "cœur or", nil},
		{"ASCII can be named", mode{"Equate:o=0", "Equate:l=1!"}, "lol", "10! l0l", []string{"10!", "l0l"}},
		{"it applies once", mode{"Equate:b=a", "Equate:c=b"}, "c", "abc", []string{"b", "c"}},
		{"so it can swap", mode{"Equate:b=a", "Equate:a=b"}, "a", "ab", []string{"a"}},
		{"the later one wins", mode{"Equate:x=a", "Equate:y=a"}, "a", "xay", []string{"a", "y"}},
		{"over Skip too", mode{"Skip:-", "Equate:_=-"}, "a_b", "ab a-b", []string{"a-b"}},
		{"and Skip over it", mode{"Equate:_=-", "Skip:-"}, "ab", "a_b a-b", []string{"a-b"}},
		{"a character can be restored", mode{"Skip:-", "Equate:-=-", "Normalize"}, "ab", "a-b ab", []string{"ab"}},
		{"case matters", mode{"Equate:oe=œ"}, "oe", "Œœ", []string{"œ"}},
		{"unless it is folded", mode{"Equate:OE=œ", "IgnoreCase"}, "oe", "Œœ", []string{"Œ", "œ"}},
		{"its arguments are normalized", mode{"Equate:ue=ü", "Normalize"}, "ue", "ü u\u0308 u", []string{"ü", "u\u0308"}},
		{"accents go first", mode{"IgnoreTypography", "IgnoreAccents"}, "ae", "ǣ", []string{"ǣ"}},
		{"Skip applies to the result", mode{"Skip:-", "IgnoreTypography"}, "12", "1–2", []string{"1–2"}},
		{"but not a second Equate", mode{"Skip: ", "Equate: =-", "IgnoreTypography"}, "a—", "a- a–", []string{"a–"}},
		{"AnySpace applies to it too", mode{"Equate: =_", "AnySpace"}, "a b", "a_ _b", []string{"a_ _b"}},
		{"Skip outlasts what Normalize does anyway", mode{"Normalize", "Skip: ", "IgnoreTypography"}, "12", "1 2", []string{"1 2"}},
		{"words are judged as written", mode{"Equate:a=@", "WholeWords"}, "b", "@b ab", []string{"b"}},
		{"an invalid byte can be named", mode{"Equate:'=\x92"}, "it's", "it\x92s", []string{"it\x92s"}},
		{"or skipped like any other", mode{"Skip:\xa9", "Normalize"}, "é", "e\xa9\u0301", []string{"e\xa9\u0301"}},
		{"the text may be long", mode{"Equate:" + long + "=*"}, "a" + long, "a** a*" + long, []string{"a*", "a*"}},
		{"quotes", mode{"IgnoreTypography"}, `"it's"`, "“it’s” «itʼs»", []string{"“it’s”", "«itʼs»"}},
		{"an ellipsis is three dots", mode{"IgnoreTypography"}, "...", "… .…", []string{"…", "…"}},
	} {
		t.Run(c.why, func(t *testing.T) {
			var got []string
			for _, m := range strmatch.FindAll(strmatch.New(c.pattern, c.mode.options()...), c.text) {
				got = append(got, c.text[m.Start:m.End])
			}
			assert.Equal(t, c.want, got)
			c.mode.checkEverything(t, [][]byte{[]byte(c.pattern)}, cut([]byte(c.text), 1))
		})
	}
}

func TestOptionsAreComparable(t *testing.T) {
	seen := map[strmatch.Option]bool{}
	for _, o := range optionsByName {
		seen[o] = true
	}
	assert.Len(t, seen, len(optionsByName))
	assert.True(t, seen[strmatch.WholeWords()] && seen[strmatch.Normalize()] && !seen[strmatch.Skip("a")])
}

// FuzzOptionsAmongRuns puts runs of about the greatest length between the parts of a text.
func FuzzOptionsAmongRuns(f *testing.F) {
	for i, text := range []string{"|é|\xe9a", "\xc3|\xa9", "a|\xff|a", "🇪|🇪🇪"} {
		f.Add([]byte(text), uint64(i), uint16(modeCount-1-i*83), uint8(i*50))
	}
	f.Fuzz(func(t *testing.T, parts []byte, seed uint64, number uint16, size uint8) {
		// Fewer than 31 marks in a row can differ in class, which is all that x/text puts in order.
		list := string(parts[:min(len(parts), 20)])
		r := sample.Rand(seed)
		var text []byte
		for _, part := range words(list) {
			run := []string{" ", "\n", "-", "\u00ad", "🇪"}[r.IntN(5)]
			text = append(text, part...)
			text = append(text, strings.Repeat(run, (250+r.IntN(12))/len(run))...)
		}
		numberedMode(int(number)).checkEverything(t, fuzzPatterns(list), cut(text, 1+int(size)))
	})
}

func FuzzOptions(f *testing.F) {
	for i, c := range knownCases(f) {
		f.Add(strings.Join(c.Patterns, "|"), []byte(c.Text), uint16(i*37), uint8(i))
	}
	for i, letters := range messyLetters {
		f.Add(strings.Join(letters, "|"), []byte(strings.Join(letters, "")), uint16(i*71), uint8(i))
	}
	f.Fuzz(func(t *testing.T, list string, text []byte, number uint16, size uint8) {
		// Under 31 marks in a row, which is all that x/text puts in order.
		numberedMode(int(number)).checkEverything(t, fuzzPatterns(list[:min(len(list), 60)]), cut(text[:min(len(text), 60)], 1+int(size)))
	})
}

// A short text that is canonical already takes a path of its own.
func TestEveryModeOnCleanTexts(t *testing.T) {
	t.Parallel()
	patterns := [][]byte{[]byte("v"), []byte("vv"), []byte("vvw"), []byte("wvv"), []byte("wv")}
	for number := 0; number < modeCount; number += testkit.Effort(1, 11) {
		numberedMode(number).checkEverything(t, patterns, [][]byte{[]byte("vv vvw wvv")})
	}
}

func TestWordIsReportedWhenItsLineEnds(t *testing.T) {
	for _, spelling := range []strmatch.Option{strmatch.AnySpace(), strmatch.Skip("\n"), strmatch.Normalize()} {
		for _, choice := range []strmatch.Option{strmatch.WholeWords(), strmatch.LeftmostLongest()} {
			opts := []strmatch.Option{strmatch.WholeWords(), spelling, choice}
			for _, m := range []strmatch.Matcher{strmatch.New("ab", opts...), must(strmatch.NewSet([]string{"ab", "cd"}, opts...))} {
				found := 0
				must(strmatch.NewStream(m, func(strmatch.StreamMatch) error { found++; return nil }).WriteString("an ab\n"))
				assert.Equal(t, 1, found)
			}
		}
	}
}
