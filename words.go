package strmatch

import (
	"fmt"
	"slices"

	"github.com/strmatch/strmatch/internal/limit"
	"github.com/strmatch/strmatch/internal/view"
)

// Conjugate reports whether u and v are rotations of each other (mots conjugués):
// whether u = xy and v = yx for some x and y.
//
// It takes O(len(u)) time and space.
func Conjugate[T Text](u, v T) bool {
	return len(u) == len(v) && Index(slices.Concat(view.Bytes(v), view.Bytes(v)), view.Bytes(u)) >= 0
}

// PrimitiveRoot returns the shortest word of which x is a power (la racine
// primitive), as a prefix of x, and that power. A word is primitive if the
// exponent is 1. The empty word has exponent 0.
//
// It takes O(len(x)) time and space.
func PrimitiveRoot[T Text](x T) (root T, exponent int) {
	switch p := Period(x); {
	case p == 0:
		return x, 0
	case len(x)%p == 0:
		return view.Prefix(x, p), len(x) / p
	}
	return view.Prefix(x, len(x)), 1
}

// PalindromicPrefixes returns the lengths of the non-empty prefixes of x that
// read the same backwards (préfixes palindromes), in ascending order. It returns
// nil if x is empty.
//
// It takes O(len(x)) time and space.
func PalindromicPrefixes[T Text](x T) []int {
	// They are the prefixes of x that end x reversed: Morris-Pratt's last state on
	// that text, and its borders.
	good, k := GoodPrefix(x), 0
	for j := len(x) - 1; j >= 0; j-- {
		for k >= 0 && x[k] != x[j] {
			k = good[k]
		}
		k++
	}
	var lengths []int
	for ; k > 0; k = good[k] {
		lengths = append(lengths, k)
	}
	slices.Reverse(lengths)
	return lengths
}

// maxFibonacci is the last Fibonacci word of under 1 GiB.
const maxFibonacci = 44

// FibonacciWord returns the word f(k) (mot de Fibonacci), where f(0) is empty,
// f(1) is "b", f(2) is "a", and f(k+2) is f(k+1) followed by f(k). Its length is
// the k-th Fibonacci number. It fails if k is negative, and with [ErrTooLarge] if
// k is over 44.
//
// It takes time and space linear in that length.
func FibonacciWord(k int) (string, error) {
	switch {
	case k < 0:
		return "", fmt.Errorf("strmatch: no Fibonacci word has the negative index %d", k)
	case k > maxFibonacci:
		return "", limit.Exceeded(k, maxFibonacci, "as the index of a Fibonacci word")
	case k <= 2:
		return [...]string{"", "b", "a"}[k], nil
	}
	length := 1
	for previous, i := 1, 2; i < k; i++ {
		previous, length = length, length+previous
	}
	// From f(2) on, each word is a prefix of the next.
	word := append(make([]byte, 0, length), "ab"...)
	for previous := 1; len(word) < length; {
		word, previous = append(word, word[:previous]...), len(word)
	}
	return view.Own[string](word), nil
}

// A mirrored is a word together with its reverse.
type mirrored struct{ word, back []byte }

func mirror(word []byte) mirrored {
	back := slices.Clone(word)
	slices.Reverse(back)
	return mirrored{word, back}
}

func (m mirrored) cut(at int) (left, right mirrored) {
	rest := len(m.word) - at
	return mirrored{m.word[:at], m.back[rest:]}, mirrored{m.word[at:], m.back[:rest]}
}
