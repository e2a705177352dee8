package approx

import (
	"math/bits"
	"unicode"

	"github.com/strmatch/strmatch"
)

// pieces is the filter that all patterns share. An edit spoils at most one of the k+1
// pieces of a pattern, so each match holds one exactly.
type pieces struct {
	set     *strmatch.Set // nil if no pattern has pieces
	owners  []owner       // by piece
	without []int         // the patterns whose pieces would be too short to be rare
}

// An owner is the pattern that a piece comes from.
type owner struct{ pattern, lettersAfter int }

func cut(patterns [][]byte, k int, o *options) (p pieces, err error) {
	shortest := 3 // bytes
	switch o.method {
	case cheapest:
	case byPieces:
		shortest = 1
	case byLanes, everywhere:
		return p, nil
	}
	var list [][]byte
	rule := o.rule()
	for i, x := range patterns {
		before, after := len(list), rule.Append(nil, x)
		weight := weigh(after)
		for left := k + 1; left > 0; left-- {
			letters, own := share(after[:len(after)-left+1], weight/left)
			if weight -= own; left == 1 {
				letters = len(after)
			}
			size := rule.Forward(x, 0, letters)
			piece, dropped := x[:size], 0
			if o.dna {
				piece, dropped = plainBases(piece)
			}
			if len(piece) < shortest {
				list, p.owners, p.without = list[:before], p.owners[:before], append(p.without, i)
				break
			}
			x, after = x[size:], after[letters:]
			list, p.owners = append(list, piece), append(p.owners, owner{i, len(after) + dropped})
		}
	}
	switch {
	case len(list) == 0:
	case o.dna || o.ignoreCase && o.bytes:
		p.set, err = strmatch.NewSet(list, strmatch.IgnoreASCIICase())
	case o.ignoreCase:
		p.set, err = strmatch.NewSet(list, strmatch.IgnoreCase())
	default:
		p.set, err = strmatch.NewSet(list)
	}
	return p, err
}

// surprise guesses how much x[i] adds to the rarity of a piece. Runs of spaces or of
// punctuation are nearly as common as their first letters.
func surprise(x []rune, i int) int {
	switch c := x[i]; {
	case unicode.IsLetter(c):
		return 8
	case i > 0 && c == x[i-1]:
		return 1
	}
	return 5
}

func weigh(x []rune) (weight int) {
	for i := range x {
		weight += surprise(x, i)
	}
	return weight
}

// share returns the prefix of x, of at least a letter, that comes nearest to a weight.
func share(x []rune, want int) (letters, weight int) {
	for letters < len(x) && (letters == 0 || weight+surprise(x, letters)/2 < want) {
		letters, weight = letters+1, weight+surprise(x, letters)
	}
	return letters, weight
}

// plainBases returns the longest run of a piece whose codes stand for one base each, with
// T for U, and the number of letters after it.
func plainBases(piece []byte) (run []byte, after int) {
	spelt, start := make([]byte, len(piece)), 0
	for i, c := range piece {
		bases := basesOf(rune(c))
		if spelt[i] = iupac[bases]; bits.OnesCount(uint(bases)) > 1 {
			start = i + 1
		} else if i+1-start > len(run) {
			run, after = spelt[start:i+1], len(piece)-1-i
		}
	}
	return run, after
}
