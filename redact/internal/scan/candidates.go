package scan

import (
	"bytes"
	"cmp"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// searchPiece starts threads wherever a group's prefilter allows. It returns the start of the
// piece's tail, where the prefilter needs to see more text.
func (s *Scanner) searchPiece(g *group) (tail int) {
	p := &s.piece
	if g.filter == nil {
		s.startThreads(g, p.from, p.to)
		return p.to
	}
	p.copied.Rewind()
	pos := 0
	for p.hasEsc() {
		// A color code could be inside a head, so the prefilter must not see past one.
		length := bytes.IndexByte(p.visible[pos:], escape.Esc)
		if length < 0 {
			break
		}
		cut := s.searchVisible(g, pos, pos+length)
		pos += length + 1
		s.startThreads(g, p.offset(cut), p.offset(pos))
	}

	cut := s.searchVisible(g, pos, len(p.visible))
	tail, isShort := p.tail(cut)
	if !isShort {
		s.startThreads(g, p.offset(cut), p.to)
		return p.to
	}
	return tail
}

// searchVisible starts threads at the whole heads in a range of the piece's visible bytes. It
// returns the first place where a head may start that the range cuts short.
func (s *Scanner) searchVisible(g *group, pos, end int) (cut int) {
	p := &s.piece
	cut = pos + g.filter.Tail(p.visible[pos:end])
	for {
		from, to := g.filter.Next(p.visible[:end], pos)
		if from == to {
			return cut
		}
		s.startThreads(g, p.offset(from), p.offset(to))
		pos = to
	}
}

// startThreads tries each offset in a range of the window as the start of a key.
func (s *Scanner) startThreads(g *group, from, to int) {
	if g.starts.next(s.text, from, to) == to {
		return
	}
	for _, trie := range g.tries {
		starts := cmp.Or(trie.pairs, &g.starts)
		if trie.kind == forms.Token {
			// Let a whole token be found first, even if it has some escapes.
			s.advanceTo(min(s.base+int64(to+2*forms.PartLength), s.end))
		}
		for pos := from; pos < to; pos++ {
			if trie.kind == forms.Token {
				pos = s.skipCoveredParts(pos, to)
			}
			pos = starts.next(s.text, pos, to)
			if pos < to && trie.starts[s.text[pos]] {
				s.startThread(trie, s.base+int64(pos))
			}
		}
	}
}

func (s *Scanner) startThread(trie *trie, start int64) {
	meter.Add(meter.Threads, 1)
	s.advanceTo(start)
	t := thread{trie: trie, start: start, pos: start}
	if trie.repeat != nil {
		s.waiting.push(t) // to meet an older thread
	} else {
		s.run(t)
	}
}

// skipCoveredParts returns the first offset from pos on, up to to, at which a part of a token could
// add to the runs that have been found. That spares a thread for each byte of a token that is
// printed whole.
func (s *Scanner) skipCoveredParts(pos, to int) int {
	run := s.found.lastBefore(s.base + int64(pos))
	if run == nil || run.End < s.base+int64(pos+forms.PartLength) {
		return pos
	}
	// A part takes just PartLength bytes, unless one of them is ambiguous.
	inRun := s.text[pos:min(int(run.End-s.base), to+forms.PartLength-1)]
	length := 0
	for length < len(inRun) && classesOf[forms.Token][inRun[length]] == plain {
		length++
	}
	return pos + max(length-forms.PartLength+1, 0)
}
