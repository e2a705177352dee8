package redact_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/url"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact"
)

func redactor(secrets ...string) *redact.Redactor { return testkit.Must(redact.New(secrets)) }

// streamed writes text in chunks of the sizes that next returns. With whole set, no chunk
// but the last ends in a line break.
func streamed(r *redact.Redactor, text string, whole bool, next func() int) string {
	var out strings.Builder
	w := r.Writer(&out)
	for text != "" {
		n := min(next(), len(text))
		for whole && n > 0 && n < len(text) && strings.ContainsAny(text[n-1:n], "\r\n") {
			n++
		}
		chunk := []byte(text[:n])
		testkit.Must(w.Write(chunk))
		clear(chunk)
		text = text[n:]
	}
	return testkit.Must(&out, w.Close()).String()
}

func TestKnownCases(t *testing.T) {
	checkCases(t, "../testdata/secret-cases.json")
	checkCases(t, "testdata/leak-cases.json")
}

func checkCases(t *testing.T, path string) {
	var cases []struct {
		Name, Text, Want      string
		Secrets, Hidden, Kept []string
	}
	require.NoError(t, json.Unmarshal(testkit.Must(os.ReadFile(path)), &cases))
	require.NotEmpty(t, cases)
	for _, c := range cases {
		r := redactor(c.Secrets...)
		got := r.String(c.Text)
		if c.Want != "" {
			assert.Equal(t, c.Want, got, c.Name)
		}
		for _, hidden := range c.Hidden {
			assert.NotContains(t, got, hidden, c.Name)
		}
		for _, kept := range c.Kept {
			assert.Contains(t, got, kept, c.Name)
		}
		assert.Equal(t, got, string(r.Bytes([]byte(c.Text))))
		for size := 1; size <= len(c.Text); size++ {
			assert.Equal(t, got, streamed(r, c.Text, true, func() int { return size }), c.Name)
		}
	}
}

func TestFormsOfOtherLanguages(t *testing.T) {
	r := redactor("é𝄞\x7f<\b/ *~(x)\u2028y")
	for _, form := range []string{
		`\u00e9\ud834\udd1e\u007f<\b/ *~(x)\u2028y`, "é𝄞\x7f<\\b/ *~(x)\u2028y", // Python, JavaScript
		"%C3%A9%F0%9D%84%9E%7F%3C%08%2F%20*~(x)%E2%80%A8y", "%C3%A9%F0%9D%84%9E%7F%3C%08/%20%2A~%28x%29%E2%80%A8y",
	} {
		assert.Equal(t, "=***;", r.String("="+form+";"))
	}
	for _, form := range []string{"pass\ufffd\\u003cword", `pass\ufffd\u003cword`} { // Go 1.27, and before
		assert.Equal(t, "***", redactor("pass\xff<word").String(form))
	}
	wide := "begin" + strings.Repeat(" ", 300) + "end"
	assert.Equal(t, "***", redactor(wide).String(wide))
}

func wrap(r *rand.Rand, text string) string {
	var parts []string
	for chunk := range slices.Chunk([]byte(text), 4+r.IntN(70)) {
		parts = append(parts, string(chunk))
	}
	return strings.Join(parts, []string{"\n", "\r\n", " ", "\n\t  "}[r.IntN(4)])
}

