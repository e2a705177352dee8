package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/redact/internal/escape"
	"github.com/strmatch/strmatch/redact/internal/forms"
)

// advanceTo moves on every thread that waits before an offset.
func (s *Scanner) advanceTo(offset int64) {
	for len(s.waiting) > 0 && s.waiting[0].pos < offset {
		t := s.waiting.pop()
		if t.trie.classes[s.text[t.pos-s.base]] == ambiguous {
			s.branch(t)
		} else {
			s.run(t)
		}
	}
}

// run takes a thread through text that has only one reading. The thread dies, or it waits in the
// queue at an ambiguous byte or at the end of the text.
func (s *Scanner) run(t thread) {
	trie, text := t.trie, s.text
	for pos := int(t.pos - s.base); pos < len(text); {
		meter.Add(meter.ThreadSteps, 1)
		b := text[pos]
		switch trie.classes[b] {
		case blank:
			pos++
			t.spaces++
			if t.spaces > trie.maxSpaces {
				return
			}
			continue
		case ambiguous:
			if b == '+' && trie.kind == forms.Loose && !trie.beforeGap(t.state) {
				break // it cannot be a space
			}
			if b == escape.Esc || trie.beforeSymbol(t.state) {
				t.pos = s.base + int64(pos)
				s.waiting.push(t)
			}
			return
		}

		if trie.beforeGap(t.state) {
			t.pos = s.base + int64(pos)
			if t.next == trie.nodes[t.node].to {
				s.leaveGap(t) // and t goes on with the keys that have no gap here
			} else {
				t.next++
				if !s.arrive(&t) {
					return
				}
				continue
			}
		}

		next, ok := trie.step(t.state, b)
		if !ok {
			return
		}
		same := trie.plainPrefix(next, text[pos+1:])
		meter.Add(meter.ThreadSteps, same)
		next.next += uint32(same)
		pos += 1 + same
		t.moveTo(next, s.base+int64(pos))
		if !s.arrive(&t) {
			return
		}
	}
	t.pos = s.base + int64(len(text))
	s.waiting.push(t)
}

// plainPrefix returns how many more bytes of a label the text has, in bytes that are plain.
func (t *trie) plainPrefix(s state, text []byte) int {
	label := t.store[s.next:t.nodes[s.node].to]
	label = label[:min(len(label), len(text))]
	classes := t.classes
	for i, b := range label {
		if b != text[i] || classes[b] != plain {
			return i
		}
	}
	return len(label)
}

// moveTo records that t has matched more of a key.
func (t *thread) moveTo(next state, pos int64) {
	t.state = next
	t.pos = pos
	t.spaces = 0
	t.skips = 0
}

// arrive reports the key that ends at a thread's new state, if one does. It returns whether some
// key goes on.
func (s *Scanner) arrive(t *thread) bool {
	n := &t.trie.nodes[t.node]
	if t.next < n.to || n.secret == noSecret {
		return true
	}
	s.endKey(t, n)
	return n.count > 0
}

func (s *Scanner) endKey(t *thread, n *node) {
	if t.trie.repeat != nil {
		s.endUnit(*t)
	} else {
		s.found.add(t.start, t.pos, t.trie.secrets[n.secret].Number)
	}
}

// leaveGap runs a copy of a thread from the far side of the gap that it is before.
func (s *Scanner) leaveGap(t thread) {
	t.state, _ = t.trie.step(t.state, forms.Gap)
	if s.arrive(&t) {
		s.run(t)
	}
}

// branch runs a copy of a thread for each reading of the ambiguous text that it is at.
func (s *Scanner) branch(t thread) {
	trie, pos := t.trie, int(t.pos-s.base)
	incomplete := false
	if trie.options.Colors && s.text[pos] == escape.Esc {
		var length int
		length, incomplete = escape.ColorCode(s.text[pos:])
		if length > 0 {
			s.skip(t, pos+length)
		}
	}

	if trie.beforeSymbol(t.state) {
		inGap := trie.beforeGap(t.state)
		if inGap {
			s.leaveGap(t)
		}
		readings, isCutShort := s.reader.Read(pos, trie.options)
		incomplete = incomplete || isCutShort
		meter.Add(meter.ThreadSteps, len(readings))
		for _, reading := range readings {
			if inGap && reading.Char.IsRune() && strings.ContainsRune(trie.gap, rune(reading.Char)) {
				s.skip(t, reading.End)
			}
			s.take(t, reading)
		}
	}
	if incomplete {
		s.stalled = append(s.stalled, t)
	}
}

// skip runs a copy of a thread from a later offset in the window, in the same state.
func (s *Scanner) skip(t thread, to int) {
	t.pos = s.base + int64(to)
	t.spaces = 0
	t.skips++
	if t.skips <= t.trie.maxSkips {
		s.run(t)
	}
}

// take runs a copy of a thread past one character, if some key has that next.
func (s *Scanner) take(t thread, reading escape.Reading) {
	if t.trie.kind == forms.Loose && reading.Char == forms.Gap {
		return // a space is no byte of a key
	}
	var room [utf8.UTFMax]byte
	for _, b := range reading.Char.Append(room[:0]) {
		next, ok := t.trie.step(t.state, b)
		if !ok {
			return
		}
		t.state = next
	}
	t.moveTo(t.state, s.base+int64(reading.End))
	if s.arrive(&t) {
		s.run(t)
	}
}
