package scan

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/redact/internal/spell"
)

func found(x *Index, text string) []Run {
	var s Scanner
	s.Scan(x, []byte(text), 0)
	return s.Found()
}

// checkPrefilter checks that the prefilters pass every start from which a thread finds a form. The
// text has damaged spellings too, which the reader may accept though no test generates them.
func checkPrefilter(t *testing.T, seed uint64) {
	r := sample.Rand(seed)
	secret := spell.Secret(r, 4+r.IntN(20))
	var text strings.Builder
	for range 40 {
		printed := spell.Escaped(r, spell.LineBreaks(r, secret), r.IntN(5))
		if r.IntN(2) == 0 {
			printed = spell.Padded(r, printed, spell.Fragments(r), "0", " ", "\x1b[1m", `\`, `"`)
		}
		text.WriteString(spell.Fragments(r) + printed + spell.Fragments(r) + "~~~~ordinary~text~~~~")
	}
	x := new(Index).With([]Secret{{Text: secret}}, false)
	filtered := found(x, text.String())
	for _, g := range x.groups {
		g.filter = nil
		for _, trie := range g.tries {
			trie.pairs = nil
		}
		for first := range 256 {
			g.starts.first[first] = true
			g.starts.second[first] = byteSet{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}
		}
	}
	require.Equal(t, found(x, text.String()), filtered, "%q in %q", secret, text.String())
}

func TestPrefilterLosesNothing(t *testing.T) {
	for seed := range testkit.Effort(5000, 300) {
		checkPrefilter(t, uint64(seed))
	}
}

func FuzzPrefilter(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(checkPrefilter)
}
