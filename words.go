package strmatch

import (
	"fmt"
	"slices"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/view"
)

// Conjugate reports whether u and v are rotations of each other (mots conjugués):
// whether u = xy and v = yx for some x and y.
//
// It works on bytes, so a rotation may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It takes O(len(u)) time and space.
func Conjugate[T Text](u, v T) bool {
	return len(u) == len(v) && Index(slices.Concat(view.Bytes(v), view.Bytes(v)), view.Bytes(u)) >= 0
}

// PrimitiveRoot returns the shortest string that gives x when it is repeated (la racine
// primitive), and the number of repeats. The root is a prefix of x. A word (a string) is
// called primitive if its exponent is 1. The empty string has exponent 0. If x is valid
// UTF-8, so is its root.
//
// It takes O(len(x)) time and space.
func PrimitiveRoot[T Text](x T) (root T, exponent int) {
	switch p := Period(x); {
	case p == 0:
		return x, 0
	case len(x)%p == 0:
		return view.Part(x, 0, p), len(x) / p
	}
	return view.Part(x, 0, len(x)), 1
}

// maxFibonacci is the last Fibonacci word of under 1 GiB.
const maxFibonacci = 44

// FibonacciWord returns the string f(k) (mot de Fibonacci), where f(0) is empty,
// f(1) is "b", f(2) is "a", and f(k+2) is f(k+1) followed by f(k). Its length is
// the k-th Fibonacci number. It returns an error if k is negative, and an error
// that wraps [ErrTooLarge] if k is over 44.
//
// It takes time and space linear in that length.
func FibonacciWord(k int) (string, error) {
	switch {
	case k < 0:
		return "", fmt.Errorf("strmatch: no Fibonacci word has the negative index %d", k)
	case k > maxFibonacci:
		return "", errs.Exceeded(k, maxFibonacci, "as the index of a Fibonacci word")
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
		current := len(word)
		word = append(word, word[:previous]...)
		previous = current
	}
	return view.Own[string](word), nil
}

// A mirrored is a word together with its reverse.
type mirrored[S byte | int] struct{ word, back []S }

func mirror[S byte | int](word []S) mirrored[S] {
	back := slices.Clone(word)
	slices.Reverse(back)
	return mirrored[S]{word, back}
}

func (m mirrored[S]) cut(at int) (left, right mirrored[S]) {
	rest := len(m.word) - at
	return mirrored[S]{m.word[:at], m.back[rest:]}, mirrored[S]{m.word[at:], m.back[:rest]}
}
