package redact

import (
	"io"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestEndedWriterKeepsNoInput(t *testing.T) {
	for _, fault := range []error{nil, testkit.ErrFault} {
		var currentFault error
		r := testkit.Must(New([]string{"hunter2-password"}))
		w := r.Writer(testkit.WriterFunc(func(p []byte) (int, error) { return len(p), currentFault }))
		for _, chunk := range []string{"private hunter", "2-password private", strings.Repeat("private hunter2 ", 500), "private hunter2-"} {
			testkit.Must(w.WriteString(chunk))
		}
		state := reflect.ValueOf(w.masking.Load())
		require.True(t, testkit.Holds(state, "private"))

		currentFault = fault
		require.Equal(t, fault, w.Close())
		assert.False(t, testkit.Holds(state, "private"))
	}
}

const tokenLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

func TestOrdinaryTextStartsFewThreads(t *testing.T) {
	random := sample.Rand(1)
	secrets := []string{"hunter2-password", "k9!Tr"}
	for range 100 {
		secrets = append(secrets, string(sample.Uniform(random, tokenLetters, 40)))
	}
	r := testkit.Must(New(secrets))
	text := strings.ReplaceAll(string(sample.Prose(random, 100_000)), ". ", `\":\"%20\u003c&amp;\n`)
	work := meter.During(func() { r.String(text) })
	assert.Less(t, work[meter.Threads], int64(len(text)/1000))
}

func TestOrdinaryWritesTakeTheShortWay(t *testing.T) {
	w := testkit.Must(New([]string{"hunter2-password", "-----BEGIN"})).Writer(io.Discard)
	testkit.Must(w.WriteString("after hunter2-password h"))
	work := meter.During(func() {
		for _, chunk := range []string{"a line that ends in h\n", "or in hu", `or in \"a\"`, `or in \u0`, "03c or in %2", "0 and more\n"} {
			testkit.Must(w.WriteString(chunk))
		}
	})
	assert.Zero(t, work[meter.MaskedWindows])
	assert.Zero(t, work[meter.EscapeParses])
}

func TestOneLiteralIsNotSampled(t *testing.T) {
	testkit.NeedShortKernels(t)
	w := testkit.Must(New([]string{"hunter2-password"}, Literal())).Writer(io.Discard)
	line := testkit.InsidePage("an ordinary line of a log, with no secret in it\n")
	work := meter.During(func() { testkit.Must(w.Write(line)) })
	assert.Zero(t, work[meter.MaskedWindows]+work[meter.SampledLines])
}

func TestNoSecretsNeedNoSearch(t *testing.T) {
	text := make([]byte, 4*maxPart)
	w := new(Redactor).Writer(testkit.WriterFunc(func(p []byte) (int, error) {
		assert.Same(t, &text[0], &p[0], "no copy")
		return len(p), nil
	}))
	assert.Zero(t, meter.During(func() { testkit.Must(w.Write(text)) }))
}

func TestRunsOfEscapesAreParsedOnce(t *testing.T) {
	r := testkit.Must(New([]string{"'a'"}))
	for _, unit := range []string{`\`, "'", `'"`} {
		text := strings.Repeat(unit, 2000/len(unit))
		work := meter.During(func() { assert.Equal(t, text, r.String(text)) })
		assert.Less(t, work[meter.EscapeParses], int64(10*len(text)), unit)
	}
}

func TestWholeTokenIsMatchedOnce(t *testing.T) {
	token := string(sample.Uniform(sample.Rand(1), tokenLetters[:62], 1000))
	r := testkit.Must(New([]string{token}))
	work := meter.During(func() { assert.Equal(t, "***", r.String(token)) })
	assert.Less(t, work[meter.ThreadSteps], int64(3*len(token)))
}

func TestTinyWritesAreLinear(t *testing.T) {
	const n = 8000
	letters := string(sample.Uniform(sample.Rand(1), "abcdefghijklmnopqrstuvwxyz", n))
	token := string(sample.Uniform(sample.Rand(1), tokenLetters, n))
	as := strings.Repeat("a", n)
	for name, c := range map[string]struct{ secret, text, want string }{
		"letters":            {letters, letters, "***"},
		"token":              {token, token[1:], "***"},
		"one letter":         {as, as + as, "***"},
		"near miss":          {as + "b", as + as, as + as},
		"longer run":         {as + "b", as + as + "b", as + "***"},
		"equal lines":        {strings.Repeat("a b\n", n/4) + "c", strings.Repeat("a b\n", n/4) + "c", "***"},
		"escaped repetition": {strings.Repeat("a/", n/2) + "b", strings.Repeat("a%2F", n/2) + "b", "***"},
	} {
		for _, size := range []int{1, len(c.text)} {
			var out strings.Builder
			w := testkit.Must(New([]string{c.secret})).Writer(&out)
			work := meter.During(func() {
				for i := 0; i < len(c.text); i += size {
					// A write that ended in a line break could be flushed.
					testkit.Must(w.WriteString(strings.ReplaceAll(c.text[i:i+size], "\n", "\t")))
				}
			})
			require.NoError(t, w.Close())
			assert.True(t, c.want == out.String(), name) //nolint:testifylint // a diff would be huge
			assert.Less(t, work[meter.ThreadSteps], int64(100*len(c.text)), name)
		}
	}
}

// wrapped returns a random token in lines of 64 bytes.
func wrapped(lines int) string {
	var secret strings.Builder
	r := sample.Rand(1)
	for range lines {
		secret.Write(append(sample.Uniform(r, tokenLetters, 64), '\n'))
	}
	return secret.String()
}

func printLines(w *Writer, text string) {
	for line := range strings.Lines(text) {
		testkit.Must(w.WriteString(line))
		testkit.Must(0, w.Flush())
	}
}

func TestFlushAfterEachLineIsLinear(t *testing.T) {
	secret := wrapped(3000)
	var out strings.Builder
	w := testkit.Must(New([]string{secret})).Writer(&out)
	work := meter.During(func() { printLines(w, secret) })
	assert.Equal(t, strings.Repeat("***\n", 3000), out.String())
	assert.Less(t, work[meter.ThreadSteps], int64(20*len(secret)))
}

func TestMemoryOfALargeSecret(t *testing.T) {
	secret := wrapped(4000)
	_, kept := testkit.HeapKept(func() *Writer {
		w := testkit.Must(New([]string{secret})).Writer(io.Discard)
		printLines(w, secret)
		return w
	})
	assert.Less(t, kept, 100*len(secret))
}

func TestLimitIsCheckedFirst(t *testing.T) {
	secrets := []string{strings.Repeat("a", maxSecretBytes/2), strings.Repeat("b", maxSecretBytes/2), "c"}
	allocated := testkit.AllocatedBy(func() {
		_, err := New(secrets)
		assert.ErrorIs(t, err, ErrTooLarge)
	})
	assert.Less(t, allocated, 64<<10)
}

func TestLittleIsHeldBack(t *testing.T) {
	// Each text could go on being a partial match for ever, but for some limit.
	for _, c := range []struct{ secret, start, repeated string }{
		{"pass word", "pass", " "},
		{"pass word", "pass", `\n `},
		{"password", "pass", "\x1b[0m"},
		{"password", "pass\x1b[", "0"},
		{"pass/word", "pass%", " "},
		{"pass/word", "pass&#", "0"},
		{"n password", "", `\n`},
		{strings.Repeat("-", 200) + "x", "", "%2D"},
	} {
		written := 0
		w := testkit.Must(New([]string{c.secret})).Writer(testkit.WriterFunc(func(p []byte) (int, error) {
			written += len(p)
			return len(p), nil
		}))
		text := c.start + strings.Repeat(c.repeated, 50_000/len(c.repeated))
		testkit.Must(w.WriteString(text))
		assert.Less(t, len(text)-written, 20_000, "%q", c.secret)
	}
}

func TestALongRunAtTheEndOfASecretIsLinear(t *testing.T) {
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, `'`, `'"'"'`)
	for _, unit := range []string{`\`, `"`, `'`, `\"'`} {
		steps := func(n int) int64 {
			run := strings.Repeat(unit, n)
			secret := run + "x" + run
			r := testkit.Must(New([]string{secret}))
			return meter.During(func() {
				for _, printed := range []string{secret, url.QueryEscape(secret), escaper.Replace(secret)} {
					assert.Equal(t, "a *** b", r.String("a "+printed+" b"))
				}
			})[meter.ThreadSteps]
		}
		assert.Less(t, steps(800), 5*steps(200), unit)
	}
}
