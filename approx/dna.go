package approx

import (
	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx/internal/alphabet"
)

// ReverseComplement returns the other strand of dna: its bytes in reverse order, with each IUPAC
// code replaced by its complement in the same case. The complement of A is T, and that of both
// T and U is A. A byte that is not a code changes only its place.
//
// To search both strands of a text, search it for a pattern and for its reverse complement.
func ReverseComplement[T strmatch.Text](dna T) T {
	other := make([]byte, len(dna))
	for i := range other {
		other[i] = alphabet.Complement(dna[len(dna)-1-i])
	}
	return T(other)
}
