//go:build purego || !amd64

package verify

func (t *Trie) descend(near span, b *Batch, live int) int { return t.descendPortable(near, b, live) }
