package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// BNDM is Backward Nondeterministic DAWG Matching, by Navarro and Raffinot (la recherche à
// rebours par vecteurs de bits). It is [BDM] with no automaton to build: as [ShiftAnd] does,
// it keeps a bit for each place in the pattern. The bit stays set while the letters (bytes)
// read so far occur at that place.
//
// For a pattern of m bytes and a text of n bytes, it reads the letters that BDM does:
// O(n·log(m)/m) on average, and O(mn) at worst. Each takes O(⌈m/64⌉) time.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type BNDM struct {
	pattern []byte
	vectors
}

// NewBNDM returns the BNDM matcher for pattern, which may have any length. It takes
// O(len(pattern)) time, and 32 bytes for each letter.
func NewBNDM[T Text](pattern T) *BNDM {
	a := &BNDM{pattern: clone(pattern)}
	a.fill(a.pattern)
	return a
}

func searchBNDM[M trace.Mode](a *BNDM, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	switch a.words {
	case 0:
		everyOffset(text, yield)
	case 1:
		backwardInWord(a, text, t, yield)
	default:
		backwardInWords(a, text, t, yield)
	}
}

func backwardInWord[M trace.Mode](a *BNDM, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	m := len(a.pattern)
	masks := (*[256]uint64)(a.masks)
	for pos := 0; pos+m <= len(text) && !t.Stopped(); {
		// Invariant: bit j of state is set if text[pos+i:pos+m] occurs at j+1 in the pattern.
		state := ^uint64(0)
		i := m
		shift := m
		for ; i > 0; state >>= 1 {
			state &= masks[text[pos+i-1]]
			if !t.LookUp(pos, pos+i-1, state != 0) {
				break
			}
			i--
			if i > 0 && state&1 != 0 { // a prefix of the pattern
				shift = i
			}
		}
		if i == 0 && !yield(span(pos, m)) {
			return
		}
		pos += shift
	}
}

// backwardInWords is backwardInWord with the shift carried from word to word.
func backwardInWords[M trace.Mode](a *BNDM, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	pooled := a.borrow()
	defer a.states.Put(pooled)
	state := *pooled
	m := len(a.pattern)
	for pos := 0; pos+m <= len(text) && !t.Stopped(); {
		// Only state[low:high] counts; the other words would be zero.
		low, high := 0, len(state)
		i := m
		shift := m
		for i > 0 {
			mask := a.mask(text[pos+i-1])
			if i == m {
				copy(state, mask)
			} else {
				if low > 0 {
					low--
					state[low] = 0
				}
				var carry uint64
				for w := high - 1; w >= low; w-- {
					word := state[w]
					state[w] = (word>>1 | carry) & mask[w]
					carry = word << 63
				}
			}
			for low < high && state[low] == 0 {
				low++
			}
			for low < high && state[high-1] == 0 {
				high--
			}
			if !t.LookUp(pos, pos+i-1, low < high) {
				break
			}
			i--
			if i > 0 && low == 0 && state[0]&1 != 0 { // a prefix of the pattern
				shift = i
			}
		}
		if i == 0 && !yield(span(pos, m)) {
			return
		}
		pos += shift
	}
}

func (a *BNDM) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *BNDM) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchBNDM(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *BNDM) Find(text []byte) (Match, bool) {
	var f first
	searchBNDM(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *BNDM) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchBNDM(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *BNDM) Count(text []byte) int {
	var c counter
	searchBNDM(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *BNDM) MaxLen() int { return len(a.pattern) }
