package strmatch

import (
	"slices"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/teach/trace"
)

// WithEngine forces an engine.
func WithEngine(e spec.Method) Option { return Option{spec.Options{Method: e}} }

// Constructors that let tests reach rare paths with small input.
var (
	NewKarpRabinWithBase = newKarpRabin
	NewBDMWithWindow     = newBDM
)

// NewWideSuffixArray takes the 64-bit path, however short text is.
func NewWideSuffixArray(text []byte) *SuffixArray {
	return &SuffixArray{table: suffixarray.Table{Text: text, Order: offsets.SortedSuffixes(text, 256, true)}}
}

// SortSuffixesWide takes the 64-bit path too.
func SortSuffixesWide(text []rune) []int { return sortTokens(text, true) }

// TableComparisons returns how many comparisons GoodPrefix makes.
func TableComparisons(x []byte) (n int) {
	goodPrefix(x, trace.To(&trace.Log{Read: func(trace.ReadKind, int, int, bool) { n++ }}))
	return n
}

// Arrows returns the number of a's arrows.
func (a *Simon) Arrows() int { return len(a.targets) }

// Arrows returns the number of arrows in the oracle.
func (a *BOM) Arrows() int { return len(a.reversed) + len(slices.Concat(a.jumps...)) }
