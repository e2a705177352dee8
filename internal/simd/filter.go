package simd

const (
	// MaxProbes is the number of probes whose addresses fit in registers.
	MaxProbes = 8
	// BlockSize is the number of positions that a Hit describes.
	BlockSize = 64
	// MinHits is the room that a kernel needs for the hits of one step.
	MinHits = 4
	// maxSpan bounds the time in one kernel call to some tens of microseconds.
	maxSpan = 256 << 10
)

// A Hit says which positions of a block passed a filter: bit i of Mask stands
// for position Pos+i. Mask is never 0.
type Hit struct {
	Pos  int
	Mask uint64
}

// A Filter passes the positions of a text at which all its probes succeed.
// A probe tests the byte at a fixed offset from the position.
type Filter struct {
	n       int
	reach   int // the largest offset
	offsets [MaxProbes]int
	letters [MaxProbes]byte
	paired  bool // test pairs in place of the probes
	pairs   pairs
}

// Len returns the number of probes.
func (f *Filter) Len() int { return f.n }

// Offsets returns the offsets of the probes.
func (f *Filter) Offsets() []int { return f.offsets[:f.n] }

// Require adds a probe for letter at an offset that is not negative.
func (f *Filter) Require(offset int, letter byte) {
	f.offsets[f.n], f.letters[f.n] = offset, letter
	f.reach = max(f.reach, offset)
	f.n++
}

// DropLast removes the newest probe.
func (f *Filter) DropLast() {
	f.n--
	f.reach = 0
	for _, offset := range f.Offsets() {
		f.reach = max(f.reach, offset)
	}
}

// Scan tests the positions from from up to next, writes the blocks in which any
// passed to hits[:n], in order, and returns from < next <= to.
//
// It stops early when fewer than MinHits places are left, so with exactly
// MinHits it stops soon after the first hit. The filter must have a probe, and
// every probe of every position before to must lie inside text.
func (f *Filter) Scan(text []byte, from, to int, hits []Hit) (next, n int) {
	_, _, _ = text[from:to], text[to-1+max(f.reach, f.pairs.offsets[pairProbes-1])], hits[MinHits-1]
	if to-from >= BlockSize {
		return f.scanBlocks(text, from, from+min(to-from, maxSpan), hits)
	}
	var mask uint64
	if to < BlockSize {
		mask = f.testEach(text, from, to)
	} else if _, n := f.scanBlocks(text, to-BlockSize, to, hits); n > 0 {
		mask = hits[0].Mask >> (from + BlockSize - to) // drop what was scanned before
	}
	if mask == 0 {
		return to, 0
	}
	hits[0] = Hit{from, mask}
	return to, 1
}
