// Package scan turns an input into the matches that find reports.
//
// A stream of the library gives only offsets, and gives them once for each pattern. This
// package adds what the output needs. Each input goes through these steps:
//
//  1. It is decoded, and watched for signs of a wrong encoding (package charset) or
//     of wrapped DNA (fasta.go).
//  2. Its latest bytes are kept, to give the text and the line of a match (history.go).
//  3. The matcher searches it.
//  4. An approximate match loses the line breaks at its ends (linebreaks.go).
//  5. A match that would be printed twice is dropped (duplicates.go).
//
// A [Search] holds what all inputs share, and a [Scanner] the memory for one input at a time.
// Most files of a source tree are so small that allocating buffers for each would take longer
// than searching it.
package scan

import (
	"bufio"
	"errors"
	"io"
	"iter"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// chunkSize is the most that is read at once. It is what strmatch.Scan reads.
const chunkSize = 64 << 10

// errEnough ends a stream from which no more matches are wanted.
var errEnough = errors.New("no more matches are wanted")

// A Match is a range of an input, and the index of the pattern that is there. Its Distance is
// 0 unless the search is approximate.
type Match = approx.StreamMatch

// A Visitor is given each match, and reports whether it wants more.
type Visitor func(Match) bool

// A Search says what to look for. It must not change once it has a Scanner.
type Search struct {
	Matcher strmatch.Matcher
	Opener  *charset.Opener
	Trimmer *Trimmer // nil if matches are left as they are

	// Classes has a number for each pattern, which is the same for the patterns that the output
	// does not tell apart. Of the matches that differ only in such patterns, the first is
	// reported. Nil means one class.
	Classes []int

	MaxCount        int64 // for each input; negative for no limit
	HasEmptyPattern bool
	WarnsOfFASTA    bool
	KeepsText       bool // the visitor will call Text or Line
	CountsLines     bool // the visitor will call Line
}

// A Scanner searches one input after another. It is not safe for concurrent use, but the
// Scanners of one Search may run at the same time.
type Scanner struct {
	search *Search

	// This memory is reused.
	buffers    charset.Buffers
	stream     *strmatch.Stream
	history    history
	duplicates duplicateFilter

	// These belong to the current input.
	visit Visitor
	count int64
}

// NewScanner returns a Scanner for the search.
func (search *Search) NewScanner() *Scanner {
	s := &Scanner{search: search}
	s.history.countsLines = search.CountsLines
	if search.KeepsText || search.Trimmer != nil {
		s.history.keep = bytesToKeep(search.Matcher.MaxLen())
	}
	s.stream = strmatch.NewStream(search.Matcher, func(m strmatch.StreamMatch) error {
		if !s.report(Match{Start: m.Start, End: m.End, Pattern: m.Pattern}) {
			return errEnough
		}
		return nil
	})
	return s
}

// Scan calls visit on each match in r, until visit returns false or MaxCount is reached. It
// returns the number of matches visited. Signs that matches may be missed are passed to warn.
func (s *Scanner) Scan(r io.Reader, warn func(error), visit Visitor) (count int64, err error) {
	text, err := s.open(r, warn)
	if text == nil {
		return 0, err
	}
	if s.search.WarnsOfFASTA {
		text = &fastaWatcher{r: text, warn: warn}
	}
	s.history.reset(text)
	s.begin(visit)
	if approximate, ok := s.search.Matcher.(*approx.Searcher); ok {
		err = s.scanApproximate(approximate)
	} else {
		err = s.scanExact()
	}
	return s.count, err
}

// Replay is like Scan for a text in memory, whose matches have been found by other means.
func (s *Scanner) Replay(text []byte, matches iter.Seq[strmatch.Match], visit Visitor) (count int64) {
	s.history.resetTo(text)
	defer s.history.resetTo(nil) // the next Scan must not read into text
	s.begin(visit)
	for m := range matches {
		if !s.report(Match{Start: int64(m.Start), End: int64(m.End), Pattern: m.Pattern}) {
			break
		}
	}
	return s.count
}

// Text returns the bytes of the match that is being visited. They are valid during the visit.
func (s *Scanner) Text(m Match) []byte { return s.history.slice(m.Start, m.End) }

// Line returns the line on which the match that is being visited begins, counted from 1.
func (s *Scanner) Line(m Match) int64 { return s.history.lineOf(m.Start) }

// open returns the text of r, or nil if there is nothing to search.
func (s *Scanner) open(r io.Reader, warn func(error)) (io.Reader, error) {
	text, err := s.search.Opener.OpenWith(&s.buffers, r, charset.ReplaceDamage, warn)
	if err != nil {
		return nil, err
	}
	if !s.search.HasEmptyPattern {
		return text.Reader, nil
	}
	// An empty input has no lines, so in grep not even the empty pattern matches it.
	buffered := bufio.NewReader(text.Reader)
	_, err = buffered.Peek(1)
	if errors.Is(err, io.EOF) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return buffered, nil
}

func (s *Scanner) begin(visit Visitor) {
	s.visit = visit
	s.count = 0
	s.duplicates.forgetAll()
}

// scanExact searches the text where the history has read it, which saves a copy.
func (s *Scanner) scanExact() error {
	s.stream.Reset()
	for {
		chunk, readErr := s.history.readChunk(chunkSize)
		_, stop := s.stream.Write(chunk)
		switch {
		case errors.Is(stop, errEnough):
			return nil
		case errors.Is(readErr, io.EOF):
			_ = s.stream.Close() // the only error is errEnough
			return nil
		case readErr != nil:
			return readErr
		}
	}
}

// scanApproximate cannot use the stream, whose matches have no distances.
func (s *Scanner) scanApproximate(searcher *approx.Searcher) error {
	for m, err := range searcher.Scan(&s.history) {
		if err != nil {
			return err
		}
		if !s.report(m) {
			break
		}
	}
	return nil
}

// report passes a match of the matcher on to the visitor, and reports whether more are wanted.
func (s *Scanner) report(m Match) (more bool) {
	if trimmer := s.search.Trimmer; trimmer != nil {
		text := s.Text(m)
		s.duplicates.forgetEndsBefore(trimmer.leastEnd(m, text))
		m = trimmer.trim(m, text)
	} else {
		s.duplicates.forgetOtherRanges(m.Start, m.End)
	}
	class := 0
	if s.search.Classes != nil {
		class = s.search.Classes[m.Pattern]
	}
	if !s.duplicates.add(printed{start: m.Start, end: m.End, distance: m.Distance, class: class}) {
		return true
	}
	s.count++
	return s.visit(m) && s.count != s.search.MaxCount
}
