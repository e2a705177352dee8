// Package forms lists the strings to search for, given a secret.
//
// No form is escaped, because the search reads the escapes in the text. What is left to list
// is what changes the letters and digits too: hexadecimal and base64, of the secret and of
// each of its lines.
package forms

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/redact/internal/escape"
)

// A Kind says how freely a text may spell a form.
type Kind uint8

// The kinds.
const (
	// Literal is found only as it stands.
	Literal Kind = iota
	// Short may have its symbols escaped, and CRLF for LF.
	Short
	// Loose may have its symbols escaped, and white space and color codes anywhere inside.
	// It has no white space of its own, but it may have a [Gap].
	Loose
	// Token is found by any [PartLength] bytes in a row. They may have their symbols escaped,
	// and color codes among them.
	Token
	// Kinds is the number of kinds.
	Kinds
)

const (
	// Optional has the characters of a secret that may be missing from a Loose form.
	Optional = escape.Space + `"'\`
	// Gap stands in a Loose form for a run of Optional characters. The text may have any
	// of those there, escaped or not, or none.
	Gap = ' '
	// Usual is Optional without the vertical tab and the form feed.
	Usual = " \t\n\r" + `"'\`
	// PartLength is the length of the shortest part of a token that is masked.
	PartLength = 16

	// A secret under minLoose bytes has no other forms, which would occur by chance.
	minLoose = 8
	// A line of a secret with minLine bytes besides white space is a secret too.
	minLine = 16
	// minToken is the length of the shortest token.
	minToken = 24
)

// IsOptional reports whether b is in [Optional].
func IsOptional(b byte) bool { return escape.IsSpace(b) || b == '"' || b == '\'' || b == '\\' }

// A Visitor is told of a form, which is the range from:to of a store.
type Visitor func(kind Kind, store []byte, from, to int)

// Append appends to a store the forms of a secret that has no white space at its ends, and visits
// each of them. Forms may overlap in the store, and some may come twice.
func Append(store []byte, secret string, visit Visitor) []byte {
	l := lister{store, visit}
	if len(secret) < minLoose {
		l.add(Short, strings.ReplaceAll(secret, "\r\n", "\n"))
		return l.store
	}
	l.texts(secret)
	l.encodings(secret)
	if !utf8.ValidString(secret) {
		l.texts(strings.Map(func(r rune) rune { return r }, secret)) // U+FFFD for each invalid byte, as in JSON
	}
	if strings.Contains(secret, `\n`) {
		unfolded := strings.ReplaceAll(strings.ReplaceAll(secret, `\r\n`, "\n"), `\n`, "\n")
		l.texts(strings.TrimSpace(unfolded))
	}
	for token := range tokens(secret) {
		l.add(Token, token)
	}
	return l.store
}

// Size returns the room that a secret's forms may take in a store, and counts the parts of its tokens.
func Size(secret string) (room, parts int) {
	// The text takes 1 byte for each byte, and 1 more for its lines. Hexadecimal takes 2 in each
	// case, and base64 4/3 in each of six ways, with a little to spare.
	const texts, encodings, spare = 2, 2*2 + 6*4/3, 32
	room = (texts+encodings)*len(secret) + spare
	if !utf8.ValidString(secret) {
		room += texts * utf8.RuneLen(utf8.RuneError) * len(secret)
	}
	if strings.Contains(secret, `\n`) {
		room += texts * len(secret)
	}
	for token := range tokens(secret) {
		room += len(token)
		parts += len(token) - PartLength + 1
	}
	return room, parts
}

