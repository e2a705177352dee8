package engine

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

const (
	ampleCache = 16 << 20
	tinyCache  = 1500 // room for one or two tables of a few states
)

// everyPath forces each route, and each way for a DFA to run out of room.
var everyPath = []Options{
	{ampleCache, Auto}, {ampleCache, FilterAll}, {ampleCache, SkipAll}, {ampleCache, DFAOnly},
	{tinyCache, FilterAll}, {tinyCache, SkipAll}, {0, FilterAll},
}

// An answer is everything that can be asked about one text.
type answer struct {
	Match      bool
	First      int
	Matching   []int
	All        []strmatch.Match
	Submatches [][]int
}

// An oracle is the plain loop over package regexp.
type oracle []*regexp.Regexp

func newOracle(sources []string) (o oracle) {
	for _, source := range sources {
		o = append(o, regexp.MustCompile(source))
	}
	return o
}

func (o oracle) answer(text []byte) answer {
	a := answer{First: -1}
	for i, re := range o {
		if re.Match(text) {
			a.Matching = append(a.Matching, i)
			a.Match = true
			a.First = a.Matching[0]
		}
		for _, groups := range re.FindAllSubmatchIndex(text, -1) {
			a.All = append(a.All, strmatch.Match{Start: groups[0], End: groups[1], Pattern: i})
			a.Submatches = append(a.Submatches, groups)
		}
	}
	return a
}

func answerOf(e *Engine, text []byte) answer {
	a := answer{Match: e.Match(text), First: e.First(text), Matching: e.AppendMatching(nil, text)}
	e.All(text, func(m strmatch.Match) bool {
		a.All = append(a.All, m)
		return true
	})
	return a
}

func (a *answer) sameMatches(b *answer) bool {
	return a.Match == b.Match && a.First == b.First && slices.Equal(a.Matching, b.Matching) && slices.Equal(a.All, b.All)
}

// check compares every path with the oracle.
func check(t *testing.T, sources []string, texts ...[]byte) {
	t.Helper()
	o := newOracle(sources)
	wants := make([]answer, len(texts))
	for i, text := range texts {
		wants[i] = o.answer(text)
	}
	for _, opts := range everyPath {
		e, err := New(sources, opts)
		require.NoError(t, err)
		for i, text := range texts {
			got := answerOf(e, text)
			if !got.sameMatches(&wants[i]) {
				t.Fatalf("%+q in %+q with %+v:\n got %+v\nwant %+v", sources, text, opts, got, wants[i])
			}
			if e.CacheUsed() > opts.CacheSize {
				t.Fatalf("%+q take %d bytes with %+v", sources, e.CacheUsed(), opts)
			}
			if opts == (Options{ampleCache, FilterAll}) {
				checkEachMatch(t, e, text, &wants[i])
			}
		}
	}
}

// checkEachMatch checks the submatches of each match, and that it contains one of its literals.
func checkEachMatch(t *testing.T, e *Engine, text []byte, want *answer) {
	t.Helper()
	var literals *regexp.Regexp
	for i, m := range want.All {
		source := e.exprs[m.Pattern].source
		if got := e.Submatches(text, m); !slices.Equal(got, want.Submatches[i]) {
			t.Fatalf("submatches of %+q in %+q: got %v, want %v", source, text, got, want.Submatches[i])
		}
		if i == 0 || m.Pattern != want.All[i-1].Pattern {
			var quoted []string
			for _, literal := range e.Literals(m.Pattern) {
				quoted = append(quoted, regexp.QuoteMeta(literal))
			}
			literals = regexp.MustCompile("(?i)" + strings.Join(quoted, "|"))
		}
		if !literals.Match(text[m.Start:m.End]) {
			t.Fatalf("%+q matches %+q, which has none of %+q", source, text[m.Start:m.End], literals)
		}
	}
}

