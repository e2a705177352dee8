package single

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// firstProbes is how many a search begins with. Up to about three, a vector
	// scan waits on memory, not on the probes.
	firstProbes = 3
	// maxConsidered bounds the set-up cost: a long pattern offers enough choice
	// among its first bytes.
	maxConsidered = 256

	// A needless candidate costs about as much as one more probe does over
	// probeWorth bytes, and each byte that it takes to reject as much as
	// perCompared more.
	probeWorth  = 2048
	perCompared = 16
	// patience is the loss that justifies a probe. With less, chance alone would
	// add probes in a long text.
	patience = 48 * probeWorth
	// After lifetime bytes the newest probe is dropped, in case the stretch of
	// text that called for it is over.
	lifetime = 4 << 20
	// pairsFrom is the number of probes that costs as much as testing pairs.
	pairsFrom = 4
)

// probes is a filter that adapts to the text.
type probes struct {
	filter simd.Prefilter
	pairs  simd.Prefilter // tested in place of filter, if it has probes
	loss   int            // by which candidates have lately cost more than another probe would
	age    int            // bytes since the last change
	paired bool           // pairs have been tried
}

// chooseProbes returns a filter for the bytes of x that are likely the rarest.
func chooseProbes(x []byte) (f simd.Prefilter) {
	x = x[:min(len(x), maxConsidered)]
	var penalty [maxConsidered]uint8
	for range min(firstProbes, len(x)) {
		best, bestScore := 0, -1<<16
		for i, c := range x {
			if score := int(rarity.Ranks[c]) - int(penalty[i]); score > bestScore {
				best, bestScore = i, score
			}
		}
		f.Require(best, x[best])
		// A neighbour tells less than a distant byte: "q" foretells "u".
		for i := max(best-2, 0); i <= min(best+2, len(x)-1); i++ {
			penalty[i] = max(penalty[i], 6)
		}
		penalty[best] = 255
	}
	return f
}

// gate returns the one to scan with.
func (p *probes) gate() *simd.Prefilter {
	if p.pairs.Len() > 0 {
		return &p.pairs
	}
	return &p.filter
}

// unpair goes back to the chosen probes, and reports whether pairs were in use.
func (p *probes) unpair() bool {
	was := p.pairs.Len() > 0
	p.pairs = simd.Prefilter{}
	return was
}

// advance accounts for n bytes scanned.
func (p *probes) advance(n int) {
	p.loss = max(p.loss-n, 0)
	if p.filter.Len() <= firstProbes {
		return
	}
	if p.age += n; p.age > lifetime {
		if !p.unpair() {
			p.filter.DropLast()
		}
		p.age, p.paired = 0, false
	}
}

// blame accounts for a window that agrees with x in exactly its first same
// bytes, and that one more probe would have saved verifying. It reports whether
// it changed the filter.
func (p *probes) blame(x, window []byte, same int) bool {
	if p.loss += probeWorth + perCompared*min(same, patience); p.loss < patience {
		return false
	}
	p.loss, p.age = 0, 0
	if p.unpair() {
		return true // they were not enough: go on with chosen probes
	}
	if p.filter.Len() == pairsFrom && !p.paired {
		if p.pairs, p.paired = simd.NewPairs(x); p.paired {
			return true
		}
	}
	if p.filter.Len() == simd.MaxProbes {
		if same < simd.BlockSize {
			return false
		}
		p.filter.DropLast() // a difference this deep is worth more
	}
	offset := nextProbe(x, window, same, p.filter.Offsets())
	p.filter.Require(offset, x[offset])
	return true
}

// nextProbe returns the offset of a rare byte of x that window lacks. If window
// is a match it returns any offset not yet taken, since a pattern that is probed
// whole needs no verifying.
func nextProbe(x, window []byte, same int, taken []int) int {
	const choices = 8
	if same == len(x) {
		i := 0
		for slices.Contains(taken, i) {
			i++
		}
		return i
	}
	best := same
	for i := same + 1; i < min(same+choices, len(x)); i++ {
		if x[i] != window[i] && rarity.Ranks[x[i]] > rarity.Ranks[x[best]] {
			best = i
		}
	}
	return best
}
