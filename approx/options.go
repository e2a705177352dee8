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
// line break, matches nothing.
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
