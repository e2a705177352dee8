package strmatch

import (
	"cmp"

	"github.com/strmatch/strmatch/internal/search/normalize/unorm"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/text/words"
)

// An Option changes what a [Finder], a [Set] or a [Replacer] matches. Options can be
// combined freely. If two of them conflict, the later one wins. The zero Option changes
// nothing.
type Option struct{ set spec.Options }

// LeftmostFirst reports only matches that do not overlap. It chooses them as package
// regexp does for an alternation: the match that starts first wins, and if several start
// there, the pattern that is listed first. The search then continues from the end of that
// match. With the patterns "sam" and "samwise", it finds "sam" in "samwise".
//
// It conflicts with [LeftmostLongest].
func LeftmostFirst() Option { return Option{spec.Options{Kind: spec.LeftmostFirst}} }

// LeftmostLongest is like [LeftmostFirst], but if several matches start at the same place,
// the longest wins. With the patterns "sam" and "samwise", it finds "samwise" in "samwise".
// Of equally long matches, the pattern that is listed first wins.
func LeftmostLongest() Option { return Option{spec.Options{Kind: spec.LeftmostLongest}} }

// IgnoreASCIICase makes A to Z equal to a to z. Every other byte matches only itself.
//
// It conflicts with [IgnoreCase].
func IgnoreASCIICase() Option { return Option{spec.Options{Folding: spec.ASCII}} }

// IgnoreCase compares UTF-8 characters under Unicode's simple case folding, as
// [strings.EqualFold] does. A match may therefore differ in length from its pattern: "k"
// matches the Kelvin sign, U+212A, which takes three bytes.
//
// A byte that is not valid UTF-8 matches only itself, and never a part of a valid
// character.
func IgnoreCase() Option { return Option{spec.Options{Folding: spec.Unicode}} }

// WholeWords keeps a match only if the characters just before and just after it are not
// word characters: Unicode letters, digits and '_'. It finds "cat" in "a cat!", but not in
// "catalog" or "bobcat". Three rules refine that:
//
//   - Marks and format characters count as a part of the character before them, as in
//     Unicode's annex 29. So "cat" is not found in "cat\u00adalog", which has a soft hyphen,
//     and a match may not end before a mark on its last letter. The zero-width space is the
//     exception: it separates words.
//   - A word also ends where a script that is written without spaces (Han, kana, Thai, Lao,
//     Khmer or Myanmar) meets any other script. So "Go" is found in "学习Go语言".
//   - A match may not start or end inside a flag. Regional indicators pair up from the start
//     of their run, so 🇸🇪 is not found in 🇪🇸🇪🇸.
//
// These rules look past at most 256 bytes. No match starts or ends next to a longer run of
// marks and format characters, or more than 256 bytes into a run of flags.
//
// WholeWords is applied before [LeftmostFirst] and [LeftmostLongest] choose, so a rejected
// match hides no other match.
//
// A search still takes linear time, with one exception. It may take a step for each match
// that it rejects if some patterns are prefixes or suffixes of others, and their matches
// differ from them in length because of other options, or [Equate] names an ASCII character.
//
// It conflicts with [WordChars].
func WholeWords() Option { return Option{spec.Options{Words: &wholeWords}} }

// wholeWords is shared, so that the results of WholeWords compare equal.
var wholeWords words.Rule

// WordChars is like [WholeWords], but the caller says what a word character is. A match is
// kept only if isWord returns false for both the character just before it and the character
// just after it. The three further rules of WholeWords do not apply. An invalid byte is
// passed to isWord as U+FFFD, and the ends of the text always count as boundaries.
//
// isWord must always give the same answer for the same rune, and must be safe for concurrent
// use. WordChars(nil) is the same as WholeWords().
//
// If case is ignored, or with [Normalize], the exception to linear time that WholeWords
// describes has two more causes: an isWord that tells upper case from lower case, and
// patterns that are not ASCII.
func WordChars(isWord func(rune) bool) Option {
	return Option{spec.Options{Words: &words.Rule{IsWord: isWord}}}
}

// Normalize treats two strings as equal if they have the same Unicode normal form NFKC.
// For example, "é" equals "e" followed by a combining acute accent, and "ﬁ" equals "fi".
// It also skips default-ignorable characters, such as the soft hyphen and the zero-width
// space. Together with [IgnoreCase] it uses full case folding, so "ß" equals "ss".
//
// A match consists of whole characters of the text, each with the marks that combine with
// it. So "f" is not found in "ﬁ", nor "e" in "é". A flag counts as one character, by the
// rule that [WholeWords] gives. A search may take a step for each occurrence that it
// rejects for ending inside a character.
//
// A match neither starts nor ends with a skipped character, unless that is a mark on the
// match's last character. No match reaches across a run of more than 256 bytes of marks or
// of skipped characters. A byte that is not valid UTF-8 matches only itself.
//
// Unicode's tables of normal forms are linked only into programs that use Normalize or
// [IgnoreAccents].
func Normalize() Option { return Option{spec.Options{NormalForms: unorm.Data{}}} }