// traps lists expressions that a prefilter or a window can get wrong, each with texts that show it.
var traps = [][]string{
	{`https?://x`, "http://x", "https://x", "httpss://x"},
	{`(?:foo)?bar|a|`, "bar", "foobar", ""},
	{`warn|warning`, "warn", "warning"},
	{`warning|warn|warp`, "warnin", "warning", "warp"},
	{`abab|bab|xababy`, "ababab", "xababy"},
	{`x*abcdefgh!|cd\d`, "xxabcdefgh!", "xabcd1"},
	{`(?i)secret_key`, "ſecret_\u212aey", "SECRET_KEY"},
	{`(?i)[a-z]{3}=`, "ſ\u212as="},
	{"\u212a|(?i:ſ)t", "k", "\u212a", "St"},
	{`(?i)İı`, "İı", "ii", "II"},
	{`a\x{fffd}b`, "a\xffb", "a\ufffdb", "a\xe2\x84b", "aéb"},
	{`\x{fffd}key`, "ékey", "\xa9key", "😀key"},
	{`[^é]{2}key`, "éékey", "é😀\xffkey"},
	{`^\x{d800}`, "\ufffd", "\xed\xa0\x80"},
	{`a\x{d800}`, "a\ufffd"},
	{`^key|key$`, "a key b", "key", "a key\n"},
	{`(?m)^key$`, "a\nkey\nb", "akey\n", "\nkeyb"},
	{`\bkey\b`, "monkey keys key", "ékeyé", "_key"},
	{`\Bkey(\b|s)`, "monkey keys", "monkeys"},
	{`(a$)|(a)|(\ba)`, "aab a", "a"},
	{`a*`, "baaab", "é\xffa", ""},
	{`|a`, "aa"},
	{`\b|é`, "aé b"},
	{`(a*)*|(|b)+`, "aabb"},
	{`<.+?>(x*?)`, "<a><b>x"},
	{`(?s)..key`, "key key 😀😀key", "\nkey"},
	{`\w{0,5}?key\w{2,4}?`, "abcdefghkeykeykey12"},
	{`key.{0,3}z`, "keykeykey1234z keykey12z"},
	{`a.{0,16}b`, "a0123456789abcdefgb", "a0123456789abcdefb", "a0123456789 0123456789 ab b"},
	{`a.{1,17}?b.{0,40}c`, "a0123456789 0123456789bc a0b0123456789 0123456789 0123456789 0123456789c a1bc"},
	{`(key)\Q)(`, "key)("},
}

func TestTraps(t *testing.T) {
	padding := strings.Repeat("~", shortText)
	for _, trap := range traps {
		var texts [][]byte
		for _, text := range trap[1:] {
			for _, padded := range []string{text, padding + text, text + padding, text + padding + text, strings.Repeat(text+padding, 20)} {
				texts = append(texts, []byte(padded))
			}
		}
		check(t, trap[:1], texts...)
	}
}

func checkGenerated(t *testing.T, seed uint64) {
	t.Helper()
	r := sample.Rand(seed)
	sources := make([]string, 1+r.IntN(5))
	for i := range sources {
		sources[i] = randomExpr(r)
	}
	texts := make([][]byte, 6)
	for i := range texts {
		texts[i] = randomText(r, sources)
	}
	// Some paths take only ASCII.
	texts[0] = slices.DeleteFunc(texts[0], func(c byte) bool { return c >= utf8.RuneSelf })
	check(t, sources, texts...)
}

func TestGenerated(t *testing.T) {
	seed := uint64(0)
	cases := testkit.Effort(5000, 150)
	if testkit.UnderRace {
		cases /= 10 // the oracle is very slow there
	}
	testkit.EachKernel(t, func(t *testing.T) {
		for range cases {
			seed++
			checkGenerated(t, seed)
		}
	})
}

func TestEveryShortText(t *testing.T) {
	r := sample.Rand(1)
	var texts [][]byte
	for text := range sample.Words("ab \n\xc3\xa9", 4) {
		texts = append(texts, slices.Clone(text))
	}
	for range testkit.Effort(300, 10) {
		check(t, []string{fmt.Sprint(pick(r, assertions), randomPart(r, 2), pick(r, assertions))}, texts...)
	}
}

func FuzzGenerated(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(checkGenerated)
}

// FuzzExpressions takes expressions on separate lines.
func FuzzExpressions(f *testing.F) {
	for i, trap := range traps {
		f.Add(trap[0]+"\n"+traps[i/2][0], []byte(trap[1]), uint64(i))
	}
	f.Fuzz(func(t *testing.T, lines string, text []byte, seed uint64) {
		if len(lines) > 200 || len(text) > 4*shortText {
			t.Skip("too slow for the oracle")
		}
		sources := strings.Split(lines, "\n")
		for _, source := range sources {
			if _, want := regexp.Compile(source); want != nil {
				_, err := New(sources, Options{})
				require.ErrorContains(t, err, want.Error())
				return
			}
			if !isSmall(source) {
				t.Skip("too slow for the oracle")
			}
		}
		check(t, sources, text, randomText(sample.Rand(seed), sources))
	})
}
