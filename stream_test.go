package strmatch_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// foreign hides a matcher's type, as a wrapper in another package would.
type foreign struct{ strmatch.Matcher }

// cut splits text into chunks whose sizes go round sizes. One must be positive.
func cut(text []byte, sizes ...int) (chunks [][]byte) {
	for i := 0; len(text) > 0; i++ {
		n := min(sizes[i%len(sizes)], len(text))
		chunks, text = append(chunks, text[:n]), text[n:]
	}
	return chunks
}

func drawCuts(t *rapid.T, text []byte) [][]byte {
	size := rapid.OneOf(rapid.IntRange(0, 4), rapid.IntRange(0, 1500))
	return cut(text, append(rapid.SliceOfN(size, 0, 5).Draw(t, "sizes"), 1)...)
}

// writeAll writes the chunks from a buffer that it spoils after each write.
func writeAll(w io.WriteCloser, chunks [][]byte, wrote func(n int)) error {
	for _, chunk := range chunks {
		own := bytes.Clone(chunk)
		n, err := w.Write(own)
		if err != nil {
			return err
		}
		clear(own)
		wrote(n)
	}
	return w.Close()
}

func narrow(m strmatch.StreamMatch) strmatch.Match {
	return strmatch.Match{Start: int(m.Start), End: int(m.End), Pattern: m.Pattern}
}

// lookAhead is how far past a match a word or a character may need to be read.
const lookAhead = 256

func checkStream(t testkit.T, m strmatch.Matcher, chunks [][]byte, about string) {
	t.Helper()
	var got []strmatch.Match
	written := 0
	stream := strmatch.NewStream(m, func(found strmatch.StreamMatch) error {
		got = append(got, narrow(found))
		if written >= int(found.Start)+4*m.MaxLen()+64+lookAhead {
			return fmt.Errorf("%v is late, after %d bytes", found, written)
		}
		return nil
	})
	err := writeAll(stream, chunks, func(n int) { written += n })
	text := slices.Concat(chunks...)
	if want := strmatch.FindAll(m, text); err != nil || written != len(text) || !slices.Equal(got, want) {
		t.Errorf("%T for %.600s in %+.200q: error %v\ngot  %v\nwant %v", m, about, chunks[:min(len(chunks), 50)], err, got, want)
		t.FailNow()
	}
}

func TestStreamAtEverySplit(t *testing.T) {
	for _, c := range knownCases(t) {
		text := []byte(c.Text)
		for _, m := range allModes {
			for _, matcher := range m.matchers(c.patterns()) {
				for i := range len(text) + 1 {
					checkStream(t, matcher, [][]byte{text[:i], text[i:]}, m.describe(c.patterns()))
				}
				checkStream(t, matcher, cut(text, 1, 0), m.describe(c.patterns()))
			}
		}
	}
}

func TestStreamWithRandomCuts(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		patterns, text := drawSearch(t, anyLetters)
		chunks := drawCuts(t, bytes.Repeat(text, 3))
		for _, m := range drawModes(t) {
			for _, matcher := range slices.Concat(m.matchers(patterns), m.matchers(patterns[:1])) {
				checkStream(t, matcher, chunks, m.describe(patterns))
			}
		}
	})
}

func TestStreamOfForeignMatcher(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		patterns, text := drawSearch(t, validLetters)
		chunks := drawCuts(t, bytes.Repeat(text, 3))
		for _, m := range allModes {
			checkStream(t, foreign{must(strmatch.NewSet(patterns, m.options()...))}, chunks, m.describe(patterns))
		}
	})
}

func TestStreamOfEveryAlgorithm(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for _, c := range slices.Concat(sample.Hostile(3, 2000), sample.Hostile(150, 2000), []sample.Case{{Text: []byte("ab")}, {}}) {
			m, err := a.New(c.Pattern)
			if errors.Is(err, strmatch.ErrEmptyPattern) {
				continue
			}
			for _, sizes := range [][]int{{1}, {0, 7}, {900, 1}} {
				checkStream(t, m, cut(c.Text, sizes...), c.Name)
				checkStream(t, foreign{m}, cut(c.Text, sizes...), c.Name)
			}
		}
	})
}

