// Package fanout stores the labelled edges of a graph that grows, such as a
// suffix automaton under construction.
//
// The edges of each node are a list in one shared block of memory:
//
//	| length-1 | labels, a byte each | targets, 4 bytes each |
//
// The labels lie side by side, so finding one among 256 takes a vector scan instead of
// a walk down a linked list. The targets are usually in the same cache line.
//
// A list has room for 1<<k edges, where k is its size class. When it is full it moves to
// the next class, and its old place is reused for another list.
package fanout

import (
	"bytes"
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/simd"
)

// A List is a handle to the edges of one node: their offset in the table's memory, in units
// of listAlignment. The zero value is the empty list.
type List uint32

// A Table holds lists, in up to 16 GiB. Target 0 means no edge.
// The zero value is ready to use.
type Table struct {
	memory []byte
	free   [9][]List // by size class, the places that lists have moved out of
}

const (
	listAlignment = 4
	targetBytes   = 4
)

func (l List) offset() int { return listAlignment * int(l) }

// sizeClass returns the least k for which length <= 1<<k.
func sizeClass(length int) int { return bits.Len(uint(length - 1)) }

// open returns the labels of a list, and the memory that begins with its targets.
func (t *Table) open(l List) (labels, targets []byte) {
	if l == 0 {
		return nil, nil
	}
	list := t.memory[l.offset():]
	length := int(list[0]) + 1
	room := 1 << sizeClass(length)
	return list[1:][:length], list[1+room:]
}

func target(targets []byte, i int) int32 {
	return int32(binary.LittleEndian.Uint32(targets[targetBytes*i:]))
}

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
	const cacheLine = 64
	simd.PrefetchOne(&t.memory[l.offset()])
	simd.PrefetchOne(&t.memory[min(l.offset()+cacheLine, len(t.memory)-1)])
}

// Find returns the index of c in labels, or -1.
func Find(labels []byte, c byte) int {
	// Most nodes have so few edges that a call costs more than a loop. The loop makes
	// Aho-Corasick 1.2 times as fast on English. The limit itself is a guess.
	const maxLoop = 4
	if len(labels) > maxLoop {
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
		i = len(labels)
		isFull := i&(i-1) == 0 // the length is 0 or a power of two
		if isFull {
			if i > 0 {
				k := sizeClass(i)
				t.free[k] = append(t.free[k], l)
			}
			l = t.copyWithLength(l, i+1)
		}
		t.memory[l.offset()] = byte(i) // the new length, less one
		labels, targets = t.open(l)
		labels[i] = c
	}
	binary.LittleEndian.PutUint32(targets[targetBytes*i:], uint32(target))
	return l
}

// Copy returns a new list with the edges of l.
func (t *Table) Copy(l List) List {
	if labels, _ := t.open(l); len(labels) > 0 {
		return t.copyWithLength(l, len(labels))
	}
	return 0
}

// copyWithLength returns a new list of the given length, which begins with the edges of l.
func (t *Table) copyWithLength(l List, length int) List {
	copied := t.allocate(sizeClass(length))
	t.memory[copied.offset()] = byte(length - 1)
	labels, targets := t.open(l)
	newLabels, newTargets := t.open(copied)
	copy(newLabels, labels)
	copy(newTargets, targets[:targetBytes*len(labels)])
	return copied
}

// allocate returns a place for a list of size class k.
func (t *Table) allocate(k int) List {
	if last := len(t.free[k]) - 1; last >= 0 {
		l := t.free[k][last]
		t.free[k] = t.free[k][:last]
		return l
	}
	l := List(max((len(t.memory)+listAlignment-1)/listAlignment, 1)) // handle 0 is taken
	end := l.offset() + 1 + (1+targetBytes)<<k
	if end > cap(t.memory) {
		t.memory = slices.Grow(t.memory, end) // doubling copies less than append's growth by a quarter
	}
	t.memory = t.memory[:end]
	return l
}

// Clone returns a table with the same lists, and no memory to spare.
func (t *Table) Clone() Table { return Table{memory: slices.Clone(t.memory)} }
