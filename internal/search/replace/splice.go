// Package replace puts replacements in the place of matches, in memory or on the way
// to a writer.
package replace

import (
	"slices"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
)

// A move of this many bytes takes no call, and no branch on the size.
const short = 32

// A Replacer is safe for concurrent use.
type Replacer struct {
	engine       *search.Engine
	replacements [][]byte // by pattern, or just one for all; each has capacity for a short move
	table        *byteTable

	// A writer needs an engine for many patterns, even if there is one.
	opts       spec.Options
	forWriters lazy.Value[search.Engine]
}

// New copies its arguments. The choice must not be Overlapping.
func New(patterns, replacements [][]byte, opts *spec.Options) (*Replacer, error) {
	if err := search.CheckPatterns(patterns, search.MaxBytes); err != nil {
		return nil, err
	}
	r := &Replacer{opts: *opts, replacements: make([][]byte, len(replacements))}
	all := slices.Concat(append(slices.Clip(replacements), make([]byte, short))...)
	for i, x := range replacements {
		r.replacements[i], all = all[:len(x)], all[len(x):]
	}
	plain := *opts == spec.Options{Kind: opts.Kind}
	if plain {
		r.table = newByteTable(patterns, r.replacement)
	}
	if plain && len(patterns) == 1 {
		if opts.Kind == spec.LongestAtEachStart {
			opts = new(spec.Options) // one pattern's occurrences come by start anyway
		}
		r.engine = search.NewOne(patterns[0], opts)
		return r, nil
	}
	var err error
	r.engine, err = search.NewMany(patterns, opts)
	return r, err
}

func (r *Replacer) replacement(pattern int) []byte {
	return r.replacements[min(pattern, len(r.replacements)-1)]
}

func (r *Replacer) writersEngine() *search.Engine {
	one := r.engine.Plain()
	if one == nil {
		return r.engine
	}
	return r.forWriters.Get(func() *search.Engine {
		many, _ := search.NewMany([][]byte{one.Bytes()}, &r.opts) // New has checked it
		return many
	})
}

// Replace returns text with the replacements made, or nil if there are none. It builds
// the result in buffer, which must be empty, if that has the capacity.
func (r *Replacer) Replace(buffer, text []byte) []byte {
	if r.lacks(text) {
		return nil
	}
	return r.replace(buffer, text)
}

func (r *Replacer) lacks(text []byte) bool {
	if r.table != nil {
		return r.table.gate.QuickReject(view.String(text))
	}
	return r.engine.QuickReject(text)
}

func (r *Replacer) replace(buffer, text []byte) []byte {
	if r.table != nil {
		return r.table.replace(buffer, text)
	}
	s := Splicer{Text: text, Out: buffer}
	var batch [search.BatchSize]spec.Match
	r.engine.Each(text, &spec.Sink{Batch: batch[:], Flush: func(n int) bool {
		r.splice(&s, batch[:n])
		return true
	}})
	return s.Finish()
}

func (r *Replacer) splice(s *Splicer, matches []spec.Match) {
	for _, m := range matches {
		if m.Start >= s.Done { // otherwise a redactor's run goes on
			s.Put(m.Start, r.replacement(m.Pattern))
		}
		s.Done = max(s.Done, m.End)
	}
}

// ReplaceString is Replace for a string, which it returns if there is no match.
func (r *Replacer) ReplaceString(text string) string {
	if out := r.Replace(nil, view.Bytes(text)); out != nil {
		return view.Own[string](out)
	}
	return text
}

// A Splicer builds a text with some parts replaced.
type Splicer struct {
	Text, Out []byte
	Done      int // Out stands for Text[:Done]
	changed   bool
}

// Put adds the text up to start, then a replacement, of which it may read the capacity.
func (s *Splicer) Put(start int, replacement []byte) {
	n, gap := len(s.Out), start-s.Done
	if cap(s.Out)-n < gap+len(replacement)+short {
		s.grow(len(replacement))
	}
	out := s.Out[n:cap(s.Out)]
	if gap <= short && len(s.Text)-s.Done >= short {
		*(*[short]byte)(out) = [short]byte(s.Text[s.Done:])
	} else {
		copy(out, s.Text[s.Done:start])
	}
	if len(replacement) <= short && cap(replacement) >= short {
		*(*[short]byte)(out[gap:]) = [short]byte(replacement[:short])
	} else {
		copy(out[gap:], replacement)
	}
	s.Out, s.changed = s.Out[:n+gap+len(replacement)], true
}

// grow makes room for the rest of the text, with slack that saves a second copy when
// replacements are a little longer.
func (s *Splicer) grow(extra int) {
	rest := len(s.Text) - s.Done
	size := len(s.Out) + rest + rest/16 + extra + short
	if s.changed {
		size = max(size, cap(s.Out)+cap(s.Out)/2)
	}
	s.Out = append(make([]byte, 0, size), s.Out...)
}

// Finish returns the result, or nil if nothing was replaced.
func (s *Splicer) Finish() []byte {
	if !s.changed {
		return nil
	}
	return append(s.Out, s.Text[s.Done:]...)
}
