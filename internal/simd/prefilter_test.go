package simd

import (
	"bytes"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/view"
)

func eachLevel(t *testing.T, test func(t *testing.T)) {
	for _, level := range Levels() {
		t.Run(level.String(), func(t *testing.T) {
			defer Force(level)()
			test(t)
		})
	}
}

// eachGuarded calls check with texts of every length up to 200, and of some up to 700, over
// alphabet: against a guard page on one side, then on the other, then near each.
func eachGuarded(t *testing.T, alphabet string, check func(text []byte)) {
	page := guard.Bytes(t, 1000)
	copy(page, sample.Uniform(sample.Rand(1), alphabet, len(page)))
	for n := 0; n < 700; n += 1 + n/201*12 {
		check(page[:n:n])
		check(page[len(page)-n:])
		check(page[n%40:][:n:n])
		check(page[len(page)-n-n%140:][:n:n])
	}
}

// A scanner is a Prefilter or a Bytes.
type scanner interface {
	Scan(text []byte, from, to int, hits []Hit) (next, n int)
}

// passes lists the candidates before to.
func passes(t *testing.T, f scanner, text []byte, to int) (all []int) {
	hits := make([]Hit, MinHits+len(text)%3*3)
	for from := 0; from < to; {
		next, n := f.Scan(text, from, to, hits)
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

func where(n int, pass func(pos int) bool) (all []int) {
	for pos := range n {
		if pass(pos) {
			all = append(all, pos)
		}
	}
	return all
}

// checkPrefilter compares a prefilter with pass at each position that reads only the text, from lo
// up to hi. The other positions must merely not fault.
func checkPrefilter(t *testing.T, f scanner, alphabet string, lo, hi int, pass func(text []byte, pos int) bool) {
	t.Helper()
	eachGuarded(t, alphabet, func(text []byte) {
		inside := func(pos int) bool { return pos+lo >= 0 && pos+hi <= len(text) }
		got := slices.DeleteFunc(passes(t, f, text, len(text)+1), func(pos int) bool { return !inside(pos) })
		want := where(len(text)+1, func(pos int) bool { return inside(pos) && pass(text, pos) })
		require.True(t, slices.Equal(want, got), "%d bytes: got %v, want %v", len(text), got, want)
		if f, ok := f.(*Prefilter); ok && f.FitsShortScan(string(text)) && len(want) > 0 {
			b := f.TryShortScan(view.String(text))
			require.True(t, b == Declined || b != 0 && Block(b).First() <= want[0])
		}
	})
}

func TestBytes(t *testing.T) {
	const pattern = "\xff\x00\xff\xff\x00\xff\x00\x00\xff"
	offsets := []int{4, 0, 8, 1, 6, 3, 97, 2}
	eachLevel(t, func(t *testing.T) {
		var f Bytes
		for k, offset := range offsets {
			f.Require(offset, pattern[offset%9])
			checkPrefilter(t, &f, "\x00\xff", 0, slices.Max(offsets[:k+1])+1, func(text []byte, pos int) bool {
				return !slices.ContainsFunc(offsets[:k+1], func(o int) bool { return text[pos+o] != pattern[o%9] })
			})
		}
	})
}

func TestAnyOf(t *testing.T) {
	const keys = "\xff\x00q\x80"
	eachLevel(t, func(t *testing.T) {
		for n := 1; n <= MaxAnyOf; n++ {
			f := NewAnyOf([]byte(keys[:n]))
			for _, others := range []string{"\x01Q", string(sample.Repeat("\x7f\x01", 300))} {
				checkPrefilter(t, &f, keys+others, 0, 1, func(text []byte, pos int) bool {
					return slices.Contains([]byte(keys[:n]), text[pos])
				})
			}
		}
	})
}

func TestPairsPassEveryOccurrence(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		for _, m := range []int{8, 9, 15, 24, 40} {
			pattern := sample.Repeat("a", m)
			pattern[m/2] = 'b'
			f, ok := NewPairs(pattern)
			if !ok {
				t.Skip("no kernel for pairs")
			}
			eachGuarded(t, "b"+string(sample.Repeat("a", m)), func(text []byte) {
				to := len(text) - m + 1
				occurs := func(pos int) bool { return bytes.HasPrefix(text[pos:], pattern) }
				got := slices.DeleteFunc(passes(t, &f, text, to), func(pos int) bool { return !occurs(pos) })
				require.True(t, slices.Equal(where(to, occurs), got))
			})
		}
	})
}

