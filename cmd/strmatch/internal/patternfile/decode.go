package patternfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// A decodedFile is the content of a pattern file, in UTF-8.
type decodedFile struct {
	text string
	// ambiguousTail is the end of a UTF-16 file read as UTF-8, if that reading is possible too.
	ambiguousTail string
}

// decode reads a whole file, and fails if the file is damaged or seems to mix encodings.
func (p Parser) decode(r io.Reader) (decodedFile, error) {
	c, r := charset.ReadBOM(r)
	raw, err := io.ReadAll(r)
	if err != nil {
		return decodedFile{}, err
	}

	var file decodedFile
	switch {
	case c.IsUTF16() && !p.Settings.Default.IsWide():
		file.ambiguousTail, err = findAppendedUTF8(raw)
	case c == nil && !p.Settings.Binary:
		c, err = p.charsetWithoutBOM(raw)
	}
	if err != nil {
		return decodedFile{}, err
	}

	decoded, err := io.ReadAll(c.NewReader(bytes.NewReader(raw), charset.FailOnDamage))
	if err != nil {
		return decodedFile{}, err
	}
	file.text = strings.TrimPrefix(string(decoded), charset.BOM)
	return file, nil
}

// charsetWithoutBOM chooses the charset of a file that has no wide byte-order mark.
//
// The user names one encoding, mainly for the texts to be searched, and may well have typed
// the patterns in UTF-8. So a file that is plainly UTF-8 is read as UTF-8.
func (p Parser) charsetWithoutBOM(raw []byte) (*charset.Charset, error) {
	valid := utf8.Valid(raw)
	if valid && !hasControl(raw) {
		return nil, nil
	}
	if p.Settings.Default != nil {
		return p.Settings.Default, nil
	}
	if sign := detectWidePart(raw); sign != nil {
		// The flags that the sign suggests would apply to the texts too.
		return nil, fmt.Errorf("%w; best of all, save it as UTF-8", sign)
	}
	if !valid {
		p.warn(charset.ErrNotUTF8)
	}
	return nil, nil
}

// detectWidePart returns an error if any part of a file looks like UTF-16 or UTF-32. A wide
// part may have been appended to a file in UTF-8, so each line is examined, and then the whole.
func detectWidePart(raw []byte) error {
	const longestNewline = len("\n\x00\x00\x00") // in UTF-32LE
	for rest := raw; len(rest) > 0; {
		first, after, _ := bytes.Cut(rest, []byte("\n"))
		if hasControl(first) {
			withNewline := rest[:min(len(first)+longestNewline, len(rest))]
			if sign := charset.DetectWide(withNewline); sign != nil {
				return sign
			}
		}
		rest = after
	}
	if hasControl(raw) {
		return charset.DetectWide(raw)
	}
	return nil
}

// isControl reports whether r is a control character that plain text does not have.
func isControl(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }

func hasControl(text []byte) bool { return bytes.ContainsFunc(text, isControl) }

// findAppendedUTF8 looks for UTF-8 within a UTF-16 file, as "echo secret >> file" leaves it.
// Such bytes decode without error, mostly as Chinese.
//
// It examines each run of code units that have no control byte. A run that is valid UTF-8 and
// ends in a newline is an error. If such a run ends the file with no newline, it could be real
// Chinese, and is returned.
func findAppendedUTF8(raw []byte) (ambiguousTail string, err error) {
	const (
		unitSize  = 2
		minRunLen = 4 // in bytes; a guess at what is too short to tell
	)
	runStart := 0
	for i := 0; i <= len(raw); i += unitSize {
		runGoesOn := i+unitSize <= len(raw) && !isControl(rune(raw[i])) && !isControl(rune(raw[i+1]))
		if runGoesOn {
			continue
		}
		run := raw[runStart:i]
		runStart = i + unitSize
		if len(run) < minRunLen || !utf8.Valid(run) {
			continue
		}
		if last := run[len(run)-1]; last == '\n' || last == '\r' {
			return "", errors.New("begins in UTF-16 but goes on in UTF-8; save it in one encoding, or give --encoding utf-16 if it is")
		}
		if i == len(raw) {
			return string(run), nil
		}
	}
	return "", nil
}
