package page

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

func TestEveryShiftHasItsEntry(t *testing.T) {
	for _, a := range strmatch.Algorithms() {
		if a.Name == "finder" || a.Name == "set" {
			continue // the tuned searchers cannot be traced
		}
		hasTable := a.Name != "naive" && a.Name != "karp-rabin"
		for x := range sample.Words("ab", 4) {
			if len(x) == 0 {
				continue
			}
			r, err := record(a, string(x), "caabbabacaaaabbbbabaab")
			require.NoError(t, err)
			for _, s := range r.Steps {
				if s.Kind == "shift" && hasTable {
					require.NotNil(t, s.Entry, a.Name)
					require.Less(t, s.Entry.Cell, len(r.Tables[s.Entry.Table].Cells))
				}
			}
		}
	}
}

func TestLongSearchIsRefused(t *testing.T) {
	var out strings.Builder
	require.ErrorContains(t, Write(&out, strings.Repeat("a", 100), strings.Repeat("a", 300), "kmp"), "naive takes more")
	require.ErrorContains(t, Write(&out, "a", strings.Repeat("b", MaxSteps+1), "kmp"), "10000 steps")
	require.Zero(t, out.Len())
	require.NoError(t, Write(io.Discard, "longer than", "", "kmp"))
}