func TestStreamOnHostileInput(t *testing.T) {
	for _, c := range sample.HostileSets(12, 80, 9000) {
		for _, m := range []mode{{}, {"LeftmostLongest"}, {"LeftmostFirst", "WholeWords", "IgnoreCase"}} {
			for _, sizes := range [][]int{{1}, {100}, {3000, 2}} {
				checkStream(t, must(strmatch.NewSet(c.Patterns, m.options()...)), cut(c.Text, sizes...), c.Name)
			}
		}
	}
}

// countingMatcher counts the bytes that it is asked to search.
type countingMatcher struct {
	*strmatch.KMP
	searched *int
}

func (c countingMatcher) All(text []byte) iter.Seq[strmatch.Match] {
	*c.searched += len(text)
	return c.KMP.All(text)
}

func TestTinyWritesStayLinear(t *testing.T) {
	text, searched := sample.Repeat("a", 50_000), 0
	m := countingMatcher{strmatch.NewKMP(text[:5000]), &searched}
	for _, matcher := range []strmatch.Matcher{m, foreign{m}} {
		searched = 0
		checkStream(t, matcher, cut(text, 1), "a^m")
		assert.Less(t, searched, 8*len(text))
	}
}

func TestMatchComesInTheWriteThatCompletesIt(t *testing.T) {
	for _, m := range []int{1, 70, 72, 300, 5000} {
		for _, unit := range []string{"a", "abc"} {
			text := slices.Concat(sample.Repeat(unit, m+200), []byte("~"), sample.Repeat(unit, 2*m))
			matchers := slices.Concat(mode{"LeftmostFirst"}.matchers([][]byte{text[:m]}), mode{"IgnoreCase", "Skip:-"}.matchers([][]byte{text[:m], text[1 : m/2+2]}))
			for _, a := range strmatch.Algorithms() {
				if m < 1000 || a.Name == "kmp" || a.Name == "finder" {
					matchers = append(matchers, must(a.New(text[:m])))
				}
			}
			matchers = append(matchers, must(strmatch.NewAhoCorasick([][]byte{text[:m], text[1 : m/2+2], text[:m]})))
			for _, matcher := range matchers {
				for _, sizes := range [][]int{{1}, {7, 2 * m, 1, 1}} {
					var got []strmatch.Match
					written := 0
					s := strmatch.NewStream(matcher, func(found strmatch.StreamMatch) error {
						got = append(got, narrow(found))
						if written >= int(found.End) {
							return fmt.Errorf("%v is late, after %d bytes", found, written)
						}
						return nil
					})
					require.NoError(t, writeAll(s, cut(text, sizes...), func(n int) { written += n }), "%T", matcher)
					require.True(t, slices.Equal(strmatch.FindAll(matcher, text), got), "%T", matcher)
				}
			}
		}
	}
}

func TestStreamReset(t *testing.T) {
	for _, m := range []strmatch.Matcher{
		strmatch.NewKMP("abab"), foreign{strmatch.New("abab")}, strmatch.New("abab"),
		must(strmatch.NewSet(words("abab|c"), strmatch.LeftmostLongest())), strmatch.New("abab", strmatch.Normalize()),
	} {
		var got []strmatch.StreamMatch
		var fault error
		s := strmatch.NewStream(m, func(found strmatch.StreamMatch) error { got = append(got, found); return fault })
		for _, spoil := range []func(){
			func() {}, func() { must(s.WriteString("xaba")) },
			func() { fault = testkit.ErrFault; require.Error(t, writeAll(s, words("ababab"), func(int) {})) },
		} {
			s.Reset()
			spoil()
			s.Reset()
			got, fault = nil, nil
			require.NoError(t, writeAll(s, words("b ab|ab"), func(int) {}))
			assert.Equal(t, []strmatch.StreamMatch{{Start: 2, End: 6}}, got, "%T", m)
		}
	}
	var s *strmatch.Stream
	s = strmatch.NewStream(strmatch.New("a"), func(strmatch.StreamMatch) error { s.Reset(); return nil })
	require.ErrorContains(t, errorOf(s.WriteString("aa")), "own callback")
}

