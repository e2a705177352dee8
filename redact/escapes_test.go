package redact_test

import (
	"encoding/base64"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact"
	"github.com/strmatch/strmatch/redact/internal/spell"
)

const (
	maxDepth     = 3
	tokenLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=_-"
	optional     = " \t\n\v\f\r\"'\\" // what a secret of 8 bytes or more can do without
)

var colors = []string{"\x1b[0m", "\x1b[1;31m", "\x1b[m\x1b[K", "\x1b[38:5:196m"}

func isSubsequence(short, long string) bool {
	for i := 0; i < len(long) && short != ""; i++ {
		if long[i] == short[0] {
			short = short[1:]
		}
	}
	return short == ""
}

// checkHidden puts printed among fragments of escapes, and checks that none of it comes out,
// however the stream is cut. A mask may take some of the fragments with it.
func checkHidden(t *testing.T, r *rand.Rand, secrets []string, printed string) {
	t.Helper()
	masker := testkit.Must(redact.New(secrets, redact.Mask("")))
	before, after := spell.Fragments(r), spell.Fragments(r)
	text := before + printed + after
	got := masker.String(text)
	if !isSubsequence(got, before+after) {
		t.Fatalf("secrets %q in %q + %q + %q gave %q", secrets, before, printed, after, got)
	}
	for _, most := range []int{2, 9, 90} {
		cut := streamed(masker, text, true, func() int { return r.IntN(most) })
		require.Equal(t, got, cut, "secrets %q in %q", secrets, text)
	}
}

// checkEscapes prints a secret in a random way.
func checkEscapes(t *testing.T, r *rand.Rand, secret string) {
	t.Helper()
	if len(secret) < 8 {
		printed := spell.Escaped(r, spell.LineBreaks(r, secret), maxDepth)
		checkHidden(t, r, []string{secret, spell.Secret(r, 3)}, printed)
		return
	}

	// Quotes at the ends of a secret may be taken for those around it, so they are printed plainly.
	middle := strings.Trim(secret, optional)
	var printed string
	switch way := r.IntN(6); {
	case way == 0:
		printed = spell.Escaped(r, base64.RawStdEncoding.EncodeToString([]byte(secret))[:len(secret)*4/3], maxDepth)
	case way == 1 || middle == "":
		printed = secret
	case way == 2:
		printed = spell.Escaped(r, spell.Unquoted(r, middle), maxDepth)
	case way == 3:
		unfolded := strings.NewReplacer(`\r\n`, "\r\n", `\n`, "\n").Replace(secret)
		printed = spell.Escaped(r, strings.Trim(strings.TrimSpace(unfolded), optional), maxDepth)
	default:
		printed = spell.Escaped(r, spell.LineBreaks(r, middle), maxDepth)
	}
	if r.IntN(3) == 0 {
		printed = spell.Padded(r, printed, append(colors, " ", "\r\n", "\n\t")...)
	}
	checkHidden(t, r, []string{spell.Secret(r, 30), secret}, printed)
}

func checkPart(t *testing.T, r *rand.Rand) {
	t.Helper()
	token := "k7" + string(sample.Uniform(r, tokenLetters[r.IntN(60):], 22+r.IntN(200)))
	from := r.IntN(len(token) - 15)
	part := token[from:min(from+16+r.IntN(20), len(token))]
	printed := spell.Padded(r, spell.Escaped(r, part, r.IntN(maxDepth+1)), append(colors, "", "", "")...)
	checkHidden(t, r, []string{spell.Fragments(r) + "." + token + "." + spell.Fragments(r)}, printed)
}

func TestNoEscapeHidesASecret(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for range testkit.Effort(5000, 200) {
			checkEscapes(t, r, spell.Secret(r, 4))
			checkEscapes(t, r, spell.Secret(r, 30))
			checkPart(t, r)
		}
		for range testkit.Effort(100, 5) {
			checkEscapes(t, r, strings.Repeat("k"+spell.Secret(r, 3), 64+r.IntN(40))+spell.Secret(r, 3))
		}
	})
}

func FuzzEscapes(f *testing.F) {
	f.Add(uint64(1), `41k9"Tr/m+V q\n27%25&amp;é`)
	f.Add(uint64(2), "a'\n\xff")
	f.Add(uint64(3), strings.Repeat("a%", 80)+"b")
	f.Fuzz(func(t *testing.T, seed uint64, secret string) {
		r := sample.Rand(seed)
		secret = strings.TrimSpace(secret[:min(len(secret), 300)])
		if secret == "" {
			secret = spell.Secret(r, 40)
		}
		checkEscapes(t, r, secret)
		checkPart(t, r)
	})
}

func TestEdgesOfTheRules(t *testing.T) {
	const token = "q7Lm2ZpXv9RtKw4HbN6cYs1D"
	for _, c := range []struct{ secret, text, want string }{
		// The quotes at the ends of a secret are masked, and those around it are not.
		{`"k9TrmVq27"`, `p="\"k9TrmVq27\"";`, `p="***";`},
		{`"k9TrmVq27"`, `p=%22k9TrmVq27&`, `p=***&`},
		{`k9TrmVq27'`, `'k9TrmVq27'\''','k9TrmVq27\'','k9TrmVq27'''`, `'***','***','***'`},
		{`k9TrmVq27\`, `"k9TrmVq27\\"`, `"***"`},
		{`""''\\""`, `a ""''\\"" b`, `a *** b`},
		// A short secret has escapes, and nothing else.
		{`a"b c`, `a%22b+c ab c a"bc a"b  c`, `*** ab c a"bc a"b  c`},
		{"ab\r\nc", `ab\nc ab%0D%0Ac ab\rc`, `*** *** ab\rc`},
		{"a\nb", "a\r\r\nb a%0D%0D%0D%0Ab a\r\rb", "*** *** a\r\rb"},
		// Letters are not escaped, symbols do not stand for each other, and nesting ends.
		{"password", `%70assword pass"word pass+word pass%20word`, `%70assword pass"word pass+word pass%20word`},
		{"pass+word", "pass%25252Bword pass%2525252Bword pass word", "*** pass%2525252Bword pass word"},
		// A token has 24 characters, a letter and a digit, and a part has 16.
		{token, token[3:19] + " " + token[3:18], "*** " + token[3:18]},
		{token[:23], token[:22], token[:22]},
		{"abcdefghijklmnopqrstuvwxyz", "abcdefghijklmnopqrstuvwxy", "abcdefghijklmnopqrstuvwxy"},
		{"0123456789-9876543210-0011", "0123456789-9876543210", "0123456789-9876543210"},
		{"db://u:" + token + "@host", "m " + token[4:], "m ***"},
	} {
		assert.Equal(t, c.want, redactor(c.secret).String(c.text), "%q", c.secret)
	}
}

func TestAnEscapedCRLFMayBeCutAnywhere(t *testing.T) {
	masker := redactor("5\n'yzeH")
	for _, text := range []string{`5\r\n'yzeH`, "5\\\r\n'yzeH", `5%0D%0A'yzeH`, `5\r\134x5C\n\x5cU00000027yzeH`} {
		for size := 1; size < len(text); size++ {
			assert.Equal(t, "***", streamed(masker, text, true, func() int { return size }), "%q in writes of %d", text, size)
		}
	}
}
