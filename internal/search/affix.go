package search

import (
	"bytes"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// Affix returns the longest pattern at one end of text, and whether there is one.
func (e *Engine) Affix(text []byte, side spec.Side) (spec.Match, bool) {
	// The characters just past a pattern could combine with it, so look a little farther.
	n := min(e.longestPattern()+4*utf8.UTFMax, len(text))
	part := text[:n]
	if side == spec.Suffix {
		part = text[len(text)-n:]
	}
	// Checking first makes FindPrefix 3.6 times as fast on English under Normalize.
	if e.rules == nil || n <= normalize.MinPiece && e.rules.IsCanonical(part) {
		return e.exactAffix(text, side, &e.boundaries)
	}

	// Normalizing may shrink the part, so double it until it is long enough.
	for {
		if m, found, sure := e.normalizedAffix(text, n, side); sure {
			return m, found
		}
		n += min(n, len(text)-n)
	}
}

func (e *Engine) exactAffix(text []byte, side spec.Side, boundaries *spec.Boundaries) (spec.Match, bool) {
	if e.many != nil {
		return e.many.Affix(text, side, boundaries)
	}
	pattern := e.one.Bytes()
	if len(pattern) > len(text) {
		return spec.Match{}, false
	}
	m := spec.Match{End: len(pattern)}
	if side == spec.Suffix {
		m = spec.Match{Start: len(text) - len(pattern), End: len(text)}
	}
	if !bytes.Equal(text[m.Start:m.End], pattern) || !boundaries.Allow(text, m.Start, m.End) {
		return spec.Match{}, false
	}
	return m, true
}

// normalizedAffix normalizes n bytes at one end of text, and searches them. It is sure of
// its answer if those were enough bytes.
func (e *Engine) normalizedAffix(text []byte, n int, side spec.Side) (m spec.Match, found, sure bool) {
	c := e.borrowCursor()
	defer c.release()
	c.normalizer.Open(window.Window{Text: text})
	to := n
	if side == spec.Suffix {
		c.normalizer.StartAt(len(text) - n)
		to = len(text)
	}
	piece := c.normalizer.Piece(to, len(text), true)

	if n < len(text) {
		// Starting in the middle of the text can garble the three last bytes of a character,
		// and the character after them. The longest pattern must not reach those.
		const garbled = utf8.UTFMax
		spare := len(piece) - e.longestPattern()
		if spare < 0 || side == spec.Suffix && c.normalizer.SegmentsBefore(int64(spare)) <= garbled {
			return spec.Match{}, false, false
		}
	}

	m, found = e.exactAffix(piece, side, &spec.Boundaries{Original: c})
	if !found {
		return spec.Match{}, false, true
	}
	m.Start = c.normalizer.Start(int64(m.Start))
	m.End = c.normalizer.End(int64(m.End))
	// Skipped characters may lie between the match and the end of the text.
	if side == spec.Prefix && m.Start > 0 || side == spec.Suffix && m.End < len(text) {
		return spec.Match{}, false, true
	}
	return m, true, true
}
