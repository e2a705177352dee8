package dfa

import (
	"math/bits"
	"slices"
	"sync/atomic"
)

// A state is the offset of its row in a table, so a step needs no multiplication. A
// transition holds the state that it leads to, negated if a match ends before its rune.
//
// The states that a search must stop at have the least numbers, so that one comparison
// tests for them all.
type state = int32

const (
	unknown state = iota // the transition has not been worked out
	dead                 // no further match is possible; this state has no row
	firstState
)

// stateAt returns the state whose row is the i-th.
func (a *alphabet) stateAt(i int) state { return firstState + state(i*len(a.examples)) }

// A table has room for a fixed number of states.
type table struct {
	next []atomic.Int32 // by state plus column

	// The rest is used only to build states.
	width int      // the length of a row
	words []uint32 // the keys, one after another
	ends  []uint32 // the key of row i is words[ends[i]:ends[i+1]]
	slots []uint32 // a hash table of keys, with linear probing; it holds rows plus one
}

// A capacity is how much a table has room for.
type capacity struct {
	rows  int // a power of two
	words int
}

// bytes returns the memory that a table takes.
func (c capacity) bytes(width int) int64 {
	const header, wordSize = 112, 4
	const otherWordsPerRow = 3 // one end, and two slots
	return header + wordSize*(int64(c.rows)*int64(width+otherWordsPerRow)+int64(c.words))
}

// holding returns c, doubled as often as it must be to hold the given amounts.
func (c capacity) holding(rows, words int) capacity {
	for c.rows < rows {
		c.rows *= 2
	}
	for c.words < words {
		c.words *= 2
	}
	return c
}

func newTable(c capacity, width int) *table {
	return &table{
		next:  make([]atomic.Int32, int(firstState)+c.rows*width),
		width: width,
		words: make([]uint32, 0, c.words),
		ends:  make([]uint32, 1, c.rows+1),
		slots: make([]uint32, 2*c.rows),
	}
}

func (t *table) rows() int          { return len(t.ends) - 1 }
func (t *table) capacity() capacity { return capacity{len(t.slots) / 2, cap(t.words)} }

func (t *table) keyOfRow(row int) key { return t.words[t.ends[row]:t.ends[row+1]] }
func (t *table) keyOf(s state) key    { return t.keyOfRow(int(s-firstState) / t.width) }

// intern returns the state that has a key. If that is new, the table must have room for it.
func (t *table) intern(k key) state {
	if k.isDead() {
		return dead
	}
	var hash uint32
	for _, word := range k {
		const goldenRatio = 0x9e3779b1
		hash = (bits.RotateLeft32(hash, 5) ^ word) * goldenRatio
	}
	slot := int(uint64(hash) * uint64(len(t.slots)) >> 32)
	for t.slots[slot] != 0 && !slices.Equal(t.keyOfRow(int(t.slots[slot]-1)), k) {
		slot = (slot + 1) & (len(t.slots) - 1)
	}
	if t.slots[slot] == 0 {
		t.words = append(t.words, k...)
		t.ends = append(t.ends, uint32(len(t.words)))
		t.slots[slot] = uint32(t.rows())
	}
	return firstState + state(int(t.slots[slot]-1)*t.width)
}

// copyFrom fills an empty table with the states and transitions of one that is no larger.
func (t *table) copyFrom(old *table) {
	for row := range old.rows() {
		t.intern(old.keyOfRow(row))
	}
	copy(t.next, old.next) // nothing writes old, and nothing reads t yet
}
