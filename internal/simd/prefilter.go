package simd

import (
	"slices"
	"unsafe"
)

const (
	// MaxProbes is the most probes that a Prefilter can have. Their addresses must all
	// fit in registers.
	MaxProbes = 8
	// BlockSize is the number of positions that a Hit describes.
	BlockSize = 64
	// MinHits is the room for hits that a scan needs. A kernel tests up to this many
	// blocks before it checks the room again.
	MinHits = 4
	// maxSpan is the most bytes given to a kernel at once. At some gigabytes a second,
	// that delays the scheduler by tens of microseconds at most.
	maxSpan = 256 << 10
)

// A Hit lists the candidates in one block: bit i of Mask stands for position Pos+i.
// Mask is never 0.
type Hit struct {
	Pos  int
	Mask uint64
}

// A kind says what the probes of a Prefilter test for.
type kind uint8

const (
	kindBytes kind = iota // only in a Bytes
	kindPairs             // likewise
	kindAnyOf
	kindTeddy
	kindLowTeddy
	kindTrigrams
	kindGrams
	kindBloom
)

// A Prefilter finds the positions of a text at which a pattern might be. It decides
// each position by a few probes. A probe reads the text at a fixed offset from the
// position. All the probes lie within BlockSize bytes.
//
// All the kinds share one type, instead of an interface, because a call through an
// interface would move the caller's hits to the heap.
type Prefilter struct {
	// The kernels read these fields. tools/asmgen/frame.go repeats their offsets.
	offsets [MaxProbes]int // of each probe, from the position
	keys    [16]byte       // bytes, pairs and any-of: what the probes must find
	tables  []byte         // the other kinds: what the probes look up
	probes  int            // the number of offsets in use
	ignore  uint64         // grams: the bits that are left out of the hash
	factors [2]uint64      // grams: the multiplier of each word
	shift   uint64         // grams: turns a hash into an index
	steps   int            // grams: the stride; Bloom: the number of rounds
	lo, hi  int            // testing position p reads text[p+lo : p+hi]

	kind kind
}

// Len returns the number of probes.
func (f *Prefilter) Len() int { return f.probes }

// Size returns the bytes of memory in f and its tables.
func (f *Prefilter) Size() int { return int(unsafe.Sizeof(*f)) + cap(f.tables) } // sound: a constant

// Clone returns a copy of f that shares no memory with it.
func (f *Prefilter) Clone() Prefilter {
	clone := *f
	clone.tables = slices.Clone(f.tables)
	return clone
}

// addProbe adds a probe that reads width bytes at an offset.
func (f *Prefilter) addProbe(offset, width int) {
	if f.probes == 0 {
		f.lo, f.hi = offset, offset
	}
	f.lo, f.hi = min(f.lo, offset), max(f.hi, offset+width)
	f.offsets[f.probes] = offset
	f.probes++
}

// Scan tests the positions in [from, next), where from < next <= to. It writes the blocks
// that have candidates to hits[:n], in order. Blocks begin at from, from+BlockSize, and
// so on. A position whose probes reach outside the text may or may not be reported.
//
// Scan stops early when hits has fewer than MinHits places left. So with a length of
// exactly MinHits, it stops soon after the first hit. f must have at least one probe.
func (f *Prefilter) Scan(text []byte, from, to int, hits []Hit) (next, n int) {
	_ = hits[MinHits-1]
	end := from + roundUp(min(to-from, maxSpan), BlockSize)
	if !f.staysInside(text, from, end) {
		end = f.safeEnd(text, from, end)
		if end <= from {
			return f.scanEdge(text, from, min(to, from+BlockSize), hits)
		}
	}
	next, n = f.scanBlocks(text, from, end, hits)
	return min(next, to), dropFrom(to, hits[:n])
}

// staysInside reports whether testing the positions in [from, to) reads only the text.
func (f *Prefilter) staysInside(text []byte, from, to int) bool {
	return from+f.lo >= 0 && to-1+f.hi <= len(text)
}

// safeEnd returns the end of those blocks in [from, to) that a kernel can test. That is at
// most from if it cannot test the first.
func (f *Prefilter) safeEnd(text []byte, from, to int) int {
	switch {
	case f.hasKernel() && canOverread(text, from+f.lo, to-1+f.hi):
		return to
	case from+f.lo < 0:
		return from
	}
	return from + roundDown(len(text)+1-f.hi-from, BlockSize)
}

// dropFrom drops the candidates from pos on, which only the last hit can have. It returns
// how many hits are left.
func dropFrom(pos int, hits []Hit) int {
	if len(hits) == 0 {
		return 0
	}
	last := &hits[len(hits)-1]
	if kept := uint(pos - last.Pos); kept < BlockSize {
		last.Mask &= 1<<kept - 1
	}
	return len(hits) - 1 + int(min(last.Mask, 1))
}

// hasKernel reports whether f runs in assembly, given that the level is not Portable.
func (f *Prefilter) hasKernel() bool { return f.kind != kindBloom || active == AVX512 }

// scanEdge is Scan for at most one block, whose probes reach outside the text. It scans
// a copy that has padding on both sides.
func (f *Prefilter) scanEdge(text []byte, from, to int, hits []Hit) (next, n int) {
	var padded [2 * BlockSize]byte
	first := from + f.lo // the offset in the text of padded[0], which may be negative
	padding := min(max(-first, 0), len(padded))
	copy(padded[padding:], text[min(max(first, 0), len(text)):])
	var mask uint64
	if _, found := f.scanBlocks(padded[:], -f.lo, BlockSize-f.lo, hits); found > 0 {
		mask = hits[0].Mask & (1<<(to-from) - 1)
	}
	hits[0] = Hit{from, mask}
	return to, int(min(mask, 1))
}

// scanPortable is the portable version of the scan kernels, and so defines what they do.
// It tests whole blocks until it reaches to, or until hits is nearly full.
func (f *Prefilter) scanPortable(text []byte, from, to int, hits []Hit) (next, n int) {
	for ; from < to && n+MinHits <= len(hits); from += BlockSize {
		var mask uint64
		switch f.kind {
		case kindAnyOf:
			mask = f.anyOfMask(text, from)
		case kindTeddy, kindLowTeddy:
			mask = f.teddyMask(text, from)
		case kindTrigrams:
			mask = f.trigramsMask(text, from)
		case kindGrams:
			mask = f.gramsMask(text, from)
		case kindBloom:
			mask = f.bloomMask(text, from)
		}
		// Write every block and keep only the hits: a branch here would be unpredictable.
		hits[n] = Hit{from, mask}
		n += int(min(mask, 1))
	}
	return from, n
}
