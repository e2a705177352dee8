package strmatch

import (
	"iter"
	"math/bits"
	"math/rand/v2"

	"github.com/strmatch/strmatch/internal/teach/trace"
)

// hashPrime is the modulus of the hash. It is prime because Thue-Morse words
// collide modulo a power of two whatever the base, and a Mersenne prime because
// reducing by one needs no division.
const hashPrime = 1<<61 - 1

// KarpRabin is the algorithm of Karp and Rabin (l'algorithme de Karp-Rabin, par
// empreintes). It rolls a hash along the text, and compares bytes only where the
// window has the same hash as the pattern.
//
// The hash's base is drawn at random, so for a pattern of m bytes and any text of n
// bytes, it takes O(n + m·matches) expected time. The result never depends on the
// draw.
//
// It is safe for concurrent use. The zero value searches for the empty pattern.
type KarpRabin struct {
	pattern []byte
	base    uint64
	hash    uint64 // of the pattern
	lead    uint64 // base^(m-1), the weight of a window's first letter
}

// NewKarpRabin returns the Karp-Rabin matcher for pattern.
// It takes O(len(pattern)) time and space.
func NewKarpRabin[T Text](pattern T) *KarpRabin {
	return newKarpRabin(clone(pattern), 256+rand.Uint64N(hashPrime-256))
}

func newKarpRabin(x []byte, base uint64) *KarpRabin {
	a := &KarpRabin{pattern: x, base: base, lead: 1}
	for i, c := range x {
		a.hash = mulAdd(a.hash, base, uint64(c))
		if i > 0 {
			a.lead = mulAdd(a.lead, base, 0)
		}
	}
	return a
}

// mulAdd returns (a·b + c) mod hashPrime, for operands less than hashPrime.
func mulAdd(a, b, c uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	sum := (hi<<3 | lo>>61) + lo&hashPrime + c // as 2^61 ≡ 1
	sum = sum>>61 + sum&hashPrime
	if sum >= hashPrime {
		sum -= hashPrime
	}
	return sum
}

func searchKarpRabin[M trace.Mode](a *KarpRabin, text []byte, t trace.Tracer[M], yield func(Match) bool) {
	x, m := a.pattern, len(a.pattern)
	if m == 0 {
		everyOffset(text, yield)
		return
	}
	// Invariant: hash is that of the last m-1 letters of text[:j].
	var hash uint64
	for j, c := range text {
		hash = mulAdd(hash, a.base, uint64(c))
		pos := j + 1 - m
		if pos < 0 {
			continue
		}
		if t.Stopped() {
			return
		}
		if t.LookUp(pos, j, hash == a.hash) {
			i := 0
			for ; i < m; i++ {
				if !t.Compare(pos, pos+i, x[i] == text[pos+i]) {
					break
				}
			}
			if i == m && !yield(span(pos, m)) {
				return
			}
		}
		hash = mulAdd(uint64(text[pos]), hashPrime-a.lead, hash)
	}
}

func (a *KarpRabin) patterns() [][]byte { return [][]byte{a.pattern} }

func (a *KarpRabin) traced(text []byte, t trace.On, yield func(Match) bool) {
	searchKarpRabin(a, text, t, yield)
}

// Find returns the first match in text, and whether there is one.
func (a *KarpRabin) Find(text []byte) (Match, bool) {
	var f first
	searchKarpRabin(a, text, trace.Off{}, f.take)
	return f.match, f.ok
}

// All returns an iterator over the matches in text, overlapping ones too.
func (a *KarpRabin) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { searchKarpRabin(a, text, trace.Off{}, yield) }
}

// Count returns the number of matches in text, overlapping ones too.
func (a *KarpRabin) Count(text []byte) int {
	var c counter
	searchKarpRabin(a, text, trace.Off{}, c.take)
	return int(c)
}

// MaxLen returns the length of the pattern.
func (a *KarpRabin) MaxLen() int { return len(a.pattern) }
