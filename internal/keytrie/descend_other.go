//go:build purego || !amd64

package keytrie

func (t *Trie) descend(near span, b *Batch, live int) int { return t.descendPortable(near, b, live) }
