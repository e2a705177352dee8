package oracle

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxRun is the most bytes that a run of white space, marks or skipped characters may have.
const maxRun = 256

// A segment is the smallest piece of a text that a match can take.
type segment struct {
	start, end int
	key        string // equal segments have equal keys
	runes      string // the runes that count, before they are put in order and folded
}

// Valid UTF-8 has neither of these bytes, so no character has such a key.
const (
	barrierKey    = "\xff\xff" // the key of a run that is too long
	invalidPrefix = "\xfe"     // comes before an invalid byte in its key
)

func (m Mode) normalizes() bool { return m.has("Normalize") || m.has("IgnoreAccents") }

// readsUTF8 reports whether the mode reads UTF-8, and not just bytes.
func (m Mode) readsUTF8(named equations) bool {
	return m.normalizes() || m.has("IgnoreCase") || m.has("AnySpace") || len(named) > 0
}

// isIgnorable reports whether r has the property Default_Ignorable_Code_Point.
func isIgnorable(r rune) bool {
	for _, span := range [][2]rune{
		{0xad, 0xad}, {0x34f, 0x34f}, {0x61c, 0x61c}, {0x115f, 0x1160}, {0x17b4, 0x17b5}, {0x180b, 0x180f}, {0x200b, 0x200f},
		{0x202a, 0x202e}, {0x2060, 0x206f}, {0x3164, 0x3164}, {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}, {0xffa0, 0xffa0},
		{0xfff0, 0xfff8}, {0x1bca0, 0x1bca3}, {0x1d173, 0x1d17a}, {0xe0000, 0xe0fff},
	} {
		if span[0] <= r && r <= span[1] {
			return true
		}
	}
	return false
}

func isDiacritic(r rune) bool {
	hebrew := unicode.Is(unicode.Hebrew, r)
	arabic := 0x64b <= r && r <= 0x65f || r == 0x670
	blocks := 0x300 <= r && r <= 0x36f || 0x1ab0 <= r && r <= 0x1aff || 0x1dc0 <= r && r <= 0x1dff || 0x20d0 <= r && r <= 0x20ff
	return unicode.IsMark(r) && (hebrew || arabic || blocks)
}

var unstroke = strings.NewReplacer("ø", "o", "đ", "d", "ł", "l", "ħ", "h", "ı", "i", "Ø", "O", "Đ", "D", "Ł", "L", "Ħ", "H")

// mapValid applies f to each stretch of valid UTF-8 in s, and invalid to each other byte.
func mapValid(s string, f, invalid func(string) string) string {
	for i, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[i:], string(r)) {
			return f(s[:i]) + invalid(s[i:i+1]) + mapValid(s[i+1:], f, invalid)
		}
	}
	return f(s)
}

// decompose returns the runes of a text that the normal form keeps.
func (m Mode) decompose(text string) string {
	if !m.normalizes() {
		return text
	}
	return mapValid(text, m.decomposeValid, strings.Clone)
}

var sharpS = strings.NewReplacer("ß", "ss", "ẞ", "ss")

func (m Mode) decomposeValid(char string) string {
	char = norm.NFKD.String(char)
	if m.has("IgnoreCase") {
		char = sharpS.Replace(char)
	}
	if m.has("IgnoreAccents") {
		char = unstroke.Replace(char)
	}
	return strings.Map(func(r rune) rune {
		if isIgnorable(r) || m.has("IgnoreAccents") && isDiacritic(r) {
			return -1
		}
		return r
	}, char)
}

// key puts the marks among some decomposed runes in order, and folds their case.
func (m Mode) key(runes string) string {
	return mapValid(runes, m.validKey, func(b string) string { return invalidPrefix + b })
}

func (m Mode) validKey(runes string) string {
	if m.normalizes() {
		// Package norm adds a joiner after every 30 marks.
		runes = strings.ReplaceAll(norm.NFD.String(runes), norm.GraphemeJoiner, "")
		if m.has("IgnoreCase") {
			runes = m.decompose(cases.Fold().String(runes))
		}
	}
	return strings.Map(func(r rune) rune {
		least := r
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			if m.has("IgnoreCase") || m.has("IgnoreASCIICase") && max(r, other) < utf8.RuneSelf {
				least = min(least, other)
			}
		}
		return least
	}, runes)
}

// joined reports whether a character belongs to the segment that has the given runes. If so,
// it returns those runes with the kept runes of the character.
func (m Mode) joined(runes, kept string, combining bool) (string, bool) {
	last, _ := utf8.DecodeLastRuneInString(runes)
	first, size := utf8.DecodeRuneInString(kept)
	switch {
	case combining && last >= ' ':
		return runes + kept, true
	case m.has("AnySpace") && last == ' ' && first == ' ':
		return runes + kept[size:], true
	}
	composed := func(s string) int { return utf8.RuneCountInString(norm.NFC.String(s)) }
	return runes + kept, m.normalizes() && unicode.Is(unicode.Hangul, first) && composed(runes+string(first)) == composed(runes)
}

// segments divides a text into segments. A run of more than limit bytes becomes a barrier.
func (m Mode) segments(text string, limit int) []segment {
	named := m.equations()
	var all []segment
	keptEnd := 0 // the end of the last character that was not skipped
	for end := 0; end < len(text); {
		start := end
		r, size := utf8.DecodeRuneInString(text[start:])
		if !m.readsUTF8(named) {
			size = 1
		}
		end = start + size
		char := text[start:end]
		if _, isNamed := named[invalidPrefix+char]; size == 1 && r >= utf8.RuneSelf && !isNamed {
			all = append(all, segment{start: start, end: end, key: invalidPrefix + char})
			keptEnd = end
			continue
		}

		kept, combining := m.kept(named, char)
		joins := len(all) > 0 && m.extend(&all[len(all)-1], text[:end], kept, combining, limit)
		switch {
		case kept != "":
			keptEnd = end
			if !joins {
				all = append(all, segment{start: start, end: end, runes: kept})
			}
		case end-keptEnd > limit:
			all = append(all, segment{start: start, end: end, key: barrierKey})
		}
	}
	for i, s := range all {
		if s.key == "" {
			all[i].key = m.segmentKey(named, text, s)
		}
	}
	// Runs of segments that are skipped whole are not limited here, so tests must keep them short.
	return slices.DeleteFunc(all, func(s segment) bool { return s.key == "" })
}

// extend adds the last character of text to s if it belongs there, and reports whether it did.
// It is given the results of m.kept for that character.
func (m Mode) extend(s *segment, text, kept string, combining bool, limit int) bool {
	if s.runes == "" {
		return false // nothing joins an invalid byte or a skipped run
	}
	runes, joins := m.joined(s.runes, kept, combining)
	if !joins {
		return false
	}
	s.runes = runes
	s.end = len(text)

	// The limit is on the whole of a run of white space, but only on the marks of a letter.
	run := text[s.start:]
	if isSpace := m.has("AnySpace") && runes[0] == ' '; !isSpace {
		_, size := utf8.DecodeRuneInString(run)
		run = run[size:]
	}
	if len(run) > limit {
		s.key = barrierKey
	}
	return true
}
