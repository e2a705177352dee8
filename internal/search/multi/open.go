package multi

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"sort"

	"github.com/strmatch/strmatch/internal/simd"
)

// openings tells whether a text ends in the start of a pattern. With it, a stream needs
// the automaton no more than a search in memory does.
type openings struct {
	sorted []int32   // the patterns that can be reported
	firsts [4]uint64 // a bit for each byte that is open by itself
	// sieve has a bit for a hash of each pattern's first 2 to 8 bytes.
	sieve []uint8
	shift uint
}

func (d *Dict) openings() *openings {
	return d.opens.Get(func() *openings {
		o := new(openings)
		for p := range d.list.Len() {
			if d.canWin(p) {
				o.sorted = append(o.sorted, p)
			}
		}
		slices.SortFunc(o.sorted, func(p, q int32) int { return bytes.Compare(d.list.Pattern(p), d.list.Pattern(q)) })
		const bitsEach, mostBits = 512, 24
		size := min(bits.Len64(uint64(len(o.sorted)+1)*bitsEach), mostBits)
		o.sieve, o.shift = make([]uint8, 1<<size/8), uint(64-size)
		for _, p := range o.sorted {
			x, key := d.list.Pattern(p), uint64(0)
			if len(x) > 1 || d.words != nil {
				o.firsts[x[0]/64] |= 1 << (x[0] % 64)
			}
			for n, c := range x[:min(len(x), 8)] {
				key |= uint64(c) << (8 * n)
				i := o.index(key, n+1)
				o.sieve[i/8] |= 1 << (i % 8)
			}
		}
		return o
	})
}

// index hashes the low n bytes of key, in either case.
func (o *openings) index(key uint64, n int) uint64 {
	const golden, cases = 0x9e3779b97f4a7c15, 0x2020202020202020
	return ((key|cases)<<(-8*n&63)>>(-8*n&63) + uint64(n)) * golden >> (o.shift & 63)
}

// isOpen reports whether more text could change what matches at the start of rest, and
// about how many bytes it compared. Awaits is as in a Cursor.
func (d *Dict) isOpen(rest []byte, awaits bool) (open bool, work int) {
	o := d.openings()
	order := func(i int) int { // of a pattern's start against rest
		x := d.list.Pattern(o.sorted[i])
		same := 0
		if !d.list.Folded() {
			same = simd.CommonPrefix(x, rest)
		}
		for same < min(len(x), len(rest)) && x[same] == d.list.Fold(rest[same]) {
			same++
		}
		switch work += 8 + same; {
		case same == len(rest) && (same < len(x) || awaits):
			return 0
		case same == len(x):
			return -1
		}
		return int(x[same]) - int(d.list.Fold(rest[same]))
	}
	i := sort.Search(len(o.sorted), func(i int) bool { return order(i) >= 0 })
	return i < len(o.sorted) && order(i) == 0, work
}

// firstOpen returns the first open start from an offset on, among those that are too near
// the end of text for the filter to judge; or that end.
func (d *Dict) firstOpen(text []byte, from int, awaits bool) int {
	return d.openFrom(text, max(from, len(text)-d.filter.Span+1), awaits)
}

func (d *Dict) openFrom(text []byte, from int, awaits bool) int {
	o := d.openings()
	var last uint64
	if len(text) >= 8 {
		last = binary.LittleEndian.Uint64(text[len(text)-8:])
	} else {
		for _, c := range text {
			last = last>>8 | uint64(c)<<56
		}
	}
	for at := from; at < len(text)-1; at++ {
		n := min(len(text)-at, 8)
		key := last >> (-8 * n & 63)
		if n == 8 {
			key = binary.LittleEndian.Uint64(text[at:])
		}
		if i := o.index(key, n); o.sieve[i/8]>>(i%8)&1 != 0 {
			if open, _ := d.isOpen(text[at:], awaits); open {
				return at
			}
		}
	}
	if c := d.list.Fold(byte(last >> 56)); from < len(text) && o.firsts[c/64]>>(c%64)&1 != 0 {
		return len(text) - 1
	}
	return len(text)
}
