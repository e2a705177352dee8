package strmatch_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/oracle"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

var engines = []spec.Method{spec.Auto, spec.Teddy, spec.Trigrams, spec.Grams, spec.LowTeddy, spec.Rare, spec.Bloom, spec.Automaton}

// matchers returns every way to search for patterns in a mode.
func (m mode) matchers(patterns [][]byte) (all []strmatch.Matcher) {
	for _, e := range engines {
		all = append(all, must(strmatch.NewSet(patterns, m.options(strmatch.WithEngine(e))...)))
	}
	if len(m) == 0 {
		all = append(all, must(strmatch.NewAhoCorasick(patterns)))
	}
	if len(patterns) == 1 {
		all = append(all, strmatch.New(patterns[0], m.options()...),
			strmatch.New(patterns[0], m.options(strmatch.WithEngine(spec.Single))...))
	}
	return all
}

func (m mode) check(t testkit.T, patterns [][]byte, texts ...[]byte) {
	t.Helper()
	matchers, about := m.matchers(patterns), m.describe(patterns)
	for _, text := range texts {
		want := m.bruteForce(patterns, text)
		for i, matcher := range matchers {
			checkMatcher(t, matcher, text, want, fmt.Sprint("matcher ", i, ": ", about))
		}
		m.checkEverydayCalls(t, matchers, patterns, text, want)
	}
}

func (m mode) checkEverydayCalls(t testkit.T, matchers []strmatch.Matcher, patterns [][]byte, text []byte, all []strmatch.Match) {
	t.Helper()
	occurring := []int{-1}
	for _, match := range all {
		occurring = append(occurring, match.Pattern)
	}
	slices.Sort(occurring)
	occurring = slices.Compact(occurring)
	var prefix, suffix strmatch.Match
	for _, match := range oracle.Mode(m).Occurrences(patterns, text) {
		if match.Start == 0 && match.End > prefix.End {
			prefix = strmatch.Match(match)
		}
		if match.End == len(text) && suffix.End == 0 {
			suffix = strmatch.Match(match)
		}
	}
	set, _ := matchers[0].(*strmatch.Set)
	gotPrefix, hasPrefix := set.FindPrefix(text)
	gotSuffix, hasSuffix := set.FindSuffix(text)
	if got := set.AppendOccurring([]int{-1}, text); !slices.Equal(got, occurring) ||
		gotPrefix != prefix || hasPrefix != (prefix.End > 0) || gotSuffix != suffix || hasSuffix != (suffix.End > 0) {
		t.Errorf("%s in %+.900q: occurring %v, prefix %v, suffix %v; want %v, %v, %v", m.describe(patterns), text, got, gotPrefix, gotSuffix, occurring, prefix, suffix)
		t.FailNow()
	}
}

func words(list string) [][]byte { return bytes.Split([]byte(list), []byte("|")) }

type knownCase struct {
	Name, Text string
	Patterns   []string
	Options    mode
	Want       [][3]int
}

func (c knownCase) patterns() [][]byte { return words(strings.Join(c.Patterns, "|")) }

func knownCases(tb testing.TB) (cases []knownCase) {
	for _, name := range []string{"cases", "text-cases"} {
		var more []knownCase
		require.NoError(tb, json.Unmarshal(must(os.ReadFile("testdata/"+name+".json")), &more))
		cases = append(cases, more...)
	}
	return cases
}

func TestKnownCases(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, c := range knownCases(t) {
			var want []strmatch.Match
			for _, w := range c.Want {
				want = append(want, strmatch.Match{Start: w[0], End: w[1], Pattern: w[2]})
			}
			matchers := c.Options.matchers(c.patterns())
			if len(c.Options) == 0 && len(c.Patterns) == 1 {
				for _, a := range strmatch.Algorithms() {
					matchers = append(matchers, must(a.New(c.patterns()[0])))
				}
			}
			for _, m := range matchers {
				checkMatcher(t, m, []byte(c.Text), want, c.Name)
			}
			for _, m := range allModes {
				m.check(t, c.patterns(), []byte(c.Text))
			}
		}
	})
}

