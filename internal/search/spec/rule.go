// Package spec is the vocabulary that the engines share: the options of a
// search, and where its matches go.
package spec

import "github.com/strmatch/strmatch/internal/text/words"

// A Choice says which occurrences are reported.
type Choice uint8

// The choices.
const (
	Overlapping Choice = iota
	LeftmostFirst
	LeftmostLongest
	EveryStart // the longest at each start: what covers all occurrences most cheaply
)

// A Folding says which letters are equal.
type Folding uint8

// The foldings.
const (
	Exact Folding = iota
	ASCII
	Unicode
)

// An Engine is a way to find occurrences. Tests force each in turn.
type Engine uint8

// The engines.
const (
	Best Engine = iota
	Single
	Teddy
	LowTeddy
	Rare
	Trigrams
	Grams
	Bloom
	Automaton
)

func (e Engine) String() string {
	return [...]string{"best", "finder", "teddy", "teddy", "rare+teddy", "trigrams", "hash", "hash", "automaton"}[e]
}

// A Normalizer is Unicode's data on normal forms. It is an interface so that a
// program which names no option that needs them is linked without them.
type Normalizer interface {
	// Decompose appends r's compatibility decomposition.
	Decompose(to []rune, r rune) []rune
	// Class returns r's canonical combining class.
	Class(r rune) uint8
	// Compose returns the one character that decomposes to a sequence, or 0.
	Compose(sequence []rune) rune
	// Ignorable reports whether r is default-ignorable.
	Ignorable(r rune) bool
}

// Options are the rules of a search. The zero value is the default.
type Options struct {
	Choice  Choice
	Folding Folding
	Engine  Engine
	Words   *words.Rule // nil if any occurrence will do

	Normalizer    Normalizer
	IgnoreAccents bool
	AnySpace      bool
	Skip          string
	// SkipBytes makes Skip, which must then be ASCII and the only option that
	// rewrites, work on bytes: it gives invalid UTF-8 no care.
	SkipBytes bool
}

// Edges says where a match may begin and end.
type Edges struct {
	Words *words.Rule
	// Original judges in place of Words, if the text searched is a rewritten one.
	Original interface {
		Begins(i int) bool
		Ends(i int) bool
		// Followed reports whether the original has a settled character after offset i.
		Followed(i int) bool
		// Verbatim reports whether no more than case was changed from start to end.
		Verbatim(start, end int) bool
	}
}

// Matter reports whether any occurrence can be rejected.
func (e *Edges) Matter() bool { return e.Words != nil || e.Original != nil }

// Begins reports whether a match may begin at text[i]. The edges must matter.
func (e *Edges) Begins(text []byte, i int) bool {
	if e.Original != nil {
		return e.Original.Begins(i)
	}
	return e.Words.Begins(text, i)
}

// Ends is as Begins, for a match that ends before text[i].
func (e *Edges) Ends(text []byte, i int) bool {
	if e.Original != nil {
		return e.Original.Ends(i)
	}
	return e.Words.Ends(text, i)
}

// Awaits reports whether the word rule needs more of an unfinished text to judge its end.
func (e *Edges) Awaits(text []byte) bool {
	return e.Words != nil && (e.Original == nil || !e.Original.Followed(len(text)))
}

// Settled returns the length of the part of an unfinished text in which the word rule
// can judge each offset but the last. A rewritten text is settled already.
func (e *Edges) Settled(text []byte) int {
	if e.Words == nil || e.Original != nil {
		return len(text)
	}
	return e.Words.Settled(text)
}

// Context returns how many bytes before a match the edges may read.
func (e *Edges) Context() int {
	if e.Words == nil || e.Original != nil {
		return 0
	}
	return words.Context
}
