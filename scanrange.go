package strmatch

import (
	"errors"
	"io"
	"iter"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/stream/section"
)

var errLeftmostRange = errors.New("strmatch: ScanRange cannot serve a leftmost search, whose matches depend on all that came before")

// ScanRange is like [Scan], but yields only the matches that start at an offset in [from, to).
// Offsets count from the start of r. It lets several cores or machines share a search: however
// an input is divided into ranges, each of its matches is found in exactly one of them. A match
// may end after its range, and so after some matches of the next range.
//
// A range may go past the end of r, and an empty range has no matches. The empty pattern's
// match at the very end of r belongs to the range that has the last byte, or to the range that
// has offset 0 if r is empty.
//
// ScanRange reads the range, m.MaxLen() bytes after it, and a margin on each side. For a matcher
// of this package the margin is 0 without options, and at most 524 bytes with them. For a
// Matcher from another package it is MaxLen+16 bytes. Such a Matcher must meet the conditions
// of [NewStream], and must report all occurrences, which ScanRange cannot check.
//
// ScanRange yields a single error if from is negative or greater than to. It does the same if
// m has the option [LeftmostFirst] or [LeftmostLongest], because a leftmost match depends on
// all the text before it. If r fails, the loop ends as it does for Scan.
func ScanRange(m Matcher, r io.ReaderAt, from, to int64) iter.Seq2[StreamMatch, error] {
	// A type that embeds a Finder or a Set has the method too.
	if tuned, ok := m.(interface{ compiled() *search.Engine }); ok && tuned.compiled().Leftmost() {
		return func(yield func(StreamMatch, error) bool) { yield(StreamMatch{}, errLeftmostRange) }
	}
	return section.Scanner[StreamMatch]{
		MaxLen: m.MaxLen(),
		Margin: searcherOf(m).Margin(),
		Scan:   func(r io.Reader) iter.Seq2[StreamMatch, error] { return Scan(m, r) },
		Shift: func(m StreamMatch, by int64) (StreamMatch, int64, int64) {
			m.Start += by
			m.End += by
			return m, m.Start, m.End
		},
	}.Range(r, from, to)
}
