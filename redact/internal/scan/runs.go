package scan

import "slices"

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

// add adds an occurrence. Occurrences come nearly in order, so it looks from the end.
func (r *runs) add(start, end int64, secret int) {
	all := *r
	to := len(all)
	for to > 0 && all[to-1].Start >= end {
		to--
	}
	merged := Run{start, end, secret, end}
	from := to
	for from > 0 && all[from-1].End > start {
		from--
		merged.merge(&all[from])
	}
	*r = slices.Replace(all, from, to, merged)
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
