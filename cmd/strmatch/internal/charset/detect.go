package charset

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// ErrNotUTF8 is the warning for a text that is read as UTF-8 and is not valid.
var ErrNotUTF8 = errors.New("not valid UTF-8, so likely in a legacy code page; give --encoding NAME, such as windows-1252, or -U for its bytes")

// The thresholds of encoding detection. All are guesses, not fitted to a corpus.
const (
	sampleSize    = 512 // the most bytes that are examined at the start of a text
	minSampleSize = 16  // the fewest that are examined before a stream has ended
	minWideRunes  = 3   // the fewest characters that can look like a wide text

	// A text looks wide if one of these shares of its characters is reached.
	minLowRunePercent   = 75
	minSeparatorPercent = 1
)

const (
	escape      = '\x1b' // begins a terminal's colour code, so it is common in logs
	invalidRune = -1
)

// DetectWide returns an error that names the encoding if text seems to begin in UTF-16 or
// UTF-32. It is for a text with no byte-order mark, and examines only the first 512 bytes.
func DetectWide(text []byte) error {
	sample := text[:min(len(text), sampleSize)]
	if !mayHaveControlByte(sample) {
		return nil // every score would be 0
	}
	var likeliest *Charset
	bestScore := 0
	for _, c := range wideCharsets {
		if score := c.score(sample); score > bestScore {
			likeliest = c
			bestScore = score
		}
	}
	if likeliest == nil {
		return nil
	}
	return fmt.Errorf("looks like %s with no byte-order mark; give --encoding %s, or -U for its bytes", likeliest, strings.ToLower(likeliest.name))
}

// score says how much sample looks like text in the wide charset c, or returns 0 if it does not.
//
// The sample must be printable when it is read as c. That alone proves little, since any
// English text reads as Chinese in UTF-16. So it must also have control bytes when it is read
// as UTF-8. In a real wide text they come from low runes, or at least from spaces and newlines.
func (c *Charset) score(sample []byte) int {
	var runes, lowRunes, separators int
	for len(sample) > 0 {
		r, size := c.decodeRune(sample)
		if size > len(sample) {
			break
		}
		if !isPrintable(r) {
			return 0
		}
		runes++
		if isLowRune(r) {
			lowRunes++
		}
		if r == '\n' || r == ' ' {
			separators++
		}
		sample = sample[size:]
	}
	hasControlBytes := 100*lowRunes >= minLowRunePercent*runes || 100*separators >= minSeparatorPercent*runes
	if runes < minWideRunes || !hasControlBytes {
		return 0
	}
	return c.unitSize * (lowRunes + separators)
}

func isPrintable(r rune) bool {
	return r == escape || unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.White_Space)
}

// isLowRune reports whether the high byte of r is a control byte that plain text does not have.
// That holds for most alphabets: the byte is 0x00 for Latin, and 0x04 for Cyrillic.
func isLowRune(r rune) bool {
	high := r >> 8
	return high < ' ' && isControlByte(byte(high))
}

// isControlByte reports whether c is a control byte that plain text does not have.
func isControlByte(c byte) bool {
	isSpace := c >= '\t' && c <= '\r'
	return c < ' ' && !isSpace && c != escape
}

// mayHaveControlByte reports true if text has a control byte, and may if it has an escape. It
// runs on every file of a tree, so it tests eight bytes at a time.
func mayHaveControlByte(text []byte) bool {
	const wordSize = 8
	for ; len(text) >= wordSize; text = text[wordSize:] {
		word := binary.LittleEndian.Uint64(text)
		spaces := bytesBelow(word, '\r'+1) &^ bytesBelow(word, '\t')
		if bytesBelow(word, ' ') != spaces {
			return true
		}
	}
	return slices.ContainsFunc(text, isControlByte)
}

// bytesBelow returns the top bit of each byte of word that is less than limit, which is ASCII.
func bytesBelow(word, limit uint64) uint64 {
	const (
		ones    = 0x0101010101010101
		topBits = 0x80 * ones
	)
	// With its top bit set first, no byte borrows from the next. The subtraction clears that bit
	// if the other seven are less than limit.
	difference := (word | topBits) - limit*ones
	return ^difference &^ word & topBits
}

// decodeRune returns the first character of b, which is in the wide charset c, and its size.
// If b ends within the character, the size is more than len(b).
func (c *Charset) decodeRune(b []byte) (r rune, size int) {
	if len(b) < c.unitSize {
		return invalidRune, c.unitSize
	}
	if c.unitSize == utf32Unit {
		return rune(c.order.Uint32(b)), utf32Unit
	}
	first := rune(c.order.Uint16(b))
	if !utf16.IsSurrogate(first) {
		return first, utf16Unit
	}
	const pairSize = 2 * utf16Unit
	if len(b) < pairSize {
		return invalidRune, pairSize
	}
	second := rune(c.order.Uint16(b[utf16Unit:]))
	r = utf16.DecodeRune(first, second)
	if r == utf8.RuneError {
		return invalidRune, utf16Unit
	}
	return r, pairSize
}

// A wideDetector applies DetectWide to the start of a stream.
type wideDetector struct {
	sample  []byte
	decided bool
}

func (d *wideDetector) reset() { *d = wideDetector{sample: d.sample[:0]} }

func (d *wideDetector) inspect(chunk []byte, atEOF bool) error {
	if d.decided {
		return nil
	}
	sample := chunk // the first chunk is usually enough, and then need not be copied
	if len(d.sample) > 0 || len(chunk) < sampleSize {
		room := sampleSize - len(d.sample)
		d.sample = append(d.sample, chunk[:min(len(chunk), room)]...)
		sample = d.sample
	}
	d.decided = len(sample) >= sampleSize
	if len(sample) < minSampleSize && !atEOF {
		return nil
	}
	return DetectWide(sample)
}

// A utf8Detector notices when UTF-8 and a legacy code page are confused. A text that is read
// as UTF-8 must be valid throughout. A text that is read as a code page is suspect if its first
// chunk beyond ASCII is valid UTF-8, which seldom happens by chance.
type utf8Detector struct {
	readAs  *Charset
	pending []byte // a rune that the previous chunk left incomplete
	decided bool
}

func (d *utf8Detector) inspect(chunk []byte, atEOF bool) error {
	if d.decided {
		return nil
	}
	d.pending = append(d.pending, chunk...)
	complete := d.pending
	if !atEOF {
		complete = trimIncompleteRune(complete)
	}
	sign := d.judge(complete)
	d.pending = append(d.pending[:0], d.pending[len(complete):]...)
	return sign
}

// judge examines a part of the text that does not end within a rune.
func (d *utf8Detector) judge(part []byte) (sign error) {
	valid := utf8.Valid(part)
	switch {
	case d.readAs == nil && !valid:
		return ErrNotUTF8
	case !valid:
		d.decided = true // as expected of a code page
	case d.readAs != nil && utf8.RuneCount(part) < len(part):
		return fmt.Errorf("looks like UTF-8, but --encoding has it read as %s", d.readAs)
	}
	return nil
}

// trimIncompleteRune returns text without a final rune that more bytes could complete.
func trimIncompleteRune(text []byte) []byte {
	for i := max(len(text)-utf8.UTFMax, 0); i < len(text); i++ {
		if !utf8.FullRune(text[i:]) {
			return text[:i]
		}
	}
	return text
}
