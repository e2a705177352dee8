// Package replace puts replacements in the place of matches, in memory or on the way to an
// io.Writer.
//
// A [Replacer] finds the matches, and a [Splicer] builds the result: it copies the text
// between matches, and merges matches that overlap. A [Writer] does the same for a text
// that arrives in chunks, and holds back only what could still become a match.
//
// The text may have secrets in it, since masking is a kind of replacing. So every buffer
// that outlives a call is cleared before it is reused or dropped.
package replace

import (
	"bytes"
	"io"
	"slices"
	"sync"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/strictio"
	"github.com/strmatch/strmatch/internal/view"
)

// A Replacer is a compiled list of patterns and their replacements. It is safe for
// concurrent use.
type Replacer struct {
	engine       *search.Engine
	table        *byteTable // if not nil, it does the engine's job for texts in memory
	replacements [][]byte   // one for each pattern, or a single one for all

	// Only an engine for many patterns can find partial matches, as a Writer must. If
	// engine is for one pattern, Writers get a second one.
	kind         spec.MatchKind
	writerEngine lazy.Value[search.Engine]
}

// NoPatterns is a Replacer that changes nothing.
var NoPatterns = Replacer{engine: &search.NoPatterns}

// New returns a Replacer, for which it copies its arguments. The match kind must not be
// Overlapping.
func New(patterns, replacements [][]byte, opts *spec.Options) (*Replacer, error) {
	if err := search.CheckPatterns(patterns, search.MaxBytes); err != nil {
		return nil, err
	}
	r := &Replacer{kind: opts.Kind, replacements: cloneAll(replacements)}
	exact := *opts == spec.Options{Kind: opts.Kind}
	if exact {
		r.table = newByteTable(patterns, r.replacement)
	}
	if exact && len(patterns) == 1 {
		if opts.Kind == spec.LongestAtEachStart {
			opts = new(spec.Options) // for one pattern, that is simply every occurrence
		}
		r.engine = search.NewOne(patterns[0], opts)
		return r, nil
	}
	var err error
	r.engine, err = search.NewMany(patterns, opts)
	return r, err
}

// cloneAll copies texts into one array, which keeps them close together in the cache.
func cloneAll(texts [][]byte) [][]byte {
	all := bytes.Join(texts, nil)
	clones := make([][]byte, len(texts))
	for i, text := range texts {
		clones[i] = all[:len(text)]
		all = all[len(text):]
	}
	return clones
}

func (r *Replacer) replacement(pattern int) []byte {
	return r.replacements[min(pattern, len(r.replacements)-1)]
}

// Replace returns text with the replacements made, or nil if text has no match.
func (r *Replacer) Replace(text []byte) []byte {
	if r.quickReject(text) {
		return nil
	}
	s := InMemory(text)
	r.spliceAll(&s)
	return s.Result()
}

// Append is strmatch.Replacer.Append.
func (r *Replacer) Append(dst, text []byte) []byte {
	if view.Overlap(dst[len(dst):cap(dst)], text) {
		dst = slices.Clip(dst)
	}
	if r.quickReject(text) {
		return append(dst, text...)
	}
	s := InMemory(text)
	s.out.appendTo(dst)
	r.spliceAll(&s)
	s.CopyTo(len(text))
	return s.out.buffer
}

// ReplaceString is like Replace, but returns text itself if it has no match.
func (r *Replacer) ReplaceString(text string) string {
	if result := r.Replace(view.Bytes(text)); result != nil {
		return view.Own[string](result)
	}
	return text
}

var splicers = sync.Pool{New: func() any { return new(Splicer) }}

// WriteString is strmatch.Replacer.WriteString.
func (r *Replacer) WriteString(w io.Writer, text string) (n int, err error) {
	input := view.Bytes(text)
	if r.quickReject(input) {
		return strictio.Write(w, input)
	}
	s, _ := splicers.Get().(*Splicer)
	s.SetWriter(w)
	s.text = input
	r.spliceAll(s)
	s.FlushTo(len(input))
	n, err = s.out.written, s.Err()
	s.Wipe()
	splicers.Put(s)
	return n, err
}

func (r *Replacer) quickReject(text []byte) bool {
	if r.table != nil {
		return r.table.prefilter.QuickReject(view.String(text))
	}
	return r.engine.QuickReject(text)
}

// spliceAll replaces the matches in s's text, which must be whole.
func (r *Replacer) spliceAll(s *Splicer) {
	if r.table != nil {
		r.table.spliceAll(s)
		return
	}
	var batch [search.BatchSize]spec.Match
	r.engine.Each(s.text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
		return r.splice(s, batch[:n])
	}})
}

// splice replaces some matches, and reports whether the output can take more.
func (r *Replacer) splice(s *Splicer, matches []spec.Match) bool {
	for _, m := range matches {
		if s.Cut(m.Start, m.End) {
			s.Insert(r.replacement(m.Pattern))
		}
	}
	return s.Err() == nil
}
