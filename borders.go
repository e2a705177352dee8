package strmatch

import (
	"github.com/strmatch/strmatch/internal/teach/trace"
	"github.com/strmatch/strmatch/internal/view"
)

// GoodPrefix returns the Morris-Pratt table of x (bon-préf in French texts).
// It has len(x)+1 entries: entry 0 is -1, and entry i is the length of the
// longest border of x[:i]. A border is a proper prefix that is also a suffix.
//
// It takes O(len(x)) time and space.
func GoodPrefix[T Text](x T) []int { return goodPrefix(view.Bytes(x), trace.Off{}) }

func goodPrefix[M trace.Mode](x []byte, t trace.Tracer[M]) []int {
	good := make([]int, len(x)+1)
	good[0] = -1
	for i, c := range x {
		// A border of x[:i+1] is a border of x[:i] followed by x[i].
		// Try them longest first.
		k := good[i]
		for ; k >= 0; k = good[k] {
			if t.Compare(i-k, i, x[k] == c) {
				break
			}
		}
		good[i+1] = k + 1
	}
	return good
}

// BestPrefix returns the Knuth-Morris-Pratt table of x (meil-préf in French
// texts). It has len(x)+1 entries: entry i is the length of the longest border
// of x[:i] that is not followed by x[i], or -1 if there is none. The last entry
// is that of [GoodPrefix]. Some courses print 0 for every -1 past entry 0.
//
// It takes O(len(x)) time and space.
func BestPrefix[T Text](x T) []int {
	best := GoodPrefix(x)
	for i := 1; i < len(x); i++ {
		if k := best[i]; x[k] == x[i] {
			best[i] = best[k]
		}
	}
	return best
}

// SuppMP returns [GoodPrefix] for positions counted from 1 (la fonction de
// suppléance de Morris-Pratt). It has len(x)+2 entries: entry 0 is unused and
// 0, and entry i is GoodPrefix(x)[i-1] + 1.
//
// It takes O(len(x)) time and space.
func SuppMP[T Text](x T) []int { return countFromOne(GoodPrefix(x)) }

// SuppKMP returns [BestPrefix] for positions counted from 1 (la fonction de
// suppléance de Knuth-Morris-Pratt). It has len(x)+2 entries: entry 0 is unused
// and 0, and entry i is BestPrefix(x)[i-1] + 1.
//
// It takes O(len(x)) time and space.
func SuppKMP[T Text](x T) []int { return countFromOne(BestPrefix(x)) }

func countFromOne(table []int) []int {
	shifted := make([]int, len(table)+1)
	for i, k := range table {
		shifted[i+1] = k + 1
	}
	return shifted
}

// Borders returns the lengths of the borders of x (bords in French texts),
// longest first. A border is a proper prefix that is also a suffix. The last
// length is 0, for the empty border. It returns nil if x is empty.
//
// It takes O(len(x)) time and space.
func Borders[T Text](x T) []int {
	good := GoodPrefix(x)
	var borders []int
	for k := good[len(x)]; k >= 0; k = good[k] {
		borders = append(borders, k)
	}
	return borders
}
