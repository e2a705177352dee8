package simd

// Buckets is the number of groups of patterns that a Teddy tells apart.
const Buckets = 8

// The shuffle tables of a probe: by a byte's low six bits for AVX-512, and by each
// of its halves for the rest.
const (
	lowTable     = 64
	highTable    = 80
	shufflesSize = 96
)

// NewTeddy returns a gate for several patterns at once, after the algorithm of that
// name in Hyperscan. The patterns are dealt into buckets. A probe looks up the byte
// at its offset to get the buckets that allow it there, one bit each, and a position
// passes if some bucket survives every probe.
//
// The tables are too small to tell all bytes apart, so more bytes pass than were
// allowed. With lowOnly, AVX2 looks at only four bits of each, at twice the speed.
func NewTeddy(offsets []int, lowOnly bool) Prefilter {
	g := Prefilter{kind: teddy, tables: make([]byte, len(offsets)*shufflesSize)}
	if lowOnly {
		g.kind = lowTeddy
	}
	for _, offset := range offsets {
		g.addProbe(offset, 1)
	}
	return g
}

// MaxShortScan is the length up to which a glance is quicker than a scan.
const MaxShortScan = 128

// FitsShortScan reports whether TryGlance takes a text.
func (g *Prefilter) FitsShortScan(text string) bool {
	return uint(len(text)-1) < MaxShortScan && g.kind-teddy <= lowTeddy-teddy
}

// QuickReject reports whether a text is short, and at a glance no position passes.
func (g *Prefilter) QuickReject(text string) bool {
	return g.FitsShortScan(text) && g.TryShortScan(text) == 0
}

// Allow lets byte c pass a Teddy's probe for some buckets.
func (g *Prefilter) Allow(probe int, c byte, buckets uint8) {
	s := (*[shufflesSize]byte)(g.tables[probe*shufflesSize:])
	s[c%64] |= buckets
	s[lowTable+c%16] |= buckets
	s[highTable+c/16] |= buckets
}

// AllowAll is Allow for every byte.
func (g *Prefilter) AllowAll(probe int, buckets uint8) {
	for i := range shufflesSize {
		g.tables[probe*shufflesSize+i] |= buckets
	}
}

func (g *Prefilter) teddyMask(text []byte, from int) (mask uint64) {
	var failed [BlockSize]uint8
	for i, offset := range g.offsets[:g.n] {
		s := (*[shufflesSize]byte)(g.tables[i*shufflesSize:])
		for pos, c := range (*[BlockSize]byte)(text[from+offset:]) {
			failed[pos] |= ^(s[lowTable+c%16] & s[highTable+c/16])
		}
	}
	for pos := 0; pos < BlockSize; pos += 8 {
		mask |= zeros(^word(failed[:], pos)) << pos
	}
	return ^mask
}
