package engine

import (
	"slices"

	"github.com/strmatch/strmatch/approx/internal/myers"
)

// One occurrence of a pattern gives several ends side by side. The rivals of an end are the
// other ends of its pattern within reach. A verdict says how an end compares with them.
type verdict struct {
	beaten bool // a rival has a smaller distance
	tie    int  // the offset of the next rival at the same distance, or noTie
}

// noTie is never the offset of an end, because no match is empty.
const noTie = 0

// rivals is the working memory of judge.
type rivals struct {
	verdicts []verdict
	latest   []myers.End // for each distance, the end that the current pass saw last
}

// judge returns a verdict for each of ends, which must be all the ends with a distance of at
// most k in some stretch of text, in order. The result is valid until the next call.
//
// The distance changes by at most 1 from one rune to the next. So the nearest end that
// beats an end does so by exactly 1, and one pass in each direction finds it.
func (r *rivals) judge(ends []myers.End, k, reach int) []verdict {
	r.verdicts = resetSlice(r.verdicts, len(ends))
	if reach == 0 {
		return r.verdicts
	}
	r.latest = resetSlice(r.latest, k+1)
	for i, end := range ends {
		if end.Distance > 0 {
			r.verdicts[i].beaten = areRivals(end, r.latest[end.Distance-1], reach)
		}
		r.latest[end.Distance] = end
	}
	clear(r.latest)
	for i := len(ends) - 1; i >= 0; i-- {
		end := ends[i]
		// Two exact matches never have the same start, so they need no tie to be settled.
		if end.Distance > 0 {
			if areRivals(end, r.latest[end.Distance-1], reach) {
				r.verdicts[i].beaten = true
			}
			if next := r.latest[end.Distance]; areRivals(end, next, reach) {
				r.verdicts[i].tie = next.Offset
			}
		}
		r.latest[end.Distance] = end
	}
	return r.verdicts
}

// areRivals reports whether other is within reach of end. A zero other stands for no end.
func areRivals(end, other myers.End, reach int) bool {
	return other.Offset != 0 && max(end.Runes-other.Runes, other.Runes-end.Runes) <= reach
}

// resetSlice returns n zero elements, in the memory of buffer if there is room.
func resetSlice[E any](buffer []E, n int) []E {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
