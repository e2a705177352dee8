// Package fanout stores the labelled edges of a graph that grows, such as a
// suffix automaton under construction.
//
// A node's labels lie side by side, so finding one among 256 is a vector scan,
// not a walk down a list. Its targets follow them, usually in the same cache line.
package fanout

import (
	"bytes"
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// A List is a handle to the edges of one node. The zero value has none.
type List uint32

// A Table holds lists, in up to 16 GiB. Target 0 means no edge.
// The zero value is ready to use.
type Table struct {
	// A list is at four times its handle: its length less one, then room for a
	// power of two of labels, then for as many targets.
	memory []byte
	free   [9][]List // free[k] has the abandoned lists with room for 1<<k edges
}

func class(length int) int { return bits.Len(uint(length - 1)) }

func (t *Table) open(l List) (labels, targets []byte) {
	if l == 0 {
		return nil, nil
	}
	list := t.memory[4*int(l):]
	length := int(list[0]) + 1
	return list[1:][:length], list[1+1<<class(length):]
}

func target(targets []byte, i int) int32 { return int32(binary.LittleEndian.Uint32(targets[4*i:])) }

// Edges yields a list's labels and targets in the order they were added.
func (t *Table) Edges(l List) iter.Seq2[byte, int32] {
	return func(yield func(byte, int32) bool) {
		labels, targets := t.open(l)
		for i, c := range labels {
			if !yield(c, target(targets, i)) {
				return
			}
		}
	}
}

// Get returns the target of the edge labelled c, or 0.
func (t *Table) Get(l List, c byte) int32 {
	labels, targets := t.open(l)
	if i := Find(labels, c); i >= 0 {
		return target(targets, i)
	}
	return 0
}

// Prefetch starts to load a list that is not empty into the cache.
func (t *Table) Prefetch(l List) {
	const line = 64
	simd.PrefetchOne(&t.memory[4*int(l)])
	simd.PrefetchOne(&t.memory[min(4*int(l)+line, len(t.memory)-1)])
}

// Find returns the index of c in labels, or -1.
func Find(labels []byte, c byte) int {
	const worthACall = 4
	if len(labels) > worthACall {
		return bytes.IndexByte(labels, c)
	}
	for i, label := range labels {
		if label == c {
			return i
		}
	}
	return -1
}

// Put sets the target of the edge labelled c, which it adds if need be. It
// returns the list's handle, which may have changed.
func (t *Table) Put(l List, c byte, target int32) List {
	labels, targets := t.open(l)
	i := Find(labels, c)
	if i < 0 {
		if i = len(labels); i&(i-1) == 0 { // full
			if i > 0 {
				t.free[class(i)] = append(t.free[class(i)], l)
			}
			l = t.relocate(l, i+1)
		}
		t.memory[4*int(l)] = byte(i)
		labels, targets = t.open(l)
		labels[i] = c
	}
	binary.LittleEndian.PutUint32(targets[4*i:], uint32(target))
	return l
}

// Copy returns a new list with the edges of l.
func (t *Table) Copy(l List) List {
	if labels, _ := t.open(l); len(labels) > 0 {
		return t.relocate(l, len(labels))
	}
	return 0
}

// relocate returns a list of a length, which begins with the edges of l.
func (t *Table) relocate(l List, length int) (moved List) {
	k := class(length)
	if n := len(t.free[k]); n > 0 {
		moved, t.free[k] = t.free[k][n-1], t.free[k][:n-1]
	} else {
		moved = List(max((len(t.memory)+3)/4, 1))
		end := 4*int(moved) + 1 + 5<<k
		if end > cap(t.memory) {
			t.memory = slices.Grow(t.memory, end) // doubling copies less than append's quarter
		}
		t.memory = t.memory[:end]
	}
	t.memory[4*int(moved)] = byte(length - 1)
	labels, targets := t.open(l)
	newLabels, newTargets := t.open(moved)
	copy(newLabels, labels)
	copy(newTargets, targets[:4*len(labels)])
	return moved
}

// Clone returns a table with the same lists, and no memory to spare.
func (t *Table) Clone() Table { return Table{memory: slices.Clone(t.memory)} }
