package normalize

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/normalize/offsetmap"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/words"
)

// MinPiece is enough text for a piece to get past its first unit.
const MinPiece = 4 * maxRun

// A Normalizer rewrites one text, piece by piece, and maps offsets back (offsets.go).
type Normalizer struct {
	speller
	words *words.Rule

	text    []byte // the latest window of the original
	base    int64  // its offset
	settled int    // how much of it the word rule can judge
	// The original before offset in has been rewritten as length bytes.
	in, length int64
	brokenAt   int64 // the length just after the latest barrier
	cleanFrom  int64 // the offset in the original since which nothing has changed

	// A unit that is too long is read in parts. The latest ended in the runes of tail,
	// at offset tailEnd of the original.
	tail    [2]rune
	tailEnd int64

	// The units are counted in three ways: by their first and by their last bytes in
	// the original, and by their first bytes once rewritten. Where nothing has changed,
	// each byte counts as one.
	starts, ends, cuts offsetmap.Set

	// The piece so far is out, and then text[done:]. It is to go from text[from]
	// to about text[to].
	out            []byte
	from, done, to int

	spare   []byte
	dropped []uint64
	used    int // of out and spare, since they were last wiped
}

// Reset prepares w for a new text, or to be put aside if r is nil.
func (w *Normalizer) Reset(r *Rules, rule *words.Rule) {
	w.Rules, w.words, w.text = r, rule, nil
	w.base, w.in, w.length, w.brokenAt, w.cleanFrom = 0, 0, 0, -1, 0
	w.tail = [2]rune{}
	w.starts.Reset()
	w.ends.Reset()
	w.cuts.Reset()
}

// Wipe clears what w has copied of texts.
func (w *Normalizer) Wipe() {
	clear(w.out[:min(w.used, cap(w.out))])
	clear(w.spare[:min(w.used, cap(w.spare))])
	clear(w.runes[:cap(w.runes)])
	clear(w.folded[:cap(w.folded)])
	w.used = 0
}

// Size returns the bytes of working memory that w holds.
func (w *Normalizer) Size() int {
	buffers := cap(w.out) + cap(w.spare) + 8*cap(w.dropped) + 4*(cap(w.runes)+cap(w.folded))
	return buffers + w.starts.Size() + w.ends.Size() + w.cuts.Size()
}

// Open takes the next window of the original. It returns the length of the part that
// can be rewritten now.
func (w *Normalizer) Open(original window.Window) (end int) {
	w.text, w.base = original.Text, original.Base
	switch {
	case original.Next == window.End || w.skipBytes && w.words == nil:
		return len(w.text)
	case w.words != nil:
		end = w.words.Settled(w.text)
		w.settled = end
	default:
		end = words.Complete(w.text)
	}
	return max(end, w.Position())
}

// Seek makes a fresh w, once it is open, begin at an offset of the original.
func (w *Normalizer) Seek(offset int) {
	w.base = int64(-offset)
}

// Position returns the offset in the window up to which it has been rewritten.
func (w *Normalizer) Position() int { return int(w.in - w.base) }

// Piece rewrites the window from Position to about offset to, and reads it up to end,
// which is that of the whole text if final is set. It leaves out a last unit that could
// still grow. The result is piece[from:], valid until the next call; what is before from
// repeats earlier results.
func (w *Normalizer) Piece(to, end int, final bool) (piece []byte, from int) {
	text := w.text[:end]
	w.from, w.done, w.out = w.Position(), w.Position(), w.out[:0]
	if w.from == end {
		return nil, 0
	}
	to = w.boundary(text, to)
	w.to = to
	at, stopped := w.from, w.justBroken() && !w.spell(text, w.from, w.from, final)
	if !stopped && (w.skips() || w.normalizer != nil) {
		w.separate(text)
	}
	for at < to && !stopped {
		stop := to
		if w.squeezes() {
			if at = w.squeeze(text, max(at, w.done), to); at >= to {
				break
			}
			stop = w.boundary(text, min(at+MinPiece, to))
		}
		stopped = !w.edit(text, at, stop, final)
		at = stop
	}
	if stopped {
		to = w.done
	} else if to = max(to, w.done); w.joins() && (!final || to < end) {
		to = w.retreat(text, to, true)
	}
	return w.finish(text, to)
}

// boundary returns the first offset from i on that is not inside a character.
func (w *Normalizer) boundary(text []byte, i int) int {
	for i < len(text) && !w.skipBytes && !utf8.RuneStart(text[i]) && words.Complete(text[:i]) < i {
		i++
	}
	return i
}

func (w *Normalizer) finish(text []byte, to int) (piece []byte, from int) {
	w.in = w.base + int64(to)
	if w.done == w.from {
		w.length += int64(to - w.from)
		clean := int(max(w.cleanFrom-w.base, 0))
		return text[clean:to], w.from - clean
	}
	w.out = append(w.out, text[w.done:to]...)
	w.cleanFrom, w.length, w.used = w.base+int64(w.done), w.length+int64(len(w.out)), max(w.used, len(w.out)+2*simd.BlockSize, to-w.from+2*simd.BlockSize)
	return w.out, 0
}

