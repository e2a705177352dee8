package normalize

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/text/words"
)

// MinPiece is a length of text in which a segment is sure to end, with the gap after it and
// the start of the next segment. So a piece of this length always makes progress.
const MinPiece = 4 * maxRun

// A Normalizer converts one text to its canonical form, a piece at a time, and maps offsets
// in the result back to the original. It is used in this order:
//
//	Reset
//	for each window of the original:
//		Open
//		for each piece:
//			Piece
//			Start, End, CanStart, CanEnd and so on, for the matches in the piece
//			Forget
type Normalizer struct {
	rules *Rules
	words *words.Rule // nil if a match need not be a whole word

	window   []byte // the latest window of the original, which starts at builder.base
	settled  int    // how much of the window the word rule can judge
	consumed int64  // how much of the whole original has been normalized

	// The arguments of the current call of Piece.
	pieceEnd int
	final    bool
	// visitedEnd is the end of the last character that the current scan has visited.
	visitedEnd int

	segmenter segmenter
	builder   builder
	overlong  overlongTail

	remapped []byte   // working memory of scanRemapped
	masks    []uint64 // working memory of stripASCII
	work     workCounts
}

// workCounts lets tests see that the fast paths are taken.
type workCounts struct {
	scanned int // bytes given to the detector
	visited int // detected characters that were handled one by one
}

// An overlongTail is the end of a segment that was cut off for being too long. What follows
// may be more of the same segment, and must then become a barrier too.
type overlongTail struct {
	runes [2]rune // the last two, which is enough for a Hangul syllable; zero if there are none
	end   int64   // where the last of them ends in the whole original
}

// Reset prepares n for a new text. With nil arguments, it makes n let go of its rules and its
// text, so that it can be kept in a pool. The word rule may be nil.
func (n *Normalizer) Reset(r *Rules, wordRule *words.Rule) {
	n.rules = r
	n.words = wordRule
	n.window = nil
	n.consumed = 0
	n.overlong = overlongTail{}
	n.builder.reset(r)
	n.segmenter.eq = nil
	if r != nil {
		n.segmenter.eq = &r.equivalence
	}
}

// Wipe clears what n has copied of texts.
func (n *Normalizer) Wipe() {
	n.builder.wipe()
	n.segmenter.wipe()
	clear(n.remapped)
	n.remapped = n.remapped[:0]
}

// Open takes the next window of the original, and returns how much of it can be normalized
// now. The rest has to wait for more text, as an incomplete character does.
func (n *Normalizer) Open(original window.Window) (end int) {
	n.window = original.Text
	n.builder.base = original.Base
	switch {
	case original.Next == window.End:
		return len(n.window)
	case n.words != nil:
		n.settled = n.words.Settled(n.window)
		end = n.settled
	case n.rules.bytewise:
		end = len(n.window)
	default:
		end = char.Complete(n.window)
	}
	return max(end, n.Position())
}

// StartAt makes n start at an offset of its window, as if the text began there. It must be called
// between the first Open and the first Piece.
func (n *Normalizer) StartAt(offset int) { n.builder.base = int64(-offset) }

// Position returns the offset in the window up to which the text has been normalized.
func (n *Normalizer) Position() int { return n.inWindow(n.consumed) }

// inWindow converts an offset in the whole original to an offset in the window.
func (n *Normalizer) inWindow(offset int64) int { return int(offset - n.builder.base) }

// Piece normalizes the window from Position to about offset to. It may read the window up to
// end, which comes from Open. If final is set, the whole text ends there. A last segment that
// could still grow is left for the next piece.
//
// The piece is valid until the next call.
func (n *Normalizer) Piece(to, end int, final bool) []byte {
	if n.Position() == end {
		return nil
	}
	b := &n.builder
	b.begin(n.window[:end], n.Position())
	n.pieceEnd = n.nextCharStart(to)
	n.final = final

	var stop int
	if n.normalizePiece() {
		stop = n.holdBack(max(n.pieceEnd, b.done))
	} else {
		stop = b.done
	}
	n.consumed = b.original(stop)
	return b.finish(stop)
}

