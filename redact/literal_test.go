package redact_test

import (
	"encoding/base64"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact"
)

func TestLiteral(t *testing.T) {
	const token = "q7Lm2ZpXv9RtKw4H+N6cYs1D"
	r := testkit.Must(redact.New([]string{token + "\n", "a b"}, redact.Literal(), redact.Mask("#")))
	require.NoError(t, r.Add("x\ny"))
	others := " a+b ab x\r\ny " + token[:23] + " q7Lm2ZpXv9RtKw4H%2BN6cYs1D " + base64.StdEncoding.EncodeToString([]byte(token))
	assert.Equal(t, "# # #"+others, r.String(token+" a b x\ny"+others))

	var out strings.Builder
	w := r.Writer(&out)
	testkit.Must(w.WriteString("q7\n1 x\n"))
	assert.Equal(t, "q7\n1 ", out.String(), "no early flush")
	testkit.Must(w.WriteString("y"))
	assert.Equal(t, "q7\n1 #", out.String())
}

func numberMask(secret int) string { return "<" + strconv.Itoa(secret) + ">" }

// maskPlainly is the oracle for Literal. It tries each secret at each offset.
func maskPlainly(secrets []string, text string) string {
	var out strings.Builder
	maskedTo := 0
	for i := range len(text) {
		longest := -1
		for number, secret := range secrets {
			if strings.HasPrefix(text[i:], secret) && (longest < 0 || len(secret) > len(secrets[longest])) {
				longest = number
			}
		}
		switch {
		case i < maskedTo:
		case longest >= 0:
			out.WriteString(numberMask(longest))
		default:
			out.WriteByte(text[i])
		}
		if longest >= 0 {
			maskedTo = max(maskedTo, i+len(secrets[longest]))
		}
	}
	return out.String()
}

// checkLiteral makes secrets that overlap and repeat, and a text of their pieces.
func checkLiteral(t *testing.T, seed uint64) {
	r := sample.Rand(seed)
	unit := string(sample.Uniform(r, "ab%", 1+r.IntN(4)))
	var secrets []string
	for range 1 + r.IntN(5) {
		secret := strings.Repeat(unit, r.IntN(2)*r.IntN(200)) + string(sample.Uniform(r, "ab%", 1+r.IntN(20)))
		if !slices.Contains(secrets, secret) {
			secrets = append(secrets, secret)
		}
	}
	var text strings.Builder
	for range 30 {
		secret := secrets[r.IntN(len(secrets))]
		pieces := []string{secret, secret[:r.IntN(len(secret))], strings.Repeat(unit, r.IntN(500)), "other text\n"}
		text.WriteString(pieces[r.IntN(len(pieces))])
	}

	masker := testkit.Must(redact.New(secrets[:1], redact.Literal(), redact.MaskFunc(numberMask)))
	for _, secret := range secrets[1:] {
		require.NoError(t, masker.Add(secret))
	}
	want := maskPlainly(secrets, text.String())
	require.Equal(t, want, masker.String(text.String()), "%q", secrets)
	for _, most := range []int{3, 100, 3000} {
		require.Equal(t, want, streamed(masker, text.String(), false, func() int { return r.IntN(most) }), "%q", secrets)
	}
}

func TestLiteralAgainstOracle(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for seed := range testkit.Effort(1000, 15) {
			checkLiteral(t, uint64(seed))
		}
	})
}

func FuzzLiteral(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(checkLiteral)
}
