package strmatch

import (
	"cmp"
	"fmt"
	"io"

	"github.com/strmatch/strmatch/internal/search/replace"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/view"
)

// A Replacer replaces the matches of many patterns in one pass. It never searches its own
// output, and takes time linear in its input and its output.
//
// A Replacer is safe for concurrent use. The zero value changes nothing.
type Replacer struct {
	replacer *replace.Replacer
}

// NewReplacer returns a Replacer that puts replacements[i] in place of patterns[i]. It
// copies both lists. Where matches overlap, it chooses as [LeftmostLongest] does. With the
// option [LeftmostFirst] it chooses as [strings.Replacer] does.
//
// It returns an error if the lists differ in length, or if [NewSet] would.
func NewReplacer[T Text](patterns, replacements []T, opts ...Option) (*Replacer, error) {
	if len(patterns) != len(replacements) {
		return nil, fmt.Errorf("strmatch: %d patterns but %d replacements", len(patterns), len(replacements))
	}
	rules := combine(opts)
	rules.Kind = cmp.Or(rules.Kind, spec.LeftmostLongest)
	return newReplacer(patterns, replacements, rules)
}

// NewRedactor returns a Replacer that puts mask over every occurrence of the secrets, so that
// no byte of any occurrence survives. Occurrences that overlap share one mask; those that only
// touch get a mask each. The leftmost options have no effect on it.
//
// It masks only the exact bytes of a secret, and what the options equate with them. Programs
// often print secrets escaped, wrapped or in base64, and those get through. To mask secrets in
// logs, use package [github.com/strmatch/strmatch/redact] instead.
//
// It copies its arguments, and returns an error if [NewSet] would.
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

func (r *Replacer) compiled() *replace.Replacer {
	if r.replacer == nil {
		return &replace.NoPatterns
	}
	return r.replacer
}

// Replace returns a copy of text with the replacements made.
func (r *Replacer) Replace(text []byte) []byte {
	if out := r.compiled().Replace(text); out != nil {
		return out
	}
	return append([]byte(nil), text...)
}

// Append appends text to dst with the replacements made, and returns the result. It allocates
// nothing if dst has room. If that room overlaps text, as in r.Append(b[:0], b), the result
// goes to new memory, so that text is not overwritten while it is read.
func (r *Replacer) Append(dst, text []byte) []byte { return r.compiled().Append(dst, text) }

// ReplaceString returns text with the replacements made. If text has no match, it does
// not allocate.
func (r *Replacer) ReplaceString(text string) string { return r.compiled().ReplaceString(text) }

// WriteString writes text to w with the replacements made. It returns the number of bytes
// written, and w's error or [io.ErrShortWrite]. Its memory does not grow with the text or
// the result. For a text that comes in several parts, use [Replacer.Writer].
func (r *Replacer) WriteString(w io.Writer, text string) (n int, err error) {
	return r.compiled().WriteString(w, text)
}

// Writer returns a writer that makes the replacements in what is written to it, and writes
// the result to w. It finds a match even if that is split between writes. It is not safe for
// concurrent use. Its memory is a fixed amount plus O(longest pattern).
//
// Each Write passes everything on except the last bytes, if those could still become part of
// a match. Close passes those on too, and does not close w. After Close, Write returns
// [ErrClosed].
//
// Once w has failed or written too little, nothing more is written to it, and every call
// returns w's error or [io.ErrShortWrite]. After a failure or Close, the writer clears the
// copies that it has made of its input.
func (r *Replacer) Writer(w io.Writer) io.WriteCloser { return r.compiled().Writer(w) }

// ReplaceFunc returns a copy of text in which each match of m is replaced by what
// replacement returns for it. It skips a match that overlaps one already replaced, so m will
// usually have a leftmost option.
func ReplaceFunc[T Text](m Matcher, text T, replacement func(Match) T) T {
	input := view.Bytes(text)
	s := replace.InMemory(input)
	for match := range m.All(input) {
		if match.Start >= s.Done() {
			s.Cut(match.Start, match.End)
			s.Insert(view.Bytes(replacement(match)))
		}
	}
	result := s.Result()
	if result == nil {
		result = append(result, input...)
	}
	return view.Own[T](result)
}
