// Package multi searches a slice for many patterns at once, in linear time.
//
// It asks one question: which is the longest pattern at each anchor? Anchors are
// the ends of matches when all are wanted, since that is their order, and otherwise
// their starts. The other patterns at an anchor follow from the longest, so the
// options are applied in one place (choose.go).
//
// A filter passes a few anchors, and a trie of keys answers for those (cursor.go).
// That is paid for out of a credit that each byte advanced adds to. When it runs
// out, an automaton (automaton.go, walk.go) takes over for a stint that is long
// enough to make up for the loss. Most searches never need it, so it is built late.
package multi

import (
	"sync"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/text/words"
)

const none = verify.None

// A Dict is a compiled list of patterns. It is safe for concurrent use.
type Dict struct {
	list     verify.List
	keys     verify.Trie
	filter   prefilter.Scanner
	filtered bool // otherwise the automaton does all
	choice   spec.MatchKind
	words    *words.Rule
	earned   int       // the filter's credit for a byte
	has      [4]uint64 // a bit for each byte that some pattern has
	begins   [4]uint64 // and for each that some begins with
	winner   []int32   // see rank
	far      []int32   // see settle

	fallback lazy.Value[automaton]
	opposite lazy.Value[verify.Trie] // reads the other way
	opens    lazy.Value[openings]
	samples  lazy.Value[samples]
	rings    sync.Pool
}

// New compiles patterns, none empty and less than 2^31 bytes in all. It copies
// them. Any folding means ASCII folding: the rest is up to the caller.
func New(patterns [][]byte, opts *spec.Options) *Dict {
	d := &Dict{list: verify.NewList(patterns, opts.Folding != spec.Exact), choice: opts.Kind, words: opts.Words}
	var distinct []int32
	d.keys, distinct = verify.New(&d.list, !d.atStarts())
	if d.words != nil || opts.NormalForms != nil {
		d.settle(distinct, d.list.Folded() || opts.NormalForms != nil)
	}
	if d.choice == spec.LeftmostFirst && d.words == nil {
		d.rank(distinct)
	}
	wanted := make([][]byte, 0, len(distinct))
	for _, p := range distinct {
		if d.canWin(p) {
			wanted = append(wanted, d.list.Pattern(p))
		}
		first := d.list.Pattern(p)[0]
		d.begins[first/64] |= 1 << (first % 64)
		for _, c := range d.list.Pattern(p) {
			d.has[c/64] |= 1 << (c % 64)
		}
	}
	d.earned = earnedPerByte
	if d.list.Size() > cachedList {
		d.earned *= 2
	}
	if d.filtered = len(wanted) > 0 && opts.Method != spec.Automaton; d.filtered {
		d.filter = prefilter.New(wanted, !d.atStarts(), d.list.Folded(), opts.Method)
	}
	return d
}

// canWin reports whether some text can have p reported. A pattern that is outranked can,
// where the edges refuse the other.
func (d *Dict) canWin(p int32) bool { return d.winner == nil || d.far != nil || d.winner[p] == p }

func (d *Dict) atStarts() bool { return d.choice != spec.Overlapping }

// Has reports whether a match can have byte c.
func (d *Dict) Has(c byte) bool {
	c = d.list.Fold(c)
	return d.has[c/64]>>(c%64)&1 != 0
}

// BeginsWith reports whether some pattern begins with byte c.
func (d *Dict) BeginsWith(c byte) bool { return d.begins[c/64]>>(c%64)&1 != 0 }

// Len returns the number of patterns.
func (d *Dict) Len() int { return int(d.list.Len()) }

// MaxLen returns the length of the longest pattern.
func (d *Dict) MaxLen() int { return d.list.MaxLen }

func (d *Dict) automaton() *automaton {
	return d.fallback.Get(func() *automaton { return newAutomaton(d) })
}

// Engine names the filter, or the automaton if there is none.
func (d *Dict) Engine() string {
	if d.filtered {
		return d.filter.Name()
	}
	return spec.Automaton.String()
}

// Size returns the bytes of memory that d holds now.
func (d *Dict) Size() int {
	size := d.list.Size() + d.keys.Size() + d.filter.Size() + 4*(cap(d.winner)+cap(d.far))
	if a := d.fallback.Peek(); a != nil {
		size += a.size()
	}
	if o := d.opens.Peek(); o != nil {
		size += 4*cap(o.sorted) + cap(o.sieve)
	}
	if t := d.opposite.Peek(); t != nil {
		size += t.Size()
	}
	return size
}

// Affix returns the longest pattern that text begins with, or with back ends with,
// and that edges accept. It reads no more of text than that takes.
func (d *Dict) Affix(text []byte, back bool, edges *spec.Boundaries) (m spec.Match, ok bool) {
	keys := &d.keys
	if back == d.atStarts() {
		keys = d.opposite.Get(func() *verify.Trie {
			t, _ := verify.New(&d.list, back)
			return &t
		})
	}
	anchor := 0
	if back {
		anchor = len(text)
	}
	for p, _, _ := keys.Longest(text, anchor); p != none; p = keys.Shorter[p] {
		if m = (spec.Match{End: d.list.Length(p), Pattern: int(p)}); back {
			m.Start, m.End = anchor-m.End, anchor
		}
		if !edges.Enabled() || edges.CanStart(text, m.Start) && edges.CanEnd(text, m.End) {
			return m, true
		}
	}
	return spec.Match{}, false
}