// Letters that are hard for folding and for word boundaries.
var (
	validLetters = [][]string{
		{"a", "b"}, {"a", "A", " "}, {"a", "b", "c", "d", "e", "_", "1", "-", "[", "{", "@", "`"},
		{"k", "K", "\u212a", "s", "ſ", " "}, {"σ", "ς", "Σ", "ß", "ẞ", "İ", "i", "ı", "."},
		{"р", "Р", "в", "ᲀ", "ⱥ", "Ⱥ", "𐐀", "𐐨", "\u0301", "—"},
	}
	anyLetters = append(validLetters, []string{"\xd0", "\xb0", "\x90", "а", "А", "\xff", "\ufffd", "\xc0", "\xe2\x84", "\xaa", "k", "\x00"})
)

// drawSearch draws patterns that overlap one another, and a text full of them.
func drawSearch(t *rapid.T, alphabets [][]string) (patterns [][]byte, text []byte) {
	letter := rapid.SampledFrom(rapid.SampledFrom(alphabets).Draw(t, "alphabet"))
	source := rapid.SliceOfN(letter, 1, 120).Draw(t, "source")
	least := min(rapid.SampledFrom([]int{1, 1, 4, 9, 20, 70}).Draw(t, "least"), len(source))
	factor := func(least int) []byte {
		from := rapid.IntRange(0, len(source)-least).Draw(t, "from")
		letters := slices.Clone(source[from:rapid.IntRange(from+least, len(source)).Draw(t, "to")])
		if rapid.IntRange(0, 2).Draw(t, "change") == 0 {
			letters[rapid.IntRange(0, len(letters)-1).Draw(t, "at")] = letter.Draw(t, "letter")
		}
		return []byte(strings.Join(letters, ""))
	}
	for range rapid.IntRange(1, 24).Draw(t, "patterns") {
		patterns = append(patterns, factor(least))
	}
	for range rapid.IntRange(0, 12).Draw(t, "pieces") {
		x := rapid.SampledFrom(patterns).Draw(t, "pattern")
		gap := sample.Repeat("~", rapid.IntRange(0, 300).Draw(t, "gap"))
		text = append(text, rapid.SampledFrom([][]byte{x, x, bytes.ToUpper(x), factor(1), gap}).Draw(t, "piece")...)
	}
	return patterns, text
}

func TestSetAgainstBruteForce(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		rapid.Check(t, func(t *rapid.T) {
			patterns, text := drawSearch(t, anyLetters)
			for _, m := range drawModes(t) {
				m.check(t, patterns, text)
			}
		})
	})
}

// The few short patterns of a long list are looked up apart from the others.
func TestShortPatternsAmongMany(t *testing.T) {
	r := sample.Rand(1)
	for round := range testkit.Effort(60, 6) {
		text := sample.Uniform(r, "abAB _"[:2+round%5], 1200)
		var patterns [][]byte
		for range 48 {
			patterns = append(patterns, sample.Factor(r, text, 4+r.IntN(9)))
		}
		for range 1 + round%6 {
			patterns = slices.Insert(patterns, r.IntN(len(patterns)), sample.Factor(r, text, 1+r.IntN(3)))
		}
		for i := range testkit.Effort(len(allModes), 3) {
			allModes[(7*round+i)%len(allModes)].check(t, patterns, text, text[:1], text[:2], text[:7], text[:40])
		}
	}
}

func TestSetOnEveryShortText(t *testing.T) {
	t.Parallel()
	r := sample.Rand(1)
	pool, texts := slices.Collect(sample.Words("a ", 4))[1:], slices.Collect(sample.Words("a ", 7))
	for range testkit.Effort(60, 6) {
		r.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
		for _, m := range allModes {
			if !m.has("IgnoreCase") && !m.has("IgnoreASCIICase") {
				m.check(t, pool[:1+r.IntN(6)], texts...)
			}
		}
	}
}

func checkAgainstRegexp(t testkit.T, patterns [][]byte, text []byte) {
	t.Helper()
	var groups []string
	for _, x := range patterns {
		groups = append(groups, "("+regexp.QuoteMeta(string(x))+")")
	}
	for _, m := range []mode{{"LeftmostFirst"}, {"LeftmostLongest"}, {"LeftmostFirst", "IgnoreCase"}, {"LeftmostLongest", "IgnoreCase"}} {
		flags := ""
		if m.has("IgnoreCase") {
			flags = "(?i)"
		}
		re := regexp.MustCompile(flags + strings.Join(groups, "|"))
		if m.has("LeftmostLongest") {
			re.Longest()
		}
		var want []strmatch.Match
		for _, spans := range re.FindAllSubmatchIndex(text, -1) {
			want = append(want, strmatch.Match{Start: spans[0], End: spans[1], Pattern: slices.Index(spans[2:], spans[0]) / 2})
		}
		for _, matcher := range m.matchers(patterns) {
			checkMatcher(t, matcher, text, want, m.describe(patterns))
		}
	}
}

func TestSetAgainstRegexp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		patterns, text := drawSearch(t, validLetters)
		checkAgainstRegexp(t, patterns, text)
	})
}

func TestEveryFoldClass(t *testing.T) {
	t.Parallel()
	var patterns [][]byte
	var text []byte
	for r := range rune(unicode.MaxRune) {
		if other := unicode.SimpleFold(r); other != r {
			require.Equal(t, oracle.IsWord(r) || unicode.IsMark(r), oracle.IsWord(other) || unicode.IsMark(other), "words are foreseen in folded patterns: %U", r)
			found := strmatch.FindAll(strmatch.New(string(r), strmatch.IgnoreCase()), "-"+string(other))
			require.Equal(t, []strmatch.Match{{Start: 1, End: 1 + utf8.RuneLen(other)}}, found, "%U", r)
			patterns, text = append(patterns, []byte(string(r))), utf8.AppendRune(text, r)
		}
	}
	if testkit.Long() {
		mode{"IgnoreCase"}.check(t, patterns, text)
	}
}

func TestSetBetweenGuardPages(t *testing.T) {
	page := guard.Bytes(t, 4096)
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for _, m := range []mode{{}, {"LeftmostLongest", "WholeWords"}, {"IgnoreCase"}} {
			for _, least := range []int{1, 5, 20, 70}[:testkit.Effort(4, 2)] {
				copy(page, sample.Uniform(r, "sk \x00", len(page)))
				patterns := [][]byte{page[:least], page[len(page)-least:], page[100:][:least+9]}
				var texts [][]byte
				for n := 0; n < 700; n += 1 + n/201*testkit.Effort(5, 100) {
					texts = append(texts, page[:n], page[len(page)-n:])
				}
				m.check(t, patterns, texts...)
			}
		}
	})
}

// Blocks and pieces to fold both double from the start of the text. The unit has
// an odd length, so shifting it takes each of its bytes across each boundary.
func TestMatchesAcrossEveryBoundary(t *testing.T) {
	t.Parallel()
	patterns := words("kelvins|kelvins scale|vins|s")
	unit := "\u212aELVINſ kelvins scale" + strings.Repeat("~", 36)
	for _, m := range allModes {
		matchers, once := m.matchers(patterns), m.bruteForce(patterns, []byte(unit))
		for shift := 0; shift < len(unit); shift += testkit.Effort(1, 20) {
			text := []byte(strings.Repeat("~", shift))
			var want []strmatch.Match
			for ; len(text) < 33<<10; text = append(text, unit...) {
				for _, w := range once {
					want = append(want, strmatch.Match{Start: len(text) + w.Start, End: len(text) + w.End, Pattern: w.Pattern})
				}
			}
			for _, matcher := range matchers[1:4] {
				checkMatcher(t, matcher, text, want, m.describe(patterns))
			}
		}
	}
}

// Hard stretches between easy ones make the filters give up and come back.
func TestSetOnHostileInput(t *testing.T) {
	r := sample.Rand(1)
	for _, c := range sample.HostileSets(12, 80, 700) {
		var text []byte
		for range testkit.Effort(3, 1) {
			text = slices.Concat(text, c.Text, sample.Repeat("~", r.IntN(1500)), c.Patterns[r.IntN(len(c.Patterns))])
		}
		r.Shuffle(len(c.Patterns), func(i, j int) { c.Patterns[i], c.Patterns[j] = c.Patterns[j], c.Patterns[i] })
		for _, m := range []mode{{}, {"LeftmostFirst"}, {"LeftmostLongest", "IgnoreCase"}, {"LeftmostFirst", "WholeWords"}, {"WholeWords"}} {
			m.check(t, c.Patterns, text)
		}
	}
}

