package sais

import "math/bits"

// An item is a uint64 that stands for a suffix while it is being sorted:
//
//	| tiedToPrevious | key | position |
//
// The key packs the next few symbols of the suffix, so items compare as plain numbers.
// Each symbol is stored plus one, which leaves 0 to stand for the end of the text.
const tiedToPrevious = 1 << 63

// itemBits is the room for a key and a position together. It is a variable so that tests
// can make keys short without a huge text.
var itemBits = 63

// A depth is how far into some suffixes a key begins.
type depth struct {
	symbols int
	bits    int // of the next symbol; always 0 unless a key is too short for a whole symbol
}

// A keyReader makes the keys of a text.
type keyReader[S Symbol] struct {
	text          []S
	positionBits  int
	symbolBits    int
	symbolsPerKey int // 0 if a key is too short for a symbol, which takes gigabytes of text
}

func newKeyReader[S Symbol](text []S, alphabet int) keyReader[S] {
	k := keyReader[S]{text: text, positionBits: bits.Len(uint(len(text))), symbolBits: bits.Len(uint(alphabet))}
	k.symbolsPerKey = k.keyBits() / k.symbolBits
	return k
}

func (k *keyReader[S]) keyBits() int { return itemBits - k.positionBits }

// positionMask selects the position of an item. Here and below, masking a shift count with
// 63 saves the compiler's check for a count that is too large.
func (k *keyReader[S]) positionMask() uint64 { return 1<<(k.positionBits&63) - 1 }

// setKeys replaces the key of each item with the key at depth d of its suffix.
func (k *keyReader[S]) setKeys(items []uint64, d depth) {
	text := k.text[min(d.symbols, len(k.text)):]
	for i := 0; i < len(items); i++ {
		i += k.setWholeKeys(items[i:], text)
		if i < len(items) {
			p := items[i] & k.positionMask()
			items[i] = k.partialKey(text[min(int(p), len(text)):], d)<<k.positionBits | p
		}
	}
}

// setWholeKeys does the work of setKeys up to the first item that needs partialKey, and returns how
// many it has set. With no call in the loop, the compiler keeps the key in a register.
func (k *keyReader[S]) setWholeKeys(items []uint64, text []S) int {
	perKey := k.symbolsPerKey
	if perKey == 0 {
		return 0
	}
	symbolBits := k.symbolBits & 63
	positionMask := k.positionMask()
	for i, item := range items {
		p := int(item & positionMask)
		if p+perKey > len(text) {
			return i
		}
		var key uint64
		for j := p; j < p+perKey; j++ {
			key = key<<symbolBits + uint64(text[j]) + 1
		}
		// The product is a shift by positionBits. A second shift count would compete for a register.
		items[i] = key*(positionMask+1) | uint64(p)
	}
	return len(items)
}

// partialKey returns the key at the start of rest in the two rare cases: the text ends
// within the key, or the key holds only some of the bits of one symbol.
func (k *keyReader[S]) partialKey(rest []S, d depth) (key uint64) {
	for i := range max(k.symbolsPerKey, 1) {
		key <<= k.symbolBits
		if i < len(rest) {
			key += uint64(rest[i]) + 1
		}
	}
	if k.symbolsPerKey == 0 {
		key <<= 64 - k.symbolBits + d.bits // drop the bits that earlier keys held
		key >>= 64 - k.keyBits()           // keep as many of the others as fit
	}
	return key
}

// after returns the depth of the key that follows the key at d.
func (k *keyReader[S]) after(d depth) depth {
	if k.symbolsPerKey > 0 {
		return depth{symbols: d.symbols + k.symbolsPerKey}
	}
	d.bits += k.keyBits()
	if d.bits >= k.symbolBits {
		return depth{symbols: d.symbols + 1}
	}
	return d
}
