package approx

import "github.com/strmatch/strmatch/internal/text/char"

// An Option changes what counts as a match. The zero value changes nothing.
type Option struct{ set func(*options) }

type options struct {
	hamming, everyEnd, ignoreCase, bytes, dna bool
	method                                    method
}

// A method is a way to choose where Myers' method runs. Tests force each in turn.
type method uint8

const (
	cheapest method = iota
	byPieces
	byLanes
	everywhere
)

// Hamming allows substitutions only. Every window with at most k mismatches is then a
// match, and none is dropped.
func Hamming() Option { return Option{func(o *options) { o.hamming = true }} }

// EveryEnd gives the textbook's answer: each end within k edits, with none dropped. It
// conflicts with [Hamming], which counts no edits but substitutions.
func EveryEnd() Option { return Option{func(o *options) { o.everyEnd = true }} }

// IgnoreCase equates letters by Unicode's simple folding.
func IgnoreCase() Option { return Option{func(o *options) { o.ignoreCase = true }} }

// Bytes makes each byte a letter. A byte beyond ASCII has no case, so a pattern with
// one conflicts with [IgnoreCase].
func Bytes() Option { return Option{func(o *options) { o.bytes = true }} }

// DNA reads the letters of patterns as IUPAC codes, each of which stands for some of the
// bases. Case is ignored, and U is T. A code in the text matches if all its bases do, so
// an N there matches only N. Any other letter there, a line end too, matches nothing.
func DNA() Option { return Option{func(o *options) { o.dna = true }} }

func (o *options) rule() char.Encoding {
	if o.bytes {
		return char.Bytes
	}
	return char.UTF8
}

// drops reports whether an end gives way to a better one.
func (o *options) drops() bool { return !o.hamming && !o.everyEnd }
