package prefilter

import (
	"math/bits"

	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

const (
	trialSize = 8 << 10
	// What it costs to reject an anchor, if it lacks the bytes that the shortest pattern
	// would have, and if it has those of some pattern. Both are lowered by a third,
	// as no real text is quite so like the patterns as a trial.
	strayCost    = 10
	familiarCost = 90
)

// A trial is a text to try gates on. It is made of the patterns themselves, as nothing
// else at hand is so like the texts that they will be looked for in.
type trial struct {
	text          []byte
	own, familiar []uint64 // the anchors of those patterns, and the ones that are costly to reject
	others        int      // the number of anchors that are not their own
}

func (g *group) newTrial() *trial {
	t := new(trial)
	var own []int
	for i := 0; i < len(g.patterns) && len(t.text) < trialSize; i += 1 + len(g.patterns)*8/trialSize {
		x := g.patterns[i]
		if t.text = append(t.text, g.part(x, 0, min(len(x), maxKey))...); g.back {
			own = append(own, len(t.text))
		} else {
			own = append(own, len(t.text)-min(len(x), maxKey))
		}
	}
	t.own, t.familiar = make([]uint64, len(t.text)/64+1), make([]uint64, len(t.text)/64+1)
	for _, anchor := range own {
		t.own[anchor/64] |= 1 << (anchor % 64)
	}
	t.others = max(len(t.text)-len(own), 1)

	n := min(g.shortest, verify.BloomBytes)
	isKey := make(map[string]bool, len(t.text))
	for i := range len(t.text) - n + 1 {
		isKey[view.String(t.text[i:i+n])] = false
	}
	for _, x := range g.patterns {
		if key := view.String(g.part(x, 0, n)); !isKey[key] {
			if _, occurs := isKey[key]; occurs {
				isKey[key] = true
			}
		}
	}
	for i := range len(t.text) - n + 1 {
		if anchor := i - g.offset(0, n); isKey[view.String(t.text[i:i+n])] {
			t.familiar[anchor/64] |= 1 << (anchor % 64)
		}
	}
	return t
}

// waste returns what a design's false candidates cost.
func (t *trial) waste(d *design) float64 {
	var hits [32]simd.Hit
	cost, stray := 0, strayCost
	if d.isTeddy() {
		stray = strayCost / 2 // it goes by single letters, of which a trial has even more
	}
	for pos := 0; pos < len(t.text); {
		var n int
		pos, n = d.gate.Scan(t.text, pos, len(t.text), hits[:])
		for _, hit := range hits[:n] {
			mask := hit.Mask &^ t.own[hit.Pos/64]
			cost += stray*bits.OnesCount64(mask) + (familiarCost-stray)*bits.OnesCount64(mask&t.familiar[hit.Pos/64])
		}
	}
	return simd.BlockSize * float64(cost) / float64(t.others)
}
