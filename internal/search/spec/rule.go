// Package spec is the vocabulary that the engines share: the options of a
// search, and where its matches go.
package spec

import "github.com/strmatch/strmatch/internal/text/words"

// A MatchKind says which occurrences are reported.
type MatchKind uint8

// The choices.
const (
	Overlapping MatchKind = iota
	LeftmostFirst
	LeftmostLongest
	LongestAtEachStart // the longest at each start: what covers all occurrences most cheaply
)

// A Folding says which letters are equal.
type Folding uint8

// The foldings.
const (
	Exact Folding = iota
	ASCII
	Unicode
)

// An Method is a way to find occurrences. Tests force each in turn.
type Method uint8

// The engines.
const (
	Auto Method = iota
	Single
	Teddy
	LowTeddy
	Rare
	Trigrams
	Grams
	Bloom
	Automaton
)

func (e Method) String() string {
	return [...]string{"best", "finder", "teddy", "teddy", "rare+teddy", "trigrams", "hash", "hash", "automaton"}[e]
}

// A NormalForms is Unicode's data on normal forms. It is an interface so that a
// program which names no option that needs them is linked without them.
type NormalForms interface {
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
	Kind    MatchKind
	Folding Folding
	Method  Method
	Words   *words.Rule // nil if any occurrence will do

	NormalForms   NormalForms
	IgnoreAccents bool
	AnySpace      bool
	Skip          string
	// SkipBytes makes Skip, which must then be ASCII and the only option that
	// rewrites, work on bytes: it gives invalid UTF-8 no care.
	SkipBytes bool
}

// Boundaries says where a match may begin and end.
type Boundaries struct {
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

// Enabled reports whether any occurrence can be rejected.
func (e *Boundaries) Enabled() bool { return e.Words != nil || e.Original != nil }

// CanStart reports whether a match may begin at text[i]. The edges must matter.
func (e *Boundaries) CanStart(text []byte, i int) bool {
	if e.Original != nil {
		return e.Original.Begins(i)
	}
	return e.Words.CanStart(text, i)
}

// CanEnd is as Begins, for a match that ends before text[i].
func (e *Boundaries) CanEnd(text []byte, i int) bool {
	if e.Original != nil {
		return e.Original.Ends(i)
	}
	return e.Words.CanEnd(text, i)
}

// Awaits reports whether the word rule needs more of an unfinished text to judge its end.
func (e *Boundaries) Awaits(text []byte) bool {
	return e.Words != nil && (e.Original == nil || !e.Original.Followed(len(text)))
}

// Settled returns the length of the part of an unfinished text in which the word rule
// can judge each offset but the last. A rewritten text is settled already.
func (e *Boundaries) Settled(text []byte) int {
	if e.Words == nil || e.Original != nil {
		return len(text)
	}
	return e.Words.Settled(text)
}

// Context returns how many bytes before a match the edges may read.
func (e *Boundaries) Context() int {
	if e.Words == nil || e.Original != nil {
		return 0
	}
	return words.Context
}
