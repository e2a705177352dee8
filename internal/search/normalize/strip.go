package normalize

import (
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// squeezes reports whether all that can happen to ASCII is that some is skipped.
func (r *Rules) squeezes() bool { return r.spotsASCII && !r.anySpace && !r.lowers }

// squeeze drops the skipped characters from offset at on, at vector speed however many
// they are. It returns where it stopped: at to, or at a byte that is not ASCII, or near
// a run that may be too long.
func (w *Normalizer) squeeze(text []byte, at, to int) int {
	if !w.skipBytes && at < to {
		to = at + simd.ASCIIPrefix(text[at:to])
	}
	if at >= to || at == w.done && w.run() > maxRun/2 {
		return at
	}
	done, length := w.done, len(w.out)
	w.copyTo(text, at)
	from := len(w.out)
	w.out, w.dropped = slices.Grow(w.out, to-at+simd.StripSlack), slices.Grow(w.dropped[:0], (to-at)/simd.BlockSize+1)
	w.used = max(w.used, from+to-at+simd.StripSlack)
	read, written := w.skipASCII.Strip(w.out[from:cap(w.out)], text[at:to], w.dropped[:cap(w.dropped)])
	if to = at + read; read == written {
		w.done, w.out = done, w.out[:length]
		return to
	}
	masks := w.dropped[:(read+simd.BlockSize-1)/simd.BlockSize]
	w.starts.AddMasks(w.base+int64(at), masks, read-written)
	w.ends.AddMasks(w.base+int64(at), masks, read-written)
	w.out, w.done = w.out[:from+written], to
	w.separate(text)
	return to
}
