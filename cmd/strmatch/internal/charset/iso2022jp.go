package charset

import "bytes"

// An iso2022JPChecker finds the codes that the ISO-2022-JP decoder of x/text turns into the
// wrong character, and not into U+FFFD. The decoder takes the Roman set for ASCII, although that
// set has ¥ and ‾ in place of \ and ~. It also accepts any byte as the second of a pair.
type iso2022JPChecker struct {
	inRoman bool // the latest escape sequence chose the Roman set
	inPairs bool // the latest escape sequence chose a set of two-byte codes
}

// isMisread reports whether codes has such a code. Each call must get the next bytes that the
// decoder has consumed, so that no code or escape sequence is cut.
func (c *iso2022JPChecker) isMisread(codes []byte) bool {
	for len(codes) > 0 {
		size := 1
		switch first := codes[0]; {
		case first == escape:
			c.inRoman = bytes.HasPrefix(codes, []byte("\x1b(J"))
			c.inPairs = bytes.HasPrefix(codes, []byte("\x1b$"))
			size = len("\x1b(B")
			if bytes.HasPrefix(codes, []byte("\x1b$(")) {
				size++
			}
		case c.inRoman && (first == '\\' || first == '~'):
			return true
		case first == '\n':
			c.inPairs = false // as in the decoder
		case c.inPairs:
			size = 2
			if len(codes) < size || !isGraphicASCII(first) || !isGraphicASCII(codes[1]) {
				return true
			}
		}
		codes = codes[min(size, len(codes)):]
	}
	return false
}

func isGraphicASCII(c byte) bool { return '!' <= c && c <= '~' }
