package approx

import (
	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx/internal/myers"
	"github.com/strmatch/strmatch/internal/view"
)

// Distance returns the Levenshtein distance between a and b (la distance de Levenshtein):
// the fewest runes that must be inserted, deleted or substituted to turn a into b.
//
// For strings of m and n runes, with m ≤ n, it takes O(⌈m/64⌉·n) time and O(n) space. It
// allocates nothing if either string has at most 64 bytes.
func Distance[T strmatch.Text](a, b T) int { return myers.Distance(view.Bytes(a), view.Bytes(b)) }
