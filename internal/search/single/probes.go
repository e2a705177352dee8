package single

import (
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/search/prefilter/rarity"
	"github.com/strmatch/strmatch/internal/simd"
)

// Unless a comment gives a timing, these values are guesses. None affects a result.
const (
	// A search begins with firstProbes probes, and may come down to minProbes. On an AMD
	// Zen 3, that finds a rare word in a long text 1.3 times as fast. Beginning with so few
	// would make a search of a kilobyte or two up to 1.4 times as slow.
	firstProbes = 3
	minProbes   = 2
	// maxConsidered bounds the cost of set-up. A long pattern offers enough choice
	// among its first bytes.
	maxConsidered = 256
	// A byte within neighbourhood of a probe counts as neighbourPenalty ranks commoner,
	// because neighbours tell less than distant bytes: "q" is nearly always before "u".
	neighbourhood    = 2
	neighbourPenalty = 6

	// A needless candidate costs about as much as running one more probe over
	// lossPerCandidate bytes of text, plus lossPerCompared for each byte compared.
	lossPerCandidate = 4096
	lossPerCompared  = 32
	// maxLoss is the loss at which a probe is added. If it were much less, chance alone
	// would add probes in a long text.
	maxLoss = 48 * lossPerCandidate
	// trialLoss is the loss just after a probe is dropped, so that a mistake is soon undone.
	trialLoss = maxLoss - 4*lossPerCandidate
	// probeLifetime is how many bytes are scanned before the newest probe is dropped, in
	// case the part of the text that called for it is over. The last of the first probes
	// was called for by nothing, so it has only firstLifetime.
	probeLifetime = 4 << 20
	firstLifetime = 48 << 10
	// pairsCost is the number of single-byte probes that cost as much as testing pairs.
	pairsCost = 4
)

// probes is a prefilter that adapts to the text.
//
// Under a run of false positives it grows from firstProbes bytes to pairsCost bytes, then
// tries pairs, and if those fail too it goes on adding bytes up to simd.MaxProbes. As the
// text goes by without trouble, it shrinks, down to minProbes bytes.
type probes struct {
	bytes      simd.Bytes
	pairs      simd.Bytes // used in place of bytes, if it has any probes
	triedPairs bool
	loss       int // how much more the recent candidates cost than one more probe would have
	life       int // how many more bytes are scanned before the last change is undone
}

// chooseProbes returns a prefilter for the bytes of x that are probably the rarest.
func chooseProbes(x []byte) (f simd.Bytes) {
	x = x[:min(len(x), maxConsidered)]
	var penalty [maxConsidered]uint8
	for range min(firstProbes, len(x)) {
		best, bestScore := 0, math.MinInt
		for i, c := range x {
			if score := int(rarity.Ranks[c]) - int(penalty[i]); score > bestScore {
				best, bestScore = i, score
			}
		}
		f.Require(best, x[best])
		for i := max(best-neighbourhood, 0); i <= min(best+neighbourhood, len(x)-1); i++ {
			penalty[i] = max(penalty[i], neighbourPenalty)
		}
		penalty[best] = math.MaxUint8 // more than any rank, so it is not chosen again
	}
	return f
}

func (p *probes) usesPairs() bool { return p.pairs.Len() > 0 }

// current returns the prefilter to scan with.
func (p *probes) current() *simd.Bytes {
	if p.usesPairs() {
		return &p.pairs
	}
	return &p.bytes
}

// scanEnd returns where a scan of the starts in [from, to) should stop, so that the probes
// can change in time. It stops where the first probe is at the start of a cache line, which
// makes the later scans an eighth faster.
func (p *probes) scanEnd(text []byte, from, to int) int {
	if to-from <= p.life+firstLifetime/4 {
		return to // too little would be left to gain anything
	}
	end := from + p.life + simd.BlockSize
	return end - simd.Misalignment(text, end+p.current().Offsets()[0])
}

// advance accounts for a scan of n bytes that had some hits, and undoes the last change if
// that is old.
func (p *probes) advance(n, hits int) {
	p.loss = max(p.loss-n, 0)
	// A probe fewer would give still more hits, so each one puts that off.
	p.life = min(p.life-n+hits*lossPerCandidate, probeLifetime)
	if p.life > 0 {
		return
	}
	p.life = probeLifetime
	if p.bytes.Len() <= minProbes {
		return
	}
	if p.usesPairs() {
		p.pairs = simd.Bytes{}
	} else {
		p.bytes.DropLast()
	}
	p.triedPairs = false
	p.loss = trialLoss
}

// charge accounts for a candidate that more probes could have spared, and of which some
// bytes were compared. It reports whether it is time to call improve.
func (p *probes) charge(compared int) bool {
	p.loss += lossPerCandidate + lossPerCompared*min(compared, maxLoss)
	return p.loss >= maxLoss
}

// improve makes the prefilter more selective, and reports whether it could. candidate is
// the text from the latest candidate on, which agrees with x in its first same bytes.
func (p *probes) improve(x, candidate []byte, same int) bool {
	p.loss = 0
	p.life = probeLifetime
	if p.usesPairs() {
		p.pairs = simd.Bytes{} // they were not enough, so go back to adding bytes
		return true
	}
	if p.bytes.Len() < min(firstProbes, len(x)) {
		p.bytes = chooseProbes(x) // one candidate says less than the whole pattern does
		return true
	}
	if p.bytes.Len() == pairsCost && !p.triedPairs {
		if pairs, ok := simd.NewPairs(x); ok {
			p.pairs = pairs
			p.triedPairs = true
			return true
		}
	}
	if p.bytes.Len() == simd.MaxProbes {
		// Only a difference that took long to reach is worth replacing a probe for.
		const deep = 64
		if same < deep {
			return false
		}
		p.bytes.DropLast()
	}
	offset := nextProbe(x, candidate, same, p.bytes.Offsets())
	p.bytes.Require(offset, x[offset])
	return true
}

// nextProbe returns the offset of a rare byte of x at which the candidate differs. If the
// candidate is an occurrence, it returns any offset that is not taken, since a pattern
// that is probed whole needs no verifying.
func nextProbe(x, candidate []byte, same int, taken []int) int {
	if same == len(x) {
		offset := 0
		for slices.Contains(taken, offset) {
			offset++
		}
		return offset
	}
	const choices = 8 // how many bytes are considered, from the first difference on
	best := same
	for i := same + 1; i < min(same+choices, len(x)); i++ {
		if x[i] != candidate[i] && rarity.Ranks[x[i]] > rarity.Ranks[x[best]] {
			best = i
		}
	}
	return best
}