func TestStreamMemoryIsBounded(t *testing.T) {
	chunk := sample.Repeat("\u212a \u212a \u212a", 11*1000)
	for _, m := range []strmatch.Matcher{strmatch.NewKMP("zz"), strmatch.New("k k k k z", strmatch.IgnoreCase(), strmatch.LeftmostFirst())} {
		stream, kept := testkit.HeapKept(func() *strmatch.Stream {
			s := strmatch.NewStream(m, func(strmatch.StreamMatch) error { return testkit.ErrFault })
			for range 300 {
				must(s.Write(chunk))
			}
			return s
		})
		assert.Less(t, kept, 1<<20)
		require.NoError(t, stream.Close())
	}
}

func scanAll(m strmatch.Matcher, r io.Reader) (all []strmatch.Match, err error) {
	for found, failure := range strmatch.Scan(m, r) {
		if err != nil {
			return nil, errors.New("a pair after the error")
		}
		err = failure
		if err == nil {
			all = append(all, narrow(found))
		}
	}
	return all, err
}

func TestScanReaders(t *testing.T) {
	text := sample.Fibonacci(150_000)
	hesitant := func(r io.Reader) io.Reader {
		calls := 0
		return testkit.ReaderFunc(func(p []byte) (int, error) {
			calls++
			if calls%50 != 0 {
				return 0, nil
			}
			return r.Read(p[:999])
		})
	}
	for _, m := range []strmatch.Matcher{strmatch.NewBDM("abaab"), strmatch.New(text[:200]), must(strmatch.NewSet(words("ab|aba"), strmatch.LeftmostLongest()))} {
		for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader, hesitant} {
			got, err := scanAll(m, wrap(bytes.NewReader(text)))
			require.NoError(t, err)
			require.True(t, slices.Equal(strmatch.FindAll(m, text), got))
		}
		for _, err := range strmatch.Scan(m, bytes.NewReader(text)) {
			require.NoError(t, err)
			break // the runtime panics if the iterator goes on
		}
	}
}

func TestScanFaultAtEachRead(t *testing.T) {
	text, fault := sample.Repeat("ab", 300), fmt.Errorf("cut short: %w", io.EOF)
	for _, m := range []strmatch.Matcher{
		strmatch.NewKMP(text[:200]), strmatch.New(text[:200]), foreign{strmatch.New("ba")}, must(strmatch.NewSet(words("ab|bab"), strmatch.IgnoreCase())),
	} {
		for n := range text {
			for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
				got, err := scanAll(m, wrap(io.MultiReader(bytes.NewReader(text[:n]), iotest.ErrReader(fault))))
				require.Same(t, fault, err)
				require.Equal(t, strmatch.FindAll(m, text[:n]), got)
			}
		}
	}
	// The last "tea" might have been "teapot".
	set := must(strmatch.NewSet(words("tea|teapot"), strmatch.LeftmostLongest()))
	got, err := scanAll(set, iotest.TimeoutReader(strings.NewReader("tea tea")))
	require.ErrorIs(t, err, iotest.ErrTimeout)
	assert.Equal(t, []strmatch.Match{{End: 3}}, got)
}

func TestScanBrokenReaders(t *testing.T) {
	_, err := scanAll(strmatch.New("a"), testkit.ReaderFunc(func([]byte) (int, error) { return 0, nil }))
	require.ErrorIs(t, err, io.ErrNoProgress)
	for _, n := range []int{-1, 1 << 30} {
		_, err = scanAll(strmatch.New("a"), testkit.ReaderFunc(func([]byte) (int, error) { return n, nil }))
		require.ErrorContains(t, err, "impossible count")
	}
}