// copyTo adds the text before offset to, unchanged.
func (w *Normalizer) copyTo(text []byte, to int) {
	const short = 32 // a copy of a fixed size takes no call, and no branch on the size
	if n := len(w.out); to-w.done <= short && cap(w.out)-n >= short && len(text)-w.done >= short {
		*(*[short]byte)(w.out[n : n+short]) = [short]byte(text[w.done:])
		w.out = w.out[:n+to-w.done]
	} else {
		w.out = window.Append(w.out, text[w.done:to])
	}
	w.done = to
}

// endUnit notes that the text from done up to end has been spelt as out[at:].
func (w *Normalizer) endUnit(end, at int) {
	start := w.base + int64(w.done)
	w.starts.Add(start+1, end-w.done-1)
	w.ends.Add(start, end-w.done-1)
	w.cuts.Add(w.length+int64(at)+1, len(w.out)-at-1)
	w.done = end
}

// passOver drops the text from done up to end, or if that makes a run too long, puts
// a barrier for it.
func (w *Normalizer) passOver(text []byte, end int) {
	if w.run()+end-w.done > maxRun {
		w.putBarrier(end)
		return
	}
	w.starts.Add(w.base+int64(w.done), end-w.done)
	w.ends.Add(w.base+int64(w.done), end-w.done)
	w.done = end
	w.separate(text)
}

// run returns how many bytes have been passed over just before done.
func (w *Normalizer) run() int {
	at := w.base + int64(w.done)
	return int(at - 1 - w.ends.Last(at))
}

func (w *Normalizer) putBarrier(end int) {
	w.out = append(w.out, w.barrier)
	w.endUnit(end, len(w.out)-1)
	w.brokenAt = w.length + int64(len(w.out))
}

// separate escapes a stray continuation byte at done, so that it cannot complete a
// character whose start is before some that were passed over.
func (w *Normalizer) separate(text []byte) {
	if w.done < len(text) && !utf8.RuneStart(text[w.done]) && !w.skipBytes && !w.escapes {
		w.out = appendEscape(w.out, text[w.done])
		w.endUnit(w.done+1, len(w.out)-2)
	}
}

// spell has the speller read the units from offset start, until it is past offset i.
func (w *Normalizer) spell(text []byte, start, i int, final bool) bool {
	// A lone space is not spotted, so what follows a barrier is read too.
	for w.copyTo(text, start); w.done <= i || w.done < w.to && w.justBroken(); {
		at := len(w.out)
		var u unit
		switch w.out, u = w.read(w.out, text, w.done, maxRun); {
		case u.open && !final:
			w.out = w.out[:at]
			return false
		case w.brokenAt == w.length+int64(at) && w.joinTail(u) || u.broken:
			w.out = w.out[:at]
			w.putBarrier(u.end)
			w.keepTail(u)
		case len(w.out) == at:
			if u.kept > w.done { // a skipped unit parts its neighbours
				w.tail = [2]rune{}
			}
			w.passOver(text, u.next)
			continue
		default:
			w.endUnit(u.end, at)
		}
		if u.overrun {
			w.putBarrier(u.next)
		} else if u.next > u.end {
			w.passOver(text, u.next)
		}
	}
	return true
}

func (w *Normalizer) justBroken() bool { return w.brokenAt == w.length+int64(len(w.out)) }

// joinTail reports whether u, just read after a barrier, is more of a unit that is too
// long. If so, it leaves that one's tail before u's runes.
func (w *Normalizer) joinTail(u unit) bool {
	if len(w.runes) == 0 || w.tail[1] == 0 || w.base+int64(w.done)-w.tailEnd > maxRun {
		return false
	}
	w.runes = slices.Insert(w.runes, 0, w.tail[:]...)
	return u.combines || w.continues(len(w.tail))
}

// keepTail remembers how u ends, which has just been read and is too long.
func (w *Normalizer) keepTail(u unit) {
	w.tail, w.tailEnd = [2]rune{}, w.base+int64(u.kept)
	for _, r := range w.runes {
		w.tail = [2]rune{w.tail[1], r}
	}
}

// retreat takes back the piece's last unit before offset end, and returns where that
// starts. If there is none, or with onlyOpen if nothing could join it, it returns end.
func (w *Normalizer) retreat(text []byte, end int, onlyOpen bool) int {
	last := int(w.starts.Last(w.base+int64(end)) - w.base)
	if last < w.from {
		return end
	}
	lastByte := text[last]
	if last < w.done {
		if lastByte = w.out[len(w.out)-1]; w.justBroken() {
			return end
		}
	}
	if onlyOpen && (w.normalizer == nil || lastByte < ' ') && (!w.anySpace || lastByte != ' ') {
		return end
	}
	_, size := utf8.DecodeLastRune(text[w.from : last+1]) // 1, unless each of its bytes counts as a unit
	start := last + 1 - size
	if start < w.done {
		cut := w.cuts.Last(w.length+int64(len(w.out))) + 1 - int64(size)
		w.out, w.done = w.out[:cut-w.length], start
		w.starts.Truncate(w.base + int64(start))
		w.ends.Truncate(w.base + int64(start))
		w.cuts.Truncate(cut)
	}
	return start
}
