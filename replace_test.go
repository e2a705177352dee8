package strmatch_test

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/oracle"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func numbered(patterns [][]byte) (replacements [][]byte) {
	for i := range patterns {
		replacements = append(replacements, fmt.Appendf(nil, "<%d>", i)[:min(i, 3)])
	}
	return replacements
}

// bruteRedact keeps exactly the bytes that no occurrence covers.
func (m mode) bruteRedact(secrets [][]byte, text []byte, mask string) (out []byte) {
	covered, joined := make([]bool, len(text)), make([]bool, len(text))
	for _, match := range oracle.Mode(m).Occurrences(secrets, text) {
		for i := match.Start; i < match.End; i++ {
			covered[i], joined[i] = true, joined[i] || i > match.Start
		}
	}
	for i, c := range text {
		if !covered[i] {
			out = append(out, c)
		} else if !joined[i] {
			out = append(out, mask...)
		}
	}
	return out
}

func checkReplacer(t testkit.T, r *strmatch.Replacer, chunks [][]byte, want []byte, about string) {
	t.Helper()
	text := slices.Concat(chunks...)
	var streamed, written bytes.Buffer
	require.Equal(t, len(want), must(r.WriteString(&written, string(text))), about)
	require.NoError(t, writeAll(r.Writer(&streamed), chunks, func(int) {}))
	for _, got := range []string{string(r.Replace(text)), r.ReplaceString(string(text)), streamed.String(), written.String()} {
		require.Equal(t, string(want), got, about)
	}
}

func (m mode) checkReplacers(t testkit.T, patterns, chunks [][]byte) {
	t.Helper()
	text, replacements := slices.Concat(chunks...), numbered(patterns)
	chooser := m
	if !m.has("LeftmostFirst") {
		chooser = append(mode{"LeftmostLongest"}, m...)
	}
	want := text
	for _, match := range slices.Backward(chooser.bruteForce(patterns, text)) {
		want = slices.Concat(want[:match.Start], replacements[match.Pattern], want[match.End:])
	}
	checkReplacer(t, must(strmatch.NewReplacer(patterns, replacements, m.options()...)), chunks, want, m.describe(patterns))
	checkReplacer(t, must(strmatch.NewRedactor(patterns, []byte("#"), m.options()...)), chunks,
		m.bruteRedact(patterns, text, "#"), m.describe(patterns))
	byCallback := strmatch.ReplaceFunc(must(strmatch.NewSet(patterns, chooser.options()...)), text,
		func(match strmatch.Match) []byte { return replacements[match.Pattern] })
	require.Equal(t, string(want), string(byCallback))
}

func TestReplacersAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		patterns, text := drawSearch(t, anyLetters)
		chunks := drawCuts(t, text)
		for _, m := range allModes {
			m.checkReplacers(t, patterns, chunks)
		}
	})
}

func TestReplacersAtEverySplit(t *testing.T) {
	for _, c := range knownCases(t) {
		for i := range len(c.Text) + 1 {
			c.Options.checkReplacers(t, c.patterns(), [][]byte{[]byte(c.Text[:i]), []byte(c.Text[i:])})
		}
	}
}

func TestLeftmostFirstIsStringsReplacer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		patterns, text := drawSearch(t, anyLetters)
		var pairs []string
		for i, replacement := range numbered(patterns) {
			pairs = append(pairs, string(patterns[i]), string(replacement))
		}
		r := must(strmatch.NewReplacer(patterns, numbered(patterns), strmatch.LeftmostFirst()))
		require.Equal(t, strings.NewReplacer(pairs...).Replace(string(text)), r.ReplaceString(string(text)))
	})
}

func TestWriterHoldsBackOnlyPartialMatches(t *testing.T) {
	long := strings.Repeat("~", 5000)
	for _, c := range []struct {
		patterns  string
		mode      mode
		in, early string
	}{
		{"secret", nil, "a line\n", "a line\n"},
		{"secret", nil, "a sec", "a "},
		{"secret", nil, "a secret", "a #"},
		{"secret|" + long + "!", nil, "a secret\n", "a #\n"},
		{"tea|teapot", nil, "a teap", "a "},
		{"tea|teapot", mode{"LeftmostFirst"}, "a teap", "a #p"},
		{"abc|bcd", nil, "abc", "#"},
		{"secret", mode{"WholeWords"}, "a secret", "a "},
		{"secret", mode{"WholeWords"}, "a secret\n", "a #\n"},
		{"secret", mode{"WholeWords"}, "unsec", "unsec"},
		{"secret", mode{"IgnoreCase"}, "ſ ſEC", "ſ "},
		{"secret", mode{"Normalize"}, "a ſecret\n", "a #\n"},
		{"a secret", mode{"AnySpace"}, "a  secret\r\n", "#\r\n"},
		{"secret", mode{"Skip:\n"}, "a line\n", "a line\n"},
	} {
		patterns := words(c.patterns)
		r := must(strmatch.NewReplacer(patterns, slices.Repeat(words("#"), len(patterns)), c.mode.options()...))
		for _, before := range []string{"", strings.Repeat(".", 20_000)} {
			var out bytes.Buffer
			must(io.WriteString(r.Writer(&out), before+c.in))
			assert.Equal(t, c.early, strings.TrimPrefix(out.String(), before), "%q in %v", c.in, c.mode)
		}
	}
}

