package lanes

import (
	"bytes"
	"math/bits"
	"sync"

	"github.com/strmatch/strmatch/approx/internal/alphabet"
)

// A Prefilter holds the last runes of each pattern. A suffix of a pattern is within k edits
// of the text wherever the whole pattern is, so the lanes look only for the suffix.
type Prefilter struct {
	k        int
	alphabet alphabet.Alphabet
	suffixes [][]rune
}

// Lazy copies patterns, and returns a function that builds their Prefilter on its first call.
func Lazy(patterns [][]byte, k int, a alphabet.Alphabet) func() *Prefilter {
	length := MaxLetters
	if k <= 7 { // then half as many runes are selective enough, and twice as many lanes fit
		length /= 2
	}
	suffixes := make([][]byte, len(patterns))
	for i, pattern := range patterns {
		suffixes[i] = bytes.Clone(pattern[a.Back(pattern, len(pattern), length):])
	}
	return sync.OnceValue(func() *Prefilter {
		f := &Prefilter{k: k, alphabet: a}
		for _, suffix := range suffixes {
			f.suffixes = append(f.suffixes, a.Append(nil, suffix))
		}
		return f
	})
}

// Each calls found with parts text[low:high] in which one of the listed patterns may end.
// For each pattern, the calls come in order of low.
func (s *Sweeper) Each(f *Prefilter, patterns []int, text []byte, found func(pattern, low, high int)) {
	s.text.load(text, f.alphabet.Encoding, Slack)
	for _, pattern := range patterns {
		suffix := f.suffixes[pattern]
		s.probe.Reset(len(suffix), f.k)
		for i, c := range suffix {
			for other := range f.alphabet.Matching(c) {
				s.probe.Allow(codeOf(other), 1<<(MaxLetters-len(suffix)+i))
			}
		}
		for i, word := range s.Sweep(&s.probe, s.text.codes) {
			for ; word != 0; word &= word - 1 {
				chunk := 64*i + bits.TrailingZeros64(word)
				found(pattern, s.text.offset(chunk), s.text.offset(chunk+1))
			}
		}
	}
}