func TestStreamCallbackFault(t *testing.T) {
	for _, m := range []strmatch.Matcher{strmatch.NewKMP("a"), strmatch.New("a"), must(strmatch.NewSet(words("a|ab"), strmatch.LeftmostLongest()))} {
		for failing := 1; failing <= 4; failing++ {
			calls := 0
			s := strmatch.NewStream(m, func(strmatch.StreamMatch) error {
				calls++
				if calls == failing {
					return testkit.ErrFault
				}
				return nil
			})
			require.Same(t, testkit.ErrFault, writeAll(s, cut([]byte("aaaa"), 2), func(int) {}))
			_, err := s.WriteString("a")
			require.Same(t, testkit.ErrFault, err)
			require.Same(t, testkit.ErrFault, s.Close())
			assert.Equal(t, failing, calls)
		}
	}
}

func TestStreamMisuse(t *testing.T) {
	var s *strmatch.Stream
	s = strmatch.NewStream(strmatch.New("a"), func(strmatch.StreamMatch) error { return s.Close() })
	_, err := s.WriteString("aa")
	require.ErrorContains(t, err, "own callback")

	s = strmatch.NewStream(strmatch.New("a"), func(strmatch.StreamMatch) error { return testkit.ErrFault })
	require.NoError(t, s.Close())
	require.NoError(t, s.Close())
	_, err = s.WriteString("a")
	require.ErrorIs(t, err, strmatch.ErrClosed)
}

func FuzzStream(f *testing.F) {
	for i, c := range knownCases(f) {
		f.Add(strings.Join(c.Patterns, "|"), []byte(c.Text), []byte{byte(i), 200}, uint8(i), uint8(i%3*40))
	}
	f.Fuzz(func(t *testing.T, list string, text, cuts []byte, modeNumber, power uint8) {
		patterns, m := fuzzPatterns(list), allModes[int(modeNumber)%len(allModes)]
		sizes := []int{1}
		for _, c := range cuts {
			sizes = append(sizes, int(c)*(1+int(c)/128*5))
		}
		chunks := cut(lengthen(text, power), sizes...)
		for _, matcher := range m.matchers(patterns) {
			checkStream(t, matcher, chunks, m.describe(patterns))
		}
		m.checkReplacers(t, patterns, chunks)
	})
}

// A search that began inside the second match would be out of step from then on.
func TestForeignSearchBeginsOutsideMatches(t *testing.T) {
	run := strings.Repeat
	set := must(strmatch.NewSet([]string{run("c", 19) + "b", "b" + run("d", 10) + run("a", 9), run("a", 20)}, strmatch.LeftmostLongest()))
	for shift := range 100 {
		checkStream(t, foreign{set}, cut([]byte(run("-", shift)+run("c", 19)+"b"+run("d", 10)+run("a", 120)), 1), "three runs")
	}
}

// The filter, not the automaton, must notice a long match that a write cuts short.
func TestLongPatternAtEverySplit(t *testing.T) {
	long := sample.Uniform(sample.Rand(1), "abc ", 300)
	patterns := [][]byte{long, long[:150], long[100:110], []byte("hunter2")}
	text := slices.Concat(sample.Repeat("~", 900), long, []byte("x~"), long[:299], []byte("é~"), long, sample.Repeat("~", 900))
	for _, m := range []mode{{"LeftmostLongest"}, {"LeftmostFirst", "WholeWords"}, {"LeftmostLongest", "IgnoreCase"}} {
		for _, matcher := range m.matchers(patterns) {
			for i := 850; i < 1900; i += testkit.Effort(1, 5) {
				checkStream(t, matcher, [][]byte{text[:i], text[i:]}, m.describe(nil))
			}
		}
	}
}
