package approx

import (
	"bytes"
	"math/bits"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/simd"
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
		before, after := len(list), len(rule.Append(nil, x))
		for left := k + 1; left > 0; left-- {
			letters := after / left
			size := rule.Forward(x, 0, letters)
			piece, dropped := x[:size], 0
			if o.dna {
				piece, dropped = plainBases(piece)
			}
			if len(piece) < shortest {
				list, p.owners, p.without = list[:before], p.owners[:before], append(p.without, i)
				break
			}
			x, after = x[size:], after-letters
			list, p.owners = append(list, piece), append(p.owners, owner{i, after + dropped})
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

// filter suspects the ends near each piece in the batch, and sweeps for the patterns that
// have too many. It reports whether that has dealt with all that have pieces.
func (r *search) filter() bool {
	if r.rest--; r.pieces.set == nil || r.rest >= 0 {
		return false
	}
	begin := r.rule().Back(r.text, r.from, r.longest+r.k)
	text := r.text[begin:r.to]
	if r.dna && (bytes.IndexByte(text, 'U') >= 0 || bytes.IndexByte(text, 'u') >= 0) {
		return false
	}
	// A hit costs as much as sweeping so many bytes.
	worth := 256
	if level := simd.Active(); level != simd.AVX2 && level != simd.AVX512 {
		worth = 64
	}
	if r.method == byPieces {
		worth = 1
	}
	// The Set reports the hits of a crowded pattern all the same, though those cost far less.
	share := len(text)/worth + 2*(r.k+1)
	budget := int64(share) * int64(min(len(r.patterns), 4)*len(r.patterns))
	for hit := range strmatch.All(r.pieces.set, text) {
		if budget--; budget < 0 {
			r.rest = 4
			return false
		}
		o := r.pieces.owners[hit.Pattern]
		g := r.touch(o.pattern)
		if g.hits++; g.hits <= share {
			end := begin + hit.End
			r.suspect(o.pattern, end-1, r.rule().Forward(r.text, r.rule().Start(r.text, end), o.lettersAfter+r.k))
		}
	}
	for _, i := range r.touched {
		if r.progress[i].hits > share {
			r.sweep(i)
		}
	}
	return true
}
