// Package rule is the vocabulary that the engines share: the options of a
// search and the matches it reports.
package rule

// A Match is an occurrence, at offsets from the start of the whole text.
type Match struct {
	Start, End int64
	Pattern    int
}

// Yield takes a match, and returns false to stop the search.
type Yield = func(Match) bool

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
	Hash
	Automaton
)

func (e Engine) String() string {
	return [...]string{"best", "finder", "teddy", "hash", "automaton"}[e]
}

// Options are the rules of a search. The zero value is the default.
type Options struct {
	Choice  Choice
	Folding Folding
	Words   bool
	Engine  Engine
}
