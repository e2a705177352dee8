// Package words says where a whole word can begin and end.
//
// The default rule is a small part of Unicode's annex 29, "Text Segmentation". A match is
// a whole word unless a word continues across its start or its end:
//
//   - Letters, digits and '_' are word characters.
//   - Marks and format characters attach to the character before them, which is called
//     their base. The rule looks past them, as rule WB4 of the annex does.
//   - A word also ends where a script that is written without spaces meets another script.
//   - The two halves of a flag are never separated; see [SplitsFlag].
//
// No decision depends on more than [Context] bytes on either side of an offset, so a
// stream needs to keep no more than that.
package words

import (
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/char"
)

const (
	// maxRun is how many bytes of attached characters, or of flags, the rule looks past.
	// Next to a longer run it finds no boundary. The number is part of the public contract.
	maxRun = 256

	// Context is how many bytes a rule may read on either side of a match.
	Context = maxRun + 2*utf8.UTFMax
)

// A Rule decides where a match may start and end. The zero value is the rule of
// strmatch.WholeWords.
type Rule struct {
	// IsWord, if not nil, replaces the default rule with that of strmatch.WordChars: the
	// one character just outside the match must not be a word character.
	IsWord func(rune) bool
}

// CanStart reports whether a match may start at text[i].
func (w *Rule) CanStart(text []byte, i int) bool {
	switch {
	case i == 0:
		return true
	case w.IsWord != nil:
		before, _ := utf8.DecodeLastRune(text[:i])
		return !w.IsWord(before)
	case betweenASCII(text, i):
		return !isWord(rune(text[i-1]))
	}
	return startsWord(text, i) && !SplitsFlag(text, i)
}

// CanEnd reports whether a match may end just before text[i].
func (w *Rule) CanEnd(text []byte, i int) bool {
	switch {
	case i == len(text):
		return true
	case w.IsWord != nil:
		after, _ := utf8.DecodeRune(text[i:])
		return !w.IsWord(after)
	case betweenASCII(text, i):
		return !isWord(rune(text[i]))
	}
	return endsWord(text, i) && !SplitsFlag(text, i)
}

// betweenASCII reports whether there is an ASCII character on each side of offset i. The one
// outside the match then decides alone. This shortcut makes a search for frequent English words
// 1.5 times as fast.
func betweenASCII(text []byte, i int) bool {
	return 0 < i && i < len(text) && text[i-1]|text[i] < utf8.RuneSelf
}

// startsWord is the default rule for a start, apart from flags.
func startsWord(text []byte, i int) bool {
	before, found := baseBefore(text, i)
	first, _ := utf8.DecodeRune(text[i:])
	return found && isBoundary(first, before)
}

// endsWord is the default rule for an end, apart from flags.
func endsWord(text []byte, i int) bool {
	last, found := baseBefore(text, i)
	for next := i; next-i <= maxRun; {
		after, size := utf8.DecodeRune(text[next:])
		if !attaches(after) {
			return isBoundary(last, after)
		}
		if unicode.IsMark(after) && (!found || isWord(last)) {
			return false // the mark is part of the match's last letter
		}
		next += size
	}
	return false
}

// baseBefore returns the last character of text[:i] that does not attach to another. It
// finds none if more than maxRun bytes of attached characters are in the way. An invalid
// byte and the start of the text both count as U+FFFD, which is not a word character.
func baseBefore(text []byte, i int) (base rune, found bool) {
	for end := i; i-end <= maxRun; {
		r, size := utf8.DecodeLastRune(text[:end])
		if !attaches(r) {
			return r, true
		}
		end -= size
	}
	return utf8.RuneError, false
}

// isBoundary reports whether a word ends between a character inside a match and its
// neighbour outside.
func isBoundary(inside, outside rune) bool {
	return !isWord(outside) || unspacedScript(inside) != unspacedScript(outside)
}

// Rejects reports whether the rule is sure to refuse offset i of pattern, in every text
// that contains pattern. The offset is judged as the start of a match if isStart is set,
// and otherwise as an end. If folded is set, the text may differ from pattern in case and
// accents.
//
// A search uses Rejects to rule out in advance the patterns that lie inside a longer
// pattern. False is always a safe answer.
func (w *Rule) Rejects(pattern []byte, i int, isStart, folded bool) bool {
	after, _ := utf8.DecodeRune(pattern[i:])
	if w.IsWord != nil {
		outside := after
		if isStart {
			outside, _ = utf8.DecodeLastRune(pattern[:i])
		}
		return w.isAlwaysWord(outside, folded)
	}
	before, _ := baseBefore(pattern, i)
	switch {
	case before == utf8.RuneError || after == utf8.RuneError:
		return false // the pattern may start or end inside a character of the text
	case folded && (before == 'ι' || after == 'ι'):
		return false // the text may have U+0345 there, a mark that folds to this letter
	case alwaysSplitsFlag(pattern, i):
		return true
	case isStart:
		return !startsWord(pattern, i)
	}
	return !endsWord(pattern, i)
}

// isAlwaysWord reports whether w.IsWord accepts every character of a text that can match
// the character r of a pattern.
func (w *Rule) isAlwaysWord(r rune, folded bool) bool {
	if r == utf8.RuneError || unicode.IsSpace(r) {
		return false // r may stand for a part of a character, or for any white space
	}
	if !folded {
		return w.IsWord(r)
	}
	if r >= utf8.RuneSelf || !w.IsWord(r) {
		return false
	}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		if !w.IsWord(other) {
			return false
		}
	}
	return true
}

// Settled takes a text that may continue, and returns the length of the prefix in which
// the rule can already judge every offset but the last. It leaves out an incomplete last
// character, and the attached characters before that, which the rule would look past.
func (w *Rule) Settled(text []byte) int {
	complete := char.Complete(text)
	if w.IsWord != nil {
		return complete
	}
	end := complete
	for complete-end <= maxRun {
		r, size := utf8.DecodeLastRune(text[:end])
		if !attaches(r) {
			break
		}
		end -= size
	}
	return end
}
