package oracle

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

const maxRun = 256

// A unit is the least that a match can take of a text. Equal ones have equal keys.
type unit struct {
	start, end int
	key        string
	runes      string // before they are put in order and folded
}

// The keys of a run that is too long, and the start of that of an invalid byte.
const (
	barrier = "\xff\xff"
	invalid = "\xfe"
)

func (m Mode) normalizes() bool { return m.has("Normalize") || m.has("IgnoreAccents") }

// inCharacters reports whether the mode reads UTF-8, and not just bytes.
func (m Mode) inCharacters() bool {
	return m.normalizes() || m.has("IgnoreCase") || m.has("AnySpace") || m.skipped() != ""
}

func (m Mode) skipped() (chars string) {
	for _, name := range m {
		if more, ok := strings.CutPrefix(name, "Skip:"); ok {
			chars += more
		}
	}
	return chars
}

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
	hebrew, arabic := unicode.Is(unicode.Hebrew, r), 0x64b <= r && r <= 0x65f || r == 0x670
	blocks := 0x300 <= r && r <= 0x36f || 0x1ab0 <= r && r <= 0x1aff || 0x1dc0 <= r && r <= 0x1dff || 0x20d0 <= r && r <= 0x20ff
	return unicode.IsMark(r) && (hebrew || arabic || blocks)
}

var unstroke = strings.NewReplacer("ø", "o", "đ", "d", "ł", "l", "ħ", "h", "ı", "i", "Ø", "O", "Đ", "D", "Ł", "L", "Ħ", "H")

// decompose returns the runes of a character that the normal form keeps.
func (m Mode) decompose(char string) string {
	if !m.normalizes() {
		return char
	}
	if char = norm.NFKD.String(char); m.has("IgnoreAccents") {
		char = unstroke.Replace(char)
	}
	return strings.Map(func(r rune) rune {
		if isIgnorable(r) || m.has("IgnoreAccents") && isDiacritic(r) {
			return -1
		}
		return r
	}, char)
}

func (m Mode) key(runes string) string {
	if m.normalizes() {
		// The normal form adds a joiner after every 30 marks.
		if runes = strings.ReplaceAll(norm.NFD.String(runes), norm.GraphemeJoiner, ""); m.has("IgnoreCase") {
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

// kept returns the runes of a character that count.
func (m Mode) kept(char string) string {
	return strings.Map(func(r rune) rune {
		for _, skip := range m.skipped() {
			if m.key(m.decompose(string(skip))) == m.key(string(r)) {
				return -1
			}
		}
		if m.has("AnySpace") && unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, m.decompose(char))
}

// joined returns a unit's runes with those of a further character, if it belongs there.
func (m Mode) joined(runes, char, kept string) (string, bool) {
	last, _ := utf8.DecodeLastRuneInString(runes)
	first, size := utf8.DecodeRuneInString(kept)
	lead, _ := utf8.DecodeRuneInString(norm.NFKD.String(char))
	switch {
	case m.normalizes() && unicode.IsMark(lead) && last >= ' ':
		return runes + kept, true
	case m.has("AnySpace") && last == ' ' && first == ' ':
		return runes + kept[size:], true
	}
	composed := func(s string) int { return utf8.RuneCountInString(norm.NFC.String(s)) }
	return runes + kept, m.normalizes() && unicode.Is(unicode.Hangul, first) && composed(runes+string(first)) == composed(runes)
}

// units divides a text, in which a run may have limit bytes.
func (m Mode) units(text string, limit int) (all []unit) {
	lastKept := 0 // the end of the last character that was not passed over
	var end int
	for at := 0; at < len(text); at = end {
		r, size := utf8.DecodeRuneInString(text[at:])
		if !m.inCharacters() {
			size = 1
		}
		end = at + size
		char := text[at:end]
		if size == 1 && r >= utf8.RuneSelf {
			all, lastKept = append(all, unit{at, end, invalid + char, ""}), end
			continue
		}
		kept, joins := m.kept(char), false
		if len(all) > 0 && all[len(all)-1].runes != "" {
			u := &all[len(all)-1]
			var runes string
			if runes, joins = m.joined(u.runes, char, kept); joins {
				_, free := utf8.DecodeRuneInString(text[u.start:])
				if m.has("AnySpace") && runes[0] == ' ' {
					free = 0
				}
				if u.runes, u.end = runes, end; end-u.start-free > limit {
					u.key = barrier
				}
			}
		}
		switch {
		case kept != "" && !joins:
			all, lastKept = append(all, unit{at, end, "", kept}), end
		case kept != "":
			lastKept = end
		case end-lastKept > limit:
			all = append(all, unit{at, end, barrier, ""})
		}
	}
	for i, u := range all {
		if u.key == "" {
			all[i].key = m.key(u.runes)
		}
	}
	return all
}
