// Package dfa runs one regular expression as a lazy deterministic automaton.
//
// A state stands for the threads that a simulation of the NFA would have at some position. A
// transition is worked out the first time that a text needs it, and is a look-up in a table
// from then on. The idea is from Cox, "Regular Expression Matching in the Wild" (2010).
//
// The automaton reads runes, decoded as package regexp decodes them, so an invalid byte is
// U+FFFD. Whether $ or \b holds depends on the next rune, so a match is noticed one rune
// late: on the transition that leaves its end. The end of the text counts as a rune.
//
// # Invariants
//
// All goroutines share a DFA's table, and read it without a lock. A transition is written
// once, atomically, and leads to a state of the same table. A table never moves or grows. It
// is replaced, and a search that still has the old one changes over at its next unknown
// transition.
//
// A [Cache] bounds the memory of the tables. A DFA also has a budget of time for building,
// which grows with the text that it is given. When either runs out the search gives up, and
// the caller must use another method.
package dfa

import (
	"regexp/syntax"
	"sync"
	"sync/atomic"

	"github.com/strmatch/strmatch/regexset/internal/derive"
)

// A Kind says which match a DFA looks for.
type Kind uint8

// The kinds of DFA.
const (
	// Earliest finds the least offset at which a match ends.
	Earliest Kind = iota
	// LeftmostFirst finds the end of the match that package regexp would choose.
	LeftmostFirst
	// Backward reads from the end of a match, and finds the least offset at which it can start.
	Backward
)

// A DFA is safe for concurrent use.
type DFA struct {
	table atomic.Pointer[table] // nil if the DFA has none; only the cache stores it
	// starts has the state in which to begin after each kind of neighbour. These states come
	// first in every table.
	starts [neighbours]state
	// The states between dead and idleEnd are idle: no thread is in progress. The start states
	// are idle, unless matches start at only one place.
	idleEnd state
	alphabet

	cache *Cache
	entry cacheEntry

	building sync.Mutex // guards what follows, and the keys of the tables
	nfa      nfa
	budget   budget
}

// New returns a DFA for re, with no states yet. It does not modify re.
func New(re *syntax.Regexp, kind Kind, cache *Cache) *DFA {
	anchored := kind == Backward || derive.IsAnchored(re)
	if kind == Backward {
		re = reversed(re)
	}
	prog, _ := syntax.Compile(re.Simplify()) // it has no error to return
	d := &DFA{cache: cache, budget: budget{bytes: maxBudget}, nfa: newNFA(prog, kind, anchored)}
	d.alphabet = newAlphabet(prog, d.nfa.assertions)

	for before := range neighbours {
		d.starts[before] = d.stateAt(d.nfa.startIndex(before))
	}
	d.idleEnd = firstState
	if !anchored {
		d.idleEnd = d.stateAt(len(d.nfa.distinct))
	}
	return d
}

// reversed returns an expression that matches the matches of re, read from right to left.
func reversed(re *syntax.Regexp) *syntax.Regexp {
	mirror := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: re.Rune, Min: re.Min, Max: re.Max}
	for i := len(re.Sub) - 1; i >= 0; i-- {
		mirror.Sub = append(mirror.Sub, reversed(re.Sub[i]))
	}
	switch re.Op {
	case syntax.OpCapture:
		return mirror.Sub[0]
	case syntax.OpLiteral:
		mirror.Rune = make([]rune, len(re.Rune))
		for i, r := range re.Rune {
			mirror.Rune[len(re.Rune)-1-i] = r
		}
	case syntax.OpBeginLine:
		mirror.Op = syntax.OpEndLine
	case syntax.OpEndLine:
		mirror.Op = syntax.OpBeginLine
	case syntax.OpBeginText:
		mirror.Op = syntax.OpEndText
	case syntax.OpEndText:
		mirror.Op = syntax.OpBeginText
	}
	return mirror
}
