//go:build !purego

package simd

import "strings"

// Direct reports whether IndexDirect takes these arguments. The two are inlined,
// so a caller that tries them before IndexShort saves a call, which is a fifth
// of the time for a short text.
func Direct(text, pattern string) bool {
	// One byte is left to the runtime, which has a kernel for just that.
	return uint(len(pattern)-2) < BlockSize-1 && uint(len(text)-len(pattern)) < ShortText && active == AVX512
}

// Tiny reports whether strings.Index is the quickest for text.
func Tiny(text string) bool { return len(text) <= BlockSize && active != AVX512 }

// IndexDirect is IndexShort for arguments that Direct accepts.
func IndexDirect(text, pattern string) int { return shortAVX512(text, pattern) }

// IndexShort returns the first offset of pattern in text, or -1, with no set-up.
// Only the lengths bound its time, so the text must be short.
func IndexShort(text, pattern string) int {
	const avx2Width = 32
	for from := 0; len(text)-from >= len(pattern); from++ {
		var i int
		switch rest := text[from:]; {
		case len(pattern) > 1 && active == AVX512:
			i = shortAVX512(rest, pattern)
		case len(pattern) > 1 && active == AVX2 && len(rest)-len(pattern)+1 >= avx2Width:
			i = shortAVX2(rest, pattern)
		default:
			if i = strings.Index(rest, pattern); i >= 0 {
				return from + i
			}
		}
		if i < 0 {
			break
		}
		if from += i; text[from:][:len(pattern)] == pattern {
			return from
		}
	}
	return -1
}

// shortAVX512 returns the first window that agrees with pattern in its first 64
// bytes, its middle and its last, or -1. It needs 1 <= len(pattern) <= len(text).
//
//go:noescape
func shortAVX512(text, pattern string) int

// shortAVX2 returns the first window that agrees with pattern in its first,
// middle and last bytes, or -1. It needs a pattern and at least 32 windows.
//
//go:noescape
func shortAVX2(text, pattern string) int
