package approx

import (
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/approx/internal/lanes"
	"github.com/strmatch/strmatch/internal/text/char"
)

// coded is a batch and its context, with a byte for each letter. Letters beyond ASCII
// share codes, which can only make the lanes suspect too much.
type coded struct {
	ready  bool
	begin  int
	codes  []byte
	starts []int // the offset of each chunk, and then the end; none if each byte is a letter

	probe   lanes.Probe
	sweeper lanes.Sweeper
}

func codeOf(c rune) byte {
	if c < asciiLetters {
		return byte(c)
	}
	return byte(c) | asciiLetters
}

func (c *coded) fill(text []byte, begin int, rule char.Encoding) {
	c.ready, c.begin, c.starts = true, begin, c.starts[:0]
	c.codes = slices.Grow(c.codes[:0], len(text)-begin+lanes.Slack)
	if rule.OneByteEach(text[begin:]) {
		c.codes = append(c.codes, text[begin:]...)
		return
	}
	codes := c.codes
	for i := begin; i < len(text); {
		c.starts = append(c.starts, i)
		if chunk := text[i:min(i+lanes.Chunk, len(text))]; rule.OneByteEach(chunk) {
			codes, i = append(codes, chunk...), i+len(chunk)
			continue
		}
		for n := 0; n < lanes.Chunk && i < len(text); n++ {
			var r rune
			r, i = rule.At(text, i)
			codes = append(codes, codeOf(r))
		}
	}
	c.codes, c.starts = codes, append(c.starts, len(text))
}

// offset returns where a chunk starts. Past the last it is at least the end of the batch.
func (c *coded) offset(chunk int) int {
	if len(c.starts) == 0 {
		return c.begin + chunk*lanes.Chunk
	}
	return c.starts[min(chunk, len(c.starts)-1)]
}

// shortestSweep is the fewest bytes that repay setting up the lanes.
const shortestSweep = 256

// sweep suspects the ends of a pattern in what remains of the batch. A suffix of the
// pattern is within k edits of the text wherever the whole is, so the lanes seek only that.
func (r *scanner) sweep(pattern int) {
	p, g, c := &r.patterns[pattern], r.touch(pattern), &r.coded
	g.low, g.high = 0, 0
	letters := min(p.length, lanes.MaxLetters)
	if r.k <= 7 { // then half as many letters are rare enough, and twice as many lanes fit
		letters = min(letters, lanes.MaxLetters/2)
	}
	tooShort := r.to-r.from < shortestSweep && r.method != byLanes
	if tooShort || 4*r.k >= 3*lanes.MaxLetters || r.method == everywhere || r.overflows() {
		r.suspect(pattern, r.from, r.to)
		return
	}
	if !c.ready {
		c.fill(r.text[:r.to], p.rule.Back(r.text, r.from, 2*lanes.MaxLetters), p.rule)
	}
	c.probe.Reset(letters, r.k)
	for i, letter := range p.letters {
		c.probe.Allow(codeOf(letter), bits.Reverse64(p.backward[(i+1)*p.words]))
	}
	for i, word := range c.sweeper.Sweep(&c.probe, c.codes) {
		for ; word != 0; word &= word - 1 {
			chunk := 64*i + bits.TrailingZeros64(word)
			r.suspect(pattern, c.offset(chunk), c.offset(chunk+1))
		}
	}
}
