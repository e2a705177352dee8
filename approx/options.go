package approx

import (
	"github.com/strmatch/strmatch/approx/internal/alphabet"
	"github.com/strmatch/strmatch/approx/internal/engine"
	"github.com/strmatch/strmatch/internal/text/char"
)

// An Option changes what counts as a match. The zero value changes nothing.
type Option struct{ set func(*engine.Options) }

// Hamming allows only substitutions, so a match has as many runes as its pattern. Every
// substring with at most k mismatches is reported, even if a better match is nearby.
func Hamming() Option {
	return Option{func(o *engine.Options) { o.Hamming = true }}
}

// EveryEnd reports a match at every offset where a substring within k edits ends, even if a
// better match is nearby. This is the problem as textbooks define it. EveryEnd cannot be
// combined with [Hamming].
func EveryEnd() Option {
	return Option{func(o *engine.Options) { o.EveryEnd = true }}
}

// Transpositions counts a swap of two adjacent runes as one edit, so "recieve" is one error from
// "receive". No rune is edited twice, and nothing is inserted between two swapped runes: "ca" is
// three edits from "abc". This is known as the optimal string alignment distance. Transpositions
// cannot be combined with [Hamming].
func Transpositions() Option {
	return Option{func(o *engine.Options) { o.Swaps = true }}
}

// Skip ignores the given characters, which must be ASCII, both in the patterns and in the text.
// They cost no edit, and do not count as runes. With Skip("\r\n"), a sequence is found even if it
// is wrapped over several lines. Characters that [IgnoreCase] or [DNA] equate with the given
// ones are ignored too. If Skip is given several times, the characters add up.
//
// As with [strmatch.Skip], a match neither starts nor ends with a skipped character, and does not
// reach across a run of more than 256 bytes of them. The text on each side of such a run is
// searched on its own. With Skip, a pattern must not have the unassigned runes U+DFF00 to U+DFF40.
func Skip(chars string) Option {
	return Option{func(o *engine.Options) { o.Skip += chars }}
}

// IgnoreCase makes runes match if they are equal under Unicode's simple case folding, as in
// [strings.EqualFold].
func IgnoreCase() Option {
	return Option{func(o *engine.Options) { o.Alphabet.IgnoreCase = true }}
}

// Bytes counts edits in bytes instead of runes, and does not decode UTF-8. Wherever this
// package's documentation says rune, read byte. If Bytes is combined with [IgnoreCase], the
// patterns must be ASCII.
func Bytes() Option {
	return Option{func(o *engine.Options) { o.Alphabet.Encoding = char.Bytes }}
}

// DNA reads patterns as IUPAC codes, each of which stands for a set of bases. For example,
// R stands for A or G, and N for any base. Case is ignored, and U is the same as T.
//
// A code in the text matches a code in a pattern if the pattern allows all its bases. So an
// N in the text matches only an N in the pattern. Any other rune in the text, including a
// line break, matches nothing. Use [Skip] for a text that is wrapped.
func DNA() Option {
	return Option{func(o *engine.Options) { o.Alphabet.DNA = true }}
}

func applyOptions(opts []Option) engine.Options {
	o := engine.Options{Alphabet: alphabet.Alphabet{Encoding: char.UTF8}}
	for _, opt := range opts {
		if opt.set != nil {
			opt.set(&o)
		}
	}
	return o
}
