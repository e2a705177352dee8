package fold

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/simd"
)

// A Rewriter folds one text, piece by piece, and maps offsets back.
type Rewriter struct {
	*Folder
	out    []byte
	length int64 // of the folded text before the current piece

	// An offset's original is that much greater: by shifts[offset-from] up to the
	// latest character that changed length, and by shift from there on.
	shifts []int64
	from   int64
	shift  int64
}

// Reset prepares w for a new text.
func (w *Rewriter) Reset(f *Folder) { *w = Rewriter{Folder: f, out: w.out, shifts: w.shifts[:0]} }

// Original returns the offset in the text of a character boundary in the folded
// text, which must be no more than keep before the latest piece.
func (w *Rewriter) Original(offset int64) int64 {
	if i := offset - w.from; i < int64(len(w.shifts)) {
		return offset + w.shifts[i]
	}
	return offset + w.shift
}

// Fold returns the next piece of the text folded, valid until the next call.
// Pieces must not split characters.
func (w *Rewriter) Fold(piece []byte, keep int) []byte {
	// Forget old shifts, but only when they outnumber the ones that must be moved.
	if stale := w.length - int64(keep) - w.from; 2*stale >= int64(len(w.shifts)) {
		w.shifts = w.shifts[:copy(w.shifts, w.shifts[min(stale, int64(len(w.shifts))):])]
		w.from += stale
	}
	switch {
	case w.letters == nil:
		w.out = appendLower(w.out[:0], piece)
		piece = w.out
	case w.all || w.escapes && !utf8.Valid(piece):
		piece = w.rewriteAll(piece)
	case w.spotter != nil:
		piece = w.patch(piece)
	}
	w.length += int64(len(piece))
	return piece
}

// resized notes that the character which ends at end in the folded piece was
// longer in the text by excess.
func (w *Rewriter) resized(end, excess int) {
	shifts, shift := w.shifts, w.shift
	for n := int(w.length-w.from) + end; len(shifts) < n; {
		shifts = append(shifts, shift)
	}
	w.shifts, w.shift = shifts, shift+int64(excess)
}

func (w *Rewriter) rewriteAll(piece []byte) []byte {
	out := w.out[:0]
	for i := 0; i < len(piece); {
		if c := piece[i]; c < utf8.RuneSelf {
			out, i = append(out, lower(c)), i+1
			continue
		}
		r, size := utf8.DecodeRune(piece[i:])
		if size == 1 {
			out, i = appendEscape(out, piece[i]), i+1
			w.resized(len(out), -1)
			continue
		}
		before := len(out)
		out, i = w.letters.appendCanonical(out, r), i+size
		if excess := size - (len(out) - before); excess != 0 {
			w.resized(len(out), excess)
		}
	}
	w.out = out
	return out
}

// patch copies the piece once some character must change, and rewrites those in
// place. The gaps left by those that shrink are closed as it goes.
func (w *Rewriter) patch(piece []byte) []byte {
	copied := false
	packed, rest := 0, 0 // the result so far is piece[:packed], then piece[rest:]
	var hits [32]simd.Hit
	for pos, room := 0, simd.MinHits; pos < len(piece)-1; room = len(hits) {
		var n int
		pos, n = w.spotter.Scan(piece, pos, len(piece)-1, hits[:room])
		for _, hit := range hits[:n] {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				at := hit.Pos + bits.TrailingZeros64(mask)
				r, size := utf8.DecodeRune(piece[at:])
				delta := w.letters.of(r).delta
				if delta == 0 || size == 1 {
					continue
				}
				if !copied {
					w.out = slices.Grow(w.out[:0], len(piece))[:len(piece)]
					w.remap.Copy(w.out, piece)
					piece, copied = w.out, true
				}
				if written := utf8.EncodeRune(piece[at:], r+delta); written < size {
					packed += copy(piece[packed:], piece[rest:at+written])
					rest = at + size
					w.resized(packed, size-written)
				}
			}
		}
	}
	if rest == 0 {
		return piece
	}
	return piece[:packed+copy(piece[packed:], piece[rest:])]
}
