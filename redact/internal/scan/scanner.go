// Package scan finds the forms of secrets in a text, however their symbols are escaped.
//
// The forms are the keys of a trie. The prefilter of package grams names the few offsets at
// which a key may start, and at each of them a thread sets out from the root. In plain text a
// thread just compares bytes. At a byte that may begin an escape, it splits into one thread for
// each reading that continues some key. Searching for a+b in a%2Bb goes like this:
//
//	text   thread
//	a      matches a
//	%2B    reads as %, which no key has next, or as +, which matches
//	b      matches b, and reports the occurrence
//
// Since every start and every reading is tried, no text before or after a secret can hide it.
//
// # Why it is linear
//
// Threads that split wait in a queue, in the order of their positions. Those that meet in one
// state become one, as in Thompson, "Regular Expression Search Algorithm" (CACM 1968). So the work
// for a byte of text is bounded by the number of states that are alive, which is usually one or two.
//
// Many are alive if a key begins with a repetition, and repeat.go deals with that. They are also
// many in a long stretch of a key that can be aligned with the text in many ways, such as a run of
// stored line breaks, where each \n in the text may be two bytes of the key or lie in a gap.
// Nothing prevents that.
//
// # Streams
//
// A thread that reaches the end of the text waits there for more. But most texts end in the first
// byte or two of some key, and threads for those would cost more than all the rest of a short
// write. So a start gets a thread only once the prefilter has seen a whole head there. The last few
// bytes are searched again with the next window.
package scan

import (
	"slices"

	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/visible"
)

// A Scanner is a search in progress. Its offsets count from the start of the whole text. The zero
// value is at the start of a text.
type Scanner struct {
	index   *Index
	text    []byte // the current window
	base    int64  // the offset of the window
	end     int64  // the length of the text so far
	untried int64  // every start before this has had its thread, or needs none

	waiting queue
	stalled []thread // at an escape or a color code that the text so far cuts short
	found   runs

	reader escape.Reader
	piece  piece
	trial  *Scanner // see survives
}

// MaxTail is the most text that is searched again with the next piece. A tail is longer only
// if it has much white space, and then it gets threads, so that tiny writes stay cheap.
const MaxTail = visible.Recent

// Scan searches the new text in a window, which begins at offset base. The window must begin no
// later than [Scanner.Undecided].
func (s *Scanner) Scan(index *Index, text []byte, base int64) {
	end := base + int64(len(text))
	switch {
	case index == nil:
		s.end = end
		s.untried = end
		return
	case index != s.index:
		// The new secrets are looked for in the text that is still undecided, too.
		s.untried = s.Undecided()
		s.dropThreads()
		s.index = index
	case end == s.end:
		return
	}
	s.setText(text)
	s.base = base
	s.end = end
	for _, t := range s.stalled {
		s.waiting.push(t)
	}
	s.stalled = s.stalled[:0]

	tail := int(s.untried - base)
	for p := &s.piece; tail < len(text); {
		p.load(text, tail, index.literal)
		tail = p.to
		for _, g := range index.groups {
			tail = min(tail, s.searchPiece(g))
		}
		if p.to == len(text) {
			break
		}
	}
	s.advanceTo(end)
	s.untried = base + int64(s.firstPartial(index, text, tail))
	s.setText(nil)
}

func (s *Scanner) setText(text []byte) {
	s.text = text
	s.reader.SetText(text)
}

// Undecided returns the start of the first partial match, or the length of the text so far. No
// further occurrence can start before it.
func (s *Scanner) Undecided() int64 {
	first := s.untried
	for i := range s.waiting {
		first = min(first, s.waiting[i].start)
	}
	for i := range s.stalled {
		first = min(first, s.stalled[i].start)
	}
	return first
}

// EndsInWholeSecret reports whether the first partial match is a run that has been found, and that
// could only grow by the spelling of its last character, or by closing quotes. That happens if a
// secret ends in a percent sign, say, which may yet turn out to be the first byte of %25.
func (s *Scanner) EndsInWholeSecret() bool {
	if len(s.found) != 1 || s.found[0].Start != s.Undecided() {
		return false
	}
	goesOn := func(threads []thread, chars int) bool {
		return slices.ContainsFunc(threads, func(t thread) bool {
			return t.start == s.found[0].Start && !t.trie.endsWithin(t.state, chars)
		})
	}
	return !goesOn(s.waiting, 0) && !goesOn(s.stalled, 1)
}

// IsIdle reports whether s has no thread and no run.
func (s *Scanner) IsIdle() bool { return len(s.waiting)+len(s.stalled)+len(s.found) == 0 }

// Forget makes an idle Scanner drop its partial match, so that the next text starts afresh.
func (s *Scanner) Forget() { s.untried = s.end }

// Found returns the runs that have been found and not dropped, in ascending order.
func (s *Scanner) Found() []Run { return s.found }

// Drop forgets the first n runs.
func (s *Scanner) Drop(n int) { s.found = slices.Delete(s.found, 0, n) }

// Reset clears all that s knows of the text and the secrets, and prepares it for a new text.
func (s *Scanner) Reset() {
	s.index = nil
	s.end = 0
	s.untried = 0
	s.dropThreads()
	s.found = s.found[:0]
	s.reader.Wipe()
	s.piece.wipe()
	if s.trial != nil {
		s.trial.Reset()
	}
}

// dropThreads leaves no thread that would keep an old index alive.
func (s *Scanner) dropThreads() {
	clear(s.waiting[:cap(s.waiting)])
	clear(s.stalled[:cap(s.stalled)])
	s.waiting = s.waiting[:0]
	s.stalled = s.stalled[:0]
}
