package normalize

import (
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/words"
)

// The methods of this file take offsets in the whole rewritten text, and give those
// in the latest window of the original.

// Start returns where the unit starts that has a byte. For the end of the rewritten
// text it returns Position.
func (w *Normalizer) Start(offset int64) int {
	return int(w.starts.Select(w.cuts.Rank(offset+1)-1) - w.base)
}

// End returns where the unit ends that has the byte before an offset.
func (w *Normalizer) End(offset int64) int {
	return int(w.ends.Select(w.cuts.Rank(offset)-1) + 1 - w.base)
}

// Length returns that of the rewritten text so far.
func (w *Normalizer) Length() int64 { return w.length }

// Rank returns the number of units before an offset.
func (w *Normalizer) Rank(offset int64) int64 { return w.cuts.Rank(offset) }

// CanStart reports whether a match may begin at an offset.
func (w *Normalizer) CanStart(offset int64) bool {
	if w.flags && words.SplitsFlag(w.text, w.Start(offset)) {
		return false
	}
	return w.cuts.Has(offset) && (w.words == nil || w.words.CanStart(w.text, w.Start(offset)))
}

// CanEnd reports whether a match may end at an offset.
func (w *Normalizer) CanEnd(offset int64) bool {
	if w.flags && words.SplitsFlag(w.text, w.End(offset)) {
		return false
	}
	return w.cuts.Has(offset) && (w.words == nil || w.words.CanEnd(w.text, w.End(offset)))
}

// Followed reports whether a match that ends at an offset has a settled character after
// it: one that is rewritten, held back or passed over.
func (w *Normalizer) Followed(offset int64) bool {
	return offset < w.length || w.Position() < w.settled || w.in > 0 && !w.ends.Has(w.in-1)
}

// Verbatim reports whether each byte from start to end stands for one of the original.
func (w *Normalizer) Verbatim(start, end int64) bool {
	return w.cuts.Rank(end)-w.cuts.Rank(start) == end-start && int64(w.End(end)-w.Start(start)) == end-start
}

// Forget says that no offset before this will be asked about. It returns the offset
// from which the next window of the original must repeat the latest.
func (w *Normalizer) Forget(offset int64) (keep int) {
	keep = w.Start(offset)
	for !w.cuts.Has(offset) {
		offset--
	}
	// What was passed over before it may be the start of a run.
	w.starts.Forget(w.base + int64(keep) - 2*maxRun)
	w.ends.Forget(w.base + int64(keep) - 2*maxRun)
	w.cuts.Forget(offset - 2*maxRun)
	if w.words != nil || w.flags {
		keep -= words.Context
	}
	return max(keep, 0)
}

// PendingSpace returns the length of the white space at Position, which a window may
// end in and leave to be rewritten with the next.
func (w *Normalizer) PendingSpace() (n int) {
	for rest := w.text[w.Position():]; w.anySpace; {
		c, size := utf8.DecodeRune(rest[n:])
		if !unicode.IsSpace(c) {
			break
		}
		n += size
	}
	return n
}
