package simd

// Buckets is the number of groups of patterns that a Teddy tells apart: one for each
// bit of a byte.
const Buckets = 8

// Each probe of a Teddy has three tables of buckets. These are their offsets.
const (
	sixBitTable     = 0  // by a byte's low six bits, for AVX-512
	lowNibbleTable  = 64 // by its low four bits
	highNibbleTable = 80 // by its high four bits
	teddyTablesSize = 96
)

// NewTeddy returns a prefilter for several patterns at once, after the algorithm of that
// name in Hyperscan. It passes nothing until [Prefilter.Allow] is called.
//
// The caller divides the patterns into buckets. A probe looks up the byte at its offset,
// and gets a bit for each bucket that allows that byte there. A position is a candidate
// if some bucket survives every probe. With "ab" and "cd" in one bucket, "ad" and "cb"
// are candidates too; in two buckets, they are not.
//
// A shuffle instruction can index only a small table, so a probe looks up the two
// nibbles of a byte separately, and more bytes pass than were allowed. With lowOnly,
// AVX2 looks up only the low nibble, which is twice as fast and less selective.
func NewTeddy(offsets []int, lowOnly bool) Prefilter {
	f := Prefilter{kind: kindTeddy, tables: make([]byte, len(offsets)*teddyTablesSize)}
	if lowOnly {
		f.kind = kindLowTeddy
	}
	for _, offset := range offsets {
		f.addProbe(offset, 1)
	}
	return f
}

func (f *Prefilter) teddyTables(probe int) *[teddyTablesSize]byte {
	return (*[teddyTablesSize]byte)(f.tables[probe*teddyTablesSize:])
}

// Allow lets byte c pass a probe of a Teddy, for each bucket whose bit is set in buckets.
func (f *Prefilter) Allow(probe int, c byte, buckets uint8) {
	tables := f.teddyTables(probe)
	tables[sixBitTable+c%64] |= buckets
	tables[lowNibbleTable+c%16] |= buckets
	tables[highNibbleTable+c/16] |= buckets
}

// AllowAll is Allow for every byte.
func (f *Prefilter) AllowAll(probe int, buckets uint8) {
	tables := f.teddyTables(probe)
	for i := range tables {
		tables[i] |= buckets
	}
}

// MaxShortScan is the longest text for [Prefilter.TryShortScan]. That kernel loads its
// tables again for each vector, so Scan overtakes it; the exact limit is a guess.
// With six words, it makes a search of 24 bytes 2.7 times as fast, and of 100 bytes 1.5.
const MaxShortScan = 128

// FitsShortScan reports whether f is a Teddy and text has 1 to MaxShortScan bytes, as
// TryShortScan requires.
func (f *Prefilter) FitsShortScan(text string) bool {
	// Each unsigned comparison tests both ends of a range.
	return uint(len(text)-1) < MaxShortScan && f.kind-kindTeddy <= kindLowTeddy-kindTeddy
}

// QuickReject reports whether a short scan shows that text has no candidate. A result
// of false says nothing.
func (f *Prefilter) QuickReject(text string) bool {
	return f.FitsShortScan(text) && f.TryShortScan(text) == 0
}

// teddyMask returns the candidates in the block that begins at from.
func (f *Prefilter) teddyMask(text []byte, from int) uint64 {
	var failed [BlockSize]uint8 // by position, the buckets that some probe has ruled out
	for probe, offset := range f.offsets[:f.probes] {
		tables := f.teddyTables(probe)
		for pos, c := range (*[BlockSize]byte)(text[from+offset:]) {
			failed[pos] |= ^(tables[lowNibbleTable+c%16] & tables[highNibbleTable+c/16])
		}
	}
	var rejected uint64
	for pos := 0; pos < BlockSize; pos += 8 {
		rejected |= zeroBytes(^word(failed[:], pos)) << pos
	}
	return ^rejected
}
