package strmatch_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"log"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// collect returns the matches that come before any error.
func collect[M any](pairs iter.Seq2[M, error]) (all []M, err error) {
	for found, failure := range pairs {
		if err != nil {
			return nil, errors.New("a pair after the error")
		}
		err = failure
		if err == nil {
			all = append(all, found)
		}
	}
	return all, err
}

// eagerEOF gives io.EOF with the last bytes, as an io.ReaderAt may.
type eagerEOF struct{ *bytes.Reader }

func (r eagerEOF) ReadAt(p []byte, offset int64) (int, error) {
	n, err := r.Reader.ReadAt(p, offset)
	if offset+int64(n) == r.Size() {
		err = io.EOF
	}
	return n, err
}

// A rangeCheck compares ranges of a text with a scan of the whole.
type rangeCheck struct {
	t     *testing.T
	m     strmatch.Matcher
	text  []byte
	about string
	whole []strmatch.StreamMatch
}

func newRangeCheck(t *testing.T, m strmatch.Matcher, text []byte, about string) rangeCheck {
	return rangeCheck{t, m, text, about, must(collect(strmatch.Scan(m, bytes.NewReader(text))))}
}

func (c rangeCheck) one(from, to int64) {
	var want []strmatch.StreamMatch
	for _, m := range c.whole {
		if at := min(m.Start, int64(max(len(c.text)-1, 0))); from <= at && at < to {
			want = append(want, m)
		}
	}
	var r io.ReaderAt = bytes.NewReader(c.text)
	if (from^to)%2 == 0 {
		r = eagerEOF{bytes.NewReader(c.text)}
	}
	if got, err := collect(strmatch.ScanRange(c.m, r, from, to)); err != nil || !slices.Equal(got, want) {
		c.t.Fatalf("%T for %.600s in [%d, %d) of %+q: error %v\ngot  %v\nwant %v", c.m, c.about, from, to, c.text, err, got, want)
	}
}

// every checks each range, and so each tiling.
func (c rangeCheck) every() {
	for from := range int64(len(c.text)) + 3 {
		for to := from; to < int64(len(c.text))+3; to++ {
			c.one(from, to)
		}
		c.one(from, math.MaxInt64)
	}
}

// tiles checks the tiling by ranges of a size. With size 1, each match is as near to both
// cuts as it can be.
func (c rangeCheck) tiles(size int64) {
	for from := int64(0); from <= int64(len(c.text)); from += size {
		c.one(from, from+size)
	}
}

// overlappingMode returns each combination of options that is not leftmost for some
// number under modeCount/3.
func overlappingMode(number int) mode { return numberedMode(3 * number) }

func TestScanRangeOfEveryAlgorithm(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, a strmatch.Algorithm) {
		for _, x := range []string{"", "a", "aba"} {
			m, err := a.New([]byte(x))
			if errors.Is(err, strmatch.ErrEmptyPattern) {
				continue
			}
			for _, text := range []string{"", "a", "abababaab"} {
				newRangeCheck(t, m, []byte(text), x).every()
				newRangeCheck(t, foreign{m}, []byte(text), x).every()
			}
			newRangeCheck(t, foreign{m}, sample.Fibonacci(100), x).tiles(1)
		}
	})
}

func TestScanRangeInEveryMode(t *testing.T) {
	t.Parallel()
	r := sample.Rand(1)
	for number := 0; number < testkit.Effort(3, 1)*modeCount/3; number += testkit.Effort(1, 5) {
		m, letters := overlappingMode(number), messyLetters[r.IntN(len(messyLetters))]
		word := func(n int) (x []byte) {
			for range n {
				x = append(x, letters[r.IntN(len(letters))]...)
			}
			return x
		}
		patterns, short, long := m.withoutEmpty([][]byte{word(1), word(1), word(2), word(3)}), word(2), word(20)
		for _, matcher := range []strmatch.Matcher{must(strmatch.NewSet(patterns, m.options()...)), strmatch.New(word(r.IntN(2)), m.options()...)} {
			newRangeCheck(t, matcher, short, m.describe(patterns)).every()
			newRangeCheck(t, matcher, long, m.describe(patterns)).tiles(1)
		}
	}
}

