package simd

import (
	"unicode/utf8"
	"unsafe"
)

// maxLeads is the most lead bytes whose characters a Remap can change. That is enough
// for an alphabet or two, and each one costs the kernel two look-ups for each block.
const maxLeads = 4

// A Remap is a set of changes from one two-byte UTF-8 character to another, such as
// from Cyrillic capitals to small letters. A kernel makes them while it copies a text.
type Remap struct {
	used  int // the number of pages in use
	pages [maxLeads]remapPage
}

// RemapSize is the bytes of memory in a Remap.
const RemapSize = int(unsafe.Sizeof(Remap{})) // sound: a constant

// A remapPage holds the two new bytes of each of the 64 characters that share a lead
// byte. tools/asmgen/remap.go repeats its layout.
type remapPage struct {
	first, second [64]byte
	lead          byte
}

// Add adds a change. It does nothing if r is full, or unless both runes take two bytes.
func (r *Remap) Add(from, to rune) {
	old, changed := string(from), string(to)
	if len(old) != 2 || len(changed) != 2 {
		return
	}
	if page := r.pageFor(old[0]); page != nil {
		page.first[old[1]%64] = changed[0]
		page.second[old[1]%64] = changed[1]
	}
}

// pageFor returns the page of a lead byte. If there is none, it adds a page that changes
// nothing, or returns nil if r is full.
func (r *Remap) pageFor(lead byte) *remapPage {
	for i := range r.used {
		if r.pages[i].lead == lead {
			return &r.pages[i]
		}
	}
	if r.used == maxLeads {
		return nil
	}
	page := &r.pages[r.used]
	r.used++
	page.lead = lead
	for c := range page.first {
		page.first[c] = lead
		page.second[c] = byte(0x80 | c)
	}
	return page
}

// Helps reports whether Copy can make any change on this CPU.
func (r *Remap) Helps() bool { return r.used > 0 && active == AVX512 }

// Copy copies src to dst, which must be at least as long and must not overlap it. It
// makes the changes that cost nothing: with AVX-512 all but those near either end, and
// otherwise none. A character is changed whole or not at all.
func (r *Remap) Copy(dst, src []byte) {
	dst = dst[:len(src)]
	// The kernel takes whole blocks, and reads one byte on each side of them.
	end := 1 + roundDown(max(len(src)-2, 0), BlockSize)
	if !r.Helps() || end == 1 {
		copy(dst, src)
		return
	}
	r.copyBlocks(dst[1:end], src[1:end])
	dst[0] = src[0]
	copy(dst[end:], src[end:])

	// A character that straddles either end of the blocks was half changed. Undo that.
	const firstLeadByte = 0xc0
	if !utf8.RuneStart(src[1]) {
		dst[1] = src[1]
	}
	if src[end-1] >= firstLeadByte {
		dst[end-1] = src[end-1]
	}
}
