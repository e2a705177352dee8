package dfa

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

const (
	wordAssertions = syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary
	lineAssertions = syntax.EmptyBeginLine | syntax.EmptyEndLine
)

// A neighbour is all that assertions need to know of the rune before a position.
type neighbour uint8

const (
	other neighbour = iota
	wordChar
	newline
	edge // the start of the text
	neighbours
)

// exampleOf has a rune of each kind.
var exampleOf = [neighbours]rune{other: ' ', wordChar: 'a', newline: '\n', edge: -1}

func neighbourOf(r rune) neighbour {
	switch {
	case syntax.IsWordChar(r):
		return wordChar
	case r == '\n':
		return newline
	case r < 0:
		return edge
	}
	return other
}

// A key identifies a state. Its first word has a neighbour and the flag restarts. The rest
// are the state's threads: the instructions at which they are, the preferred thread first.
type key []uint32

// restarts is set in a key if a new thread begins at each position, after all the others.
const restarts = 1 << 8

func (k key) before() neighbour { return neighbour(k[0]) }
func (k key) restarts() bool    { return k[0]&restarts != 0 }
func (k key) threads() []uint32 { return k[1:] }
func (k key) isDead() bool      { return len(k) == 1 && !k.restarts() }

// An nfa works out one step of all the threads of a state.
type nfa struct {
	prog       *syntax.Prog
	ascii      []asciiSet // what each instruction accepts of ASCII
	kind       Kind
	anchored   bool           // threads begin only where the search does
	assertions syntax.EmptyOp // those that prog has
	distinct   []neighbour    // the neighbours that those assertions tell apart

	// Working memory.
	visited []uint32 // an instruction has been visited if it has the current mark
	mark    uint32
	stack   []uint32
	waiting []uint32 // the instructions that wait for a rune, the preferred one first
	next    key
}

func newNFA(prog *syntax.Prog, kind Kind, anchored bool) nfa {
	n := nfa{
		prog:     prog,
		kind:     kind,
		anchored: anchored,
		ascii:    make([]asciiSet, len(prog.Inst)),
		visited:  make([]uint32, len(prog.Inst)),
	}
	known := make(map[setID]asciiSet)
	for pc := range prog.Inst {
		inst := &prog.Inst[pc]
		if inst.Op == syntax.InstEmptyWidth {
			n.assertions |= syntax.EmptyOp(inst.Arg)
		}
		if len(inst.Rune) == 0 {
			continue
		}
		set, ok := known[idOf(inst)]
		if !ok {
			set = asciiSetOf(rangesOf(inst))
			known[idOf(inst)] = set
		}
		n.ascii[pc] = set
	}
	for before := range neighbours {
		if n.simplify(before) == before {
			n.distinct = append(n.distinct, before)
		}
	}
	return n
}

// simplify returns one neighbour for all those that the assertions treat like before.
func (n *nfa) simplify(before neighbour) neighbour {
	if before == edge && n.assertions&syntax.EmptyBeginText == 0 {
		before = newline
	}
	if before == newline && n.assertions&syntax.EmptyBeginLine == 0 ||
		before == wordChar && n.assertions&wordAssertions == 0 {
		return other
	}
	return before
}

// startIndex returns which of the start states follows a neighbour.
func (n *nfa) startIndex(before neighbour) int { return slices.Index(n.distinct, n.simplify(before)) }

// startKey returns the key of the start state that follows one of the distinct neighbours.
func (n *nfa) startKey(before neighbour) key {
	if n.anchored {
		return key{uint32(before), uint32(n.prog.Start)}
	}
	return key{uint32(before) | restarts}
}

// newMark makes every instruction unvisited.
func (n *nfa) newMark() {
	n.mark++
	if n.mark == 0 {
		clear(n.visited)
		n.mark = 1
	}
}

// visit reports whether this is the first visit to an instruction since newMark.
func (n *nfa) visit(pc uint32) bool {
	isFirst := n.visited[pc] != n.mark
	n.visited[pc] = n.mark
	return isFirst
}

// follow takes a thread as far as it can go without a rune, where the given assertions hold,
// and adds the places at which it stops to n.waiting. It reports whether the thread matches.
// Except in a Backward DFA, the less preferred places are then left out.
func (n *nfa) follow(pc uint32, holding syntax.EmptyOp) (matches bool) {
	n.stack = append(n.stack[:0], pc)
	for len(n.stack) > 0 {
		pc := n.stack[len(n.stack)-1]
		n.stack = n.stack[:len(n.stack)-1]
		if !n.visit(pc) {
			continue
		}
		switch inst := &n.prog.Inst[pc]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			n.stack = append(n.stack, inst.Arg, inst.Out)
		case syntax.InstNop, syntax.InstCapture:
			n.stack = append(n.stack, inst.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^holding == 0 {
				n.stack = append(n.stack, inst.Out)
			}
		case syntax.InstMatch:
			matches = true
			if n.kind != Backward {
				return true
			}
		case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
			n.waiting = append(n.waiting, pc)
		}
	}
	return matches
}

// followAll sets n.waiting for a state that is followed by r, and reports whether a match
// ends before r.
func (n *nfa) followAll(from key, r rune) (matches bool) {
	holding := syntax.EmptyOpContext(exampleOf[from.before()], r)
	n.newMark()
	n.waiting = n.waiting[:0]
	for _, pc := range from.threads() {
		matches = n.follow(pc, holding) || matches
		if matches && n.kind != Backward {
			return true
		}
	}
	if from.restarts() {
		return n.follow(uint32(n.prog.Start), holding)
	}
	return matches
}

// A step is the outcome of reading one rune in a state.
type step struct {
	to      key      // valid until the next step
	matches bool     // a match ends before the rune
	alike   asciiSet // ASCII runes that would have the same outcome
}

var wordSet, newlineSet = asciiSet{0x03ff << 48, 0x07fffffe_87fffffe}, asciiSet{1 << '\n'}

// step reads r, which is -1 at the end of the text.
func (n *nfa) step(from key, r rune) step {
	s := step{matches: n.followAll(from, r)}
	n.next = append(n.next[:0], uint32(n.simplify(neighbourOf(r))))
	if r < 0 {
		s.to = n.next
		return s
	}

	s.alike = asciiSet{^uint64(0), ^uint64(0)}
	if n.assertions&wordAssertions != 0 {
		s.alike.keep(wordSet, wordSet.has(r))
	}
	if n.assertions&lineAssertions != 0 {
		s.alike.keep(newlineSet, r == '\n')
	}
	if s.matches && n.kind == Earliest {
		s.to = n.next
		return s
	}

	n.newMark()
	for _, pc := range n.waiting {
		inst := &n.prog.Inst[pc]
		accepts := n.ascii[pc].has(r) || r >= utf8.RuneSelf && inst.MatchRune(r)
		s.alike.keep(n.ascii[pc], accepts)
		if accepts && n.visit(inst.Out) {
			n.next = append(n.next, inst.Out)
		}
	}
	if from.restarts() && !s.matches {
		n.next[0] |= restarts
	}
	if n.kind != LeftmostFirst {
		slices.Sort(n.next.threads()) // the order does not matter, so let it make no new states
	}
	s.to = n.next
	return s
}
