package strmatch

import (
	"iter"
	"math/bits"
	"sync"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// ShiftAnd is the bit-parallel algorithm of Baeza-Yates and Gonnet (la méthode
// des vecteurs de bits). It keeps one bit for each prefix of the pattern, set
// while the text read so far ends with that prefix. It updates 64 of the bits with
// one shift and one AND.
//
// For a pattern of m bytes and a text of n bytes, it takes O(n·⌈m/64⌉) time.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type ShiftAnd struct {
	pattern []byte
	vectors
}

// vectors are the bit vectors of a pattern, which [BNDM] has too.
type vectors struct {
	words  int       // the 64-bit words in a vector with a bit for each letter
	masks  []uint64  // a vector for each letter: bit i is set if it is pattern[i]
	states sync.Pool // of *[]uint64, so that a search does not allocate its vector
}

// NewShiftAnd returns the Shift-And matcher for pattern, which may have any
// length. It takes O(len(pattern)) time, and 32 bytes for each byte of the pattern.
func NewShiftAnd[T Text](pattern T) *ShiftAnd {
	a := &ShiftAnd{pattern: clone(pattern)}
	a.fill(a.pattern)
	return a
}

func (v *vectors) fill(x []byte) {
	v.words = (len(x) + 63) / 64
	v.masks = make([]uint64, 256*v.words)
	for i, c := range x {
		v.mask(c)[i/64] |= 1 << (i % 64)
	}
}

func (v *vectors) mask(c byte) []uint64 { return v.masks[int(c)*v.words:][:v.words] }

// borrow returns a vector with any contents, to be put back in states.
func (v *vectors) borrow() *[]uint64 {
	if pooled, ok := v.states.Get().(*[]uint64); ok {
		return pooled
	}
	fresh := make([]uint64, v.words)
	return &fresh
}

func searchShiftAnd[M trace.Mode](a *ShiftAnd, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	switch a.words {
	case 0:
		everyOffset(text, yield)
	case 1:
		searchWord(a, text, t, yield)
	default:
		searchWords(a, text, t, yield)
	}
}

func searchWord[M trace.Mode](a *ShiftAnd, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	m := len(a.pattern)
	masks := (*[256]uint64)(a.masks)
	whole := uint64(1) << (m - 1)
	// Invariant: bit i of state is set if pattern[:i+1] ends text[:j].
	var state uint64
	for j, c := range text {
		state = (state<<1 | 1) & masks[c]
		if t.On() {
			t.Log().Reached(j, bits.Len64(state))
		}
		if state&whole != 0 && !yield(span(j+1-m, m)) {
			return
		}
		if t.Stopped() {
			return
		}
	}
}

// searchWords is searchWord with the shift carried from word to word.
func searchWords[M trace.Mode](a *ShiftAnd, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	pooled := a.borrow()
	defer a.states.Put(pooled)
	state := *pooled
	m := len(a.pattern)
	clear(state)
	whole := uint64(1) << ((m - 1) % 64)
	used := 0 // state[used:] is zero, and stays so until a carry reaches it
	for j, c := range text {
		mask := a.mask(c)
		carry := uint64(1)
		top := 0
		for w, word := range state[:min(used+1, len(state))] {
			state[w] = (word<<1 | carry) & mask[w]
			carry = word >> 63
			if state[w] != 0 {
				top = w + 1
			}
		}
		used = top
		if t.On() {
			last := max(used-1, 0)
			t.Log().Reached(j, 64*last+bits.Len64(state[last]))
		}
		if state[len(state)-1]&whole != 0 && !yield(span(j+1-m, m)) {
			return
		}
		if t.Stopped() {
			return
		}
	}
}

func (a *ShiftAnd) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *ShiftAnd) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchShiftAnd(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *ShiftAnd) Find(text []byte) (Match, bool) {
	var f first
	searchShiftAnd(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *ShiftAnd) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchShiftAnd(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *ShiftAnd) Count(text []byte) int {
	var c counter
	searchShiftAnd(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *ShiftAnd) MaxLen() int { return len(a.pattern) }
