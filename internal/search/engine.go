package search

import (
	"bytes"
	"errors"
	"fmt"
	"sync"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/search/multi"
	"github.com/strmatch/strmatch/internal/search/normalize"
	"github.com/strmatch/strmatch/internal/search/single"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/words"
)

// MaxBytes is the limit on the total length of a list of patterns. It lets the nodes of
// their trie be numbered in 32 bits, even if normalizing makes them four times as long.
const MaxBytes = 1 << 28

// ErrEmptyPattern is strmatch.ErrEmptyPattern.
var ErrEmptyPattern = errors.New("strmatch: empty pattern")

// An Engine is a compiled search. It is safe for concurrent use. The zero value searches
// for the empty pattern.
type Engine struct {
	// The patterns, in their canonical form. If many is nil, there is just one.
	many *multi.Dictionary
	one  single.Pattern
	// selective is the prefilter of many, if that passes few false positives.
	selective *simd.Prefilter

	kind       spec.MatchKind
	words      *words.Rule
	boundaries spec.Boundaries
	maxLen     int

	rules *normalize.Rules // nil if every text is searched as it is
	// checksOriginal is set if a match in the normalized text may be none in the original.
	checksOriginal bool

	// Working memory whose size depends on the patterns is pooled here, not globally, so
	// that it goes when the Engine does.
	largeCursors sync.Pool
	seenSets     sync.Pool
}

// NoPatterns is an Engine that finds nothing. It is a plain value, so that importing the
// library runs no code and links none.
var NoPatterns = Engine{many: &multi.Dictionary{}}

// CheckPatterns returns an error if a pattern is empty, or if they total more than limit bytes.
func CheckPatterns[T ~string | ~[]byte](patterns []T, limit int) error {
	total := 0
	for i, p := range patterns {
		if len(p) == 0 {
			return fmt.Errorf("%w at index %d", ErrEmptyPattern, i)
		}
		if len(p) > limit-total {
			return fmt.Errorf("%w: the patterns up to index %d pass the limit of %d bytes in all", errs.ErrTooLarge, i, limit)
		}
		total += len(p)
	}
	return nil
}

func newEngine(opts *spec.Options) *Engine {
	return &Engine{kind: opts.Kind, words: opts.Words, boundaries: spec.WordBoundaries(opts.Words)}
}

// NewOne compiles a search for one pattern, which it copies. The pattern may have any
// length, or none.
func NewOne(pattern []byte, opts *spec.Options) *Engine {
	ignoresCase := opts.Folding != spec.Exact
	if ignoresCase && opts.Method != spec.Single {
		// The prefilters for many patterns ignore ASCII case at no cost. They refuse only
		// a pattern that is empty or huge.
		if e, err := NewMany([][]byte{pattern}, opts); err == nil {
			return e
		}
	}

	e := newEngine(opts)
	if ignoresCase || normalize.Needed(opts) {
		const lowerASCII = true // package single compares bytes exactly
		pattern = e.normalizePatterns([][]byte{pattern}, opts, lowerASCII)[0]
	} else {
		pattern = bytes.Clone(pattern)
		e.maxLen = len(pattern)
	}
	if len(pattern) == 0 {
		e.rules = nil // the empty pattern is at every offset of the original text
	}
	e.one = single.Compile(pattern, opts.Kind != spec.Overlapping)
	return e
}

// NewMany compiles a search for a list of patterns, which it copies.
func NewMany(patterns [][]byte, opts *spec.Options) (*Engine, error) {
	if err := CheckPatterns(patterns, MaxBytes); err != nil {
		return nil, err
	}
	e := newEngine(opts)
	if len(patterns) > 0 && normalize.Needed(opts) {
		const lowerASCII = false // package multi ignores ASCII case by itself
		patterns = e.normalizePatterns(patterns, opts, lowerASCII)
		if err := CheckPatterns(patterns, 4*MaxBytes); err != nil {
			return nil, fmt.Errorf("%w, once the options are applied", err)
		}
	}
	e.many = multi.New(patterns, opts)
	e.selective = e.many.SelectivePrefilter()
	e.maxLen = max(e.maxLen, e.many.MaxLen())
	return e, nil
}

// normalizePatterns returns the canonical forms of patterns, and sets e up to give texts
// the same form.
func (e *Engine) normalizePatterns(patterns [][]byte, opts *spec.Options, lowerASCII bool) (canonical [][]byte) {
	e.rules, canonical, e.maxLen = normalize.New(patterns, opts, lowerASCII)
	e.checksOriginal = opts.Words != nil || e.rules.Expands()
	return canonical
}

// Len returns the number of patterns.
func (e *Engine) Len() int {
	if e.many != nil {
		return e.many.Len()
	}
	return 1
}

// MaxLen returns a length that no match exceeds.
func (e *Engine) MaxLen() int { return e.maxLen }

// longestPattern returns the length of the longest pattern in its canonical form.
func (e *Engine) longestPattern() int {
	if e.many != nil {
		return e.many.MaxLen()
	}
	return len(e.one.Bytes())
}

// Leftmost reports whether one occurrence can hide another.
func (e *Engine) Leftmost() bool { return e.kind != spec.Overlapping }

// Margin returns how many bytes on either side of an occurrence decide whether it is a match.
func (e *Engine) Margin() int { return max(e.rules.Margin(), e.boundaries.Context()) }

// Plain returns e's pattern if e has just one, and searches for exactly its bytes with no
// boundaries. Otherwise it returns nil.
func (e *Engine) Plain() *single.Pattern {
	if e.many != nil || e.rules != nil || e.boundaries.Enabled() {
		return nil
	}
	return &e.one
}

// IsSeparator reports whether c can be part of no match. A text may be cut after such a
// byte, and the two halves searched separately. e must come from NewMany.
func (e *Engine) IsSeparator(c byte) bool {
	return e.rules == nil && !e.boundaries.Enabled() && !e.many.UsesByte(c)
}

// Name names the method that e has chosen.
func (e *Engine) Name() string {
	if e.many != nil {
		return e.many.Method()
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
