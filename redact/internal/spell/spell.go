// Package spell prints secrets for the tests, with each character escaped in a random way. It
// follows the documentation of package redact, and shares no code with the search.
package spell

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// Secret returns a string of 1 to most parts, many of which look like parts of escapes. It has
// no white space at its ends.
func Secret(r *rand.Rand, most int) string {
	plainShare := r.IntN(10)
	var secret strings.Builder
	for range 1 + r.IntN(most) {
		switch kind := r.IntN(4); {
		case r.IntN(10) < plainShare:
			secret.WriteByte(pick(r, []byte("ghijkwyzGHJKLMNPQRSTVWYZ0123456789abcdef")...))
		case kind == 0:
			secret.WriteString(fragment(r))
		case kind == 1:
			secret.WriteString(pick(r, "é", "ж", "€", "𝄞", "\u2028", "\u00ad", "\xff", "\xc3", "\xa9", "\x00", "\x7f", "\b", "\n", "\r\n", "\t", "\f"))
		default:
			secret.WriteByte(pick(r, []byte(" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~")...))
		}
	}
	if trimmed := strings.TrimSpace(secret.String()); trimmed != "" {
		return trimmed
	}
	return Secret(r, most)
}

// Fragments returns a few beginnings, middles and ends of escapes.
func Fragments(r *rand.Rand) (text string) {
	for range r.IntN(4) {
		text += fragment(r)
	}
	return text
}

func fragment(r *rand.Rand) string {
	return pick(r, "%", "%2", "%25", "%5C", "25", "41", "2B", `\`, `\\`, `\n`, "n", `\x`, `\x2`, `\0`, `\u`, `\u00`, "u002b",
		`\ud834`, `\udd1e`, `\u{`, "}", "&", "&#", "&#x", "&#4", "&amp", "amp;", "&amp;", "lt;", ";", "'", `"`, `'\`, `'"`,
		"+", " ", "\r", "\x1b", "\x1b[", "\x1b[3", "m", "\x1b[0m", "\xe2\x82", "\xac")
}

// Escaped returns text with each symbol spelled in a random way, up to depth escapes deep.
func Escaped(r *rand.Rand, text string, depth int) string {
	if depth == 0 {
		return text
	}
	var out strings.Builder
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		out.WriteString(Escaped(r, escapedOnce(r, text[:size]), max(r.IntN(depth), r.IntN(depth))))
		text = text[size:]
	}
	return out.String()
}

// escapedOnce returns a character, or one of its escapes.
func escapedOnce(r *rand.Rand, char string) string {
	const alphanumeric = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
	if strings.Contains(alphanumeric, char) || r.IntN(4) == 0 {
		return char
	}
	x := pick(r, "x", "X") // the case of the digits
	eachByte := func(format string) (out string) {
		for _, b := range []byte(char) {
			out += fmt.Sprintf(format, b)
		}
		return out
	}
	choices := []string{eachByte("%%%02" + x), eachByte(`\x%02` + x), eachByte(`\%03o`), `\` + char}
	if utf8.ValidString(char) {
		code, _ := utf8.DecodeRuneInString(char)
		var units []byte
		for _, unit := range utf16.AppendRune(nil, code) {
			units = fmt.Appendf(units, `\u%04`+x, unit)
		}
		width := pick(r, "", "", "03", "07")
		choices = append(choices, string(units), fmt.Sprintf(`\U%08`+x, code), fmt.Sprintf(`\u{%`+width+x+"}", code),
			fmt.Sprintf("&#%"+width+"d;", code), fmt.Sprintf("&#"+x+"%"+width+x+";", code))
		if code <= 0xff {
			choices = append(choices, fmt.Sprintf(`\x%02`+x, code))
		}
	}
	if own := ownEscapes[char]; own != nil && r.IntN(2) == 0 {
		return pick(r, own...)
	}
	return pick(r, choices...)
}

var ownEscapes = map[string][]string{
	" ": {"+"}, "&": {"&amp;"}, "<": {"&lt;"}, ">": {"&gt;"},
	`"`: {"&quot;", `""`}, "'": {"&apos;", "''", `'\''`, `'"'"'`},
	"\n": {`\n`}, "\r": {`\r`}, "\t": {`\t`}, "\a": {`\a`}, "\b": {`\b`}, "\f": {`\f`}, "\v": {`\v`},
	"\x1b": {`\e`, `\E`}, "\x00": {`\0`},
}

// LineBreaks returns text with each line break as LF or as CRLF, or with a further CR as a
// terminal adds.
func LineBreaks(r *rand.Rand, text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i := range len(lines) - 1 {
		lines[i] += pick(r, "\n", "\n", "\r\n", "\r\n", "\r\r\n")
	}
	return strings.Join(lines, "")
}

// Unquoted returns text with some of its quotes and backslashes missing.
func Unquoted(r *rand.Rand, text string) string {
	var out []byte
	for _, b := range []byte(text) {
		if !strings.ContainsRune(`"'\`, rune(b)) || r.IntN(2) == 0 {
			out = append(out, b)
		}
	}
	return string(out)
}

// Padded returns text with a few of the paddings put inside it, each at a place of its own.
func Padded(r *rand.Rand, text string, paddings ...string) string {
	var out []byte
	for i, b := range []byte(text) {
		if i > 0 && r.IntN(12) == 0 {
			out = append(out, pick(r, paddings...)...)
		}
		out = append(out, b)
	}
	return string(out)
}
