package spec

import (
	"iter"
	"strconv"
	"strings"
)

// Equations is a list of the arguments of the option Equate. It is encoded in a string, so that
// [Options] stay comparable. The zero value is the empty list, and + joins two lists.
type Equations string

// Equation returns a list of one entry, by which each character of chars counts as the text to.
func Equation(to, chars string) Equations { return Equations(withLength(to) + withLength(chars)) }

// All yields the two arguments of each entry, in order.
func (e Equations) All() iter.Seq2[string, string] {
	return func(yield func(to, chars string) bool) {
		for rest := string(e); rest != ""; {
			var to, chars string
			to, rest = cutWithLength(rest)
			chars, rest = cutWithLength(rest)
			if !yield(to, chars) {
				return
			}
		}
	}
}

// withLength encodes "abc" as "3:abc".
func withLength(s string) string { return strconv.Itoa(len(s)) + ":" + s }

// cutWithLength decodes the result of withLength at the start of a list.
func cutWithLength(list string) (s, rest string) {
	digits, rest, _ := strings.Cut(list, ":")
	length, _ := strconv.Atoi(digits) // withLength wrote the digits
	return rest[:length], rest[length:]
}