func TestScanRangeOfForeignWords(t *testing.T) {
	set := must(strmatch.NewSet(words("k|été|k k"), strmatch.WholeWords(), strmatch.IgnoreCase()))
	newRangeCheck(t, foreign{set}, []byte(strings.Repeat("𐐀k k \u212a k𐐀 ÉTÉ étés ", 5)), "words").tiles(1)
}

// In each text, a match depends on a character that is as far from it as one can be.
func TestScanRangeSeesPastTheLongestRuns(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		mode               mode
		pattern, text, run string
	}{
		{mode{"WholeWords"}, "b", "𐐀*b 😀*b", "\u0301"},
		{mode{"WholeWords"}, "b", "b*𐐀 b*😀", "\u00ad"},
		{mode{"WholeWords"}, "", "😀*𐐀", "\u00ad"},
		{mode{"Skip:-"}, "ab", "a*b", "-"},
		{mode{"AnySpace"}, " ", "a*b", " "},
		{mode{"AnySpace", "Skip:-"}, " b", "\u3000* b", "-"},
		{mode{"IgnoreAccents"}, "e", "e*b", "\u0301"},
		{mode{"Normalize"}, "\u0301", "𐐀*\u0301", "\u00ad"},
		{mode{"Normalize"}, "\u11a8", "\u1100*\u1161*\u11a8", "\u00ad"},
		{mode{"Normalize", "AnySpace"}, "¨", "*" + strings.Repeat("¨", 300), " "},
	} {
		for _, length := range []int{256, 258} {
			text := strings.ReplaceAll(c.text, "*", strings.Repeat(c.run, length/len(c.run)))
			newRangeCheck(t, strmatch.New(c.pattern, c.mode.options()...), []byte(text), c.mode.describe(words(c.pattern))).tiles(int64(testkit.Effort(1, 7)))
		}
	}
}

func TestScanRangeInMixedRuns(t *testing.T) {
	t.Parallel()
	r, patterns := sample.Rand(2), words(strings.Join(runLetters, "|"))
	for range testkit.Effort(200, 10) {
		m := overlappingMode(r.IntN(162))
		newRangeCheck(t, must(strmatch.NewSet(m.withoutEmpty(patterns), m.options()...)), runs(r, 12), m.describe(nil)).tiles(int64(20 + r.IntN(100)))
	}
}

var approxModes = [][]approx.Option{
	{}, {approx.Hamming()}, {approx.EveryEnd()}, {approx.IgnoreCase()},
	{approx.Bytes()}, {approx.Bytes(), approx.Hamming()}, {approx.DNA()}, {approx.DNA(), approx.EveryEnd()},
}

func TestScanRangeOfApprox(t *testing.T) {
	t.Parallel()
	r := sample.Rand(3)
	for i := range testkit.Effort(2000, 64) {
		kind, letters := i%len(approxModes), [][]string{{"a", "c"}, {"𐐀", "𐐨", "😀"}, {"a", "é", "\xc3", "\xa9", "😀"}}[r.IntN(3)]
		if kind >= 6 {
			letters = []string{"a", "c", "N"}
		}
		word := func(n int) (x []byte) {
			for range n {
				x = append(x, letters[r.IntN(len(letters))]...)
			}
			return x
		}
		k := r.IntN(4)
		patterns, text := [][]byte{word(2*k + 1), word(2*k + 3)}, word(40)
		s := must(approx.NewSet(patterns, k, approxModes[kind]...))
		newRangeCheck(t, s, text, fmt.Sprintf("%+q, k %d, mode %d", patterns, k, kind)).tiles(1)

		var got []approx.StreamMatch
		for from := int64(0); from < int64(len(text)); from += 3 {
			got = append(got, must(collect(s.ScanRange(bytes.NewReader(text), from, from+3)))...)
		}
		slices.SortStableFunc(got, func(a, b approx.StreamMatch) int { return cmp.Compare(a.End, b.End) })
		require.Equal(t, must(collect(s.Scan(bytes.NewReader(text)))), got)
	}
}

