// Package engine searches for a set of regular expressions, in three steps:
//
//  1. One pass over the text finds the literals that the expressions require (filter.go).
//  2. An expression whose literals are there is confirmed by a DFA of its own, in windows
//     around them (confirm.go).
//  3. Package regexp finds the submatches within a match (submatch.go). It also takes over
//     from a DFA that gives up.
//
// An expression with no useful literal skips step 1, and so does every expression of a very
// small set. Such an expression finds its own windows (skip.go), or reads a short text
// together with others of its kind (crowd.go).
//
// # Invariant
//
// Each match contains a candidate: one of the expression's literals, or a shape. The window
// for a candidate begins as far back as a match could start. It ends where the DFA has no
// thread left, or where every match that began before the candidate would have ended. The
// next window begins only after the starts that this one has ruled out, so the windows of an
// expression take linear time, however many of them overlap.
package engine

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"sync"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/regexset/internal/derive"
	"github.com/strmatch/strmatch/regexset/internal/dfa"
)

// The limits on a list of expressions.
const (
	MaxExpressions = 1 << 20
	MaxBytes       = 64 << 20
)

// minFiltered is the least number of expressions that share a pass for their literals. It
// is a guess.
const minFiltered = 3

// A Route says which expressions go through step 1. Only tests choose one.
type Route uint8

// The routes.
const (
	Auto      Route = iota
	FilterAll       // all that have a literal, however common
	SkipAll         // none; each uses its literals or its shape, however common
	DFAOnly         // none; each DFA reads the whole text
)

// Options are the settings of an Engine.
type Options struct {
	CacheSize int
	Route     Route
}

// An Engine is safe for concurrent use. The zero value has no expressions.
type Engine struct {
	exprs  []expression
	route  Route
	cache  *dfa.Cache
	filter *filter // nil if no expression goes through step 1
	crowd  lazy.Value[crowd]
	passes sync.Pool // of *pass
}

// An expression keeps only its source until more is needed, so that a large set is small.
type expression struct {
	source string
	// regexpOnly is set for an expression with a surrogate. Whether that matches U+FFFD
	// depends on which of its own methods package regexp chooses.
	regexpOnly bool
	anchored   bool // every match starts at the start of the text

	exists     lazy.Value[matcher] // says whether there is a match
	spans      lazy.Value[matcher] // says where the matches are
	regexp     lazy.Value[regexp.Regexp]
	submatches lazy.Value[submatcher]
}

// parse returns a new syntax tree. New has seen that there is no error.
func (x *expression) parse() *syntax.Regexp {
	return strmatch.Must(syntax.Parse(x.source, syntax.Perl))
}

func (x *expression) compiled() *regexp.Regexp {
	return x.regexp.Get(func() *regexp.Regexp { return regexp.MustCompile(x.source) })
}

// New checks the expressions, and prepares step 1.
func New(sources []string, opts Options) (*Engine, error) {
	if err := checkSize(sources); err != nil {
		return nil, err
	}
	e := &Engine{exprs: make([]expression, len(sources)), route: opts.Route, cache: dfa.NewCache(opts.CacheSize)}
	var clauses [][]derive.Clause
	if opts.Route == FilterAll || opts.Route == Auto && len(sources) >= minFiltered {
		clauses = make([][]derive.Clause, len(sources))
	}
	for i, source := range sources {
		re, err := syntax.Parse(source, syntax.Perl)
		if err != nil {
			return nil, parseError(i, err)
		}
		e.exprs[i].source = source
		e.exprs[i].regexpOnly = derive.HasSurrogate(re)
		e.exprs[i].anchored = derive.IsAnchored(re)
		if clauses != nil && !e.exprs[i].regexpOnly {
			clauses[i] = usefulClauses(re, opts.Route)
		}
	}

	var err error
	e.filter, err = newFilter(clauses, opts.Route)
	if err != nil {
		return nil, fmt.Errorf("regexset: the literals of the expressions: %w", err)
	}
	if f := e.filter; f != nil && opts.Route == Auto {
		for f.leading < len(e.exprs) && (f.unfiltered.has(f.leading) || e.exprs[f.leading].anchored) {
			f.leading++
		}
	}
	return e, nil
}

func checkSize(sources []string) error {
	if len(sources) > MaxExpressions {
		return errs.Exceeded(len(sources), MaxExpressions, "expressions")
	}
	total := 0
	for i, source := range sources {
		if len(source) > MaxBytes-total {
			return fmt.Errorf("%w: the expressions up to index %d pass the limit of %d bytes in all", errs.ErrTooLarge, i, MaxBytes)
		}
		total += len(source)
	}
	return nil
}

func parseError(index int, err error) error {
	var cause *syntax.Error
	if errors.As(err, &cause) && (cause.Code == syntax.ErrLarge || cause.Code == syntax.ErrNestingDepth) {
		return fmt.Errorf("%w: expression at index %d: %w", errs.ErrTooLarge, index, err)
	}
	return fmt.Errorf("regexset: expression at index %d: %w", index, err)
}

// isFiltered reports whether expression i goes through step 1.
func (e *Engine) isFiltered(i int) bool { return e.filter != nil && !e.filter.unfiltered.has(i) }

// Len returns the number of expressions.
func (e *Engine) Len() int { return len(e.exprs) }

// CacheUsed returns the bytes that the states of the DFAs take.
func (e *Engine) CacheUsed() int { return e.cache.Used() }

// Regexp returns expression i, compiled.
func (e *Engine) Regexp(i int) *regexp.Regexp { return e.exprs[i].compiled() }

// Literals returns literals of which each match of expression i contains one, or nil.
func (e *Engine) Literals(i int) []string {
	if e.exprs[i].regexpOnly {
		return nil
	}
	if e.isFiltered(i) {
		return e.filter.triggersOf(i)
	}
	clauses := derive.Clauses(derive.Trim(e.exprs[i].parse()), derive.Folded)
	if len(clauses) == 0 {
		return nil
	}
	return clauses[0].Literals
}