// encode returns a secret as a program might print it, and that with the secret masked.
func encode(r *rand.Rand, secret string) (text, want string) {
	quoted := func(text string) (string, string) { return text, `"***"` }
	lowered := func(text string) string {
		return regexp.MustCompile("%..").ReplaceAllStringFunc(text, []func(string) string{strings.ToLower, strings.ToUpper}[r.IntN(2)])
	}
	switch r.IntN(10) {
	case 0:
		return wrap(r, secret), "***"
	case 1:
		return lowered(url.QueryEscape(secret)), "***"
	case 2:
		return lowered(url.PathEscape(secret)), "***"
	case 3:
		return (&url.URL{Path: "/" + secret}).EscapedPath(), "/***"
	case 4:
		return url.UserPassword("", secret).String(), ":***"
	case 5:
		var out strings.Builder
		e := json.NewEncoder(&out)
		e.SetEscapeHTML(r.IntN(2) == 0)
		return quoted(strings.TrimSpace(testkit.Must(&out, e.Encode(secret)).String()))
	case 6:
		return quoted(strconv.Quote(secret))
	case 7:
		return wrap(r, []func(string) string{strings.ToLower, strings.ToUpper}[r.IntN(2)](hex.EncodeToString([]byte(secret)))), "***"
	}
	// The characters that the secret determines are those that do not change with the rest.
	before, after, coder := r.IntN(7), r.IntN(7), []*base64.Encoding{base64.StdEncoding, base64.RawURLEncoding}[r.IntN(2)]
	with := func(c string, after int) string {
		return coder.EncodeToString([]byte(strings.Repeat(c, before) + secret + strings.Repeat(c, after)))
	}
	text, zeros, ones := with("\xf7", after), with("\x00", 3), with("\xff", 3)
	from := 0
	for zeros[from] != ones[from] {
		from++
	}
	to := from
	for zeros[to] == ones[to] {
		to++
	}
	return text[:from] + wrap(r, text[from:to]) + text[to:], text[:from] + "***" + text[to:]
}

func checkForms(t *testing.T, seed uint64, secrets ...string) {
	r, all := sample.Rand(seed), new(redact.Redactor)
	var text, want string
	for i := range 12 {
		if i < len(secrets) {
			require.NoError(t, all.Add(" "+secrets[i]+"\n"))
		}
		noise := "\x01" + string(sample.Uniform(r, "\x02\x03 \n", r.IntN(1+r.IntN(700)))) + "\x01"
		form, masked := encode(r, secrets[r.IntN(len(secrets))])
		text, want = text+noise+form, want+noise+masked
	}
	require.Equal(t, want, all.String(text), "%q in %q", secrets, text)
	for _, most := range []int{2, 90, 5000} {
		require.Equal(t, want, streamed(all, text, true, func() int { return r.IntN(most) }), "%q", secrets)
		// Cut anywhere, at most three bytes of a form get out before each mask.
		got := streamed(all, text, false, func() int { return r.IntN(most) })
		require.Equal(t, strings.Count(want, "***"), strings.Count(got, "***"))
		require.LessOrEqual(t, len(strings.Join(strings.Fields(got), "")), len(strings.Join(strings.Fields(want), ""))+3*12)
	}
}

func TestNoFormSurvives(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for seed := range uint64(testkit.Effort(1000, 100)) {
			secrets := make([]string, 1+r.IntN(6))
			for i := range secrets {
				letters := strings.Split([]string{"abcdefXYZ0189", "ab &<>/\\\"'+%~@?;é𝄞\u2028\x7f\xff\t\n\b"}[r.IntN(2)], "")
				for range 8 + r.IntN(60) {
					secrets[i] += letters[r.IntN(len(letters))]
				}
				secrets[i] = fmt.Sprint("K", i, secrets[i], "Q")
			}
			checkForms(t, seed, secrets...)
		}
	})
}

func FuzzForms(f *testing.F) {
	f.Add(uint64(1), "s4mple p@ss/\"w+rd\"")
	f.Add(uint64(2), "\xff\xfe line one of the key\r\nline two of the key")
	f.Fuzz(func(t *testing.T, seed uint64, secret string) {
		// Unlike ends keep a form from overlapping itself or the noise.
		secret = strings.NewReplacer("\x01", "", "*", "", "K", "", "Q", "").Replace(secret[:min(len(secret), 200)])
		checkForms(t, seed, "K9x:"+secret+"7w=Q")
	})
}

