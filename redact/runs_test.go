package redact_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact"
)

// These tests put long runs of white space, bytes that are not UTF-8, and the cuts between
// writes next to one another.

// secretStarts are ways for a secret to begin: with ASCII, a character of each size, or
// invalid bytes of each kind.
var secretStarts = []string{"K", "é", "€", "𝄞", "\xe9", "\xa9", "\xc3", "\xff", "\xc0\x80", "\xf0\x9d"}

// checkMasked checks String, Bytes, and a Writer that is given text in two writes, cut at
// each of the offsets in turn.
func checkMasked(t *testing.T, secret, text, want string, cuts ...int) {
	t.Helper()
	r := testkit.Must(redact.New([]string{secret}))
	same := func(got string, how ...any) {
		t.Helper()
		if got != want {
			t.Fatalf("%v, secret %q, text of %d bytes: ends in %q, want %q", how, secret, len(text), tail(got), tail(want))
		}
	}
	same(r.String(text), "String")
	same(string(r.Bytes([]byte(text))), "Bytes")
	for _, cut := range cuts {
		var out strings.Builder
		w := r.Writer(&out)
		testkit.Must(w.WriteString(text[:cut]))
		testkit.Must(w.WriteString(text[cut:]))
		require.NoError(t, w.Close())
		same(out.String(), "Writer cut at", cut)
	}
}

func tail(text string) string { return text[max(len(text)-40, 0):] }

func TestSecretAfterALongRun(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, start := range secretStarts {
			// The longer runs end near the edges of the pieces in which a text is searched.
			for _, n := range []int{256, 257, 513, 1023, 1024, 2100, 3072, 65_533, 65_534, 65_535, 65_536} {
				secret := start + "password"
				run := strings.Repeat(" ", n)
				checkMasked(t, secret, run+secret, run+"***", 0, n-1, n, n+1, n+2, n+3)
			}
		}
	})
}

func TestLongRunIsNoByteOfASecret(t *testing.T) {
	text := "pass" + strings.Repeat(" ", 300) + "word!"
	for c := range 256 {
		for _, repeats := range []int{1, 2} {
			secret := "pass" + strings.Repeat(string([]byte{byte(c)}), repeats) + "word!"
			assert.Equal(t, text, testkit.Must(redact.New([]string{secret})).String(text), "%q", secret)
		}
	}
}

// checkRuns hides a secret, with short runs inside it, among long runs and stray bytes.
func checkRuns(t *testing.T, seed uint64, start string) {
	t.Helper()
	r := sample.Rand(seed)
	secret := start + "pass" + secretStarts[r.IntN(len(secretStarts))] + "wordQ"
	var text, want string
	var cuts []int
	for range 4 {
		length := []int{0, 250, 510, 1020, 2040, 3070}[r.IntN(6)] + r.IntN(10)
		before := []string{"", "\x01", "\xe2\x82", "\x80"}[r.IntN(4)] + string(sample.Uniform(r, " \t", length))
		split := 1 + r.IntN(len(secret)-1)
		gap := strings.Repeat(" ", []int{0, 1, 256}[r.IntN(3)])
		cuts = append(cuts, len(text)+len(before)+r.IntN(4))
		text += before + secret[:split] + gap + secret[split:]
		want += before + "***"
	}
	checkMasked(t, secret, text, want, cuts...)
}

func TestSecretsAmongRuns(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for seed := range testkit.Effort(3000, 200) {
			checkRuns(t, uint64(seed), secretStarts[seed%len(secretStarts)])
		}
	})
}

func FuzzSecretsAmongRuns(f *testing.F) {
	for i, start := range secretStarts {
		f.Add(uint64(i), []byte(start))
	}
	f.Fuzz(func(t *testing.T, seed uint64, start []byte) {
		// ASCII could be white space, or make the secret overlap itself or the noise.
		start = slices.DeleteFunc(slices.Clone(start[:min(len(start), 8)]), func(c byte) bool { return c < 0x80 })
		checkRuns(t, seed, strings.TrimSpace(string(start)))
	})
}
