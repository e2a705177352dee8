package simd

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/guard"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/view"
)

func TestRemapChangesWholeCharactersOnly(t *testing.T) {
	var remap Remap
	for _, c := range "АРЁΣÉ" {
		remap.Add(c, unicode.ToLower(c))
	}
	r := sample.Rand(1)
	page := guard.Bytes(t, 1)
	dst := make([]byte, 400)
	letters := strings.Split("А|Р|Ё|Σ|É|р|x|\xd0x|x\x90|—", "|")
	eachLevel(t, func(t *testing.T) {
		for n := range dst {
			for _, src := range [][]byte{page[:n], page[len(page)-n:]} {
				for i := 0; i < n; {
					i += copy(src[i:], letters[r.IntN(len(letters))])
				}
				remap.Copy(dst, src)
				require.Equal(t, bytes.ToLower(src), bytes.ToLower(dst[:n]))
				if Active() == AVX512 && n > 200 {
					require.False(t, bytes.ContainsAny(dst[2:128], "АРЁΣÉ"))
				}
			}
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

func TestShortSearches(t *testing.T) {
	patterns := guard.Bytes(t, 1)
	eachLevel(t, func(t *testing.T) {
		eachGuarded(t, "aaaaaaaaaaaaaaaaaaaaaaaaab", func(bytes []byte) {
			for i, m := range []int{1, 2, 3, 4, 31, 32, 33, 70} {
				if m > len(bytes) {
					break
				}
				own := patterns[(len(patterns)-m)*(len(bytes)>>i&1):][:m]
				copy(own, bytes[len(bytes)/2:])
				text, x := view.String(bytes), view.String(own)
				all := where(len(text), func(pos int) bool { return strings.HasPrefix(text[pos:], x) })
				b := FirstBlock(text, x)
				require.Equal(t, [2]int{strings.Index(text, x), strings.LastIndex(text, x)}, [2]int{b.First(), LastIndex(text, x)})
				for at := range ShortBlock {
					if b != 0 && slices.Contains(all, b.Pos()+at) != (b.Mask()>>at&1 == 1) {
						t.Fatalf("%s in %s: block %x", x, text, b)
					}
				}
				require.Contains(t, []int64{Declined, int64(len(all))}, TryCount(text, x))
				require.Contains(t, []int64{Declined, int64(strings.Count(text, x[:1]))}, TryCountByte(text, x[0]))
			}
		})
	})
}

func TestASCIIPrefix(t *testing.T) {
	eachLevel(t, func(t *testing.T) {
		eachGuarded(t, "\x80"+strings.Repeat("\x7f", 200), func(text []byte) {
			require.Equal(t, bytes.IndexByte(append(slices.Clone(text), 0x80), 0x80), ASCIIPrefix(text))
		})
	})
}

func TestStrip(t *testing.T) {
	var set ASCIISet
	set.Add('\n')
	set.Add(0x7f)
	eachLevel(t, func(t *testing.T) {
		for _, alphabet := range []string{"\n\x7f\x8a\xffa", "\n" + sample.AllBytes[11:70], "a" + strings.Repeat("\n", 40)} {
			eachGuarded(t, alphabet, func(text []byte) {
				if len(text) == 0 {
					return
				}
				dst, dropped := make([]byte, len(text)+StripSlack), make([]uint64, len(text)/BlockSize+1)
				read, written := set.Strip(dst, text, dropped)
				require.Equal(t, string(slices.DeleteFunc(slices.Clone(text[:read]), set.Has)), string(dst[:written]))
				require.Equal(t, where(read, func(i int) bool { return set.Has(text[i]) }),
					where((read+BlockSize-1)&-BlockSize, func(i int) bool { return dropped[i/64]>>(i%64)&1 == 1 }))
				require.True(t, read == len(text) || len(bytes.Trim(text[read:read+BlockSize], "\n\x7f")) == 0)
			})
		}
	})
}