// IgnoreAccents is like [Normalize], but also skips diacritics, so "cafe" is found in
// "café". The diacritics are the Combining Diacritical Marks blocks, Hebrew points and
// Arabic vowel marks. In addition, ø đ ł ħ ı equal o d l h i, and Ø Đ Ł Ħ equal O D L H.
// Indic and Thai vowel signs and kana voicing marks are not skipped, because they tell
// words apart.
//
// The Greek iota subscript is a diacritic too, so "τω" is found in "τῳ". This is a case
// where IgnoreAccents loses a match: [Normalize] with [IgnoreCase] folds the subscript to
// the letter ι and finds "ΤΩΙ" in "τῳ", but IgnoreAccents with IgnoreCase does not.
func IgnoreAccents() Option {
	return Option{spec.Options{NormalForms: unorm.Data{}, IgnoreAccents: true}}
}

// AnySpace makes each run of Unicode white space in a pattern match any run of white space
// in the text, so "a b" is found in "a\r\n\tb". A match always takes the whole run, which
// may be 1 to 256 bytes long.
func AnySpace() Option { return Option{spec.Options{AnySpace: true}} }

// Skip ignores the given characters, both in the patterns and in the text. With Skip("-"),
// "5551234" is found in "555-1234". Characters that the other options equate with the given
// ones are ignored too. If Skip is given several times, the characters add up.
//
// A match neither starts nor ends with a skipped character, and does not reach across a
// run of more than 256 bytes of them.
func Skip(chars string) Option { return Option{spec.Options{Skip: chars}} }

// Equate makes each character of chars count as the text to, both in the patterns and in the
// text. With Equate("oe", "œ"), "coeur" is found in "cœur", and "cœur" in "coeur". A match takes
// whole characters of the text, so "co" is not found in "cœur". With an empty to, Equate is [Skip].
//
// If Equate is given several times, the characters add up. Where two calls of Equate or Skip
// name the same character, the later one wins. A character is replaced only once: if "a" counts
// as "b", and "b" as "c", then "a" does not count as "c".
//
// Equate applies after normalization and case folding, and these apply to its arguments too. So
// under [IgnoreCase] the example also covers "Œ", and under [IgnoreAccents] to name "ä" is to
// name "a". Under [Normalize], a letter is also replaced where it has marks, which it keeps; a
// character that decomposes, such as "ü", is replaced only where it has no further mark.
// [AnySpace] and Skip apply to the result. [WholeWords] judges the characters as they are written.
//
// In both arguments, a byte that is not valid UTF-8 is a character of its own.
func Equate(to, chars string) Option {
	if to == "" || chars == "" {
		return Skip(chars)
	}
	return Option{spec.Options{Equate: spec.Equation(to, chars)}}
}

// IgnoreTypography equates the characters of typeset text with what is typed for them, so
// "it's" is found in "it’s". It is the same as a call of [Equate] for each of these:
//
//	'              ‘ ’ ‚ ‛ ʼ
//	"              “ ” „ ‟ « »
//	-              ‐ ‑ ‒ – — ― −
//	...            …
//	a space        the no-break spaces U+00A0, U+2007 and U+202F, and the thin space U+2009
//	oe OE ae AE    œ Œ æ Æ, in that order
func IgnoreTypography() Option {
	return Option{combine([]Option{
		Equate("'", "‘’‚‛ʼ"),
		Equate(`"`, "“”„‟«»"),
		Equate("-", "‐‑‒–—―−"),
		Equate("...", "…"),
		Equate(" ", "\u00a0\u2007\u202f\u2009"),
		Equate("oe", "œ"), Equate("OE", "Œ"), Equate("ae", "æ"), Equate("AE", "Æ"),
	})}
}

// combine merges a list of options. Where two conflict, the later one wins.
func combine(opts []Option) (all spec.Options) {
	for _, o := range opts {
		if o.set.Skip != "" && all.Equate != "" {
			// It must win over the equations so far, so it has to come after them.
			o.set = spec.Options{Equate: spec.Equation("", o.set.Skip)}
		}
		all = spec.Options{
			Kind:    cmp.Or(o.set.Kind, all.Kind),
			Folding: cmp.Or(o.set.Folding, all.Folding),
			Method:  cmp.Or(o.set.Method, all.Method),
			Words:   cmp.Or(o.set.Words, all.Words),

			NormalForms:   cmp.Or(o.set.NormalForms, all.NormalForms),
			IgnoreAccents: o.set.IgnoreAccents || all.IgnoreAccents,
			AnySpace:      o.set.AnySpace || all.AnySpace,
			Skip:          all.Skip + o.set.Skip,
			Equate:        all.Equate + o.set.Equate,
		}
	}
	return all
}
