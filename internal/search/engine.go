// Package search puts a search with options together from its parts: rewriting if any
// is needed, then the search for one pattern or for many. Its primitive is the search
// of a slice, which a Search can carry on from one window of a text to the next.
package search

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/search/multi"
	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// MaxBytes bounds the total length of a list of patterns, so that the nodes of
// their trie can be numbered in 32 bits, even once they are rewritten.
const MaxBytes = 1 << 28

// ErrEmptyPattern is strmatch.ErrEmptyPattern.
var ErrEmptyPattern = errors.New("strmatch: empty pattern")

// An Engine is a compiled search. It is safe for concurrent use. The zero value
// searches for the empty pattern.
type Engine struct {
	words  spec.Boundaries
	maxLen int
	secret bool             // working memory must be wiped
	rules  *normalize.Rules // nil if the text is searched as it is
	judged bool             // a match in the rewritten text may be none in the original
	many   *multi.Dict      // nil if the search is for one
	gate   *simd.Prefilter  // that of many
	one    single.Pattern
	choice spec.MatchKind
}

// CheckPatterns refuses a list that has an empty pattern, or more bytes than most.
func CheckPatterns[T ~string | ~[]byte](patterns []T, most int) error {
	total := 0
	for i, p := range patterns {
		if len(p) == 0 {
			return fmt.Errorf("%w at index %d", ErrEmptyPattern, i)
		}
		if len(p) > most-total {
			return fmt.Errorf("%w: the patterns up to index %d pass the limit of %d bytes in all", errs.ErrTooLarge, i, most)
		}
		total += len(p)
	}
	return nil
}

// NewOne compiles a search for one pattern of any length, which it copies.
func NewOne(pattern []byte, opts *spec.Options) *Engine {
	e := &Engine{words: spec.Boundaries{Words: opts.Words}, maxLen: len(pattern), choice: opts.Kind}
	if opts.Folding != spec.Exact && opts.Method != spec.Single {
		// Its filters fold ASCII at no cost. It refuses what is empty or huge.
		if many, err := NewMany([][]byte{pattern}, opts); err == nil {
			return many
		}
	}
	if opts.Folding != spec.Exact || normalize.Needed(opts) {
		pattern = e.rewrite([][]byte{pattern}, opts, true)[0]
	} else {
		pattern = bytes.Clone(pattern)
	}
	if len(pattern) == 0 {
		e.rules = nil
	}
	e.one = single.Compile(pattern, opts.Kind != spec.Overlapping)
	return e
}

// NewMany compiles a search for patterns, which it copies.
func NewMany(patterns [][]byte, opts *spec.Options) (*Engine, error) {
	if err := CheckPatterns(patterns, MaxBytes); err != nil {
		return nil, err
	}
	e := &Engine{words: spec.Boundaries{Words: opts.Words}, choice: opts.Kind}
	if normalize.Needed(opts) {
		patterns = e.rewrite(patterns, opts, false)
		if err := CheckPatterns(patterns, 4*MaxBytes); err != nil {
			return nil, fmt.Errorf("%w, once the options are applied", err)
		}
	}
	e.many = multi.New(patterns, opts)
	e.gate = e.many.Gate()
	e.maxLen, e.secret = max(e.maxLen, e.many.MaxLen()), opts.Kind == spec.LongestAtEachStart
	return e, nil
}

func (e *Engine) rewrite(patterns [][]byte, opts *spec.Options, lowers bool) [][]byte {
	e.rules, patterns, e.maxLen = normalize.New(patterns, opts, lowers)
	e.judged = opts.Words != nil || opts.NormalForms != nil
	return patterns
}

// MaxLen returns a length that no match exceeds.
func (e *Engine) MaxLen() int { return e.maxLen }

// Leftmost reports whether one occurrence can hide another.
func (e *Engine) Leftmost() bool { return e.choice != spec.Overlapping }

// Margin returns how many bytes on either side of an occurrence decide whether it is one.
func (e *Engine) Margin() int { return max(e.rules.Margin(), e.words.Context()) }

// Plain returns the pattern, if there is one, and its occurrences need no judging.
func (e *Engine) Plain() *single.Pattern {
	if e.many != nil || e.rules != nil || e.words.Enabled() {
		return nil
	}
	return &e.one
}

// Name names the engine chosen.
func (e *Engine) Name() string {
	if e.many != nil {
		return e.many.Engine()
	}
	return spec.Single.String()
}

// Size returns the bytes of memory that e holds.
func (e *Engine) Size() int {
	if e.many != nil {
		return e.rules.Size() + e.many.Size()
	}
	return e.rules.Size() + e.one.Size()
}

// asItIs reports whether a whole text can be searched with no rewriting. Only a short
// one is worth reading twice to know.
func (e *Engine) asItIs(text []byte) bool {
	return e.rules == nil || len(text) <= 2*normalize.MinPiece && e.rules.IsCanonical(text)
}

// QuickReject reports whether a text is short, and has no match at first sight. That saves a
// caller from setting up a search.
func (e *Engine) QuickReject(text []byte) bool {
	t, x := view.String(text), view.String(e.one.Bytes())
	if e.gate != nil {
		return e.gate.QuickReject(t) && e.asItIs(text)
	}
	return e.rules == nil && simd.Short(t, x) && simd.TryFirst(t, x) == 0
}

// IsSeparator reports whether no match has byte c, or depends on what comes before it.
// It needs an engine from NewMany.
func (e *Engine) IsSeparator(c byte) bool {
	return e.rules == nil && e.words.Words == nil && !e.many.Has(c)
}

// Quiet is as dict.Dict.Quiet, for a text that has been rewritten if it needed to be. It
// needs an engine from NewMany with some pattern.
func (e *Engine) Quiet(text []byte) (open int, ok bool) { return e.many.Quiet(text) }

// Each reports the matches in a whole text.
func (e *Engine) Each(text []byte, sink *spec.Sink) {
	var more bool
	switch {
	case !e.asItIs(text):
		r := e.borrow()
		_, more = r.advance(window.Window{Text: text}, sink)
		r.release(e.secret)
	case e.many != nil:
		more = e.many.Search(text, e.words, sink)
	default:
		more = e.one.Search(text, e.words, sink)
	}
	if more {
		sink.Drain()
	}
}

// First returns the first match in a whole text, and whether there is one.
func (e *Engine) First(text []byte) (spec.Match, bool) {
	// A glance at the start is wasted only on a text that is long enough to pay for it.
	if head := view.String(text[:min(len(text), simd.MaxShortScan)]); e.gate != nil && e.gate.FitsShortScan(head) && (e.rules == nil || len(head) == len(text) && e.rules.IsCanonical(text)) {
		b := e.gate.TryShortScan(head)
		if b == 0 && len(head) == len(text) {
			return spec.Match{}, false
		}
		if b > 0 && !e.words.Enabled() {
			if m, ok := e.many.FirstOf(text, simd.Block(b)); ok {
				return m, true
			}
		}
	}
	return e.first(text)
}

func (e *Engine) first(text []byte) (spec.Match, bool) {
	var first [1]spec.Match
	sink := spec.Sink{Batch: first[:]}
	e.Each(text, &sink)
	return first[0], sink.N > 0
}

// Count returns the number of matches in a whole text.
func (e *Engine) Count(text []byte) int {
	if e.QuickReject(text) {
		return 0
	}
	var sink spec.Sink
	e.Each(text, &sink)
	return sink.N
}

// BatchSize is the room that a caller gives for matches. With more, clearing it would
// slow the search of a short text.
const BatchSize = 16
