package multi

import (
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
)

// Affix returns the longest pattern at one end of text that the boundaries allow. It reads
// no more of text than the longest pattern and its context.
func (d *Dictionary) Affix(text []byte, side spec.Side, boundaries *spec.Boundaries) (spec.Match, bool) {
	if d.isEmpty() {
		return spec.Match{}, false
	}
	byStart := side == spec.Prefix
	pos := len(text)
	if byStart {
		pos = 0
	}
	trie := d.trieFor(byStart)
	longest, _, _ := trie.Longest(text, pos)
	for p := longest; p != none; p = trie.Shorter[p] {
		if m := d.matchAt(pos, p, byStart); boundaries.Allow(text, m.Start, m.End) {
			return m, true
		}
	}
	return spec.Match{}, false
}

// trieFor returns a trie of all the patterns, which reads from the start of a match, or else
// from its end.
func (d *Dictionary) trieFor(byStart bool) *verify.Trie {
	if byStart == d.byStart() && !d.firstWins {
		return &d.trie
	}
	lazyTrie := &d.lazySuffixTrie
	if byStart {
		lazyTrie = &d.lazyPrefixTrie
	}
	return lazyTrie.Get(func() *verify.Trie {
		trie, _ := verify.New(&d.list, verify.Config{Back: !byStart})
		return &trie
	})
}