// normalizePiece makes all the changes up to n.pieceEnd. Like the methods that it calls, it
// returns false if it had to stop at an incomplete segment, which then starts at builder.done.
func (n *Normalizer) normalizePiece() bool {
	b := &n.builder
	// First deal with how the previous piece ended: in a barrier, or perhaps in a gap.
	if b.endsInBarrier() && !n.readSegments(b.start, b.start) {
		return false
	}
	if n.rules.forms != nil || !n.rules.skip.isEmpty() {
		b.escapeContinuation()
	}
	if n.rules.canStrip() {
		return n.stripAndScan(b.start, n.pieceEnd)
	}
	return n.scan(b.start, n.pieceEnd)
}

// holdBack returns where to end a piece that has been normalized up to end. That is before its
// last segment, if the text after end could extend that segment.
func (n *Normalizer) holdBack(end int) int {
	b := &n.builder
	textEnded := n.final && end == len(b.text)
	if textEnded || !n.rules.joinsChars() {
		return end
	}
	if last, found := b.lastByte(end); found && n.rules.canExtend(rune(last)) {
		return b.undoSegment(end)
	}
	return end
}

// nextCharStart returns the first offset from i on that is not inside a character.
func (n *Normalizer) nextCharStart(i int) int {
	text := n.builder.text
	for !n.rules.bytewise && i < len(text) && !utf8.RuneStart(text[i]) && char.Complete(text[:i]) < i {
		i++
	}
	return i
}

// readSegments is the slow path. It has the segmenter read from offset start, until the byte
// at offset through has been read.
//
// It also reads on after a barrier. What follows may be the rest of an overlong segment, such
// as the last space of a run, and the detector would not find that.
func (n *Normalizer) readSegments(start, through int) bool {
	b := &n.builder
	b.copyTo(start)
	for b.done <= through || b.done < n.pieceEnd && b.endsInBarrier() {
		seg := n.segmenter.read(b.text, b.done, maxRun)
		if seg.incomplete && !n.final {
			return false
		}
		n.addSegment(seg)
	}
	return true
}

// addSegment outputs the segment that has just been read, and the gap after it.
func (n *Normalizer) addSegment(seg segment) {
	b := &n.builder
	continuesOverlong := b.endsInBarrier() && n.joinOverlong(seg)
	switch {
	case continuesOverlong || seg.tooLong:
		b.addBarrier(seg.end)
		n.rememberOverlong(seg)
	case len(n.segmenter.canonical) == 0:
		if seg.keptEnd > b.done {
			// A whole segment is skipped. What follows it cannot join what came before it.
			n.overlong = overlongTail{}
		}
		b.drop(seg.next)
		return
	default:
		b.replace(seg.end, n.segmenter.canonical)
	}

	if seg.gapTooLong {
		b.addBarrier(seg.next)
	} else if seg.next > seg.end {
		b.drop(seg.next)
	}
}

// joinOverlong puts the tail of the latest overlong segment in front of the runes of seg,
// which has just been read, and reports whether seg is more of that segment.
func (n *Normalizer) joinOverlong(seg segment) bool {
	s, tail := &n.segmenter, &n.overlong
	gap := n.builder.original(n.builder.done) - tail.end
	if len(s.runes) == 0 || tail.runes[1] == 0 || gap > maxRun {
		return false
	}
	s.runes = slices.Insert(s.runes, 0, tail.runes[:]...)
	return seg.combining || s.join(len(tail.runes))
}

// rememberOverlong keeps the tail of seg, which has just been read.
func (n *Normalizer) rememberOverlong(seg segment) {
	tail := overlongTail{end: n.builder.original(seg.keptEnd)}
	for _, r := range n.segmenter.runes {
		tail.runes = [2]rune{tail.runes[1], r}
	}
	n.overlong = tail
}
