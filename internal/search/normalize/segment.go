package normalize

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
)

// A speller reads units. It is the definition of the options, and is slow.
type speller struct {
	*Rules
	runes  []rune // of the unit that is being read, decomposed
	folded []rune
}

// A unit is text[start:end]. Characters that are passed over follow it up to next.
type unit struct {
	end, next int
	kept      int  // the end of its last character of which something is kept, or its start
	combines  bool // its first character is a mark
	broken    bool // it is too long, and so matches nothing
	overrun   bool // the run up to next is too long
	open      bool // the text ended, and more of it could belong to the unit
}

// appendEscape spells a byte that is not valid UTF-8 with two that valid UTF-8
// never has, so that it cannot match a part of a character.
func appendEscape(out []byte, c byte) []byte { return append(out, 0xc0|c>>6&1, 0x80|c&0x3f) }

// decode is utf8.DecodeRune, with -1 for an invalid byte.
func decode(text []byte) (r rune, size int) {
	if r, size = utf8.DecodeRune(text); r == utf8.RuneError && size <= 1 {
		r = -1
	}
	return r, size
}

// read appends the spelling of the unit at text[start:], which is nothing for a
// character that is passed over. It looks past runs of at most limit bytes.
func (s *speller) read(out, text []byte, start, limit int) ([]byte, unit) {
	c, size := decode(text[start:])
	if s.skipBytes && text[start] >= utf8.RuneSelf { // patterns have such a byte as it is
		s.runes = s.runes[:0]
		return append(out, text[start]), unit{end: start + 1, next: start + 1, kept: start + 1}
	}
	u, from := unit{end: start + size, next: start + size, kept: start + size}, len(out)
	s.runes = s.runes[:0]
	if c < 0 {
		out = appendEscape(out, text[start])
	} else if u.combines = s.add(c); len(s.runes) == 0 {
		u.kept = start
	} else {
		if s.canGrow() {
			s.grow(text, start, limit, &u)
		}
		out = s.appendSpelling(out)
	}
	if s.skipUnits != nil && slices.ContainsFunc(s.skipUnits, func(x string) bool { return x == string(out[from:]) }) {
		out = out[:from]
	}
	return out, u
}

// canGrow reports whether another character could join the unit. No mark combines with
// a control character, so a line is settled as soon as it ends.
func (s *speller) canGrow() bool {
	last := s.runes[len(s.runes)-1]
	return s.normalizer != nil && last >= ' ' || s.anySpace && last == ' '
}

// grow adds to u the characters that belong with its first.
func (s *speller) grow(text []byte, start, limit int, u *unit) {
	// The unit must not go on for more than limit past first, nor a run past u.kept.
	first := u.end
	if s.anySpace && s.runes[0] == ' ' {
		first = start
	}
	for !u.overrun && !u.broken {
		c, size := decode(text[u.next:])
		if u.open = size == 0; c < 0 {
			return
		}
		n := len(s.runes)
		combines := s.add(c)
		switch {
		case len(s.runes) == n: // it is passed over
			if combines {
				u.end = u.next + size
			}
		case combines || s.continues(n):
			u.end, u.kept = u.next+size, u.next+size
		default:
			s.runes = s.runes[:n]
			return
		}
		u.next += size
		u.broken, u.overrun = u.end-first > limit, u.next-u.kept > limit && u.next > u.end
	}
}

// continues reports whether the runes from n on go on with those before: more white
// space, which it drops, or the next part of a Hangul syllable.
func (s *speller) continues(n int) bool {
	last, next := s.runes[n-1], s.runes[n]
	if s.anySpace && last == ' ' && next == ' ' {
		s.runes = slices.Delete(s.runes, n, n+1)
		return true
	}
	return s.normalizer != nil && (isVowel(next) && isLead(last) || isTail(next) && isVowel(last) && n > 1 && isLead(s.runes[n-2]))
}

func isLead(r rune) bool  { return 0x1100 <= r && r <= 0x1112 }
func isVowel(r rune) bool { return 0x1161 <= r && r <= 0x1175 }
func isTail(r rune) bool  { return 0x11a8 <= r && r <= 0x11c2 }

func isMark(r rune) bool { return r >= 0x300 && unicode.IsMark(r) }

// add appends what is kept of a character, and reports whether it combines with the
// one before.
func (s *speller) add(c rune) (combines bool) {
	from := len(s.runes)
	if s.normalizer == nil || c < utf8.RuneSelf {
		s.runes = append(s.runes, c)
	} else {
		s.runes = s.normalizer.Decompose(s.runes, c)
		combines = isMark(s.runes[from])
	}
	kept := s.runes[:from]
	for _, r := range s.runes[from:] {
		if s.accents {
			r = unstroked(r)
		}
		switch {
		case s.normalizer != nil && s.normalizer.Ignorable(r), s.accents && isAccent(r), s.skipped(r):
		case s.anySpace && unicode.IsSpace(r):
			kept = append(kept, ' ')
		default:
			kept = append(kept, r)
		}
	}
	s.runes = kept
	return combines
}

