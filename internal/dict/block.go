package dict

import "github.com/strmatch/strmatch/internal/simd"

const (
	// maxBlock keeps a block's text and lists in the first-level cache.
	maxBlock = 4096

	// Credit is counted in steps of a hash filter, some two nanoseconds each. A byte
	// advanced earns a little more than the automaton spends on it at best, and one
	// more if the automaton has too many states for the cache.
	earnedPerByte = 2
	cachedStates  = 1 << 16
	// The automaton too is slower where it finds something.
	earnedPerMatch = 4
	comparingCost  = 4
	bytesPerStep   = 8
)

// A block is a run of anchors, what the filters have found at them, and the
// filters' working memory.
type block struct {
	text     []byte
	from, to int  // the anchors
	open     bool // the text may go on, so a pattern that it ends inside counts
	credit   int

	found   bool // some bit of marks is set
	marks   [maxBlock / 64]uint64
	longest [maxBlock]int32 // where marked

	live, picked [maxBlock + simd.Spill]simd.Candidate
	padded       [simd.SiftText]byte
	touched      int32
}

// occurs reports whether pattern p is at the anchor, and pays for finding out.
func (d *Dict) occurs(text []byte, open bool, anchor int, p int32, credit *int) bool {
	compared, equal := d.compare(text, open, anchor+d.startOf(d.length(p)), p)
	*credit -= comparingCost + compared/bytesPerStep
	return equal
}

// record notes that pattern p is at the anchor.
func (b *block) record(d *Dict, anchor int, p int32) {
	i := uint(anchor - b.from)
	marks, bit := &b.marks[i/64], uint64(1)<<(i%64)
	if *marks&bit == 0 {
		b.longest[i] = p
		b.credit += earnedPerMatch
	} else if d.length(b.longest[i]) < d.length(p) {
		b.longest[i] = p
	}
	*marks |= bit
	b.found = true
}

// forget drops what was recorded.
func (b *block) forget() {
	if b.found {
		b.found = false
		clear(b.marks[:(b.to-b.from+63)/64])
	}
}
