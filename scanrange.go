package strmatch

import (
	"errors"
	"io"
	"iter"

	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/stream/section"
)

var errLeftmostRange = errors.New("strmatch: ScanRange cannot serve a leftmost search, whose matches depend on all that came before")

// ScanRange returns an iterator over the matches of m in r that start at an offset in
// [from, to), in the order of [Scan]. Offsets count from the start of r. Ranges that tile
// an input give together exactly the matches of Scan, wherever they are cut, so that cores
// or machines can share a search. A match may end after its range, and so after a match of
// the next range.
//
// A range may go past the end of r. The match of an empty pattern at the very end belongs
// to the range that has the last byte, or offset 0 if r is empty. An empty range has no
// matches.
//
// It reads the range, m.MaxLen() bytes more, and a margin on each side. That is at most
// 524 bytes for a matcher of this package, and nothing without options. A Matcher from
// another package gets MaxLen+16. It must be as [NewStream] asks, and report all
// occurrences: ScanRange cannot tell if it chooses the leftmost, and may then differ from Scan.
//
// The only pair is an error if from is negative or more than to, or if m has the option
// [LeftmostFirst] or [LeftmostLongest], under which a match depends on all that came
// before. A failure of r ends the loop as it does that of Scan.
func ScanRange(m Matcher, r io.ReaderAt, from, to int64) iter.Seq2[StreamMatch, error] {
	// A type that embeds a Finder or a Set has the method too.
	if tuned, ok := m.(interface{ compiled() *search.Engine }); ok && tuned.compiled().Leftmost() {
		return func(yield func(StreamMatch, error) bool) { yield(StreamMatch{}, errLeftmostRange) }
	}
	return section.Scanner[StreamMatch]{
		MaxLen: m.MaxLen(),
		Margin: searchOf(m).Margin(),
		Scan:   func(r io.Reader) iter.Seq2[StreamMatch, error] { return Scan(m, r) },
		Shift: func(m StreamMatch, by int64) (StreamMatch, int64, int64) {
			m.Start, m.End = m.Start+by, m.End+by
			return m, m.Start, m.End
		},
	}.Range(r, from, to)
}
