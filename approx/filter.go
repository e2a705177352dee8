package approx

import (
	"bytes"
	"math/bits"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/simd"
)

// What the filter's steps cost, in bytes that a vector sweeps in the same time.
const (
	hitCost      = 48
	glanceCost   = 32
	verifyLetter = 12
)

// filter suspects the ends near each piece in the batch, and sweeps for the patterns whose
// pieces cost more than that. It reports whether it has dealt with all that have pieces.
func (r *scanner) filter() bool {
	if r.rest--; r.pieces.set == nil || r.rest >= 0 {
		return false
	}
	begin := r.rule().Back(r.text, r.from, r.longest+r.k)
	text := r.text[begin:r.to]
	if r.dna && (bytes.IndexByte(text, 'U') >= 0 || bytes.IndexByte(text, 'u') >= 0) {
		return false
	}
	// Each pattern may spend what its sweep would cost, and what one true match does.
	allowance := len(text) + (r.k+1)*(hitCost+glanceCost) + 2*verifyLetter*r.longest
	if level := simd.Active(); level != simd.AVX2 && level != simd.AVX512 || len(text) < shortestSweep {
		allowance += 4 * len(text)
	}
	if r.method == byPieces {
		allowance *= 100
	}
	budget, thriving := int64(allowance)*int64(len(r.patterns)), len(r.patterns)
	for hit := range strmatch.All(r.pieces.set, text) {
		o := r.pieces.owners[hit.Pattern]
		if g := r.touch(o.pattern); g.spent <= allowance {
			if r.follow(o, begin+hit.End, g); g.spent > allowance {
				thriving--
			}
		}
		// The Set goes on reporting the hits of a pattern that has given up on them.
		if budget -= hitCost; budget < 0 || thriving == 0 {
			r.failures = min(r.failures+1, 4)
			r.rest = 1 << r.failures
			return false
		}
	}
	r.failures = 0
	for _, i := range r.touched {
		if r.progress[i].spent > allowance {
			r.sweep(i)
		}
	}
	return true
}

// follow suspects the ends that a piece can lead to, given its own end.
func (r *scanner) follow(o owner, end int, g *progress) {
	p := &r.patterns[o.pattern]
	if g.spent += hitCost; end+o.lettersAfter+r.k > g.high {
		if g.spent += glanceCost; p.refutes(r.text, end+o.lettersAfter-p.length) {
			return
		}
	}
	high := p.rule.Forward(r.text, p.rule.Start(r.text, end), o.lettersAfter+r.k)
	g.spent += verifyLetter * max(high-max(g.high, end-p.length-2*r.k), 0)
	r.suspect(o.pattern, end-1, high)
}

// refutes reports whether a glance shows that p does not match with a piece where it would
// be if p began at start. All but k of its letters must have their like within k places.
// No step here waits for the last, so it is several times quicker than Myers' method.
func (p *pattern) refutes(text []byte, start int) bool {
	from, to := start-p.k, start+p.length+p.k
	if p.length+2*p.k > 64 || from < 0 || to > len(text) {
		return false
	}
	var found uint64
	var all byte
	masks, near := p.forward, uint64(0)
	for i, b := range text[from:to] {
		if near <<= 1; i <= 2*p.k {
			near |= 1
		}
		found |= masks[p.ascii[b%asciiLetters]] & near
		all |= b
	}
	return all < asciiLetters && bits.OnesCount64(found) < p.length-p.k
}
