package strmatch

import (
	"cmp"
	"fmt"
	"io"

	"github.com/strmatch/strmatch/internal/engine"
	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/view"
)

// A Replacer rewrites the matches of many patterns in one pass, and never
// searches its own output. It takes time linear in its input and its output.
//
// It is safe for concurrent use. The zero value changes nothing.
type Replacer struct {
	engine       *engine.Engine
	replacements [][]byte // by pattern, or just one for all
}

// NewReplacer returns a Replacer that puts replacements[i] in place of
// patterns[i]. It copies both. Matches are chosen by [LeftmostLongest] unless
// [LeftmostFirst] is given, with which it does as [strings.Replacer].
//
// It fails if the lists differ in length, and otherwise as [NewSet] does.
func NewReplacer[T Text](patterns, replacements []T, opts ...Option) (*Replacer, error) {
	if len(patterns) != len(replacements) {
		return nil, fmt.Errorf("strmatch: %d patterns but %d replacements", len(patterns), len(replacements))
	}
	rules := combine(opts)
	rules.Choice = cmp.Or(rules.Choice, rule.LeftmostLongest)
	return newReplacer(patterns, replacements, rules)
}

// NewRedactor returns a Replacer that puts one mask over each run of occurrences
// that overlap one another, so that no byte of any occurrence survives.
// Occurrences that only touch get a mask each. The leftmost options have no
// effect on it.
//
// It copies its arguments, and fails as [NewSet] does.
func NewRedactor[T Text](secrets []T, mask T, opts ...Option) (*Replacer, error) {
	rules := combine(opts)
	rules.Choice = rule.EveryStart
	return newReplacer(secrets, []T{mask}, rules)
}

func newReplacer[T Text](patterns, replacements []T, rules rule.Options) (*Replacer, error) {
	if err := checkPatterns(patterns); err != nil {
		return nil, err
	}
	r := &Replacer{engine.NewMany(views(patterns), rules), make([][]byte, len(replacements))}
	for i, s := range replacements {
		r.replacements[i] = clone(s)
	}
	return r, nil
}

func (r *Replacer) compiled() *engine.Engine { return cmp.Or(r.engine, noPatterns) }

func (r *Replacer) replacement(pattern int) []byte {
	return r.replacements[min(pattern, len(r.replacements)-1)]
}

// Replace returns a copy of text with the replacements made.
func (r *Replacer) Replace(text []byte) []byte { return r.splice(text).bytes() }

// ReplaceString returns text with the replacements made. If there are none it
// does not allocate.
func (r *Replacer) ReplaceString(text string) string {
	if s := r.splice(view.Bytes(text)); s.out != nil {
		return view.Own[string](s.bytes())
	}
	return text
}

func (r *Replacer) splice(text []byte) splicer {
	s := splicer{text: text}
	r.compiled().Each(text, func(m rule.Match) bool {
		if int(m.Start) >= s.done {
			s.put(int(m.Start), r.replacement(m.Pattern))
		}
		s.done = max(s.done, int(m.End))
		return true
	})
	return s
}

// Writer returns a writer that makes the replacements in what is written to it,
// however that is cut, and writes the result to w. It is not safe for concurrent
// use. Its memory is a fixed amount plus O(longest pattern).
//
// Each Write passes on all but the bytes that could still be part of a match.
// Close passes on those, and does not close w. Once w has failed or written too
// little, nothing more is written to it: every call returns w's error or
// [io.ErrShortWrite]. After Close, Write returns [ErrClosed].
func (r *Replacer) Writer(w io.Writer) io.WriteCloser { return newReplaceWriter(r, w) }

// ReplaceFunc returns a copy of text in which each match of m is replaced by what
// replace returns for it. It skips a match that overlaps one already replaced, so
// m will usually have a leftmost option.
func ReplaceFunc[T Text](m Matcher, text T, replace func(Match) T) T {
	s := splicer{text: view.Bytes(text)}
	for match := range m.All(s.text) {
		if match.Start >= s.done {
			s.put(match.Start, view.Bytes(replace(match)))
			s.done = match.End
		}
	}
	return view.Own[T](s.bytes())
}

// A splicer builds a text with some parts replaced.
type splicer struct {
	text, out []byte // out is nil until the first replacement
	done      int    // out stands for text[:done]
}

// put adds the text up to start, then a replacement.
func (s *splicer) put(start int, replacement []byte) {
	if s.out == nil {
		// The slack saves a second copy when replacements are a little longer.
		s.out = make([]byte, 0, len(s.text)+len(s.text)/16+len(replacement))
	}
	s.out = append(append(s.out, s.text[s.done:start]...), replacement...)
}

func (s splicer) bytes() []byte { return append(s.out, s.text[s.done:]...) }
