package simd

import (
	"bytes"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/guard"
	"github.com/strmatch/strmatch/internal/sample"
)

func eachLevel(t *testing.T, f func(t *testing.T)) {
	for _, level := range Levels() {
		t.Run(level.String(), func(t *testing.T) {
			defer Force(level)()
			f(t)
		})
	}
}

// eachGuarded calls f with texts of every length up to n over alphabet, against
// a guard page on one side, then on the other.
func eachGuarded(t *testing.T, alphabet string, n int, f func(text []byte)) {
	page := guard.Bytes(t, n)
	copy(page, sample.Uniform(sample.Rand(1), alphabet, len(page)))
	for length := range n {
		f(page[:length])
		f(page[len(page)-length:])
	}
}

// passes lists the positions before to that a scan reports.
func passes(t *testing.T, scan func(text []byte, from, to int, hits []Hit) (int, int), text []byte, to int) (all []int) {
	hits := make([]Hit, MinHits+to%3)
	for from := 0; from < to; {
		next, n := scan(text, from, to, hits)
		require.True(t, from < next && next <= to)
		for _, hit := range hits[:n] {
			require.NotZero(t, hit.Mask)
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				all = append(all, hit.Pos+bits.TrailingZeros64(mask))
			}
		}
		from = next
	}
	return all
}

func where(to int, pass func(pos int) bool) (all []int) {
	for pos := range to {
		if pass(pos) {
			all = append(all, pos)
		}
	}
	return all
}

func TestFilter(t *testing.T) {
	const pattern = "\xff\x00\xff\xff\x00\xff\x00\x00\xff"
	offsets := []int{4, 0, 8, 1, 6, 3, 7, 2}
	eachLevel(t, func(t *testing.T) {
		var f Filter
		for k, offset := range offsets {
			f.Require(offset, pattern[offset])
			eachGuarded(t, "\x00\xff", 700, func(text []byte) {
				to := len(text) - slices.Max(offsets[:k+1])
				require.Equal(t, where(to, func(pos int) bool {
					return !slices.ContainsFunc(offsets[:k+1], func(o int) bool { return text[pos+o] != pattern[o] })
				}), passes(t, f.Scan, text, to))
			})
		}
	})
}

func TestPairsPassEveryOccurrence(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		for _, m := range []int{8, 9, 15, 24, 40} {
			pattern := sample.Repeat("a", m)
			pattern[m/2] = 'b'
			var f Filter
			if f.Require(0, 'a'); !f.Pair(pattern) {
				t.Skip("no kernel for pairs")
			}
			eachGuarded(t, "b"+string(sample.Repeat("a", m)), 700, func(text []byte) {
				to := len(text) - m + 1
				occurs := func(pos int) bool { return bytes.HasPrefix(text[pos:], pattern) }
				got := slices.DeleteFunc(passes(t, f.Scan, text, to), func(pos int) bool { return !occurs(pos) })
				require.True(t, slices.Equal(where(to, occurs), got))
			})
		}
	})
}

func TestCommonPrefix(t *testing.T) {
	a := sample.Repeat("a", 900)
	for same := range a {
		b := slices.Clone(a)
		require.Equal(t, same, CommonPrefix(a, b[:same]))
		b[same] = 'b'
		require.Equal(t, same, CommonPrefix(a, b))
	}
}

func TestTeddy(t *testing.T) {
	// These letters differ in each part that a kernel looks up, so it is exact.
	const alphabet = "\x01\x52\xa3\xf4"
	eachLevel(t, func(t *testing.T) {
		var teddy Teddy
		r, reach := sample.Rand(1), 0
		for _, offset := range []int{4, 0, 8, 1, 6, 30, 7, 2} {
			var allowed [256]uint8
			for _, c := range []byte(alphabet) {
				allowed[c] = uint8(r.Uint32())
			}
			teddy.Add(offset, &allowed)
			reach = max(reach, offset)
			eachGuarded(t, alphabet+"\x37", 700, func(text []byte) {
				to := len(text) - reach
				require.Equal(t, where(to, func(pos int) bool { return teddy.Survivors(text, pos) != 0 }),
					passes(t, teddy.Scan, text, to))
			})
		}
	})
}
