package normalize

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/char"
)

// A segmenter reads one segment at a time, and works out its canonical form. It is the
// definition of the options: every faster path must give the same result.
type segmenter struct {
	eq *equivalence

	// The results of the latest read.
	runes     []rune // the segment's runes, decomposed and without the skipped ones
	canonical []byte // its canonical form, which is empty if it is skipped

	folded, unequated []rune // working memory
	reads             int    // counts work, for tests
}

// A segment says how far a read went. For "e", an accent and a soft hyphen under
// IgnoreAccents, keptEnd is after the e, end after the accent, and next after the hyphen.
type segment struct {
	keptEnd int // the end of its last character that is not skipped; its start if none is
	end     int // the end of the segment, which includes skipped marks
	next    int // the end of the skipped characters that were read after it

	combining  bool // its first character is a combining one
	tooLong    bool // it was cut off at end, and must match nothing
	gapTooLong bool // the run of skipped characters was cut off at next
	incomplete bool // the text ended, and more text could extend the segment
}

// read reads the segment that starts at text[start], or the one skipped character that is
// there. It gives up on a segment, or on a run of skipped characters, after limit bytes.
func (s *segmenter) read(text []byte, start, limit int) segment {
	s.reads++
	s.runes = s.runes[:0]
	s.canonical = s.canonical[:0]
	if s.eq.bytewise && text[start] >= utf8.RuneSelf {
		s.canonical = append(s.canonical, text[start])
		return segment{keptEnd: start + 1, end: start + 1, next: start + 1}
	}

	c, end := char.UTF8.At(text, start)
	seg := segment{keptEnd: end, end: end, next: end}
	if s.eq.isEscaped(c) {
		s.canonical = appendEscape(s.canonical, text[start])
	} else {
		s.runes, seg.combining = s.eq.appendRunes(s.runes, c)
		if len(s.runes) == 0 {
			seg.keptEnd = start
			return seg
		}
		if s.eq.canExtend(s.runes[len(s.runes)-1]) {
			s.extend(&seg, text, start, limit)
		}
		if s.eq.equated.runes == nil || !s.replaceWhole(text[start:seg.keptEnd]) {
			s.canonicalize(s.runes)
		}
	}
	if s.isSkipped() {
		s.canonical = s.canonical[:0]
	}
	return seg
}

// isSkipped reports whether s.canonical is skipped where it is a whole segment.
func (s *segmenter) isSkipped() bool {
	segments := s.eq.skip.segments
	return segments != nil && slices.Contains(segments, string(s.canonical))
}

// replaceWhole reports whether Skip or Equate names a segment as a whole. If so, it sets
// s.canonical. It has to decompose the segment again, since Equate applies only once, and may
// have changed s.runes.
func (s *segmenter) replaceWhole(segment []byte) bool {
	eq := s.eq
	if len(eq.equated.segments)+len(eq.skip.segments) == 0 {
		return false
	}
	s.unequated = s.unequated[:0]
	for i := 0; i < len(segment); {
		c, next := char.UTF8.At(segment, i)
		s.unequated = eq.decompose(s.unequated, c)
		i = next
	}
	s.canonicalize(slices.DeleteFunc(s.unequated, eq.skips))
	if to, found := eq.equated.segments[string(s.canonical)]; found {
		s.canonical = append(s.canonical[:0], to...)
		return true
	}
	return s.isSkipped()
}

// extend adds to seg, which has one character so far, the characters that belong with it.
func (s *segmenter) extend(seg *segment, text []byte, start, limit int) {
	// The limit is on the marks after the first character, but on the whole of a run of spaces.
	runStart := seg.end
	if s.eq.anySpace && s.runes[0] == ' ' {
		runStart = start
	}
	for !seg.tooLong && !seg.gapTooLong {
		if seg.next == len(text) {
			seg.incomplete = true
			return
		}
		c, after := char.UTF8.At(text, seg.next)
		if s.eq.isEscaped(c) {
			return
		}
		n := len(s.runes)
		var combining bool
		s.runes, combining = s.eq.appendRunes(s.runes, c)
		switch {
		case len(s.runes) == n: // c is skipped
			if combining {
				seg.end = after
			}
		case combining || s.join(n):
			seg.keptEnd = after
			seg.end = after
		default: // c starts the next segment
			s.runes = s.runes[:n]
			return
		}
		seg.next = after
		seg.tooLong = seg.end-runStart > limit
		seg.gapTooLong = seg.next > seg.end && seg.next-seg.keptEnd > limit
	}
}

// join tries to join s.runes[n:] to the runes before them, and reports whether they belong
// there. They do if they are the next part of a Hangul syllable, or more white space. Two
// spaces are merged into one.
func (s *segmenter) join(n int) bool {
	if s.eq.anySpace && s.runes[n-1] == ' ' && s.runes[n] == ' ' {
		s.runes = slices.Delete(s.runes, n, n+1)
		return true
	}
	return s.eq.forms != nil && continuesSyllable(s.runes[:n], s.runes[n])
}

// mayJoinPrevious reports whether seg, which was just read, could be part of the segment
// before it in some other text.
func (s *segmenter) mayJoinPrevious(seg segment) bool {
	if seg.combining || len(s.runes) == 0 {
		return seg.combining
	}
	first := s.runes[0]
	return s.eq.forms != nil && isLaterJamo(first) || s.eq.anySpace && first == ' '
}

// mayJoinNextUnseen reports whether the next character could join seg, which was just read, in
// a way that only the segmenter would notice. The detector passes over a lone space, and
// holdBack over a canonical form that ends in a control character.
func (s *segmenter) mayJoinNextUnseen(seg segment) bool {
	if !seg.incomplete || len(s.canonical) == 0 {
		return false
	}
	endsInSpace := s.eq.anySpace && s.runes[len(s.runes)-1] == ' '
	return endsInSpace || !s.eq.canExtend(rune(s.canonical[len(s.canonical)-1]))
}

// wipe clears what s has copied of a text.
func (s *segmenter) wipe() {
	clear(s.runes[:cap(s.runes)])
	clear(s.folded[:cap(s.folded)])
	clear(s.unequated[:cap(s.unequated)])
	clear(s.canonical[:cap(s.canonical)])
}
