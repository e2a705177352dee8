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

// next returns the first offset from pos on at which a match may start in an incomplete text. If
// there is none before to, it returns to.
func (s *starts) next(text []byte, pos, to int) int {
	for pairs := text[:min(to+1, len(text))]; pos+1 < len(pairs); pos++ {
		if second := pairs[pos+1]; s.second[pairs[pos]][second/64]&(1<<(second%64)) != 0 {
			return pos
		}
	}
	if pos < to && s.first[text[pos]] {
		return pos
	}
	return to
}

func (s *starts) add(t *trie) {
	var blanks, escapes byteSet
	for b, class := range t.classes {
		if class == blank || b == escape.Esc && t.options.Colors {
			blanks.add(byte(b))
		}
		if class == ambiguous {
			escapes.add(byte(b))
		}
	}

	for b, isStart := range &t.starts {
		if !isStart {
			continue
		}
		s.first[b] = true
		second := &s.second[b]
		after, _ := t.step(state{}, byte(b))
		n := &t.nodes[after.node]
		isWhole := after.next == n.to && n.secret != noSecret
		switch {
		case t.classes[b] == ambiguous || isWhole || t.beforeGap(after):
			*second = byteSet{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}
		case after.next < n.to:
			second.add(t.store[after.next])
		default:
			for _, next := range t.firstsOf(n) {
				second.add(next)
			}
		}
		for i := range second {
			second[i] |= blanks[i]
			if t.beforeSymbol(after) {
				second[i] |= escapes[i]
			}
		}
	}
}