func TestLargeDictionaries(t *testing.T) {
	t.Parallel()
	r := sample.Rand(1)
	for _, text := range [][]byte{sample.Prose(r, 20_000), sample.Uniform(r, "acgt", 20_000)} {
		for _, least := range []int{3, 5, 12, 30} {
			var patterns [][]byte
			for range testkit.Effort(5000, 300) {
				patterns = append(patterns, sample.Factor(r, text, least+r.IntN(12)))
			}
			patterns = append(patterns, text[:2], text[:3])
			checkMatcher(t, must(strmatch.NewSet(patterns)), text, strmatch.FindAll(must(strmatch.NewAhoCorasick(patterns)), text), "many")
			for _, m := range allModes {
				if len(m) == 1 {
					want := strmatch.FindAll(must(strmatch.NewSet(patterns, m.options(strmatch.WithEngine(spec.Automaton))...)), text)
					checkMatcher(t, must(strmatch.NewSet(patterns, m.options()...)), text, want, m[0])
				}
			}
		}
	}
}

func TestSetStopsEarlyAndIsSharable(t *testing.T) {
	patterns, text := words("a a a b|a|a a|k"), sample.Repeat("a a a \u212a ", 3000)
	for _, m := range allModes {
		want := m.bruteForce(patterns, text)
		for _, matcher := range m.matchers(patterns) {
			checkEarlyExit(t, matcher, text)
			inParallel(func() { assert.True(t, slices.Equal(want, strmatch.FindAll(matcher, text))) })
		}
	}
}

func TestSetDoesNotAllocate(t *testing.T) {
	for _, m := range allModes {
		for _, matcher := range slices.Concat(m.matchers(words("a a a b|a|кa|k")), m.matchers(words("k"))) {
			checkNoAllocation(t, matcher, strings.Repeat("a a a \u212a Кa ", testkit.Effort(3000, 100)))
		}
	}
}

// Batches of matches and of anchors end at, before and after each match, as more are put
// in front; a loop may stop at any of them.
func TestBatches(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, patterns := range [][][]byte{words("ab"), words("a"), words("ab|b|cab|ab")} {
			for _, m := range []mode{{}, {"LeftmostLongest"}, {"Skip:-"}} {
				for _, matcher := range m.matchers(patterns)[:testkit.Effort(len(engines), 1)] {
					for _, gap := range []int{0, 30} {
						unit := "ca-b ab" + strings.Repeat(".", gap)
						all := m.bruteForce(patterns, []byte(strings.Repeat(unit, 300)))
						for n := 1; n <= 300; n += 1 + n/testkit.Effort(300, 40)*20 {
							checkMatcher(t, matcher, []byte(strings.Repeat(unit, n)), all[:len(all)/300*n], m.describe(patterns))
						}
						checkEarlyExit(t, matcher, []byte(strings.Repeat(unit, 300)))
					}
				}
			}
		}
	})
}

func TestLongListKeepsLittle(t *testing.T) {
	r := sample.Rand(1)
	patterns := make([][]byte, 100_000)
	for i := range patterns {
		patterns[i] = sample.Uniform(r, "etaoinshrdlucm", 5+r.IntN(10))
	}
	set, text := must(strmatch.NewSet(patterns)), sample.Prose(r, 200_000)
	assert.Positive(t, set.Count(text))
	assert.Less(t, set.Size(), 5_000_000, "ordinary text must not call for the automaton")
}

func TestEmptyPatternWithOptions(t *testing.T) {
	text := []byte("é a, \xff")
	for _, m := range allModes {
		checkMatcher(t, strmatch.New("", m.options()...), text, m.bruteForce([][]byte{nil}, text), m.describe(nil))
		m.check(t, nil, text)
	}
}

