// Package dict searches for many patterns at once, in linear time.
//
// Every engine answers one question: which is the longest pattern at each
// anchor? Anchors are the ends of matches when all are wanted, since that is
// their order, and otherwise their starts. The other patterns at an anchor
// follow from the longest, so the options are applied in one place (choose.go).
//
// Filters (teddy.go, hash.go) answer for a block of anchors at a time, and pay
// for their work out of a credit that each byte advanced adds to. When it runs
// out, the automaton (automaton.go, walk.go) takes over for a stint that is
// long enough to make up for the loss.
package dict

import (
	"slices"
	"strings"

	"github.com/strmatch/strmatch/internal/rule"
)

// A Dict is a compiled list of patterns. It is immutable.
type Dict struct {
	list
	automaton automaton
	filters   []filter // for disjoint groups of patterns; if none, the automaton does all
	teddy     *teddy   // the only filter, if it is one of those
	choice    rule.Choice
	words     bool
	settled   []int32 // see settle
	earned    int     // the filters' credit for a byte
	reach     int     // the most that one of them reads past a start
}

// New compiles patterns, none empty and less than 2^31 bytes in all. It copies
// them. Any folding means ASCII folding: the rest is up to the caller.
func New(patterns [][]byte, opts rule.Options) *Dict {
	d := &Dict{list: newList(patterns, opts.Folding != rule.Exact), choice: opts.Choice, words: opts.Words}
	d.automaton = newAutomaton(&d.list, d.atStarts(), func(int32) bool { return true })
	distinct := d.automaton.distinct()
	switch {
	case d.choice == rule.LeftmostFirst && d.words:
		d.settle(distinct)
	case d.choice == rule.LeftmostFirst:
		distinct = d.prune(distinct)
	}
	if len(distinct) == 0 || opts.Engine == rule.Automaton {
		return d
	}
	d.earned = earnedPerByte + min(int(d.automaton.Len())/cachedStates, 1)
	d.filters = d.plan(distinct, opts.Engine)
	for _, f := range d.filters {
		d.reach = max(d.reach, f.reach())
	}
	if len(d.filters) == 1 {
		d.teddy, _ = d.filters[0].(*teddy)
	}
	return d
}

func (d *Dict) atStarts() bool { return d.choice != rule.Overlapping }

// startOf returns where a match of length m starts, relative to its anchor.
func (d *Dict) startOf(m int) int {
	if d.atStarts() {
		return 0
	}
	return -m
}

// anchored returns the m bytes of pattern p that are next to its anchor.
func (d *Dict) anchored(p int32, m int) []byte {
	x := d.pattern(p)
	return x[d.startOf(m)-d.startOf(len(x)):][:m]
}

// Engine names the filters, or the automaton if there are none.
func (d *Dict) Engine() string {
	if len(d.filters) == 0 {
		return rule.Automaton.String()
	}
	var names []string
	for _, f := range d.filters {
		names = append(names, f.engine().String())
	}
	slices.Sort(names)
	slices.Reverse(names)
	return strings.Join(slices.Compact(names), "+")
}

// Size returns the bytes of memory that d holds.
func (d *Dict) Size() int {
	size := d.size() + d.automaton.size() + 4*cap(d.settled)
	for _, f := range d.filters {
		size += f.size()
	}
	return size
}

// key returns as much of pattern p as a filter ever looks at.
func (d *Dict) key(p int32) []byte { return d.anchored(p, min(d.length(p), maxKey)) }