// isAccent reports whether r is in one of the Combining Diacritical Marks blocks, or
// is a Hebrew point or an Arabic vowel mark.
func isAccent(r rune) bool {
	for _, block := range [...][2]rune{{0x300, 0x36f}, {0x591, 0x5c7}, {0x64b, 0x65f}, {0x670, 0x670}, {0x1ab0, 0x1aff}, {0x1dc0, 0x1dff}, {0x20d0, 0x20ff}, {0xfb1e, 0xfb1e}} {
		if r <= block[1] {
			return r >= block[0] && unicode.IsMark(r)
		}
	}
	return false
}

func unstroked(r rune) rune {
	if i := slices.Index([]rune{'ø', 'đ', 'ł', 'ħ', 'ı', 'Ø', 'Đ', 'Ł', 'Ħ'}, r); i >= 0 {
		return rune("odlhiODLH"[i])
	}
	return r
}

// foldRune folds case as far as the options say.
func (r *Rules) foldRune(c rune) rune {
	switch {
	case r.folding == spec.Exact:
		return c
	case r.folding == spec.ASCII || c < utf8.RuneSelf:
		return lowerASCII(c)
	}
	c, _ = fold(c)
	return c
}

func (r *Rules) skipped(c rune) bool {
	if r.skipRunes == nil {
		return false
	}
	_, found := slices.BinarySearch(r.skipRunes, r.foldRune(c))
	return found
}

// addSkipped makes r pass over some characters, and whatever it equates with them.
func (r *Rules) addSkipped(chars string) {
	var runes []rune
	var units []string
	plain := *r
	plain.anySpace = false
	for s, text := (speller{Rules: &plain}), []byte(chars); len(text) > 0; {
		c, size := decode(text)
		spelt, _ := s.read(nil, text[:size], 0, maxRun)
		if text = text[size:]; len(s.runes) == 1 && utf8.RuneCount(spelt) == 1 {
			runes = append(runes, r.foldRune(s.runes[0]))
		} else if len(spelt) > 0 {
			units, r.escapes = append(units, string(spelt)), r.escapes || c < 0
		}
	}
	slices.Sort(runes)
	r.skipRunes, r.skipUnits = runes, units
	for c := rune(0); c < utf8.RuneSelf && runes != nil; c++ {
		if r.skipped(c) {
			r.skipASCII.Add(byte(c))
		}
	}
}

// appendSpelling puts the unit's marks in order, folds it, and composes each of its
// letters that has a character of its own, as most text has done already.
func (s *speller) appendSpelling(out []byte) []byte {
	runes := s.runes
	if s.normalizer != nil && len(runes) > 1 {
		s.orderMarks()
	}
	if s.folding == spec.Unicode || s.folding == spec.ASCII && s.normalizer != nil {
		s.folded = s.folded[:0]
		for _, r := range runes {
			// Once all is decomposed, this is the only full folding that is not simple.
			if r = s.foldRune(r); r == 'ß' && s.normalizer != nil && s.folding == spec.Unicode {
				s.folded, r = append(s.folded, 's'), 's'
			}
			s.folded = append(s.folded, r)
		}
		runes = s.folded
	}
	for len(runes) > 0 {
		n := 1
		for n < len(runes) && (isMark(runes[n]) || isVowel(runes[n]) || isTail(runes[n])) {
			n++
		}
		letter := runes[:n]
		if runes = runes[n:]; n > 1 {
			if whole := s.normalizer.Compose(letter); whole != 0 {
				out, letter = utf8.AppendRune(out, whole), nil
			}
		}
		for _, r := range letter {
			if s.lowers {
				r = lowerASCII(r)
			}
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

// orderMarks sorts each run of marks by class, as the normal forms do. A stable sort
// keeps a pattern with very many from taking quadratic time.
func (s *speller) orderMarks() {
	for from := 0; from < len(s.runes); from++ {
		to := from
		for to < len(s.runes) && s.runes[to] >= 0x300 && s.normalizer.Class(s.runes[to]) != 0 {
			to++
		}
		if to-from > 1 {
			slices.SortStableFunc(s.runes[from:to], func(a, b rune) int { return int(s.normalizer.Class(a)) - int(s.normalizer.Class(b)) })
		}
		from = to
	}
}

// appendPattern appends the spelling of a pattern, in which no run is too long.
func (s *speller) appendPattern(out, x []byte) []byte {
	for i := 0; i < len(x); {
		c, size := decode(x[i:])
		switch {
		case s.skipBytes || c >= 0 && c < utf8.RuneSelf && !s.anySpace && (i+1 == len(x) || !s.joins() || x[i+1] < utf8.RuneSelf && !s.skips()):
			if s.lowers {
				out = append(out, byte(lowerASCII(rune(x[i]))))
			} else {
				out = append(out, x[i])
			}
			if i++; s.skipASCII.Has(x[i-1]) {
				out = out[:len(out)-1]
			}
		case c >= 0 && s.caseOnly():
			out, i = s.letter(c).appendTo(out, x[i:i+size]), i+size
		default:
			var u unit
			out, u = s.read(out, x, i, len(x))
			i, s.escapes = u.next, s.escapes || c < 0
		}
	}
	return out
}
