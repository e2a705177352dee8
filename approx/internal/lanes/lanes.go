// Package lanes runs Myers' method on many parts of a text at once, one in each lane
// of a vector. It only says in which chunks of the text a match may end.
package lanes

import (
	"math/bits"
	"slices"
)

const (
	// Chunk is the number of letters that share an answer.
	Chunk = 16
	// MaxLetters is the length of the longest Probe.
	MaxLetters = 64
	// Slack is how much spare capacity a text needs, for the last lane to run into.
	Slack = Chunk * (maxLanes + 2*MaxLetters/Chunk + 1)

	maxLanes = 48
)

// A Probe is a pattern, as the kernels need it. Its last letter has the top bit, and
// the bits below its first match every code.
type Probe struct {
	table      [256]uint64
	letters, k int
}

// Reset makes p a pattern of so many letters, none of which matches yet, for up to k
// errors. They must be fewer than the letters.
func (p *Probe) Reset(letters, k int) {
	p.letters, p.k = letters, k
	for c := range p.table {
		p.table[c] = ^p.rows()
	}
}

func (p *Probe) rows() uint64 { return ^uint64(0) << (MaxLetters - p.letters) }

// Allow lets code match the letters of the mask, in which the last letter has the top bit.
func (p *Probe) Allow(code byte, mask uint64) { p.table[code] |= mask }

// A Sweeper holds working memory. The zero value is ready.
type Sweeper struct {
	text          codedText
	probe         Probe
	flags, chunks []uint64
}

// Sweep returns a set of bits, valid until the next call. Bit i is set if a factor of
// codes within k edits of p ends with a letter of chunk i. Bits past the end may be set too.
func (s *Sweeper) Sweep(p *Probe, codes []byte) []uint64 {
	run, lanes := kernel(p.letters > 32)
	// A lane needs this many chunks to forget that it began in mid-text.
	warmUp := (p.letters + p.k + Chunk - 1) / Chunk
	own := max(((len(codes)+Chunk-1)/Chunk-warmUp+lanes-1)/lanes, 1)
	total := lanes*own + warmUp
	s.flags = slices.Grow(s.flags[:0], own+warmUp)[:own+warmUp]
	s.chunks = slices.Grow(s.chunks[:0], total/64+1)[:total/64+1]
	clear(s.chunks)
	run(p, codes[:total*Chunk], own*Chunk, s.flags)
	for i, flags := range s.flags {
		for ; flags != 0; flags &= flags - 1 {
			chunk := bits.TrailingZeros64(flags)*own + i
			s.chunks[chunk/64] |= 1 << (chunk % 64)
		}
	}
	return s.chunks
}

// A sweep starts lane j at codes[j*stride], and reads a chunk for each of flags. There it
// sets bit j if the lane's distance was at most k.
type sweep func(p *Probe, codes []byte, stride int, flags []uint64)

const portableLanes = 2

func sweepPortable(p *Probe, codes []byte, stride int, flags []uint64) {
	// A score is the distance less k+1, so that its sign tells of a match.
	plusA, plusB, scoreA, scoreB := p.rows(), p.rows(), p.letters-p.k-1, p.letters-p.k-1
	var minusA, minusB uint64
	for i := range flags {
		a, b := (*[Chunk]byte)(codes[i*Chunk:]), (*[Chunk]byte)(codes[stride+i*Chunk:])
		seenA, seenB := 0, 0
		for j := range a {
			plusA, minusA, scoreA = step(plusA, minusA, p.table[a[j]], scoreA)
			plusB, minusB, scoreB = step(plusB, minusB, p.table[b[j]], scoreB)
			seenA, seenB = seenA|scoreA, seenB|scoreB
		}
		flags[i] = uint64(seenA)>>63 | uint64(seenB)>>63<<1
	}
}

// step is explained in package approx. Here nothing comes in from the row above.
func step(plus, minus, eq uint64, score int) (newPlus, newMinus uint64, newScore int) {
	same := ((eq&plus + plus) ^ plus) | eq | minus
	rise, fall := minus|^(same|plus), plus&same
	return fall<<1 | ^(same | rise<<1), rise << 1 & same, score + int(rise>>63-fall>>63)
}
