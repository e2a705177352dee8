package approx

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/stream"
	"github.com/strmatch/strmatch/internal/view"
)

// A Match is text[Start:End], which is Distance errors from the pattern of that index.
type Match struct{ Start, End, Pattern, Distance int }

// A Searcher finds the matches of its patterns. It allocates nothing for a match, and its
// working memory does not grow with the text.
//
// It is a [strmatch.Matcher], and streams find exactly its matches. They report one that
// has errors once k more letters have come, and each write costs a search of m+2k letters more.
//
// It is safe for concurrent use. The zero value matches nothing.
type Searcher struct {
	streams
	options
	patterns           []pattern
	k, longest, maxLen int
	pieces             pieces
	ownScanners        *sync.Pool // nil if the Searcher uses the shared pool
}

// streams is an alias so that no public field has its name.
type streams = stream.Native

const (
	maxBytes      = 4 << 20
	maxTableBytes = 256 << 20
)

// New returns a Searcher for pattern with up to k errors. It fails as [NewSet] does.
func New[T strmatch.Text](pattern T, k int, opts ...Option) (*Searcher, error) {
	return NewSet([]T{pattern}, k, opts...)
}

// NewSet returns a Searcher for each of patterns with up to k errors. It copies them.
//
// It fails unless k is at least 0 and less than the number of letters in each pattern, and
// if the options conflict or refuse a letter. The error wraps [strmatch.ErrEmptyPattern]
// for an empty pattern. It wraps [strmatch.ErrTooLarge] if they total more than 4 MiB, or
// need more than 256 MiB of tables: a pattern takes two bits a letter, rounded up to 64
// letters, for each different letter that it matches.
func NewSet[T strmatch.Text](patterns []T, k int, opts ...Option) (*Searcher, error) {
	s := &Searcher{k: k}
	for _, o := range opts {
		if o.set != nil {
			o.set(&s.options)
		}
	}
	if err := search.CheckPatterns(patterns, maxBytes); err != nil {
		return nil, err
	}
	if err := s.compile(view.Each(patterns)); err != nil {
		return nil, err
	}
	s.streams = stream.NewNative(s, func() stream.Searcher { return &streamed{Searcher: s} })
	return s, nil
}

func (s *Searcher) compile(list [][]byte) (err error) {
	if s.k < 0 {
		return fmt.Errorf("approx: k is %d, and must not be negative", s.k)
	}
	if s.hamming && s.everyEnd {
		return errors.New("approx: Hamming and EveryEnd conflict")
	}
	s.patterns = make([]pattern, len(list))
	var x []rune
	tables := 0
	for i := range list {
		x = s.rule().Append(x[:0], list[i])
		if err := s.check(x, s.k); err != nil {
			return fmt.Errorf("approx: pattern %d %w", i, err)
		}
		p := &s.patterns[i]
		p.classify(x, s.k, &s.options)
		if len(p.letters) >= (maxTableBytes-tables)/(16*p.words) {
			return fmt.Errorf("%w: the tables up to pattern %d pass the limit of %d bytes", strmatch.ErrTooLarge, i, maxTableBytes)
		}
		tables += 16 * p.maskWords()
		s.longest, s.maxLen = max(s.longest, p.length), max(s.maxLen, p.maxLen)
	}
	for i := range list {
		x = s.rule().Append(x[:0], list[i])
		s.patterns[i].fillMasks(x, &s.options)
	}
	if len(list) > 256 || s.context() > 4<<10 {
		s.ownScanners = new(sync.Pool)
	}
	s.pieces, err = cut(list, s.k, &s.options)
	return err
}

// each yields the matches in a whole text, with no Start unless started is set.
func (s *Searcher) each(text []byte, started bool, yield func(Match) bool) {
	r := s.borrow()
	r.run(text, 0, len(text), started, yield)
	r.release()
}

// Matches returns an iterator over the matches in text, by End, then Start, then Pattern.
func (s *Searcher) Matches(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { s.each(text, true, yield) }
}

// Best returns the first match of least Distance, and whether there is one.
func (s *Searcher) Best(text []byte) (best Match, ok bool) {
	r := s.borrow()
	defer r.release()
	return r.best(text)
}

func (r *scanner) best(text []byte) (best Match, ok bool) {
	r.run(text, 0, len(text), false, func(m Match) bool {
		switch {
		case !ok || m.Distance < best.Distance:
			best, ok = m, true
			r.below = m.Distance
			r.ties = append(r.ties[:0], m)
		case m.Distance == best.Distance && m.End == best.End:
			r.ties = append(r.ties, m)
		}
		return true
	})
	if ok {
		for i, m := range r.ties {
			r.ties[i].Start = r.startOf(m)
		}
		best = slices.MinFunc(r.ties, compareMatches)
	}
	return best, ok
}

func (m Match) plain() strmatch.Match {
	return strmatch.Match{Start: m.Start, End: m.End, Pattern: m.Pattern}
}

// All is as [Searcher.Matches], without the distances.
func (s *Searcher) All(text []byte) iter.Seq[strmatch.Match] {
	return func(yield func(strmatch.Match) bool) {
		s.each(text, true, func(m Match) bool { return yield(m.plain()) })
	}
}

// Find returns the first match that All yields, and whether there is one.
func (s *Searcher) Find(text []byte) (first strmatch.Match, ok bool) {
	s.each(text, true, func(m Match) bool {
		first, ok = m.plain(), true
		return false
	})
	return first, ok
}

// Count returns the number of matches in text.
func (s *Searcher) Count(text []byte) (n int) {
	s.each(text, false, func(Match) bool {
		n++
		return true
	})
	return n
}

// MaxLen returns a length in bytes that no match exceeds.
func (s *Searcher) MaxLen() int { return s.maxLen }
