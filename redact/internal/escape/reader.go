package escape

import "slices"

// A Reading is one way to understand some text: as Char, spelled by the bytes up to End.
type Reading struct {
	Char Char
	End  int
}

// Options say what a [Reader] accepts besides the URL, backslash and XML escapes.
type Options struct {
	Spaces bool // white space inside an escape
	Colors bool // color codes inside an escape
	CRLF   bool // CR and LF, as one LF
	Quotes Quoting
}

// A Quoting says which escapes of quotes by other quotes are read.
type Quoting uint8

// The quotings.
const (
	NoQuoting Quoting = iota
	// StrictQuoting wants the halves of a doubled quote to be equally long, and reads quoting
	// only as the outermost escape. So the last quote of "a\"" is no part of the one before it.
	StrictQuoting
	AnyQuoting
)

// A Reader lists the readings at places in a text. The zero value has an empty text.
type Reader struct {
	text    []byte
	options Options
	outcome // of the current call of read, so far

	// found has the results of the calls of read, by their depth. Two calls of one depth
	// never run at once, so the results of each call lie together.
	found [MaxDepth + 1][]Reading
	// In a run of backslashes or quotes, the same calls come up hundreds of times. So the latest
	// are remembered, by their depth and their offset. Those of an earlier epoch are void.
	calls      *[MaxDepth + 1][rememberedCalls]call
	epoch      uint64
	foundEpoch uint64 // the epoch of the results in found
}

const (
	// One quote, three escapes deep, can take over 100 bytes.
	rememberedCalls = 128
	// maxFound bounds the memory for results.
	maxFound = 4 << 10
)

// An outcome is what a call of read learns besides its readings.
type outcome struct {
	incomplete bool // more text could add a reading
	mayNest    bool // a symbol that could begin an escape was inside an escape, or was its meaning
}

func (o *outcome) include(other outcome) {
	o.incomplete = o.incomplete || other.incomplete
	o.mayNest = o.mayNest || other.mayNest
}

// A call is a finished call of read. Its results are found[depth][from:to].
type call struct {
	epoch    uint64
	pos      int
	from, to int32
	outcome
}

// SetText gives r a text to read.
func (r *Reader) SetText(text []byte) {
	r.text = text
	r.epoch++
}

// Read returns the readings of the text at pos, the plain byte included. They are valid
// until the next call. If more text could add a reading, it reports them as incomplete.
func (r *Reader) Read(pos int, options Options) (all []Reading, incomplete bool) {
	if r.calls == nil {
		r.calls = new([MaxDepth + 1][rememberedCalls]call)
	}
	if options != r.options || r.isFull() {
		r.options = options
		r.epoch++
	}
	if r.foundEpoch != r.epoch {
		r.foundEpoch = r.epoch
		for depth := range r.found {
			r.found[depth] = r.found[depth][:0]
		}
	}

	// Most escapes are not nested, and reading one deep takes a third of the calls.
	r.outcome = outcome{}
	all = r.read(pos, 1)
	if r.mayNest {
		all = r.read(pos, MaxDepth)
	}
	if options.CRLF {
		all = r.withLineBreaks(all)
	}
	return all, r.incomplete
}

func (r *Reader) isFull() bool {
	return slices.ContainsFunc(r.found[:], func(found []Reading) bool { return len(found) > maxFound })
}

// Wipe clears what r has read.
func (r *Reader) Wipe() {
	r.SetText(nil)
	if r.foundEpoch == 0 {
		return
	}
	r.foundEpoch = 0
	for _, found := range r.found {
		clear(found[:cap(found)])
	}
}

// withLineBreaks adds a reading as LF for each run of up to MaxDepth CRs that has an LF after it.
// A terminal adds a CR to every LF, even to one that has a CR already.
func (r *Reader) withLineBreaks(all []Reading) []Reading {
	all = slices.Clip(all) // the next calls of read use the room after it
	for _, first := range all {
		if first.Char == '\r' {
			all = r.appendLineBreaks(all, first.End, MaxDepth-1)
		}
	}
	return all
}

// appendLineBreaks appends the readings of an LF at pos, or after up to so many more CRs.
func (r *Reader) appendLineBreaks(all []Reading, pos, moreCRs int) []Reading {
	for _, next := range r.read(pos, MaxDepth) {
		switch {
		case next.Char == '\n':
			all = append(all, next)
		case next.Char == '\r' && moreCRs > 0:
			all = r.appendLineBreaks(all, next.End, moreCRs-1)
		}
	}
	return all
}

// read returns the readings at pos that are at most depth escapes deep.
func (r *Reader) read(pos, depth int) []Reading {
	if pos == len(r.text) {
		r.incomplete = true
		return nil
	}
	p := parser{r, depth, len(r.found[depth])}
	if plain := Byte(r.text[pos]); depth == 0 || !r.beginsEscape(plain) {
		r.found[depth] = append(r.found[depth], Reading{plain, pos + 1})
		return p.results()
	}

	c := &r.calls[depth][pos%rememberedCalls]
	if c.epoch != r.epoch || c.pos != pos {
		outer := r.outcome
		r.outcome = outcome{}
		p.parse(pos)
		*c = call{r.epoch, pos, int32(p.first), int32(len(r.found[depth])), r.outcome}
		r.outcome = outer
	}
	r.include(c.outcome)
	return r.found[depth][c.from:c.to]
}

func (r *Reader) beginsEscape(c Char) bool {
	switch c {
	case '%', '+', '\\', '&':
		return true
	case '\'', '"':
		return r.options.Quotes != NoQuoting
	}
	return false
}
