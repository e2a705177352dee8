package scan

import "slices"

// A printed is all that the output shows of a match.
type printed struct {
	start, end int64
	distance   int
	class      int // of its pattern
}

// A duplicateFilter notices a match that would be printed like an earlier one. It must be told
// to forget the matches that cannot come again, or its memory would grow with the text.
type duplicateFilter struct{ seen []printed }

func (f *duplicateFilter) forgetAll() { f.seen = f.seen[:0] }

// forgetOtherRanges is for matches that come in order of their ranges, so that all those in
// seen have the same range.
func (f *duplicateFilter) forgetOtherRanges(start, end int64) {
	if len(f.seen) > 0 && (f.seen[0].start != start || f.seen[0].end != end) {
		f.forgetAll()
	}
}

// forgetEndsBefore is for trimmed matches, which may come out of order.
func (f *duplicateFilter) forgetEndsBefore(end int64) {
	f.seen = slices.DeleteFunc(f.seen, func(p printed) bool { return p.end < end })
}

// add records a match, and reports whether it is new.
func (f *duplicateFilter) add(p printed) bool {
	if slices.Contains(f.seen, p) {
		return false
	}
	f.seen = append(f.seen, p)
	return true
}
