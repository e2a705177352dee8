package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// readList returns the text of a file of patterns, however an editor has saved it.
// If its end could be in either of two encodings, also has the other reading.
// No message quotes the file, which may be secret.
func (q *query) readList(name string) (list, also string, err error) {
	err = q.withInput(name, func(r io.Reader) error {
		c, r := takeMark(r)
		raw, err := io.ReadAll(r)
		switch {
		case err != nil:
		case c != nil && c.width == 2 && (q.charset == nil || q.charset.width == 0):
			also, err = appendedUTF8(raw)
		case c == nil && !q.raw:
			c, err = q.unmarkedList(name, raw)
		}
		if err != nil {
			return err
		}
		decoded, err := io.ReadAll(c.decode(bytes.NewReader(raw), true))
		list = strings.TrimPrefix(string(decoded), byteOrderMark)
		return err
	})
	return list, also, err
}

// unmarkedList returns the charset of a list that has no mark. Since --encoding is
// also that of the texts, a list that is plainly UTF-8 is read as such.
func (q *query) unmarkedList(name string, raw []byte) (*charset, error) {
	if q.charset != nil && (!utf8.Valid(raw) || bytes.ContainsFunc(raw, isControl)) {
		return q.charset, nil
	}
	var wide error
	// The wide part may have been appended, so look from the start of each line.
	for rest := raw; len(rest) > 0 && wide == nil; _, rest, _ = bytes.Cut(rest, []byte("\n")) {
		if line, _, _ := bytes.Cut(rest, []byte("\n")); bytes.ContainsFunc(line, isControl) {
			wide = unmarkedWide(rest[:min(len(rest), len(line)+len("\n\x00\x00\x00"), sniffed)])
		}
	}
	if wide == nil && bytes.ContainsFunc(raw, isControl) {
		wide = unmarkedWide(raw[:min(len(raw), sniffed)])
	}
	if wide == nil && !utf8.Valid(raw) {
		q.warn("%s: %v", q.displayName(name), errNotUTF8)
	}
	if wide != nil { // the flags that it suggests would apply to the texts too
		wide = fmt.Errorf("%w; best of all, save it as UTF-8", wide)
	}
	return nil, wide
}

func isControl(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }

// appendedUTF8 fails if a list in UTF-16 has lines of UTF-8 in it, which decode as
// Chinese. With no line end they might be just that, and are returned.
func appendedUTF8(raw []byte) (tail string, err error) {
	const telling = 4
	from := 0 // of a run of units that are text in UTF-8 too
	for i := 0; i <= len(raw); i += 2 {
		if i+2 <= len(raw) && !isControl(rune(raw[i])) && !isControl(rune(raw[i+1])) {
			continue
		}
		run := raw[from:i]
		if from = i + 2; len(run) < telling || !utf8.Valid(run) {
			continue
		}
		if last := run[len(run)-1]; last == '\n' || last == '\r' {
			return "", errors.New("begins in UTF-16 but goes on in UTF-8; save it in one encoding, or give --encoding utf-16 if it is")
		}
		if i == len(raw) {
			tail = string(run)
		}
	}
	return tail, nil
}

// A line is one of a list that is not blank.
type line struct {
	number int
	text   string
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func linesOf(list string) (lines []line) {
	for i, text := range strings.Split(lineEnds.Replace(list), "\n") {
		// Files that were joined have marks in the middle too.
		if text = strings.TrimPrefix(text, byteOrderMark); strings.Trim(text, " \t") != "" {
			lines = append(lines, line{i + 1, text})
		}
	}
	return lines
}

// readPatterns returns the lines of a file that are not blank.
func (q *query) readPatterns(name string) ([]string, error) {
	list, also, err := q.readList(name)
	lines := linesOf(list)
	if err == nil {
		q.warnOfLines(name, lines)
	}
	if q.secret { // masking too much is the lesser harm
		lines = append(lines, linesOf(also)...)
	}
	return textsOf(lines), err
}

func textsOf(lines []line) (texts []string) {
	for _, l := range lines {
		texts = append(texts, l.text)
	}
	return texts
}

// warnOfLines tells of a list that is empty, or of its first line with white space at an end.
func (q *query) warnOfLines(name string, lines []line) {
	if len(lines) == 0 && !q.raw {
		q.warn("%s: has no patterns; -U silences this", q.displayName(name))
	}
	for _, l := range lines {
		if trimmed := strings.TrimSpace(l.text); trimmed != l.text && trimmed != "" && !q.raw {
			q.warn("%s: line %d has white space at an end, which is kept; -U silences this", q.displayName(name), l.number)
			return
		}
	}
}
