//go:build !purego

package grams

import "github.com/strmatch/strmatch/internal/simd"

//go:generate go -C ../../../tools run ./asmgen -out ../redact/internal/grams/kernels_amd64.s grams

// skip passes over samples that are not in the set, four at a time. It returns the first of four
// that may have one, or that does not fit in the text. With one password it makes a Writer 1.2
// times as fast on long writes, and with ten, twice as fast.
//
// It is sound because the kernel starts no step after last, and a hash that is shifted by s.shift
// is an index of s.words.
func (s *set) skip(text []byte, pos, stride int) int {
	last := len(text) - Length - 3*stride
	if pos > last || simd.Active() == simd.Portable {
		return pos
	}
	return skipBMI(&s.words[0], int(s.shift), &text[0], pos, last, stride)
}

//go:noescape
func skipBMI(set *uint32, shift int, text *byte, pos, last, stride int) int