func TestLinesGoOutAtOnce(t *testing.T) {
	var out bytes.Buffer
	w := redactor("hunter2-password", "abc", "abcd").Writer(&out)
	for _, c := range [][2]string{
		{"a line with h\n", "a line with h\n"}, {"hun\r\n", "hun\r\n"}, {"x hunter2-password\n", "x ***\n"}, {"abc\n", "***\n"},
		{"x hunt\n", "x "}, {"er2-password", "***"}, {" hu", " "}, {"sh", "hus"}, {".", "h."},
		{strings.Repeat("-", 200_000) + "hu\n", strings.Repeat("-", 200_000) + "hu\n"}, {"n\n", "n\n"}, {"t\n", ""}, {"er2-password", "***"},
	} {
		out.Reset()
		testkit.Must(w.WriteString(c[0]))
		assert.Equal(t, c[1], out.String(), "%.30q", c[0])
	}
}

func TestLinesWithEscapesGoOutAtOnce(t *testing.T) {
	var out bytes.Buffer
	w := redactor("my-production-account-2024", "-----BEGIN KEY-----", "k9TrmVq27%", `"j8SqlUp16"`, `h7RpkTo05\`).Writer(&out)
	for _, line := range []string{"100%\n", "go on \\\n", `"""` + "\n", "&gt;\r\n", "in production\n", `"my"` + "\n", "\x1b[1mmy\x1b[0m\n"} {
		out.Reset()
		testkit.Must(w.WriteString(line))
		assert.Equal(t, line, out.String())
	}
	for _, secret := range []string{"k9TrmVq27%", `"j8SqlUp16"`, "j8SqlUp16", `h7RpkTo05\`} {
		out.Reset()
		testkit.Must(w.WriteString("pw=" + secret + "\n"))
		assert.Equal(t, "pw=***\n", out.String(), secret)
	}
}

func TestColorCodeOfASecretIsHeldBack(t *testing.T) {
	var out strings.Builder
	w := redactor("k9\x1b[0mTrmVq").Writer(&out)
	testkit.Must(w.WriteString("k9\x1b[0m\n"))
	testkit.Must(w.WriteString("TrmVq"))
	assert.Equal(t, "***", out.String())
}

func TestClosingQuoteMayComeLinesLater(t *testing.T) {
	var out strings.Builder
	w := redactor(`k9TrmVq27"`).Writer(&out)
	for _, line := range []string{"k9TrmVq27\n", "%2\n", "2;\n"} {
		testkit.Must(w.WriteString(line))
	}
	assert.Equal(t, "***\n***;\n", out.String())
}

func TestSecretThatBeginsInsideAMaskIsHeldBack(t *testing.T) {
	var out strings.Builder
	w := redactor("first.second", "second.third").Writer(&out)
	for _, line := range []string{"first.second.t\n", "hird;\n"} {
		testkit.Must(w.WriteString(line))
	}
	assert.Equal(t, "***;\n", out.String())
}

func TestAddSeesWhatIsHeldBack(t *testing.T) {
	var out strings.Builder
	r := redactor("hunter2.password.of.some.length")
	w := r.Writer(&out)
	testkit.Must(w.WriteString("x hunter2.password.of"))
	require.NoError(t, r.Add("password"))
	require.NoError(t, w.Close())
	assert.Equal(t, "x hunter2.***.of", out.String())
}

func TestAddAndFlushAtEveryByte(t *testing.T) {
	secret := string(sample.Uniform(sample.Rand(1), "abcdefgh", 300))
	for i := range len(secret) + 1 {
		var out strings.Builder
		r := redactor(secret, "short")
		w := r.Writer(&out)
		testkit.Must(w.WriteString("<" + secret[:i]))
		require.NoError(t, r.Add(strings.ToUpper(secret), "tiny"))
		testkit.Must(w.WriteString(secret[i:] + "> tiny <" + secret[:i]))
		require.NoError(t, w.Flush())
		shown := secret[:i%len(secret)]
		require.True(t, strings.HasPrefix(out.String(), "<***> *** <"+shown), "%d", i)
		testkit.Must(w.WriteString(secret[i:] + ">"))
		require.NoError(t, w.Close())
		require.Equal(t, "<***> *** <"+shown+"***>", out.String())
	}
}

func TestFlushMasksWhatIsWhole(t *testing.T) {
	var out strings.Builder
	w := redactor("0123456789abcdef", "0123456789", "5678").Writer(&out)
	for _, chunk := range []string{"012345678", "9", "ab", "cdef"} {
		testkit.Must(w.WriteString(chunk))
		require.NoError(t, w.Flush())
	}
	assert.Equal(t, "01234***ab***", out.String())
}

func TestNumbers(t *testing.T) {
	r := testkit.Must(redact.New([]string{"", "one", " one", "three-three"}, redact.Mask("?"), redact.MaskFunc(strconv.Itoa), redact.Option{}))
	require.NoError(t, r.Add("one", " \n", "four", "four"))
	require.NoError(t, r.Add("five-five"))
	assert.Equal(t, "1 3 4 5 3", r.String("one three-three four five-five three-three-three"))
}

func TestConcurrentAddAndWriters(t *testing.T) {
	r := redactor("first-secret")
	var wg sync.WaitGroup
	for g := range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			var out strings.Builder
			w := r.Writer(&out)
			for i := range 60 {
				secret := fmt.Sprintf("<secret %d of %d>", i, g)
				testkit.Must(w.WriteString("first-"))
				assert.NoError(t, r.Add(secret))
				testkit.Must(w.WriteString("secret " + secret + "\n"))
			}
			assert.Equal(t, strings.Repeat("*** ***\n", 60), out.String())
		}()
	}
	wg.Wait()
}

func TestNothingGoesOutAfterAFailure(t *testing.T) {
	for _, fault := range []error{testkit.ErrFault, nil} {
		calls := 0
		w := redactor("hunter2-password").Writer(testkit.WriterFunc(func([]byte) (int, error) { calls++; return 0, fault }))
		_, err := w.WriteString("x hunter2-")
		require.Error(t, err)
		_, again := w.WriteString("more")
		assert.Equal(t, []error{err, err, err}, []error{again, w.Flush(), w.Close()})
		assert.Equal(t, 1, calls)
	}
	w := redactor().Writer(io.Discard)
	require.NoError(t, w.Close())
	require.NoError(t, w.Close())
	require.ErrorIs(t, w.Flush(), strmatch.ErrClosed)
	require.ErrorIs(t, w.Flush(), redact.ErrClosed)
}

func TestNoSecretIsShown(t *testing.T) {
	r := redactor("hunter2-password")
	w := r.Writer(io.Discard)
	testkit.Must(w.WriteString("hunter2-pass"))
	err := r.Add("other-secret", strings.Repeat("hunter2", 3<<20))
	require.ErrorIs(t, err, redact.ErrTooLarge)
	assert.Equal(t, "*** other-secret", r.String("hunter2-password other-secret"))
	inside := struct {
		r *redact.Redactor
		w *redact.Writer
	}{r, w}
	for _, verb := range []string{"%v", "%+v", "%#v", "%s", "%d", "%x", "%q"} {
		shown := fmt.Sprintf(strings.Repeat(verb, 4), r, w, err, inside)
		assert.NotRegexp(t, "hunter|68756e746572|104 117 110|0x68, 0x75", shown)
	}
}

func TestOrdinaryTextTakesNoMemory(t *testing.T) {
	if testkit.UnderRace {
		t.Skip("pools allocate under the race detector")
	}
	r := redactor("hunter2-password", "abc")
	w, long := r.Writer(io.Discard), string(sample.Prose(sample.Rand(1), 5000))+"\n"
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		for _, line := range []string{"a line that ends in h\n", "hunter2-password\n", long} {
			testkit.Must(w.WriteString(line))
		}
		r.String("no secret here")
	}))
}
