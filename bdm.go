package strmatch

import (
	"iter"

	"github.com/strmatch/strmatch/internal/index/dawg"
	"github.com/strmatch/strmatch/internal/teach/trace"
)

// maxBDMWindow keeps the automaton to a gigabyte or two. A longer window
// would skip nothing worth that much.
const maxBDMWindow = 1 << 24

// BDM is Backward DAWG Matching (la recherche à rebours par l'automate des
// suffixes). It reads each window from right to left in the suffix automaton of
// the reversed pattern, for as long as what it has read is a factor (a substring)
// of the pattern. Then it shifts to the longest prefix of the pattern that it saw.
// A letter is a byte.
//
// For a pattern of m bytes and a text of n bytes, it reads O(n·log(m)/m) letters on
// average, and O(mn) at worst.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type BDM struct {
	pattern  []byte
	window   int // the automaton is that of pattern[:window]
	reversed *dawg.Graph
}

// NewBDM returns the BDM matcher for pattern. It takes O(len(pattern)) time and
// space. If the pattern is over 16 MiB, only its first 16 MiB go in the automaton,
// and the rest is compared wherever that part matches.
func NewBDM[T Text](pattern T) *BDM { return newBDM(clone(pattern), maxBDMWindow) }

func newBDM(x []byte, maxWindow int) *BDM {
	reversed := mirror(x[:min(len(x), maxWindow)]).back
	return &BDM{x, len(reversed), dawg.New(reversed)}
}

func searchBDM[M trace.Mode](a *BDM, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	m, w := len(a.pattern), a.window
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	for pos := 0; pos+m <= len(text) && !t.Stopped(); {
		// Invariant: text[pos+i:pos+w] is a factor of the pattern, and a prefix
		// of it exactly when state q is final.
		q := int32(0)
		i := w
		shift := w
		for i > 0 {
			q = a.reversed.Next(q, text[pos+i-1])
			if !t.LookUp(pos, pos+i-1, q != 0) {
				break
			}
			i--
			if i > 0 && a.reversed.States[q].Final {
				shift = i
			}
		}
		if i == 0 && restMatches(a, text, pos, t) && !yield(span(pos, m)) {
			return
		}
		pos += shift
	}
}

// restMatches compares the part of the pattern that is not in the automaton.
func restMatches[M trace.Mode](a *BDM, text []byte, pos int, t trace.Tracer[M]) bool {
	i := a.window
	for i < len(a.pattern) && t.Compare(pos, pos+i, a.pattern[i] == text[pos+i]) {
		i++
	}
	return i == len(a.pattern)
}

func (a *BDM) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *BDM) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchBDM(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *BDM) Find(text []byte) (Match, bool) {
	var f first
	searchBDM(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *BDM) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchBDM(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *BDM) Count(text []byte) int {
	var c counter
	searchBDM(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *BDM) MaxLen() int { return len(a.pattern) }