func TestScanRangeLongerThanARead(t *testing.T) {
	text := sample.Fibonacci(150_000)
	for _, m := range []strmatch.Matcher{strmatch.New(text[:200]), strmatch.New(text[:50], strmatch.Normalize())} {
		newRangeCheck(t, m, text, "Fibonacci").tiles(70_001)
	}
	// The end of the input is not known when the read that reaches it returns.
	newRangeCheck(t, strmatch.New(""), text[:64<<10], "the empty pattern").tiles(64 << 10)
}

type readerAtFunc func(p []byte, offset int64) (int, error)

func (f readerAtFunc) ReadAt(p []byte, offset int64) (int, error) { return f(p, offset) }

func TestScanRangeReadsLittle(t *testing.T) {
	for _, c := range []struct {
		m      strmatch.Matcher
		margin int64
	}{
		{strmatch.New("aa"), 0}, {strmatch.NewKMP("aa"), 0}, {strmatch.New("aa", strmatch.IgnoreCase()), 4},
		{strmatch.New("aa", strmatch.IgnoreAccents(), strmatch.AnySpace()), 524},
		{foreign{strmatch.New("aa")}, 18}, {must(approx.New("aaa", 2)), 28},
	} {
		for _, from := range []int64{1 << 40, math.MaxInt64 - 10_000} {
			read := int64(0)
			endless := readerAtFunc(func(p []byte, offset int64) (int, error) {
				assert.GreaterOrEqual(t, offset, from-c.margin)
				read += int64(len(p))
				return copy(p, sample.Repeat("a", len(p))), nil
			})
			got := must(collect(strmatch.ScanRange(c.m, endless, from, from+100)))
			require.Len(t, got, 100)
			assert.Equal(t, from, got[0].Start)
			assert.LessOrEqual(t, read, 100+int64(c.m.MaxLen())+2*c.margin)

			read = 0
			for _, err := range strmatch.ScanRange(c.m, endless, from, math.MaxInt64) {
				require.NoError(t, err)
				break // the runtime panics if the iterator goes on
			}
			assert.LessOrEqual(t, read, int64(64<<10))
		}
	}
}

type boundless struct{ strmatch.Matcher }

func (boundless) MaxLen() int { return math.MaxInt }

func TestScanRangeDoesNotOverflow(t *testing.T) {
	for _, m := range []strmatch.Matcher{strmatch.New(""), strmatch.New("a", strmatch.Normalize()), boundless{strmatch.New("a")}, new(strmatch.Finder), new(strmatch.Set), new(approx.Searcher)} {
		c := newRangeCheck(t, m, []byte("aba"), "a")
		c.every()
		c.one(math.MaxInt64-1, math.MaxInt64)
	}
}

func TestScanRangeFaultAtEachOffset(t *testing.T) {
	text, fault := sample.Repeat("ab", 20), fmt.Errorf("cut short: %w", io.EOF)
	for _, m := range []strmatch.Matcher{strmatch.New("aba"), strmatch.NewKMP("aba"), strmatch.New("")} {
		for n := range 16 {
			got, err := collect(strmatch.ScanRange(m, readerAtFunc(func(p []byte, offset int64) (int, error) {
				if read, _ := bytes.NewReader(text[:n]).ReadAt(p, offset); read < len(p) {
					return read, fault
				}
				return len(p), nil
			}), 5, 15))
			require.Same(t, fault, err)
			want := slices.DeleteFunc(newRangeCheck(t, m, text[:n], "").whole, func(m strmatch.StreamMatch) bool {
				return m.Start < 5 || m.Start >= 15 || n == 5 // whether the input ends at 5 is not known
			})
			require.ElementsMatch(t, want, got, "%T, fault at %d", m, n)
		}
	}
	_, err := collect(strmatch.ScanRange(strmatch.New("a"), readerAtFunc(func([]byte, int64) (int, error) { return 0, nil }), 0, 9))
	require.ErrorIs(t, err, io.ErrNoProgress)
}