// What follows the shorter pattern is a letter, though the longer has only its start.
func TestPatternThatEndsInsideACharacter(t *testing.T) {
	for _, letter := range []string{"я", "北", "𐐀"} {
		for size := 1; size < len(letter); size++ {
			for _, m := range allModes {
				m.check(t, words("a|a"+letter[:size]), []byte("a"+letter+" a"+letter[:size]))
			}
		}
	}
}

func TestLaterOptionWins(t *testing.T) {
	find := func(text string, opts ...strmatch.Option) []strmatch.Match {
		return strmatch.FindAll(must(strmatch.NewSet([]string{"é", "éé"}, opts...)), text)
	}
	assert.Len(t, find("éé", strmatch.LeftmostFirst(), strmatch.LeftmostLongest(), strmatch.Option{}), 1)
	assert.Len(t, find("éé", strmatch.LeftmostLongest(), strmatch.LeftmostFirst()), 2)
	assert.Len(t, find("É", strmatch.IgnoreASCIICase(), strmatch.IgnoreCase()), 1)
	assert.Empty(t, find("É", strmatch.IgnoreCase(), strmatch.IgnoreASCIICase()))
}

func TestFindLastWithOptions(t *testing.T) {
	m, ok := strmatch.New("aa", strmatch.LeftmostFirst(), strmatch.IgnoreCase()).FindLast([]byte("aAaAa"))
	assert.True(t, ok)
	assert.Equal(t, strmatch.Match{Start: 2, End: 4}, m)
}

func TestEngineChoice(t *testing.T) {
	r := sample.Rand(1)
	var many [][]byte
	for range 20_000 {
		many = append(many, sample.Uniform(r, "acgt", 20))
	}
	mixed, text := [][]byte{}, sample.Prose(r, 100_000)
	for range 800 {
		mixed = append(mixed, sample.Factor(r, text, 3+r.IntN(8)))
	}
	engine := func(patterns [][]byte) string { return must(strmatch.NewSet(patterns)).Engine() }
	testkit.EachKernel(t, func(t *testing.T) {
		assert.Equal(t, "finder", engine(many[:1]))
		assert.Equal(t, "hash", engine(many))
		if simd.Active() != simd.Portable {
			few := "these|other|alone|dates|lines"
			if simd.Active() == simd.NEON {
				few += "|and" // or hashing, with its stride, would cost less than narrow vectors
			}
			assert.Equal(t, "teddy", engine(words(few)))
			assert.Equal(t, "teddy+hash", engine(append(words("#|zx"), many...)))
			assert.Equal(t, "rare+teddy", engine(words("quit|equal|unique")))
			assert.Equal(t, "trigrams", engine(mixed))
		}
	})
}

func TestSizeIsTheMemoryKept(t *testing.T) {
	r := sample.Rand(1)
	patterns := make([][]byte, 20_000)
	for i := range patterns {
		patterns[i] = sample.Uniform(r, "abcdefghijk", 5+r.IntN(8))
	}
	for _, m := range []mode{{}, {"LeftmostFirst", "IgnoreCase", "WholeWords"}} {
		set, kept := testkit.HeapKept(func() *strmatch.Set { return must(strmatch.NewSet(patterns, m.options()...)) })
		assert.InEpsilon(t, kept, set.Size(), 0.1)
	}
	runtime.KeepAlive(patterns)
}

func fuzzPatterns(list string) [][]byte {
	return slices.DeleteFunc(words(list[:min(len(list), 400)]), func(x []byte) bool { return len(x) == 0 })
}

func FuzzSet(f *testing.F) {
	for i, c := range knownCases(f) {
		f.Add(strings.Join(c.Patterns, "|"), []byte(c.Text), uint8(i), uint8(i%3*20))
	}
	f.Fuzz(func(t *testing.T, list string, text []byte, modeNumber, power uint8) {
		patterns, text := fuzzPatterns(list), lengthen(text, power)
		allModes[int(modeNumber)%len(allModes)].check(t, patterns, text)
		if len(patterns) > 0 && len(list) <= 400 && utf8.ValidString(list) && !strings.ContainsRune(list, utf8.RuneError) && modeNumber > 200 {
			checkAgainstRegexp(t, patterns, text)
		}
	})
}
