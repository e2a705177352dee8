// Package fanout stores the labelled edges of a graph that grows, such as a
// suffix automaton under construction.
//
// A node's labels lie side by side, so finding one among 256 is a vector scan,
// not a walk down a list, while a node with two edges takes only two slots.
package fanout

import (
	"bytes"
	"math/bits"
	"slices"
)

// A Table maps a node and a label to a target. Target 0 means no edge.
// The zero value has no nodes.
type Table struct {
	nodes   []run
	labels  []byte
	targets []int32
	free    [9][]uint32 // free[k] lists the abandoned runs of 1<<k slots
}

// A run is a node's slots. Its capacity is size rounded up to a power of two.
type run struct{ start, size uint32 }

// AddNode adds a node without edges and returns its number, counting from 0.
func (t *Table) AddNode() int32 {
	t.nodes = append(t.nodes, run{})
	return int32(len(t.nodes) - 1)
}

// Edges returns the node's labels and targets in the order they were added.
// The slices are valid until the table changes.
func (t *Table) Edges(node int32) (labels []byte, targets []int32) {
	r := t.nodes[node]
	return t.labels[r.start:][:r.size], t.targets[r.start:][:r.size]
}

// Get returns the target of the node's edge labelled c, or 0.
func (t *Table) Get(node int32, c byte) int32 {
	r := t.nodes[node]
	if i := Find(t.labels[r.start:][:r.size], c); i >= 0 {
		return t.targets[int(r.start)+i]
	}
	return 0
}

// Find returns the index of c in labels, or -1.
func Find(labels []byte, c byte) int {
	const worthACall = 8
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

// Add gives the node an edge labelled c, which it must not have yet.
func (t *Table) Add(node int32, c byte, target int32) {
	r := t.nodes[node]
	if r.size&(r.size-1) == 0 { // full
		if r.size > 0 {
			t.free[class(r.size)] = append(t.free[class(r.size)], r.start)
		}
		r = t.relocate(r, r.size+1)
	}
	t.labels[r.start+r.size], t.targets[r.start+r.size] = c, target
	t.nodes[node] = run{r.start, r.size + 1}
}

// Put sets the target of the node's edge labelled c, which it adds if need be.
func (t *Table) Put(node int32, c byte, target int32) {
	labels, targets := t.Edges(node)
	if i := Find(labels, c); i >= 0 {
		targets[i] = target
	} else {
		t.Add(node, c, target)
	}
}

// Clone returns a table that shares no memory with t.
func (t *Table) Clone() Table {
	return Table{nodes: slices.Clone(t.nodes), labels: slices.Clone(t.labels), targets: slices.Clone(t.targets)}
}

// Copy gives dst, which must have no edges, those of src.
func (t *Table) Copy(dst, src int32) {
	if r := t.nodes[src]; r.size > 0 {
		t.nodes[dst] = t.relocate(r, r.size)
	}
}

// relocate returns a copy of r in a run with room for size edges.
func (t *Table) relocate(r run, size uint32) run {
	k, start := class(size), uint32(len(t.labels))
	if n := len(t.free[k]); n > 0 {
		start, t.free[k] = t.free[k][n-1], t.free[k][:n-1]
	} else {
		t.labels = append(t.labels, make([]byte, 1<<k)...)
		t.targets = append(t.targets, make([]int32, 1<<k)...)
	}
	copy(t.labels[start:], t.labels[r.start:][:r.size])
	copy(t.targets[start:], t.targets[r.start:][:r.size])
	return run{start, r.size}
}

func class(size uint32) int { return bits.Len32(size - 1) }
