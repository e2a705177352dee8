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

// Each calls visit with each form of a secret that has no white space at its ends. Some may
// come twice. A form is valid only during the call.
func Each(secret string, visit func(kind Kind, form []byte)) {
	if len(secret) < minLoose {
		visit(Short, []byte(strings.ReplaceAll(secret, "\r\n", "\n")))
		return
	}
	l := lister{visit: visit}
	for text := range withLines(secret) {
		l.text(text)
		l.encodings(text)
		if !utf8.ValidString(text) {
			l.text(strings.Map(func(r rune) rune { return r }, text)) // U+FFFD for each invalid byte, as in JSON
		}
	}
	if strings.Contains(secret, `\n`) {
		unfolded := strings.ReplaceAll(strings.ReplaceAll(secret, `\r\n`, "\n"), `\n`, "\n")
		for text := range withLines(strings.TrimSpace(unfolded)) {
			l.text(text)
		}
	}
	for token := range tokens(secret) {
		l.form = append(l.form[:0], token...)
		visit(Token, l.form)
	}
}

// Size estimates the total length of a secret's forms, and counts the parts of its tokens.
func Size(secret string) (length, parts int) {
	// The text takes 1, hexadecimal 2 in each case, and base64 4/3 in each of six ways.
	const formBytesPerByte = 13
	for text := range withLines(secret) {
		length += formBytesPerByte * len(text)
		if !utf8.ValidString(text) {
			length += utf8.RuneLen(utf8.RuneError) * len(text)
		}
	}
	for token := range tokens(secret) {
		length += len(token)
		parts += len(token) - PartLength + 1
	}
	const otherTexts = 2 // with the quotes at its ends, or with line breaks
	return length + otherTexts*len(secret), parts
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

// withLines yields a secret, and those of its lines that are secrets too.
func withLines(secret string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if !yield(secret) || !strings.ContainsAny(secret, "\r\n") {
			return
		}
		for line := range strings.FieldsFuncSeq(secret, func(r rune) bool { return r == '\n' || r == '\r' }) {
			line = strings.TrimSpace(line)
			if lengthWithoutSpace(line) >= minLine && !yield(line) {
				return
			}
		}
	}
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

// A lister builds Loose forms in memory that it reuses.
type lister struct {
	visit func(Kind, []byte)
	form  []byte
	data  []byte // what is being encoded
}

// text lists the forms of a secret that is not encoded.
//
// A gap at the end of a form would swallow the quotes around a secret. So the secret's own
// quotes and backslashes at each end are required in one form, and left out of another.
func (l *lister) text(secret string) {
	middle := strings.Trim(secret, Optional)
	before := secret[:len(secret)-len(strings.TrimLeft(secret, Optional))]
	after := secret[len(before)+len(middle):]

	form := appendWithGaps(l.form[:0], before, escape.IsSpace)
	from := len(form)
	form = appendWithGaps(form, middle, IsOptional)
	to := len(form)
	form = appendWithGaps(form, after, escape.IsSpace)
	l.form = form

	if len(form) > 0 {
		l.visit(Loose, form)
	}
	if middle == "" || len(middle) == len(secret) {
		return
	}
	l.visit(Loose, form[from:to])
	if before != "" && after != "" {
		l.visit(Loose, form[:to])
		l.visit(Loose, form[from:])
	}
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

// encodings lists a secret in hexadecimal and in base64.
func (l *lister) encodings(secret string) {
	const maxBefore = 2 // base64 takes three bytes at a time
	l.data = append(l.data[:0], make([]byte, maxBefore)...)
	l.data = append(l.data, secret...)

	l.form = hex.AppendEncode(l.form[:0], l.data[maxBefore:])
	l.visit(Loose, l.form)
	for i, digit := range l.form {
		if digit >= 'a' {
			l.form[i] = digit - 'a' + 'A'
		}
	}
	l.visit(Loose, l.form)

	for before := range maxBefore + 1 {
		// Keep the characters that the secret alone determines.
		data := l.data[maxBefore-before:]
		from, to := (8*before+5)/6, len(data)/3*4+len(data)%3
		l.form = base64.RawStdEncoding.AppendEncode(l.form[:0], data)
		l.visit(Loose, l.form[from:to])
		if bytes.ContainsAny(l.form, "+/") {
			l.form = base64.RawURLEncoding.AppendEncode(l.form[:0], data)
			l.visit(Loose, l.form[from:to])
		}
	}
}
