// Package piecewise decides whether a regular language is piecewise testable
// (testable par morceaux): whether, for some k, membership depends only on which
// subsequences of length up to k a word (a string of letters) has. Such a language is
// a union of classes of Simon's congruence, which strmatch.SimonCongruent tests.
//
// By Simon's theorem ("Piecewise testable events", 1975), that holds exactly when the
// language's minimal automaton has no cycles but self-loops, and is locally confluent:
// if two letters lead from one state to two states, some word made of those two letters
// leads from both to the same state.
package piecewise

import (
	"errors"
	"fmt"
)

// ErrMalformed is wrapped by the error for a DFA that breaks the rules of its type.
var ErrMalformed = errors.New("piecewise: malformed DFA")

// A DFA is a complete deterministic automaton. Its states and its letters are
// numbered from 0. It needs at least one state, and need not be minimal.
type DFA struct {
	// Next[q][c] is the state after letter c in state q. All rows have the same
	// length, the number of letters.
	Next [][]int
	// Start is the initial state.
	Start int
	// Accept says for each state whether it is final.
	Accept []bool
}

// Testable reports whether the language of d is piecewise testable. The error
// wraps [ErrMalformed] and says what is wrong. It does not modify d.
//
// For n states and a letters it takes O(a·n·log(n) + a²·n) time.
func Testable(d DFA) (bool, error) {
	if err := d.validate(); err != nil {
		return false, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	next := d.reachable().minimal()
	order := sinksFirst(next)
	return len(order) == len(next) && confluent(next, order), nil
}

func (d DFA) validate() error {
	n := len(d.Next)
	switch {
	case d.Start < 0 || d.Start >= n:
		return fmt.Errorf("the start is %d, and there are %d states", d.Start, n)
	case len(d.Accept) != n:
		return fmt.Errorf("there are %d states, but Accept has %d", n, len(d.Accept))
	}
	for q, row := range d.Next {
		if len(row) != len(d.Next[0]) {
			return fmt.Errorf("state %d has %d letters, but state 0 has %d", q, len(row), len(d.Next[0]))
		}
		for c, target := range row {
			if target < 0 || target >= n {
				return fmt.Errorf("letter %d leads from state %d to %d, and there are %d states", c, q, target, n)
			}
		}
	}
	return nil
}

// sinksFirst orders the states so that each comes after the others that it leads
// to. It leaves some out exactly when there is a cycle.
func sinksFirst(next [][]int) (order []int) {
	exits := make([]int, len(next)) // by state, its arrows to states not yet in the order
	sources := make([][]int, len(next))
	for q, row := range next {
		for _, target := range row {
			if target != q {
				exits[q]++
				sources[target] = append(sources[target], q)
			}
		}
		if exits[q] == 0 {
			order = append(order, q)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, q := range sources[order[i]] {
			exits[q]--
			if exits[q] == 0 {
				order = append(order, q)
			}
		}
	}
	return order
}

// confluent reports whether, from any state and for any two letters, all the
// words over those two that go on long enough come to rest in the same state.
func confluent(next [][]int, sinksFirst []int) bool {
	rest := make([]int, len(next)) // by state, where the words over a and b come to rest
	for a := range next[0] {
		for b := range a {
			for _, q := range sinksFirst {
				switch p, r := next[q][a], next[q][b]; {
				case p == q && r == q:
					rest[q] = q
				case p == q:
					rest[q] = rest[r]
				case r == q || rest[p] == rest[r]:
					rest[q] = rest[p]
				default:
					return false
				}
			}
		}
	}
	return true
}
