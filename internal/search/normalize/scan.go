package normalize

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// edit rewrites the characters that are spotted from at up to to. It reports false if
// it stopped before a unit that could still grow.
func (w *Normalizer) edit(text []byte, at, to int, final bool) bool {
	if !w.spotsASCII {
		at += simd.ASCIIPrefix(text[at:to])
	}
	if at == to {
		return true
	}
	var hits [32]simd.Hit
	seen := at // the end of the last character that was looked at
	for room := simd.MinHits; at < to; room = len(hits) {
		var n int
		at, n = w.spotter.Scan(text, at, to, hits[:room])
		if n > 0 && room < len(hits) && w.remap != nil && w.remap.Helps() && to-at >= MinPiece {
			return w.editRemapped(text, hits[0].Pos, to)
		}
		if !w.editHits(text, hits[:n], &seen, final) {
			return false
		}
	}
	return true
}

func (w *Normalizer) editHits(text []byte, hits []simd.Hit, seen *int, final bool) bool {
	for _, hit := range hits {
		for hit.Mask != 0 {
			if hit.Mask &^= 1<<uint(max(*seen, w.done, hit.Pos)-hit.Pos) - 1; !w.escapes && !w.skipBytes {
				hit.Mask = w.editQuickly(text, hit)
			}
			if hit.Mask == 0 {
				break
			}
			i := hit.Pos + bits.TrailingZeros64(hit.Mask)
			l, size := w.letterAt(text, i)
			if *seen = i + size; l.fate() != kept && !w.change(text, i, size, l, final) {
				return false
			}
		}
	}
	return true
}

// editQuickly does for the commonest characters what change does for any: those of two or
// three bytes that are known to be kept, recased, or replaced by one byte. It returns the
// part of the hit's mask from the first other one on.
func (w *Normalizer) editQuickly(text []byte, hit simd.Hit) (rest uint64) {
	const move, slack = 32, 2 * simd.BlockSize
	if len(text)-hit.Pos < slack {
		return hit.Mask
	}
	out, done := w.out, w.done
	var inner uint64 // the bytes of replaced characters but their last
	for rest = hit.Mask; rest != 0; rest &= rest - 1 {
		at := bits.TrailingZeros64(rest)
		b := (*[slack]byte)(text[hit.Pos:])[at:]
		c, size := rune(b[0]&0x1f)<<6|rune(b[1]&0x3f), 2
		if b[0]&0xf0 == 0xe0 && b[1]&0xc0 == 0x80 && b[2]&0xc0 == 0x80 && c >= 0x20 && at < simd.BlockSize-1 {
			c, size = c<<6|rune(b[2]&0x3f), 3
		} else if b[0]-0xc2 >= 0x1e || b[1]&0xc0 != 0x80 {
			break
		}
		l := w.letters.known(c)
		if l.fate() == kept {
			continue
		}
		if l.fate() != recased && (l.fate() != replaced || l.length() != 1) {
			break
		}
		gap, n := hit.Pos+at-done, len(out)
		if cap(out)-n < gap+2*move {
			break
		}
		if out = out[:n+gap+2*move]; gap <= 2*move {
			*(*[2 * move]byte)(out[n:]) = [2 * move]byte(text[done:])
		} else {
			copy(out[n:], text[done:hit.Pos+at])
		}
		binary.LittleEndian.PutUint64(out[n+gap:], uint64(l))
		out, done = out[:n+gap+l.length()], hit.Pos+at+size
		inner |= (1<<(size-l.length()) - 1) << at
	}
	if w.out, w.done = out, done; inner != 0 {
		w.ends.AddMask(w.base+int64(hit.Pos), inner)
		w.starts.AddMask(w.base+int64(hit.Pos)+1, inner)
	}
	return rest
}

// letterAt returns the letter of the character at text[i], and its size.
func (w *Normalizer) letterAt(text []byte, i int) (l letter, size int) {
	c := rune(text[i])
	switch {
	case c < utf8.RuneSelf:
		size = 1
	case w.skipBytes:
		return letter(kept) << 56, 1
	case 0xc2 <= c && c < 0xe0 && i+1 < len(text) && !utf8.RuneStart(text[i+1]):
		c, size = c&0x1f<<6|rune(text[i+1]&0x3f), 2
	default:
		if c, size = decode(text[i:]); c < 0 && w.escapes {
			return letter(involved) << 56, 1
		} else if c < 0 {
			return letter(kept) << 56, 1
		} else if c > 0xffff {
			return w.letter(c), size
		}
	}
	if l = w.letters.known(c); l == 0 {
		l = w.letter(c)
	}
	return l, size
}

// change rewrites the character at text[i], and reports false as edit does.
func (w *Normalizer) change(text []byte, i, size int, l letter, final bool) bool {
	if l.fate() == involved {
		if w.joins() {
			return w.spell(text, w.retreat(text, i, false), i, final)
		}
		return w.spell(text, i, i, final)
	}
	w.copyTo(text, i)
	at := len(w.out)
	w.out = l.appendTo(w.out, nil)
	switch l.fate() {
	case recased:
		w.done = i + size
	case replaced:
		w.endUnit(i+size, at)
	default:
		w.passOver(text, i+size)
	}
	return true
}

// editRemapped is edit for a text whose case a kernel can change in bulk. It edits
// what that leaves in a copy.
func (w *Normalizer) editRemapped(text []byte, at, to int) bool {
	for !utf8.RuneStart(text[at]) && at > w.done {
		at--
	}
	w.spare = slices.Grow(w.spare[:0], to-at)[:to-at]
	w.remap.Copy(w.spare, text[at:to])
	w.copyTo(text, at)
	base := w.base
	w.base, w.done = base+int64(at), 0
	var hits [32]simd.Hit
	for pos := 0; pos < len(w.spare); {
		var n int
		pos, n = w.spotter.Scan(w.spare, pos, len(w.spare), hits[:])
		w.editHits(w.spare, hits[:n], new(int), true)
	}
	w.copyTo(w.spare, len(w.spare))
	w.base, w.done = base, to
	return true
}
