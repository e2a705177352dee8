package prefilter

import (
	"bytes"
	"math"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
)

// shares has the share of each byte in the texts to be searched.
type shares [256]float32

// expect takes each byte's share in text at large, or that in the patterns if it is more.
// A few patterns say little of the text, but do say which script it is in.
func (s *shares) expect(g *group) {
	const doubt = 40
	var counts [256]int32
	total := doubt
	copy(s[:utf8.RuneSelf], rarity.Frequencies[:])
	for i, x := range g.patterns[:min(len(g.patterns), maxTeddy)] {
		if i > 0 && bytes.EqualFold(x, g.patterns[i-1]) {
			continue // the case variants of a word, which are sorted together, tell no more than one
		}
		for _, c := range g.part(x, 0, min(len(x), maxKey)) {
			counts[c]++
			total++
		}
	}
	for _, x := range g.patterns[:min(len(g.patterns), maxTeddy)] {
		for _, c := range g.part(x, 0, min(len(x), maxKey)) {
			s[c] = max(rarity.Frequencies[c], float32(counts[c]-1)/float32(total))
		}
	}
}

// familiar returns the share of a text that a probe passes when others beside it have
// passed. Letters come in familiar groups, so that is more than its own share: the
// power 7/8 of it.
func familiar(share float32) float32 {
	return float32(float64(min(share, 1)) / math.Sqrt(math.Sqrt(math.Sqrt(float64(min(max(share, 1e-9), 1))))))
}