func TestScanRangeRefusals(t *testing.T) {
	refused := func(m strmatch.Matcher, from, to int64, why string) {
		got, err := collect(strmatch.ScanRange(m, strings.NewReader("aaaa"), from, to))
		require.ErrorContains(t, err, why)
		assert.Empty(t, got)
	}
	for _, c := range [][2]int64{{-1, 2}, {3, 2}, {-1, -1}, {0, -1}, {math.MinInt64, math.MaxInt64}} {
		refused(strmatch.New("a"), c[0], c[1], "invalid range")
	}
	for _, m := range []mode{{"LeftmostFirst"}, {"LeftmostLongest", "IgnoreCase"}} {
		set := must(strmatch.NewSet(words("a|aa"), m.options()...))
		for _, matcher := range append(m.matchers(words("aa")), set, struct{ *strmatch.Set }{set}) {
			refused(matcher, 0, 4, "leftmost")
			refused(matcher, 2, 2, "leftmost")
		}
	}
}

func FuzzScanRange(f *testing.F) {
	for i, letters := range append([][]string{runLetters}, messyLetters...) {
		f.Add(strings.Join(letters, "|"), strings.Join(letters, "*"), uint16(i*71), uint8(i*37), uint16(i*100))
	}
	f.Fuzz(func(t *testing.T, list, seed string, number uint16, repeats uint8, size uint16) {
		// A star repeats the character after it, to make runs that are near their limit.
		var text []byte
		for i, part := range strings.Split(seed[:min(len(seed), 60)], "*") {
			if i > 0 && part != "" {
				text = append(text, strings.Repeat(strings.SplitN(part, "", 2)[0], int(repeats))...)
			}
			text = append(text, part...)
		}
		m, patterns := overlappingMode(int(number)), fuzzPatterns(list[:min(len(list), 40)])
		matchers := []strmatch.Matcher{must(strmatch.NewSet(m.withoutEmpty(patterns), m.options()...)), strmatch.New(list[:min(len(list), 3)], m.options()...)}
		if s, err := approx.NewSet(patterns, int(repeats%4), approxModes[int(number)%len(approxModes)]...); err == nil {
			matchers = append(matchers, s)
		}
		for _, matcher := range matchers {
			newRangeCheck(t, matcher, text, m.describe(patterns)).tiles(int64(1 + len(text)/50 + int(size)%(len(text)+1)))
		}
	})
}

// This searches one file on every core. The goroutines share the Set and the file.
func ExampleScanRange() {
	file, err := os.CreateTemp("", "log")
	if err != nil {
		log.Fatal(err)
	}
	size, err := file.WriteString(strings.Repeat("no errors\nERROR: timeout\n", 1000))
	if err != nil {
		log.Fatal(err)
	}
	set, err := strmatch.NewSet([]string{"error", "timeout"}, strmatch.IgnoreCase(), strmatch.WholeWords())
	if err != nil {
		log.Fatal(err)
	}

	cores := runtime.GOMAXPROCS(0)
	share := int64(size/cores + 1)
	counts, errs := make([]int, cores), make([]error, cores)
	var wg sync.WaitGroup
	for i := range cores {
		wg.Add(1)
		go func() {
			defer wg.Done()
			from, n := int64(i)*share, 0
			for _, err := range strmatch.ScanRange(set, file, from, from+share) {
				if err != nil {
					errs[i] = err
					return
				}
				n++
			}
			counts[i] = n
		}()
	}
	wg.Wait()
	if err := errors.Join(append(errs, file.Close(), os.Remove(file.Name()))...); err != nil {
		log.Fatal(err)
	}

	total := 0
	for _, n := range counts {
		total += n
	}
	fmt.Println(total, "matches")
	// Output: 2000 matches
}
