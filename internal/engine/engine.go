// Package engine puts a search with options together from its parts: case
// folding if any is needed, then the search for one pattern or for many, on a
// text in memory or on a stream.
package engine

import (
	"bytes"
	"sync"

	"github.com/strmatch/strmatch/internal/dict"
	"github.com/strmatch/strmatch/internal/fold"
	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/single"
	"github.com/strmatch/strmatch/internal/window"
)

// MaxBytes bounds the total length of a list of patterns, so that the nodes of
// their trie can be numbered in 32 bits, even once folded.
const MaxBytes = 1 << 28

// An Engine is a compiled search. It is immutable.
type Engine struct {
	opts   rule.Options
	maxLen int
	folder *fold.Folder // nil if the text is searched as it is
	many   *dict.Dict   // nil if the search is for one
	one    single.Searcher

	largeStreams sync.Pool
}

// NewOne compiles a search for one pattern of any length, which it copies.
func NewOne(pattern []byte, opts rule.Options) *Engine {
	if len(pattern) == 0 {
		opts.Folding = rule.Exact
	} else if opts.Folding != rule.Exact && len(pattern) <= MaxBytes && opts.Engine != rule.Single {
		return NewMany([][]byte{pattern}, opts) // its filters fold ASCII at no cost
	}
	e := &Engine{opts: opts, maxLen: len(pattern)}
	switch opts.Folding {
	case rule.Exact:
		pattern = bytes.Clone(pattern)
	case rule.ASCII:
		e.folder, pattern = fold.NewASCII(pattern)
	case rule.Unicode:
		var canonical [][]byte
		e.folder, canonical, e.maxLen = fold.New([][]byte{pattern}, true)
		pattern = canonical[0]
	}
	e.one = single.New(pattern)
	e.one.Prepare()
	return e
}

// NewMany compiles a search for patterns, which it copies. None may be empty,
// and their total length must be at most MaxBytes.
func NewMany(patterns [][]byte, opts rule.Options) *Engine {
	e := &Engine{opts: opts}
	for _, x := range patterns {
		e.maxLen = max(e.maxLen, len(x))
	}
	if opts.Folding == rule.Unicode {
		e.folder, patterns, e.maxLen = fold.New(patterns, false)
	}
	e.many = dict.New(patterns, opts)
	return e
}

// MaxLen returns the length of the longest possible match.
func (e *Engine) MaxLen() int { return e.maxLen }

// Name names the engine chosen.
func (e *Engine) Name() string {
	if e.many != nil {
		return e.many.Engine()
	}
	return rule.Single.String()
}

// Size returns the bytes of memory that e holds.
func (e *Engine) Size() int {
	if e.many != nil {
		return e.folder.Size() + e.many.Size()
	}
	return single.Size + cap(e.one.Pattern())
}

// pool returns where e's streams are recycled. An engine whose patterns make them
// large has its own, so that they go when it does.
func (e *Engine) pool() *sync.Pool {
	const large = 16 << 10
	if e.maxLen > large {
		return &e.largeStreams
	}
	return &smallStreams
}

var smallStreams sync.Pool

// Each yields the matches in text.
func (e *Engine) Each(text []byte, yield rule.Yield) {
	if _, found, sure := e.glance(text); found || !sure {
		e.search(text, yield)
	}
}

// First returns the first match in text, and whether there is one.
func (e *Engine) First(text []byte) (first rule.Match, found bool) {
	if m, ok, sure := e.glance(text); sure {
		return m, ok
	}
	e.search(text, func(m rule.Match) bool {
		first, found = m, true
		return false
	})
	return first, found
}

func (e *Engine) glance(text []byte) (first rule.Match, found, sure bool) {
	if e.many == nil || e.folder != nil {
		return first, false, false
	}
	return e.many.Glance(text)
}

func (e *Engine) search(text []byte, yield rule.Yield) {
	s := e.Open()
	s.Push(text, window.End, yield)
	s.Close()
}
