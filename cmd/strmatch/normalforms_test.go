package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOtherNormalFormIsNoSilentMiss(t *testing.T) {
	const composed, decomposed = "caf\u00e9", "cafe\u0301"
	for _, c := range [][2]string{{composed, decomposed}, {decomposed, composed}, {"\ud55c", "\u1112\u1161\u11ab"}} {
		pattern, text := c[0], "a "+c[1]
		inDirectory(t, map[string]string{"text": text, "list": pattern, "pairs": pattern + ",x", "both": pattern + "\n" + c[1]})
		require.Equal(t, result{}, invoke(nil, "index", "-o", "index", "text"))
		for _, args := range []string{"find -f list", "find -iwf list", "find -f list --index index", "replace --pairs pairs", "replace --redact -f list x"} {
			for _, got := range invokeBothWays(text, strings.Fields(args)...) {
				assert.Regexp(t, "^strmatch: warning: .*--normalize.*\n$", got.stderr, args)
			}
		}
		for _, args := range []string{"find -f list --normalize", "find -f list --ignore-accents", "find -Uf list", "find -f both", "find -f both --index index"} {
			assert.Empty(t, invoke(strings.NewReader(text), strings.Fields(args)...).stderr, args)
		}
		assert.Equal(t, result{stdout: "1\n"}, invoke(strings.NewReader(pattern), "find", "-cf", "list"))
		assert.Equal(t, result{stdout: "a ***"}, invoke(strings.NewReader(text), "redact", "-f", "list"))
	}
}
