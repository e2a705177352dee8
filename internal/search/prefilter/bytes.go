package prefilter

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// ForBytes is like New for patterns that are all single bytes. It needs no estimates, since
// a Teddy of one probe can test for any set of bytes.
//
// Picture the bytes as a table, with a row for each high nibble. A bucket for each row
// passes just the bytes of the set. A Teddy has buckets for eight rows, so a set that
// reaches more rows gets a second Teddy.
func ForBytes(set []byte, back, folded bool) Scanner {
	g := group{back: back, folded: folded}
	var teddies []simd.Prefilter
	var rows []byte // the rows that have a bucket, in the order of the buckets
	allow := func(c byte) {
		i := slices.Index(rows, c/16)
		if i < 0 {
			i = len(rows)
			rows = append(rows, c/16)
		}
		if i/simd.Buckets == len(teddies) {
			teddies = append(teddies, simd.NewTeddy([]int{g.offset(0, 1)}, false))
		}
		teddies[i/simd.Buckets].Allow(0, c, 1<<(i%simd.Buckets))
	}
	for _, c := range set {
		allow(c)
		allow(g.otherCase(c))
	}

	s := Scanner{main: teddies[0], method: spec.Teddy, Span: 1, Selective: true}
	if len(teddies) > 1 {
		s.short = &teddies[1]
		s.shortMethod = spec.Teddy
	}
	return s
}

// BytesAreExact reports whether a Scanner from ForBytes has no false positives. It has some
// with AVX-512, whose Teddy looks at only six bits of a byte.
func BytesAreExact() bool { return simd.Active() != simd.AVX512 }