func TestTeddy(t *testing.T) {
	// These bytes differ in each part that a kernel looks up, so it is exact.
	const alphabet = "\x01\x52\xa3\xf4\x37"
	eachLevel(t, func(t *testing.T) {
		r := sample.Rand(1)
		for k := 1; k <= 2*MaxProbes; k++ {
			offsets := []int{4, 0, -8, 1, 6, 30, -32, 2}[:(k+1)/2]
			f := NewTeddy(offsets, k%2 == 0)
			allowed := make([][256]uint8, len(offsets))
			for probe := range offsets {
				for _, c := range []byte(alphabet[:4]) {
					allowed[probe][c] = uint8(r.Uint32())
					f.Allow(probe, c, allowed[probe][c])
				}
			}
			checkPrefilter(t, &f, alphabet, slices.Min(offsets), slices.Max(offsets)+1, func(text []byte, pos int) bool {
				buckets := uint8(0xff)
				for probe, offset := range offsets {
					buckets &= allowed[probe][text[pos+offset]]
				}
				return buckets != 0
			})
		}
	})
}

// allowsTrigram reports whether some pattern of a bucket agrees with the trigram at an offset
// of a window.
func allowsTrigram(patterns []Placed, bucket int, window []byte, probe int) bool {
	return slices.ContainsFunc(patterns, func(x Placed) bool {
		from, to := max(probe, x.At), min(probe+3, x.At+len(x.Bytes))
		return x.Bucket == bucket && (from >= to || bytes.EqualFold(window[from:to], x.Bytes[from-x.At:to-x.At]))
	})
}

func TestTrigrams(t *testing.T) {
	patterns := []Placed{
		{[]byte("d"), 1, 0}, {[]byte("gg"), 7, 1}, {[]byte("abc"), 1, 2}, {[]byte("cba"), 1, 2},
		{[]byte("bcab"), 5, 5}, {[]byte("aabaaabaaaab"), -1, 7}, {[]byte("aaaab"), 1, 7},
	}
	eachLevel(t, func(t *testing.T) {
		for _, offset := range []int{-1, -9} {
			f := NewTrigrams(offset, patterns)
			checkPrefilter(t, &f, "aAaAbBcCdg", offset, offset+TrigramWindow, func(text []byte, pos int) bool {
				for bucket := range Buckets {
					passed := true
					for probe := (pos + 1) % 2; probe < trigramProbes && passed; probe += 2 {
						passed = allowsTrigram(patterns, bucket, text[pos+offset:], probe)
					}
					if passed {
						return true
					}
				}
				return false
			})
		}
	})
}

func TestGrams(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		for stride := 1; stride <= 8; stride *= 2 {
			for _, length := range []int{1, 7, 8, 9, MaxGram} {
				offset := 3 - 2*stride
				f := NewGrams(offset, length, stride, 22, 0x2020202020202020) // too large for collisions
				gram := sample.Repeat("a", length)
				f.AllowGram(gram, stride-1)
				checkPrefilter(t, &f, "b"+string(sample.Repeat("aA", 2*length)), offset-stride+1, offset-stride+1+length, func(text []byte, pos int) bool {
					return pos%stride == stride-1 && bytes.EqualFold(text[pos-stride+1+offset:][:length], gram)
				})
			}
		}
	})
}

func TestBloom(t *testing.T) {
	r := sample.Rand(1)
	offsets := []int{15, 0, 3, -9, 1, 7, 12, 2}
	eachLevel(t, func(t *testing.T) {
		for _, rounds := range []int{1, 2, 7, MaxRounds} {
			f := NewBloom(offsets[:1+rounds%MaxProbes], rounds, 0x20)
			source := sample.Uniform(r, "abc", 100)
			for pos := 20; pos < 80; pos += 30 {
				f.AllowAt(source, pos)
				require.Contains(t, passes(t, &f, bytes.ToUpper(source), 100), pos)
			}
			checkPrefilter(t, &f, "abcAB", -9, 16, func(text []byte, pos int) bool {
				return f.bloomMask(slices.Concat(text[pos-9:pos+16], make([]byte, BlockSize)), 9)&1 == 1
			})
		}
	})
}
