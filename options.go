package strmatch

import (
	"cmp"

	"github.com/strmatch/strmatch/internal/search/normalize/unorm"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/text/words"
)

// An Option changes what a [Finder], a [Set] or a [Replacer] matches. Options
// combine freely; of two that conflict, the later one wins. The zero value
// changes nothing.
type Option struct{ set spec.Options }

// LeftmostFirst reports matches that do not overlap, as an alternation does in
// package regexp: the leftmost start wins, then the earliest-listed pattern, and
// the search goes on at its end. It conflicts with [LeftmostLongest].
func LeftmostFirst() Option { return Option{spec.Options{Kind: spec.LeftmostFirst}} }

// LeftmostLongest is like [LeftmostFirst], but at one start the longest pattern
// wins, and of equal ones the earliest-listed.
func LeftmostLongest() Option { return Option{spec.Options{Kind: spec.LeftmostLongest}} }

// IgnoreASCIICase makes the letters A to Z equal to a to z. Every other byte
// matches only itself. It conflicts with [IgnoreCase].
func IgnoreASCIICase() Option { return Option{spec.Options{Folding: spec.ASCII}} }

// IgnoreCase compares UTF-8 characters under Unicode simple case folding, as
// [strings.EqualFold] does, so a match may differ in length from its pattern.
// A byte that is not valid UTF-8 matches only itself, and never a part of a
// valid character.
func IgnoreCase() Option { return Option{spec.Options{Folding: spec.Unicode}} }

// WholeWords keeps a match only if no word goes on across either of its ends: if the
// characters just outside it are not a Unicode letter, a digit or '_'.
//
// Marks, soft hyphens and zero-width joiners and non-joiners count as the character
// that they follow, up to 256 bytes of them, and a match may not end before a mark of
// its last letter. A word also ends where a script written without spaces (Han, kana,
// Thai, Lao, Khmer, Myanmar) meets any other.
//
// It applies before the leftmost choice, so a rejected match hides no other. A search
// stays linear, with one exception: where patterns are prefixes or suffixes of one
// another, and the text spells them with other lengths than theirs (by [Normalize],
// [AnySpace], [Skip] or [IgnoreCase]), it may take a step for each one that it rejects.
// It conflicts with [WordChars].
func WholeWords() Option { return Option{spec.Options{Words: &wholeWords}} }

var wholeWords words.Rule

// WordChars is [WholeWords] with the caller's own rule: it keeps a match only if isWord
// is false for the one character just before it and for the one just after. An invalid
// byte is U+FFFD, and the ends of the text always pass. isWord must give the same
// answer each time, and be safe for concurrent use. If it is nil, this is WholeWords.
//
// With case ignored or with [Normalize], the exception to linear time also covers a rule
// that tells cases apart, and patterns beyond ASCII.
func WordChars(isWord func(rune) bool) Option {
	return Option{spec.Options{Words: &words.Rule{IsWord: isWord}}}
}

// Normalize equates what Unicode's normal form NFKC equates, such as é with e and a
// combining accent, or ﬁ with fi. It passes over default-ignorable characters, such as
// the soft hyphen and the zero-width space. With [IgnoreCase], folding is then the full
// one, so ß is ss.
//
// A match takes whole characters of the text, each with the marks that combine with it.
// It neither begins nor ends with any other character that is passed over, and a run of
// more than 256 bytes of marks or of those ends any match. A byte that is not valid
// UTF-8 matches only itself. A search may take a step for each occurrence that it
// rejects for ending inside a character.
//
// A program that uses neither this nor [IgnoreAccents] is linked without their tables.
func Normalize() Option { return Option{spec.Options{NormalForms: unorm.Data{}}} }

// IgnoreAccents is [Normalize], and also passes over diacritics: the Combining
// Diacritical Marks blocks, Hebrew points and Arabic vowel marks. The letters ø đ ł ħ ı
// and their capitals equal o d l h i. Indic and Thai vowel signs and kana voicing marks
// tell words apart, and stay.
func IgnoreAccents() Option {
	return Option{spec.Options{NormalForms: unorm.Data{}, IgnoreAccents: true}}
}

// AnySpace makes a run of Unicode white space in a pattern match any whole run of it
// in the text, of 1 to 256 bytes.
func AnySpace() Option { return Option{spec.Options{AnySpace: true}} }

// Skip drops the given characters from the patterns, and passes over them in the text,
// with whatever the other options equate with them. A match neither begins nor ends
// with one, and a run of more than 256 bytes of them ends any match. Several add up.
func Skip(chars string) Option { return Option{spec.Options{Skip: chars}} }

func combine(opts []Option) (all spec.Options) {
	for _, o := range opts {
		all = spec.Options{
			Kind:    cmp.Or(o.set.Kind, all.Kind),
			Folding: cmp.Or(o.set.Folding, all.Folding),
			Method:  cmp.Or(o.set.Method, all.Method),
			Words:   cmp.Or(o.set.Words, all.Words),

			NormalForms:   cmp.Or(o.set.NormalForms, all.NormalForms),
			IgnoreAccents: o.set.IgnoreAccents || all.IgnoreAccents,
			AnySpace:      o.set.AnySpace || all.AnySpace,
			Skip:          all.Skip + o.set.Skip,
		}
	}
	return all
}
