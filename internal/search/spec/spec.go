// Package spec has the types that all the steps of a search share: what the caller asked
// for ([Options]), where a match may start and end ([Boundaries]), and where matches go
// ([Sink]). It does no searching itself.
package spec

import "github.com/strmatch/strmatch/internal/text/words"

// Options are the rules of a search. The zero value is the default: every exact occurrence.
type Options struct {
	Kind    MatchKind
	Folding Folding
	Method  Method
	Words   *words.Rule // nil unless matches must be whole words

	NormalForms   NormalForms // nil unless Unicode's normal forms apply
	IgnoreAccents bool
	AnySpace      bool
	Skip          string
	Equate        Equations // these come after Skip, so they win where both name a character
}

// Expands reports whether one character of a text may count as several. An occurrence may then
// take only a part of a character, and is no match.
func (o *Options) Expands() bool { return o.NormalForms != nil || o.Equate != "" }

// A MatchKind says which occurrences are reported when several overlap.
type MatchKind uint8

// The match kinds.
const (
	// Overlapping reports every occurrence, in the order of their ends.
	Overlapping MatchKind = iota
	// LeftmostFirst reports the occurrence that starts first, and goes on from its end.
	// At one start, the pattern listed first wins.
	LeftmostFirst
	// LeftmostLongest is like LeftmostFirst, but at one start the longest pattern wins.
	LeftmostLongest
	// LongestAtEachStart reports the longest pattern at every start, even inside another
	// match. Those matches cover every byte of every occurrence, as masking needs.
	LongestAtEachStart
)

// A Folding says how case is ignored.
type Folding uint8

// The foldings.
const (
	Exact   Folding = iota // case matters
	ASCII                  // A to Z equal a to z
	Unicode                // Unicode's simple case folding
)

// A Method is a way to find occurrences. Callers always get Auto. The others exist so that
// tests can force each method in turn.
type Method uint8

// The methods. Package prefilter describes those from Teddy to Bloom.
const (
	Auto   Method = iota
	Single        // package single
	Teddy
	LowTeddy
	Rare
	Trigrams
	Grams
	Bloom
	Automaton // Aho-Corasick with no prefilter
)

// String returns the name that strmatch.Set.Engine gives for m.
func (m Method) String() string {
	return [...]string{
		Auto:      "best",
		Single:    "finder",
		Teddy:     "teddy",
		LowTeddy:  "teddy",
		Rare:      "rare+teddy",
		Trigrams:  "trigrams",
		Grams:     "hash",
		Bloom:     "hash",
		Automaton: "automaton",
	}[m]
}

// NormalForms is Unicode's data on normal forms. It is an interface so that the linker
// leaves the tables out of a program that uses no option which needs them.
type NormalForms interface {
	// Decompose appends r's compatibility decomposition.
	Decompose(to []rune, r rune) []rune
	// Class returns r's canonical combining class.
	Class(r rune) uint8
	// Compose returns the one rune that decomposes to a sequence, or 0.
	Compose(sequence []rune) rune
	// Ignorable reports whether r is default-ignorable.
	Ignorable(r rune) bool
}

// A Side is one end of a text.
type Side uint8

// The sides.
const (
	Prefix Side = iota
	Suffix
)
