package strmatch

import "github.com/strmatch/strmatch/internal/rule"

// WithEngine forces an engine.
func WithEngine(e rule.Engine) Option { return Option{rule.Options{Engine: e}} }

// Constructors that let tests reach rare paths with small input.
var (
	NewKarpRabinWithBase = newKarpRabin
	NewBDMWithWindow     = newBDM
)

// NewWideSuffixArray takes the 64-bit path, however short text is.
func NewWideSuffixArray(text []byte) *SuffixArray {
	return &SuffixArray{text: text, order: sortedSuffixes(text, 256, true)}
}

// SortSuffixesWide takes the 64-bit path too.
func SortSuffixesWide(text []rune) []int { return sortTokens(text, true) }

// GuidedCount is Count with the table of spans from the first step.
func (s *SuffixArray) GuidedCount(pattern []byte) (count, compared int) {
	q := suffixSearch{SuffixArray: s, pattern: pattern, guided: true}
	lo, hi := q.ranks()
	return hi - lo, -q.credit
}

// Tables returns how many of the tables built on need s has.
func (s *SuffixArray) Tables() (n int) {
	for _, size := range []int{len(s.lcp.table.narrow), len(s.spans.table.narrow), len(s.extremes.table)} {
		n += min(size, 1)
	}
	return n
}

// TableComparisons returns how many comparisons GoodPrefix makes.
func TableComparisons(x []byte) (n int) {
	goodPrefix(x, tracing(&recorder{yield: func(s Step) bool {
		if s.Kind == StepCompare {
			n++
		}
		return true
	}}))
	return n
}

// Arrows returns the number of a's arrows.
func (a *Simon) Arrows() int { return len(a.targets) }

// IsSorted checks the whole array, as the reader of a file does.
func (s *SuffixArray) IsSorted() bool { return s.isSorted() }
