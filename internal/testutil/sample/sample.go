// Package sample makes the words and texts that tests and benchmarks search.
package sample

import (
	"bytes"
	"iter"
	"math/rand/v2"
)

// Rand returns a generator that gives the same numbers for the same seed.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Words yields every word over alphabet of up to maxLen letters, shortest first.
func Words(alphabet string, maxLen int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for length, count := 0, 1; length <= maxLen; length, count = length+1, count*len(alphabet) {
			for number := range count {
				word := make([]byte, length)
				for i := range word {
					word[i], number = alphabet[number%len(alphabet)], number/len(alphabet)
				}
				if !yield(word) {
					return
				}
			}
		}
	}
}

// AllBytes is the alphabet of the 256 byte values.
var AllBytes = func() string {
	all := make([]byte, 256)
	for c := range all {
		all[c] = byte(c)
	}
	return string(all)
}()

// Uniform returns n letters drawn from alphabet.
func Uniform(r *rand.Rand, alphabet string, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[r.IntN(len(alphabet))]
	}
	return text
}

// Prose returns n bytes of made-up words, whose letters and whose frequencies
// are as skewed as a language's.
func Prose(r *rand.Rand, n int) []byte {
	const letters = "eeeeeeetttttaaaaooooiiiinnnnsssrrrhhhllddccuummfpgwybvkxq"
	vocabulary := make([][]byte, 5000)
	for i := range vocabulary {
		vocabulary[i] = append(Uniform(r, letters, 2+r.IntN(8)), ' ')
	}
	rank := rand.NewZipf(r, 1.1, 2, uint64(len(vocabulary)-1))
	var text []byte
	for len(text) < n {
		text = append(text, vocabulary[rank.Uint64()]...)
	}
	return text[:n]
}

// Factor returns a factor of text of the given length, from a random place.
func Factor(r *rand.Rand, text []byte, length int) []byte {
	return text[r.IntN(len(text)-length+1):][:length:length]
}

// Repeat returns the first n bytes of unit repeated.
func Repeat(unit string, n int) []byte { return bytes.Repeat([]byte(unit), n/len(unit)+1)[:n] }

// Fibonacci returns the first n letters of the infinite Fibonacci word.
func Fibonacci(n int) []byte {
	word := []byte("ab")
	for previous := 1; len(word) < n; {
		word, previous = append(word, word[:previous]...), len(word)
	}
	return word[:n]
}
