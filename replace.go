package strmatch

import (
	"cmp"
	"fmt"
	"io"

	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
)

// A Replacer rewrites the matches of many patterns in one pass, and never
// searches its own output. It takes time linear in its input and its output.
//
// It is safe for concurrent use. The zero value changes nothing.
type Replacer struct {
	replacer *replace.Replacer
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
	rules.Kind = cmp.Or(rules.Kind, spec.LeftmostLongest)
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
	rules.Kind = spec.LongestAtEachStart
	return newReplacer(secrets, []T{mask}, rules)
}

func newReplacer[T Text](patterns, replacements []T, rules spec.Options) (*Replacer, error) {
	r, err := replace.New(view.Each(patterns), view.Each(replacements), &rules)
	if err != nil {
		return nil, err
	}
	return &Replacer{r}, nil
}

var noReplacements, _ = replace.New(nil, nil, &spec.Options{Kind: spec.LeftmostLongest})

func (r *Replacer) compiled() *replace.Replacer {
	if r.replacer == nil {
		return noReplacements
	}
	return r.replacer
}

// Replace returns a copy of text with the replacements made.
func (r *Replacer) Replace(text []byte) []byte {
	if out := r.compiled().Replace(nil, text); out != nil {
		return out
	}
	return append([]byte(nil), text...)
}

// ReplaceString returns text with the replacements made. If there are none it
// does not allocate.
func (r *Replacer) ReplaceString(text string) string { return r.compiled().ReplaceString(text) }

// WriteString writes text to w with the replacements made. It returns the number of
// bytes written, and w's error or [io.ErrShortWrite]. For a text that comes in several
// parts, use [Replacer.Writer].
func (r *Replacer) WriteString(w io.Writer, text string) (n int, err error) {
	return r.compiled().WriteString(w, text)
}

// Writer returns a writer that makes the replacements in what is written to it,
// however that is cut, and writes the result to w. It is not safe for concurrent
// use. Its memory is a fixed amount plus O(longest pattern).
//
// Each Write passes on all but the bytes that could still be part of a match.
// Close passes on those, and does not close w. Once w has failed or written too
// little, nothing more is written to it: every call returns w's error or
// [io.ErrShortWrite]. After Close, Write returns [ErrClosed]. Either way, the
// writer clears the copies that it has made of its input.
func (r *Replacer) Writer(w io.Writer) io.WriteCloser { return r.compiled().Writer(w) }

// ReplaceFunc returns a copy of text in which each match of m is replaced by what
// replace returns for it. It skips a match that overlaps one already replaced, so
// m will usually have a leftmost option.
func ReplaceFunc[T Text](m Matcher, text T, replacement func(Match) T) T {
	s := replace.Splicer{Text: view.Bytes(text)}
	for match := range m.All(s.Text) {
		if match.Start >= s.Done {
			s.Put(match.Start, view.Bytes(replacement(match)))
			s.Done = match.End
		}
	}
	return view.Own[T](append(s.Out, s.Text[s.Done:]...))
}