func TestWriterFaultAtEachWrite(t *testing.T) {
	r := must(strmatch.NewRedactor(words("secret|retina"), []byte("#")))
	text := slices.Concat([]byte("a secretina, a secret"), sample.Repeat("x", 70_000), sample.Repeat("secret.", 140_000), []byte("secre"))
	want := r.Replace(text)
	for _, fault := range []error{testkit.ErrFault, nil} {
		for failing := 1; ; failing++ {
			var out []byte
			calls := 0
			w := r.Writer(testkit.WriterFunc(func(p []byte) (int, error) {
				calls++
				if calls == failing {
					out = append(out, p[:len(p)/2]...)
					return len(p) / 2, fault
				}
				out = append(out, p...)
				return len(p), nil
			}))
			err := writeAll(w, cut(text, 5, 5, 5, 300_000), func(int) {})
			if calls < failing {
				require.NoError(t, err)
				break
			}
			require.Same(t, cmp.Or(fault, io.ErrShortWrite), err)
			_, again := w.Write([]byte("more"))
			require.Same(t, err, again)
			require.Same(t, err, w.Close())
			require.Equal(t, failing, calls, "writes after the failure")
			require.True(t, bytes.HasPrefix(want, out))
		}
	}
}

type unclosable struct{ bytes.Buffer }

func (*unclosable) Close() error { return testkit.ErrFault }

func TestWriterClose(t *testing.T) {
	var out unclosable
	w := must(strmatch.NewRedactor([]string{"secret"}, "#")).Writer(&out)
	must(io.WriteString(w, "a sec"))
	require.NoError(t, w.Close())
	require.NoError(t, w.Close())
	_, err := io.WriteString(w, "ret")
	require.ErrorIs(t, err, strmatch.ErrClosed)
	assert.Equal(t, "a sec", out.String())
}

func TestReplacerEdges(t *testing.T) {
	_, err := strmatch.NewReplacer([]string{"a", "b"}, []string{"c"})
	require.ErrorContains(t, err, "2 patterns but 1 replacements")
	checkReplacer(t, new(strmatch.Replacer), words("a|b"), []byte("ab"), "the zero value")

	patterns, replacements, text := words("a|b"), words("b|a"), []byte("xy")
	r := must(strmatch.NewReplacer(patterns, replacements))
	clear(patterns[0])
	clear(replacements[0])
	assert.Equal(t, "bba", r.ReplaceString("aab"))
	clear(r.Replace(text))
	assert.Equal(t, "xy", string(text), "Replace returns a copy")
	assert.Equal(t, "<>a", strmatch.ReplaceFunc(strmatch.NewKMP("aa"), "aaa", func(strmatch.Match) string { return "<>" }))

	if long := strings.Repeat("xyz", 9000); !testkit.UnderRace {
		assert.Zero(t, testing.AllocsPerRun(3, func() { r.ReplaceString(long) }))
	}
}

func TestWriterUsedByItsDestination(t *testing.T) {
	var w io.WriteCloser
	var out bytes.Buffer
	w = must(strmatch.NewRedactor([]string{"hunter2"}, "#")).Writer(testkit.WriterFunc(func(p []byte) (int, error) {
		_, err := io.WriteString(w, "rotated\n")
		require.ErrorContains(t, err, "own callback or writer")
		require.Error(t, w.Close())
		return out.Write(p)
	}))
	require.NoError(t, writeAll(w, words("log hunt|er2 and hunter2 more"), func(int) {}))
	assert.Equal(t, "log # and # more", out.String())
}

func TestReplacersOfSingleBytes(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for _, pairs := range [][]string{
			{"a", "b", "b", "a", "a", "c"}, {"\x00", "\xff", "\xe1", "a"}, {"a", "", "\xe2", "12345678"}, {"a", strings.Repeat("<a>", 20), "b", ""},
		} {
			var olds, news []string
			for pair := range slices.Chunk(pairs, 2) {
				olds, news = append(olds, pair[0]), append(news, pair[1])
			}
			ours, theirs := must(strmatch.NewReplacer(olds, news)), strings.NewReplacer(pairs...)
			for n := 0; n < 80_000; n += 1 + n/200*n {
				for _, rest := range []int{0, 20, 500} {
					text := sample.Uniform(r, "ab\x00\x80\xe1\xe2"+strings.Repeat(".", rest), n)
					checkReplacer(t, ours, cut(text, 1000), []byte(theirs.Replace(string(text))), pairs[1])
				}
			}
		}
	})
}
