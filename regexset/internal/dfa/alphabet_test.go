package dfa

// The searches are compared with package regexp in the tests of package engine.

import (
	"regexp/syntax"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func dfaOf(t *testing.T, source string) *DFA {
	t.Helper()
	re, err := syntax.Parse(source, syntax.Perl)
	require.NoError(t, err)
	return New(re, Earliest, NewCache(0))
}

func TestEachRuneActsLikeTheExampleOfItsColumn(t *testing.T) {
	d := dfaOf(t, `(?m)^\b\pL[^ж-я\x{10000}]\p{Han}(?i:kσ)\x{fffd}.`)
	for r := range rune(0x10100) { // a little way into the runes of four bytes
		c := d.ofWide(r)
		if r < utf8.RuneSelf {
			c = column(d.ofByte[r])
		}
		example := d.examples[c]
		same := neighbourOf(r) == neighbourOf(example) && wordSet.has(r) == syntax.IsWordChar(r)
		for _, inst := range d.nfa.prog.Inst {
			same = same && inst.MatchRune(r) == inst.MatchRune(example)
		}
		if !same {
			t.Fatalf("%U shares a column with %U", r, example)
		}
	}
}

func TestUniformBlockNeedsNoSearch(t *testing.T) {
	assert.NotEqual(t, undecoded, column(dfaOf(t, `\pL`).ofBlock['ж'/64]))
}
