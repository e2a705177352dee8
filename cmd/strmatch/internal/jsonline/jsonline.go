// Package jsonline appends the fields of a JSON object to a buffer, without allocating.
//
// A JSON string holds only Unicode, but a match, a pattern or a file's name may be any bytes.
// Such a value gets a second field, which has its exact bytes in base64:
//
//	"match":"caf\ufffd","match_base64":"Y2Fm6Q=="
//
// So the first field is always a string that can be shown, and nothing is lost.
package jsonline

import (
	"encoding/base64"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// Begin starts an object. At least one field must follow.
func Begin(line []byte) []byte { return append(line, '{') }

// End closes the object and its line, in place of the comma after the last field.
func End(line []byte) []byte { return append(line[:len(line)-1], "}\n"...) }

// Number appends a field whose value is a number. The name must need no escapes.
func Number(line []byte, name string, value int64) []byte {
	line = appendName(line, name, "")
	line = strconv.AppendInt(line, value, 10)
	return append(line, ',')
}

// Text appends a field whose value is a string, with U+FFFD for each byte that is not valid
// UTF-8. If there is such a byte, it also appends the field name_base64.
func Text(line []byte, name string, value []byte) []byte {
	line = appendName(line, name, "")
	line = append(line, '"')
	line = appendEscaped(line, value)
	line = append(line, `",`...)
	if utf8.Valid(value) {
		return line
	}
	line = appendName(line, name, "_base64")
	line = append(line, '"')
	line = base64.StdEncoding.AppendEncode(line, value)
	return append(line, `",`...)
}

func appendName(line []byte, name, suffix string) []byte {
	line = append(line, '"')
	line = append(line, name...)
	line = append(line, suffix...)
	return append(line, `":`...)
}

func appendEscaped(line, text []byte) []byte {
	const hex = "0123456789abcdef"
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == '"' || r == '\\':
			line = append(line, '\\', byte(r))
		case r == '\n':
			line = append(line, `\n`...)
		case r == '\r':
			line = append(line, `\r`...)
		case r == '\t':
			line = append(line, `\t`...)
		case needsCode(r):
			line = append(line, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			line = append(line, text[:size]...)
		}
		text = text[size:]
	}
	return line
}

// needsCode reports whether r is written as \uXXXX. JSON allows the line and paragraph
// separators as they are, but some programs would split the line at them.
func needsCode(r rune) bool {
	return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r == utf8.RuneError
}
