package strmatch

import (
	"cmp"
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/index/dawg"
	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/view"
)

// maxAutomatonText keeps states and arrows to 32-bit numbers, and the automaton
// within what the machine can address.
const maxAutomatonText = min(1<<28, math.MaxInt>>8)

// A SuffixAutomaton (l'automate des suffixes, or DAWG) is the minimal automaton
// that accepts the suffixes of a text: the one that [BDM] runs on, here as a
// [TextIndex]. A state stands for the factors (substrings) that end at the same
// set of offsets. A text of n ≥ 2 bytes has at most 2n-1 states.
//
// For a pattern of m bytes, a query takes O(m) time plus the size of its answer.
//
// It is safe for concurrent use. The zero value is the index of the empty text.
type SuffixAutomaton struct {
	dawg *dawg.Graph
	// The factors of state q end at ends[sets[q].from:][:sets[q].count].
	sets []endSet
	ends []int32
}

// An endSet describes the offsets at which the factors of one state end.
type endSet struct {
	from, count int32 // their range in SuffixAutomaton.ends
	first, last int32 // the least and the greatest
}

// NewSuffixAutomaton returns the suffix automaton of text, which it does not
// keep. The error wraps [ErrTooLarge] if text is over 256 MiB (8 MiB on a 32-bit
// machine).
//
// It takes O(len(text)) time, and keeps 65 to 100 bytes for each byte of text. While
// it works it needs about half as much again.
func NewSuffixAutomaton[T Text](text T) (*SuffixAutomaton, error) {
	if len(text) > maxAutomatonText {
		return nil, errs.Exceeded(len(text), maxAutomatonText, "bytes of text for a suffix automaton")
	}
	return newSuffixAutomaton(view.Bytes(text)), nil
}

// newSuffixAutomaton builds the automaton, and works out where each state's factors end.
// The suffix links form a tree. A state's ends are those of its children in that tree, and
// one more if a prefix of the text leads to the state.
func newSuffixAutomaton(text []byte) *SuffixAutomaton {
	d := dawg.New(text)
	a := &SuffixAutomaton{dawg: d, sets: make([]endSet, len(d.States)), ends: make([]int32, len(text)+1)}
	// Find the state of each prefix. It is the first state that was made with that length.
	prefixes := make([]int32, 0, len(text)+1)
	for q, state := range d.States {
		length := state.Length
		a.sets[q].first = math.MaxInt32
		if int(length) == len(prefixes) {
			prefixes = append(prefixes, int32(q))
			a.sets[q] = endSet{count: 1, first: length, last: length}
		}
	}
	// Add each state's ends to those of its parent, children first.
	order := d.ByLength(len(text))
	for i := len(order) - 1; i > 0; i-- {
		child, parent := a.sets[order[i]], &a.sets[d.States[order[i]].Link]
		parent.count += child.count
		parent.first = min(parent.first, child.first)
		parent.last = max(parent.last, child.last)
	}
	// Give each state a range of a.ends inside its parent's range, parents first. Ranges
	// are handed out from the right, and meanwhile from is the end of the part still free.
	// A prefix's own end takes the one place that is left, which puts from at the start.
	a.sets[0].from = a.sets[0].count
	for _, q := range order[1:] {
		set, parent := &a.sets[q], &a.sets[d.States[q].Link]
		set.from = parent.from
		parent.from -= set.count
	}
	for end, q := range prefixes {
		a.sets[q].from--
		a.ends[a.sets[q].from] = int32(end)
	}
	return a
}

var emptyAutomaton lazy.Value[SuffixAutomaton]

// built returns a, or the automaton of the empty text if a is the zero value.
func (a *SuffixAutomaton) built() *SuffixAutomaton {
	if a.dawg == nil {
		return emptyAutomaton.Get(func() *SuffixAutomaton { return newSuffixAutomaton(nil) })
	}
	return a
}

// Len returns the length of the text.
func (a *SuffixAutomaton) Len() int { return len(a.built().ends) - 1 }

// States returns the number of states.
func (a *SuffixAutomaton) States() int { return cmp.Or(len(a.sets), 1) }

// read returns the state after the longest prefix of pattern that is a factor.
func (a *SuffixAutomaton) read(pattern []byte) (q int32, length int) {
	d := a.built().dawg
	for i, c := range pattern {
		next := d.Next(q, c)
		if next == 0 {
			return q, i
		}
		q = next
	}
	return q, len(pattern)
}

// endsOf returns where pattern ends, or the zero value if nowhere.
func (a *SuffixAutomaton) endsOf(pattern []byte) endSet {
	if q, length := a.read(pattern); length == len(pattern) {
		return a.built().sets[q]
	}
	return endSet{}
}

// Contains reports whether pattern occurs.
func (a *SuffixAutomaton) Contains(pattern []byte) bool {
	return a.LongestPrefix(pattern) == len(pattern)
}

// LongestPrefix returns the length of the longest prefix of pattern that occurs.
func (a *SuffixAutomaton) LongestPrefix(pattern []byte) int {
	_, length := a.read(pattern)
	return length
}

// Count returns the number of occurrences of pattern.
func (a *SuffixAutomaton) Count(pattern []byte) int { return int(a.endsOf(pattern).count) }

// First returns the offset of the first occurrence of pattern, or -1.
func (a *SuffixAutomaton) First(pattern []byte) int {
	return max(int(a.endsOf(pattern).first)-len(pattern), -1)
}

// Last returns the offset of the last occurrence of pattern, or -1.
func (a *SuffixAutomaton) Last(pattern []byte) int {
	return max(int(a.endsOf(pattern).last)-len(pattern), -1)
}

// Locate returns the offsets of the occurrences of pattern in ascending order,
// or nil.
func (a *SuffixAutomaton) Locate(pattern []byte) []int {
	set := a.endsOf(pattern)
	starts := slices.Grow([]int(nil), int(set.count))
	for _, end := range a.built().ends[set.from:][:set.count] {
		starts = append(starts, int(end)-len(pattern))
	}
	return offsets.Ascending(starts)
}
