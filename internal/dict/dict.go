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
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// Patterns shorter than tooShort would make a hash filter pass nearly all.
	tooShort = 4
	// Up to maxOutliers of the shortest patterns are given a filter of their own
	// if that lets the one for the rest take longer strides.
	maxOutliers = 12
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
}

// A filter finds the patterns of its group at the anchors of a block.
type filter interface {
	// scan records them in b, and reports false if it gives up.
	scan(b *block) bool
	engine() rule.Engine
	size() int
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
	d.filters = d.plan(distinct, opts.Engine)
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

// plan returns the filters for a group of patterns, which come shortest first.
func (d *Dict) plan(group []int32, forced rule.Engine) []filter {
	if forced == rule.Teddy {
		return []filter{newTeddy(d, group)}
	}
	whole := shapeGate(d, group)
	vectors := forced == rule.Best && simd.Active() != simd.Portable
	if vectors && len(group) <= maxTeddy {
		if t := newTeddy(d, group); t.cost <= whole.cost() {
			return []filter{t}
		}
	}
	shorterThan := func(m int) int {
		n, _ := slices.BinarySearchFunc(group, m, func(p int32, m int) int { return d.length(p) - m })
		return n
	}
	cut := shorterThan(tooShort)
	if vectors && len(group) > maxOutliers {
		if few := shorterThan(d.length(group[maxOutliers])); few > cut && shapeGate(d, group[few:]).stride > whole.stride {
			cut = few
		}
	}
	if cut == 0 || cut == len(group) {
		return []filter{newHash(d, group, whole)}
	}
	return append(d.plan(group[:cut], forced), newHash(d, group[cut:], shapeGate(d, group[cut:])))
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
	return strings.Join(slices.Compact(names), "+")
}

// Size returns the bytes of memory that d holds.
func (d *Dict) Size() int {
	size := d.list.size() + d.automaton.size() + 4*cap(d.settled)
	for _, f := range d.filters {
		size += f.size()
	}
	return size
}
