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
	kindBytes kind = iota
	kindPairs
	kindTeddy
	kindLowTeddy
	kindTrigrams
	kindGrams
	kindBloom
)

// A Prefilter finds the positions of a text at which a pattern might be. It decides
// each position by a few probes. A probe reads the text at a fixed offset from the
// position. The zero value is a byte prefilter with no probes; see [Prefilter.Require].
//
// All the kinds share one type, instead of an interface, because a call through an
// interface would move the caller's hits to the heap.
type Prefilter struct {
	// The kernels read these fields. tools/asmgen/frame.go repeats their offsets.
	offsets [MaxProbes]int // of each probe, from the position
	keys    [16]byte       // bytes and pairs: what the probes must find
	tables  []byte         // the other kinds: what the probes look up
	probes  int            // the number of offsets in use
	ignore  uint64         // grams: the bits that are left out of the hash
	factors [2]uint64      // grams: the multiplier of each word
	shift   uint64         // grams: turns a hash into an index
	steps   int            // grams: the stride; Bloom: the number of rounds
	lo, hi  int            // testing position p reads text[p+lo : p+hi]

	kind    kind
	usePEXT bool // trigrams: which of the two amd64 kernels suits this CPU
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

	// The kernels test whole blocks, which may read outside the text.
	end := from + roundUp(min(to-from, maxSpan), BlockSize)
	lo, hi := from+f.lo, end-1+f.hi
	if lo < 0 || hi > len(text) {
		safe := f.hasKernel() && canOverread(text, lo, hi)
		if !safe {
			// Keep to the blocks that read only the text. The next call gets the edge.
			end = from + roundDown(len(text)+1-f.hi-from, BlockSize)
			if lo < 0 || end <= from {
				return f.scanEdge(text, from, min(to, from+BlockSize), hits)
			}
		}
	}
	if f.kind == kindTrigrams {
		end = min(end, to) // these kernels can save the look-ups for the rest of the last block
	}

	next, n = f.scanBlocks(text, from, end, hits)
	if next <= to {
		return next, n
	}
	// The last block ran past to. Drop its candidates from there on.
	if n > 0 && hits[n-1].Pos+BlockSize > to {
		last := &hits[n-1]
		last.Mask &= 1<<(uint(to-from)%BlockSize) - 1
		if last.Mask == 0 {
			n--
		}
	}
	return to, n
}

// hasKernel reports whether f runs in assembly, given that the level is not Portable.
func (f *Prefilter) hasKernel() bool { return f.kind != kindBloom || active == AVX512 }

// scanEdge is Scan for at most one block, whose probes reach outside the text. It scans
// a copy that has padding on both sides.
func (f *Prefilter) scanEdge(text []byte, from, to int, hits []Hit) (next, n int) {
	var mask uint64
	if f.hi-f.lo > BlockSize {
		// The copy would not fit. Only a byte prefilter has probes so far apart.
		mask = f.testOneByOne(text, from, to)
	} else {
		var padded [2 * BlockSize]byte
		first := from + f.lo // the offset in the text of padded[0], which may be negative
		padding := min(max(-first, 0), len(padded))
		copy(padded[padding:], text[min(max(first, 0), len(text)):])
		if _, found := f.scanBlocks(padded[:], -f.lo, BlockSize-f.lo, hits); found > 0 {
			mask = hits[0].Mask & (1<<(to-from) - 1)
		}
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
		case kindBytes, kindPairs:
			mask = f.bytesMask(text, from)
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
