package scan

import "github.com/strmatch/strmatch/redact/internal/escape"

// starts is the set of the first two bytes of the texts that may match some tries. It rejects most
// offsets with one look-up, where a thread would take several hard-to-predict branches.
type starts struct {
	first  [256]bool
	second [256]byteSet // for each first byte
}

type byteSet [4]uint64

func (s *byteSet) add(b byte) { s[b/64] |= 1 << (b % 64) }

func (s *byteSet) addAll(other byteSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

func (s *starts) has(first, second byte) bool {
	return s.second[first][second/64]&(1<<(second%64)) != 0
}

// next returns the first offset from pos on at which a match may start in an incomplete text. If
// there is none before to, it returns to.
func (s *starts) next(text []byte, pos, to int) int {
	for pairs := text[:min(to+1, len(text))]; pos+1 < len(pairs); pos++ {
		if s.has(pairs[pos], pairs[pos+1]) {
			return pos
		}
	}
	if pos < to && s.first[text[pos]] {
		return pos
	}
	return to
}

func (s *starts) addAll(other *starts) {
	for b, isFirst := range &other.first {
		if isFirst {
			s.first[b] = true
			s.second[b].addAll(other.second[b])
		}
	}
}

func newStarts(t *trie) *starts {
	s := new(starts)
	var paddings, escapes byteSet
	for b, class := range t.classes {
		if class == blank || b == escape.Esc && t.options.Colors {
			paddings.add(byte(b))
		}
		if class == ambiguous {
			escapes.add(byte(b))
		}
	}
	for b, isStart := range &t.starts {
		if isStart {
			s.first[b] = true
			s.second[b].addAll(paddings)
			s.second[b].addAll(t.secondBytes(byte(b), escapes))
		}
	}
	return s
}

// secondBytes returns the bytes besides padding that may follow the first byte of a match. It is
// given the bytes that are ambiguous.
func (t *trie) secondBytes(first byte, escapes byteSet) (seconds byteSet) {
	if first == '\\' && t.classes[first] == ambiguous {
		for b := range 256 {
			if t.mayFollowBackslash(state{}, byte(b)) {
				seconds.add(byte(b))
			}
		}
		return seconds
	}

	after, _ := t.step(state{}, first)
	n := &t.nodes[after.node]
	isWhole := after.next == n.to && n.secret != noSecret
	isQuote := first == '"' || first == '\''
	if t.classes[first] == ambiguous && !isQuote || isWhole || t.beforeGap(after) {
		const all = ^uint64(0)
		return byteSet{all, all, all, all}
	}
	if isQuote || t.beforeSymbol(after) {
		seconds = escapes
	}
	if after.next < n.to {
		seconds.add(t.store[after.next])
		return seconds
	}
	for _, next := range t.firstsOf(n) {
		seconds.add(next)
	}
	return seconds
}
