package simd

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/guard"
	"github.com/strmatch/strmatch/internal/sample"
)

func TestGrams(t *testing.T) {
	const words = 3
	r, page := sample.Rand(1), guard.Bytes(t, 1)
	text := page[len(page)-64*words-MaxGram:]
	eachLevel(t, func(t *testing.T) {
		for stride := 1; stride <= 8; stride *= 2 {
			for length := 1; length <= MaxGram; length++ {
				copy(text, sample.Uniform(r, "abAB", len(text)))
				g := NewGrams(length, stride, 22, 0x2020202020202020) // too large for collisions
				want := make([]uint64, words)
				for flag := range stride {
					gram := text[stride*r.IntN(64*words/stride):][:length]
					g.Set(gram, flag)
					for at := 0; at < 64*words; at += stride {
						if bytes.EqualFold(text[at:at+length], gram) {
							want[at/64] |= 1 << (at%64 + flag)
						}
					}
				}
				got := make([]uint64, words)
				g.LookUp(text, got)
				require.Equal(t, want, got, "stride %d, length %d", stride, length)
			}
		}
	})
}

func TestSift(t *testing.T) {
	r, page := sample.Rand(1), guard.Bytes(t, SiftText)
	text := (*[SiftText]byte)(page[len(page)-SiftText:])
	copy(text[:], sample.Uniform(r, sample.AllBytes, SiftText))
	eachLevel(t, func(t *testing.T) {
		s, step := NewSieve(7), Step{First: 3, Second: MaxSiftOffset, Mask: 0xffffff}
		s.Reserve(20) // too large for collisions
		var live []Candidate
		want := map[Set][]Candidate{}
		for at := uint32(1<<atBits - 60); at < 1<<atBits; at++ {
			c := Candidate{at, r.Uint32()}
			live = append(live, c)
			c.Hash = s.Extend(step, text[:], int(at), c.Hash)
			for _, set := range []Set{GoesOn, Picked} {
				if r.IntN(2) == 0 {
					s.Add(set, c.Hash)
					want[set] = append(want[set], c)
				}
			}
		}
		picked := slices.Clone(live)
		goOn, out := s.Sift(step, text, live, picked)
		require.Equal(t, want, map[Set][]Candidate{GoesOn: live[:goOn], Picked: picked[:out]})
	})
}

func TestRemapChangesWholeCharactersOnly(t *testing.T) {
	var remap Remap
	for _, c := range "АРЁΣÉ" {
		remap.Add(c, unicode.ToLower(c))
	}
	r, page, dst := sample.Rand(1), guard.Bytes(t, 1), make([]byte, 400)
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

func TestBloom(t *testing.T) {
	const words, reach = 8, 15
	r, page := sample.Rand(1), guard.Bytes(t, 1)
	text, offsets := page[len(page)-64*words-reach:], []int{reach, 0, 3, 9, 1, 7, 12, 2}
	eachLevel(t, func(t *testing.T) {
		for rounds := 1; rounds <= MaxRounds; rounds++ {
			copy(text, sample.Uniform(r, sample.AllBytes, len(text)))
			b := NewBloom(offsets[:1+rounds%MaxProbes], rounds, 0x20)
			for pos := 0; pos < 64*words; pos += 4 {
				b.Add(text[pos:])
			}
			for i := range text {
				text[i] ^= 0x20 & byte(r.Uint32())
			}
			got, want := make([]uint64, words), make([]uint64, words)
			b.LookUp(text, got[:words-1])
			b.lookUpPortable(text, want)
			require.Equal(t, want, got)
			for _, mask := range got {
				require.Zero(t, 0x1111111111111111&^mask, "what was added must pass")
			}
		}
	})
}

func TestPositions(t *testing.T) {
	r := sample.Rand(1)
	masks := []uint64{0, 1, 1 << 63, 0xff, 0x1ff, r.Uint64(), 0, r.Uint64(), 1<<64 - 1}
	var want []Candidate
	for pos := range uint32(64 * len(masks)) {
		if masks[pos/64]>>(pos%64)&1 == 1 {
			want = append(want, Candidate{At: pos})
		}
	}
	eachLevel(t, func(t *testing.T) {
		require.Equal(t, want, Positions(masks, slices.Repeat([]Candidate{{7, 7}}, 64*len(masks)+Spill)))
	})
}
