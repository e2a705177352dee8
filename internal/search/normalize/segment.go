package normalize

import (
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/text/char"
)

// A segmenter reads one segment at a time, and works out its canonical form. It is the
// definition of the options: every faster path must give the same result.
type segmenter struct {
	eq *equivalence

	// The results of the latest read.
	runes     []rune // the segment's runes, decomposed and without the skipped ones
	canonical []byte // its canonical form, which is empty if it is skipped

	folded []rune // working memory
	reads  int    // counts work, for tests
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
	if c >= char.Invalid {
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
		s.canonicalize()
	}
	for _, skipped := range s.eq.skip.segments {
		if skipped == string(s.canonical) {
			s.canonical = s.canonical[:0]
		}
	}
	return seg
}

// escapeSize is the number of bytes that appendEscape appends.
const escapeSize = 2

// appendEscape appends the canonical form of a byte that is not valid UTF-8. The form starts
// with 0xC0 or 0xC1, which valid UTF-8 never has, so it cannot match a part of a character.
func appendEscape(out []byte, invalid byte) []byte {
	return append(out, 0xc0|invalid>>6&1, 0x80|invalid&0x3f)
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
		if c >= char.Invalid {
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

// canonicalize turns s.runes into s.canonical in three steps: it puts the marks in order,
// folds case, and composes. Composing is not needed for equality. It is done because most
// text is composed already, and so can be left as it is.
func (s *segmenter) canonicalize() {
	if s.eq.forms != nil && len(s.runes) > 1 {
		s.orderMarks()
	}
	runes := s.foldCase()
	for len(runes) > 0 {
		// A decomposition can have several base characters, as that of ﬁ does.
		n := 1
		for n < len(runes) && (isMark(runes[n]) || isLaterJamo(runes[n])) {
			n++
		}
		s.compose(runes[:n])
		runes = runes[n:]
	}
}

// orderMarks sorts each run of marks by combining class, as the normal forms do. It does not
// use insertion sort, because a pattern may have a run of any length.
func (s *segmenter) orderMarks() {
	forms := s.eq.forms
	byClass := func(a, b rune) int { return int(forms.Class(a)) - int(forms.Class(b)) }
	for start := 0; start < len(s.runes); {
		end := start
		for end < len(s.runes) && s.runes[end] >= firstMark && forms.Class(s.runes[end]) != 0 {
			end++
		}
		if end-start > 1 {
			slices.SortStableFunc(s.runes[start:end], byClass)
		}
		start = end + 1
	}
}

// foldCase returns s.runes with their case folded, unless the search can do that itself.
// The search cannot fold an ASCII letter that is about to be composed with a mark.
func (s *segmenter) foldCase() []rune {
	eq := s.eq
	if eq.folding == spec.Exact || eq.folding == spec.ASCII && eq.forms == nil {
		return s.runes
	}
	fullFolding := eq.folding == spec.Unicode && eq.forms != nil
	s.folded = s.folded[:0]
	for _, r := range s.runes {
		r = eq.fold(r)
		// Once a text is decomposed, full folding differs from simple folding only for ß.
		if fullFolding && r == 'ß' {
			s.folded = append(s.folded, 's', 's')
		} else {
			s.folded = append(s.folded, r)
		}
	}
	return s.folded
}

// compose appends a base character and its marks to s.canonical, as one character if Unicode
// has one for them.
func (s *segmenter) compose(runes []rune) {
	if len(runes) > 1 {
		if composed := s.eq.forms.Compose(runes); composed != 0 {
			s.canonical = utf8.AppendRune(s.canonical, composed)
			return
		}
	}
	for _, r := range runes {
		if s.eq.lowersASCII {
			r = lowerASCII(r)
		}
		s.canonical = utf8.AppendRune(s.canonical, r)
	}
}

// wipe clears what s has copied of a text.
func (s *segmenter) wipe() {
	clear(s.runes[:cap(s.runes)])
	clear(s.folded[:cap(s.folded)])
	clear(s.canonical[:cap(s.canonical)])
}
