package replace

import "io"

// A Splicer builds a copy of a text with some parts cut out, and other bytes inserted in
// their place. Parts that overlap are merged into one run, which gets one replacement:
//
//	if s.Cut(start, end) {
//		s.Insert(replacement)
//	}
//
// The text may come as a series of windows. Offsets count from the start of the latest.
type Splicer struct {
	out  output
	text []byte
	base int64 // the offset of text in the whole text
	done int   // the output stands for all the text before this offset
	// inRun is set if the byte before done was cut, so that the next cut may extend its run.
	inRun bool
}

// InMemory returns a Splicer for a whole text, whose output [Splicer.Result] returns.
func InMemory(text []byte) Splicer {
	// The slack saves a second copy when the replacements are a little longer.
	return Splicer{text: text, out: output{expected: len(text) + len(text)/16}}
}

// SetWriter makes a zero or wiped Splicer send its output to w. It keeps w's first error,
// and writes nothing after that.
func (s *Splicer) SetWriter(w io.Writer) { s.out.writer = w }

// MoveTo gives s the next window of the text, which begins at offset base of the whole. It
// must not begin after s.Done().
func (s *Splicer) MoveTo(text []byte, base int64) {
	s.done -= int(base - s.base)
	s.text = text
	s.base = base
}

// Done returns the offset up to which the text has been copied or cut.
func (s *Splicer) Done() int { return s.done }

// Err returns the writer's error, if it has failed.
func (s *Splicer) Err() error { return s.out.err }

// Cut copies the text up to start, and leaves out the text from there to end. Cuts must
// come in the order of their starts. It reports whether this cut begins a new run.
//
// A cut may start in text that has been flushed already. The rest of it is then a new run.
func (s *Splicer) Cut(start, end int) (newRun bool) {
	switch {
	case start >= s.done:
		s.out.add(s.text[s.done:start])
		newRun = true
	case end > s.done:
		newRun = !s.inRun
	default:
		return false
	}
	s.done = end
	s.inRun = true
	return newRun
}

// Insert adds a replacement to the output.
func (s *Splicer) Insert(replacement []byte) { s.out.add(replacement) }

// CopyTo copies the text up to an offset.
func (s *Splicer) CopyTo(offset int) { s.out.add(s.take(offset)) }

// FlushTo copies the text up to an offset, and writes out all the output so far.
func (s *Splicer) FlushTo(offset int) { s.out.flushWith(s.take(offset)) }

// SkipTo leaves out the text up to an offset, which the caller has dealt with itself.
func (s *Splicer) SkipTo(offset int) { s.take(offset) }

// WriteThrough writes out p, which is no part of the text. All earlier output must have been flushed.
func (s *Splicer) WriteThrough(p []byte) { s.out.write(p) }

// take returns the text from done up to an offset, and marks it as copied.
func (s *Splicer) take(offset int) []byte {
	if offset <= s.done {
		return nil
	}
	part := s.text[s.done:offset]
	s.done = offset
	s.inRun = false
	return part
}

// Result finishes a Splicer from InMemory, on which only Cut and Insert have been called.
// It returns the output, or nil if nothing was cut.
func (s *Splicer) Result() []byte {
	if !s.inRun {
		return nil
	}
	s.CopyTo(len(s.text))
	if s.out.buffer == nil {
		return []byte{}
	}
	return s.out.buffer
}

// Wipe clears s's copies of the text, and makes s ready for another writer.
func (s *Splicer) Wipe() {
	s.out.wipe()
	*s = Splicer{out: output{buffer: s.out.buffer}}
}
