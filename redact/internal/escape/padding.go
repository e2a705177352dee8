package escape

const (
	// Space is ASCII's white space.
	Space = " \t\n\v\f\r"
	// MaxSpaces is the longest run of white space that may be added inside a secret. Without
	// a limit, a stream could be held back for ever.
	MaxSpaces = 256
	// Esc begins a color code.
	Esc = 0x1b

	// maxColorCode is longer than a code that sets three colors of 24 bits and every style.
	maxColorCode = 128
	// maxPadding limits the white space and color codes between two bytes of an escape.
	maxPadding = 2 * MaxSpaces
)

// IsSpace reports whether b is in [Space].
func IsSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// ColorCode returns the length of the terminal's color code at the start of text, or 0. If
// text ends in what may become one, it reports that as incomplete.
//
// The code that erases the rest of a line counts too, as grep and gcc print it with each color.
func ColorCode(text []byte) (length int, incomplete bool) {
	for i, b := range text[:min(len(text), maxColorCode)] {
		switch {
		case i == 0 && b == Esc, i == 1 && b == '[':
		case i > 1 && '0' <= b && b <= ';':
		case i > 1 && (b == 'm' || b == 'K'):
			return i + 1, false
		default:
			return 0, false
		}
	}
	return 0, len(text) < maxColorCode
}

// skipPadding returns the offset after the white space and color codes at pos, as far as the
// options allow those.
func (r *Reader) skipPadding(pos int) int {
	for limit := min(pos+maxPadding, len(r.text)); pos < limit; {
		switch b := r.text[pos]; {
		case r.options.Spaces && IsSpace(b):
			pos++
		case r.options.Colors && b == Esc:
			length, incomplete := ColorCode(r.text[pos:])
			r.incomplete = r.incomplete || incomplete
			if length == 0 {
				return pos
			}
			pos += length
		default:
			return pos
		}
	}
	return pos
}
