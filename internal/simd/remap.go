package simd

import (
	"unicode/utf8"
	"unsafe"
)

// maxLeads is enough for an alphabet or two. Each costs the kernel two look-ups.
const maxLeads = 4

// A Remap is a list of changes from one two-byte UTF-8 character to another,
// which a kernel can make while it copies a text.
type Remap struct {
	n     int
	pages [maxLeads]remapPage
}

// RemapSize is the bytes of memory in a Remap.
const RemapSize = int(unsafe.Sizeof(Remap{})) // sound: a constant

// A remapPage has the new bytes of the 64 characters with one lead byte.
type remapPage struct {
	first, second [64]byte
	lead          byte
}

// Add adds a change, unless r is full or either rune is of another length.
func (r *Remap) Add(from, to rune) {
	old, changed := string(from), string(to)
	if len(old) != 2 || len(changed) != 2 {
		return
	}
	i := 0
	for i < r.n && r.pages[i].lead != old[0] {
		i++
	}
	if i == maxLeads {
		return
	}
	page := &r.pages[i]
	if i == r.n {
		r.n, page.lead = r.n+1, old[0]
		for c := range page.first {
			page.first[c], page.second[c] = old[0], byte(0x80|c)
		}
	}
	page.first[old[1]%64], page.second[old[1]%64] = changed[0], changed[1]
}

// Helps reports whether Copy would make any change.
func (r *Remap) Helps() bool { return r.n > 0 && active == AVX512 }

// Copy copies src to dst, which must be as long and apart from it, and makes
// whichever changes it can at no cost: nearly all with AVX-512, otherwise none.
func (r *Remap) Copy(dst, src []byte) {
	dst = dst[:len(src)]
	// The kernel looks at the byte on each side of those it copies.
	end := 1 + max(len(src)-2, 0)&^(BlockSize-1)
	if !r.Helps() || end == 1 {
		copy(dst, src)
		return
	}
	r.copyBlocks(dst[1:end], src[1:end])
	dst[0] = src[0]
	copy(dst[end:], src[end:])
	// Undo half a change at either end.
	if !utf8.RuneStart(src[1]) {
		dst[1] = src[1]
	}
	if src[end-1] >= 0xc0 {
		dst[end-1] = src[end-1]
	}
}
