package multi

import (
	"sync"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search/prefilter"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/verify"
	"github.com/strmatch/strmatch/internal/text/words"
)

// none stands for no pattern.
const none = verify.None

// A Dictionary is a compiled list of patterns. It is safe for concurrent use. The zero
// value has no patterns, and finds nothing.
type Dictionary struct {
	list  verify.List
	kind  spec.MatchKind
	words *words.Rule

	prefilter    prefilter.Scanner
	hasPrefilter bool // if not, the automaton does all the work
	trie         verify.Trie
	firstWins    bool // the trie leaves out the patterns that cannot win
	nested       nesting
	byteTable    *byteTable // if not nil, it verifies the candidates instead of the trie

	usedBytes  byteSet // the bytes that some pattern contains
	firstBytes byteSet // the bytes that some pattern starts with

	// Most searches need none of these tables, so each is built on first use.
	lazyAutomaton   lazy.Value[automaton]
	lazyPrefixTrie  lazy.Value[verify.Trie]
	lazySuffixTrie  lazy.Value[verify.Trie]
	lazyPrefixIndex lazy.Value[prefixIndex]

	// rings recycles the memory of waitingMatches, whose size depends on the patterns.
	rings sync.Pool
}

// New compiles patterns, which it copies. None may be empty, and they must total less than
// 2^31 bytes. If the options ignore case, the Dictionary ignores it for ASCII letters: the
// caller must have normalized all the others.
func New(patterns [][]byte, opts *spec.Options) *Dictionary {
	d := &Dictionary{kind: opts.Kind, words: opts.Words}
	if len(patterns) == 0 {
		return d
	}
	d.list = verify.NewList(patterns, opts.Folding != spec.Exact)

	// If a boundary can reject a match, a pattern that is listed later may still win.
	normalized := opts.Expands()
	hasBoundaries := d.words != nil || normalized
	d.firstWins = d.kind == spec.LeftmostFirst && !hasBoundaries

	var held []int32
	config := verify.Config{Back: !d.byStart(), FirstWins: d.firstWins, Layout: layoutFor(opts.Method)}
	d.trie, held = verify.New(&d.list, config)
	if hasBoundaries {
		d.nested = newNesting(d, held, normalized)
	}

	reportable := make([][]byte, 0, len(held))
	allAreBytes := true
	for _, p := range held {
		pattern := d.list.Pattern(p)
		d.firstBytes.add(pattern[0])
		for _, c := range pattern {
			d.usedBytes.add(c)
		}
		reportable = append(reportable, pattern)
		allAreBytes = allAreBytes && len(pattern) == 1
	}
	reportsDuplicates := d.kind == spec.Overlapping && d.trie.HasDuplicates()

	d.hasPrefilter = opts.Method != spec.Automaton
	switch {
	case opts.Method == spec.Auto && allAreBytes && !hasBoundaries && !reportsDuplicates:
		d.useByteTable(held)
	case d.hasPrefilter:
		d.prefilter = prefilter.New(reportable, !d.byStart(), d.list.Folded(), opts.Method)
	}
	return d
}

// layoutFor returns the layout of the trie. When a test forces a prefilter, it forces a layout
// too, so that every list is tried in both.
func layoutFor(method spec.Method) verify.Layout {
	switch method {
	case spec.Auto:
		return verify.BestLayout
	case spec.Teddy, spec.Rare, spec.Bloom:
		return verify.DoubleArray
	default:
		return verify.HashTable
	}
}

// byStart reports whether a position is the start of a match. If not, it is the end.
func (d *Dictionary) byStart() bool { return d.kind != spec.Overlapping }

func (d *Dictionary) isEmpty() bool { return d.list.MaxLen == 0 }

// Len returns the number of patterns.
func (d *Dictionary) Len() int {
	if d.isEmpty() {
		return 0
	}
	return int(d.list.Len())
}

// MaxLen returns the length of the longest pattern.
func (d *Dictionary) MaxLen() int { return d.list.MaxLen }

// UsesByte reports whether c can be part of a match.
func (d *Dictionary) UsesByte(c byte) bool { return d.usedBytes.has(d.list.Fold(c)) }

// CanStartWith reports whether some pattern starts with c.
func (d *Dictionary) CanStartWith(c byte) bool { return d.firstBytes.has(d.list.Fold(c)) }

// Method names the prefilter, or the automaton if there is no prefilter.
func (d *Dictionary) Method() string {
	if d.hasPrefilter {
		return d.prefilter.Name()
	}
	return spec.Automaton.String()
}

// Size returns the bytes of memory that d holds now.
func (d *Dictionary) Size() int {
	size := d.list.Size() + d.trie.Size() + d.prefilter.Size() + d.nested.size()
	if d.byteTable != nil {
		size += 4 * len(d.byteTable)
	}
	if a := d.lazyAutomaton.Peek(); a != nil {
		size += a.size()
	}
	for _, t := range [...]*verify.Trie{d.lazyPrefixTrie.Peek(), d.lazySuffixTrie.Peek()} {
		if t != nil {
			size += t.Size()
		}
	}
	if index := d.lazyPrefixIndex.Peek(); index != nil {
		size += index.size()
	}
	return size
}

// matchAt returns the match of pattern p at a position.
func (d *Dictionary) matchAt(pos int, p int32, byStart bool) spec.Match {
	if byStart {
		return spec.Match{Start: pos, End: pos + d.list.Length(p), Pattern: int(p)}
	}
	return spec.Match{Start: pos - d.list.Length(p), End: pos, Pattern: int(p)}
}

// A byteSet has a bit for each byte value.
type byteSet [4]uint64

func (s *byteSet) add(c byte)      { s[c/64] |= 1 << (c % 64) }
func (s *byteSet) has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }
