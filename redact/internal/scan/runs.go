package scan

import (
	"slices"
	"sort"
)

// A Run is some occurrences that overlap, and so share a mask.
type Run struct {
	Start, End int64
	// Secret is the number of the secret that occurs first. At one start, the longest
	// occurrence wins, and then the lowest number.
	Secret   int
	firstEnd int64 // the end of that occurrence
}

// runs is in ascending order, and no two overlap.
type runs []Run

// add adds an occurrence.
func (r *runs) add(start, end int64, secret int) {
	all := *r
	to := all.countBefore(end)
	merged := Run{start, end, secret, end}
	from := to
	for from > 0 && all[from-1].End > start {
		from--
		merged.merge(&all[from])
	}
	*r = slices.Replace(all, from, to, merged)
}

// lastBefore returns the last run that starts before an offset, or nil.
func (r runs) lastBefore(offset int64) *Run {
	count := r.countBefore(offset)
	if count == 0 {
		return nil
	}
	return &r[count-1]
}

// countBefore returns how many runs start before an offset. Most often they all do.
func (r runs) countBefore(offset int64) int {
	if len(r) == 0 || r[len(r)-1].Start < offset {
		return len(r)
	}
	return sort.Search(len(r), func(i int) bool { return r[i].Start >= offset })
}

func (r *Run) merge(other *Run) {
	end := max(r.End, other.End)
	if other.precedes(r) {
		*r = *other
	}
	r.End = end
}

func (r *Run) precedes(other *Run) bool {
	switch {
	case r.Start != other.Start:
		return r.Start < other.Start
	case r.firstEnd != other.firstEnd:
		return r.firstEnd > other.firstEnd
	}
	return r.Secret < other.Secret
}