// LongestGap returns the length of the longest run of [Optional] characters in a secret. A
// backslash with an n or an r counts, since it may be printed as a line break.
func LongestGap(secret string) (longest int) {
	run := 0
	for i := range len(secret) {
		isBreak := run > 0 && secret[i-1] == '\\' && (secret[i] == 'n' || secret[i] == 'r')
		if IsOptional(secret[i]) || isBreak {
			run++
		} else {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

// A span is a range of a secret's bytes.
type span struct{ from, to int }

// withLines returns the spans of a secret, and of those of its lines that are secrets too.
func withLines(secret string) []span {
	spans := []span{{0, len(secret)}}
	for from := 0; from < len(secret); {
		line := secret[from:]
		if end := strings.IndexAny(line, "\r\n"); end >= 0 {
			line = line[:end]
		}
		if trimmed := strings.TrimSpace(line); len(line) < len(secret) && lengthWithoutSpace(trimmed) >= minLine {
			to := from + len(strings.TrimRightFunc(line, unicode.IsSpace))
			spans = append(spans, span{to - len(trimmed), to})
		}
		from += len(line) + 1
	}
	return spans
}

func lengthWithoutSpace(text string) (length int) {
	for i := range len(text) {
		if !escape.IsSpace(text[i]) {
			length++
		}
	}
	return length
}

// tokens yields the long runs of the characters of base64 that have a letter and a digit.
func tokens(secret string) iter.Seq[string] {
	endsToken := func(r rune) bool { return escape.Char(r).IsSymbol() && !strings.ContainsRune("+/=_-", r) }
	isLetter := func(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }
	return func(yield func(string) bool) {
		for run := range strings.FieldsFuncSeq(secret, endsToken) {
			isToken := len(run) >= minToken && strings.ContainsAny(run, "0123456789") && strings.ContainsFunc(run, isLetter)
			if isToken && !yield(run) {
				return
			}
		}
	}
}

// A lister adds forms to a store.
type lister struct {
	store []byte
	visit Visitor
}

func (l *lister) add(kind Kind, form string) {
	l.store = append(l.store, form...)
	l.visit(kind, l.store, len(l.store)-len(form), len(l.store))
}

// texts lists the forms of a secret and of its lines that are not encoded.
func (l *lister) texts(secret string) {
	for _, s := range withLines(secret) {
		l.text(secret[s.from:s.to])
	}
}

// text lists the forms of one text.
//
// A gap at the end of a form would swallow the quotes around a secret. So the text's own
// quotes and backslashes at each end are required in one form, and left out of another.
func (l *lister) text(text string) {
	middle := strings.Trim(text, Optional)
	before := text[:len(text)-len(strings.TrimLeft(text, Optional))]
	after := text[len(before)+len(middle):]

	starts := []int{len(l.store)}
	l.store = appendWithGaps(l.store, shortenEnd(before), escape.IsSpace)
	if before != "" && middle != "" {
		starts = append(starts, len(l.store))
	}
	l.store = appendWithGaps(l.store, middle, IsOptional)
	ends := []int{len(l.store)}
	if after != "" {
		l.store = appendWithGaps(l.store, shortenEnd(after), escape.IsSpace)
		ends = append(ends, len(l.store))
	}
	for _, from := range starts {
		for _, to := range ends {
			if from < to {
				l.visit(Loose, l.store, from, to)
			}
		}
	}
}

// shortenEnd puts a Gap in place of the middle of a long run of Optional characters. A search
// could align each of them with the text in several ways, which would take quadratic time. The
// gap takes them all in one state.
func shortenEnd(run string) string {
	const kept = 8
	if len(run) <= 2*kept {
		return run
	}
	return run[:kept] + string(Gap) + run[len(run)-kept:]
}

// appendWithGaps appends text, with one Gap in place of each run of bytes that are in a gap.
func appendWithGaps(form []byte, text string, inGap func(byte) bool) []byte {
	for i := range len(text) {
		switch {
		case !inGap(text[i]):
			form = append(form, text[i])
		case i == 0 || !inGap(text[i-1]):
			form = append(form, Gap)
		}
	}
	return form
}

// encodings lists a secret in hexadecimal and in base64. The encoding of each line is a part of that.
func (l *lister) encodings(secret string) {
	const maxBefore = 2 // base64 takes three bytes at a time
	data := append(make([]byte, maxBefore, maxBefore+len(secret)), secret...)
	spans := withLines(secret)

	// encode appends the secret after so many other bytes, at so many bits a character. It visits
	// the characters that each span alone determines, if they have any of the wanted ones.
	encode := func(appendEncoded func(to, data []byte) []byte, before, bits int, wanted string) {
		base := len(l.store)
		l.store = appendEncoded(l.store, data[maxBefore-before:])
		for _, s := range spans {
			from := base + (8*(before+s.from)+bits-1)/bits
			to := base + 8*(before+s.to)/bits
			if wanted == "" || bytes.ContainsAny(l.store[from:to], wanted) {
				l.visit(Loose, l.store, from, to)
			}
		}
	}
	encode(hex.AppendEncode, 0, 4, "")
	encode(appendUpperHex, 0, 4, "ABCDEF")
	for before := range maxBefore + 1 {
		encode(base64.RawStdEncoding.AppendEncode, before, 6, "")
		encode(base64.RawURLEncoding.AppendEncode, before, 6, "-_")
	}
}

func appendUpperHex(to, data []byte) []byte {
	const digits = "0123456789ABCDEF"
	for _, b := range data {
		to = append(to, digits[b/16], digits[b%16])
	}
	return to
}
