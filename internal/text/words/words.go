// Package words says where a whole word can begin and end.
package words

import (
	"unicode"
	"unicode/utf8"
)

const (
	// maxMarks bounds the bytes of marks and joiners that a rule looks past, so that
	// a stream need keep no more. Past it they count as a word.
	maxMarks = 256
	// Context is how far a rule reads on either side of a match.
	Context = maxMarks + 2*utf8.UTFMax
)

// A Rule is that of strmatch.WholeWords, or with IsWord that of strmatch.WordChars.
type Rule struct{ IsWord func(rune) bool }

// CanStart reports whether a match may begin at text[i].
func (w *Rule) CanStart(text []byte, i int) bool {
	switch {
	case i == 0:
		return true
	case w.IsWord != nil:
		r, _ := utf8.DecodeLastRune(text[:i])
		return !w.IsWord(r)
	case text[i-1] < utf8.RuneSelf && (i == len(text) || text[i] < utf8.RuneSelf):
		return !isWordASCII(text[i-1])
	}
	before, near := baseBefore(text, i)
	own, _ := utf8.DecodeRune(text[i:])
	return near && apart(own, before)
}

// CanEnd reports whether a match may end before text[i].
func (w *Rule) CanEnd(text []byte, i int) bool {
	switch {
	case i == len(text):
		return true
	case w.IsWord != nil:
		r, _ := utf8.DecodeRune(text[i:])
		return !w.IsWord(r)
	case text[i] < utf8.RuneSelf && (i == 0 || text[i-1] < utf8.RuneSelf):
		return !isWordASCII(text[i])
	}
	own, near := baseBefore(text, i)
	for j := i; j-i <= maxMarks; {
		r, size := utf8.DecodeRune(text[j:])
		switch {
		case !attaches(r):
			return apart(own, r)
		case !isJoiner(r) && (!near || isWord(own)):
			return false // the mark is part of the match's last letter
		}
		j += size
	}
	return false
}

// Rejects reports whether the rule refuses a beginning, or else an end, at offset i
// of x wherever x occurs, and with whatever case or accents if folded is set. It may miss some.
func (w *Rule) Rejects(x []byte, i int, begins, folded bool) bool {
	before, _ := utf8.DecodeLastRune(x[:i])
	after, _ := utf8.DecodeRune(x[i:])
	if w.IsWord != nil {
		outside := after
		if begins {
			outside = before
		}
		for r := outside; (outside < utf8.RuneSelf || !folded) && r != utf8.RuneError && !unicode.IsSpace(r) && w.IsWord(r); {
			if r = unicode.SimpleFold(r); r == outside || !folded {
				return true
			}
		}
		return false
	}
	before, _ = baseBefore(x, i)
	switch {
	case before == utf8.RuneError || after == utf8.RuneError: // x may begin or end inside a character
		return false
	case folded && (before == 'ι' || after == 'ι'): // the one letter that is a case of a mark
		return false
	case begins:
		return !w.CanStart(x, i)
	}
	return !w.CanEnd(x, i)
}

// Settled returns the length of text less what more bytes could change: a character
// that is cut, and before that, marks and joiners that the rule would look past.
func (w *Rule) Settled(text []byte) int {
	whole := Complete(text)
	end := whole
	for w.IsWord == nil && whole-end <= maxMarks {
		r, size := utf8.DecodeLastRune(text[:end])
		if !attaches(r) {
			break
		}
		end -= size
	}
	return end
}

// Complete returns the length of text less any character that more bytes could
// still complete.
func Complete(text []byte) int {
	for i := len(text) - 1; i >= max(len(text)-utf8.UTFMax+1, 0) && text[i] >= utf8.RuneSelf; i-- {
		if !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

// baseBefore returns the character that ends text[:i], or that the marks and joiners
// there belong to, if it is near. Invalid bytes and the start are U+FFFD, a symbol.
func baseBefore(text []byte, i int) (r rune, near bool) {
	for j := i; i-j <= maxMarks; {
		r, size := utf8.DecodeLastRune(text[:j])
		if !attaches(r) {
			return r, true
		}
		j -= size
	}
	return utf8.RuneError, false
}

// apart reports whether a word ends between a match's own character and one outside it.
func apart(own, outside rune) bool { return !isWord(outside) || unspaced(own) != unspaced(outside) }

func isJoiner(r rune) bool { return r == '\u00ad' || r == '\u200c' || r == '\u200d' }

func attaches(r rune) bool {
	const firstMark, cyrillic, afterCyrillic = 0x300, 0x370, 0x483
	return isJoiner(r) || r >= firstMark && (r < cyrillic || r >= afterCyrillic) && unicode.IsMark(r)
}

func isWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// isWordASCII looks c up in a bit mask, since a branch would be mispredicted.
func isWordASCII(c byte) bool {
	const digits, letters, underscore = 0x3ff << '0', 0x3ffffff<<('A'-64) | 0x3ffffff<<('a'-64), 1 << ('_' - 64)
	return [2]uint64{digits, letters | underscore}[c/64%2]>>(c%64)&1 != 0
}

// unspaced returns r's script if that is written without spaces, and otherwise nil.
// The two kana are one, with the marks of length and repetition that they share.
func unspaced(r rune) *unicode.RangeTable {
	const firstThai = 0xe00
	switch {
	case r < firstThai:
		return nil
	case r == 'ー' || r == 'ｰ' || r == 'ﾞ' || r == 'ﾟ' || '〱' <= r && r <= '〵' || unicode.Is(unicode.Katakana, r):
		return unicode.Hiragana
	}
	for _, script := range []*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar} {
		if unicode.Is(script, r) {
			return script
		}
	}
	return nil
}
