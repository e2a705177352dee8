package strmatch

// An Algorithm is one way to search for a single pattern.
type Algorithm struct {
	// Name is unique and in lower case, such as "kmp" or "shift-and".
	Name string
	// New builds a matcher. It fails where the algorithm's own constructor
	// does: those made for lists of patterns refuse the empty one.
	New func(pattern []byte) (Matcher, error)
}

// Algorithms returns every matcher of the package: the named algorithms, from
// "naive" on, and the tuned searchers "finder" and "set". The slice is the caller's
// own. Later releases may add to its end.
func Algorithms() []Algorithm {
	return []Algorithm{
		{"naive", func(x []byte) (Matcher, error) { return NewNaive(x), nil }},
		{"morris-pratt", func(x []byte) (Matcher, error) { return NewMorrisPratt(x), nil }},
		{"kmp", func(x []byte) (Matcher, error) { return NewKMP(x), nil }},
		{"simon", func(x []byte) (Matcher, error) { return NewSimon(x), nil }},
		{"automaton", func(x []byte) (Matcher, error) { return asMatcher(NewAutomaton(x)) }},
		{"shift-and", func(x []byte) (Matcher, error) { return NewShiftAnd(x), nil }},
		{"karp-rabin", func(x []byte) (Matcher, error) { return NewKarpRabin(x), nil }},
		{"bdm", func(x []byte) (Matcher, error) { return NewBDM(x), nil }},
		{"aho-corasick", func(x []byte) (Matcher, error) { return asMatcher(NewAhoCorasick([][]byte{x})) }},
		{"finder", func(x []byte) (Matcher, error) { return New(x), nil }},
		{"set", func(x []byte) (Matcher, error) { return asMatcher(NewSet([][]byte{x})) }},
		{"boyer-moore", func(x []byte) (Matcher, error) { return NewBoyerMoore(x), nil }},
		{"horspool", func(x []byte) (Matcher, error) { return NewHorspool(x), nil }},
		{"two-way", func(x []byte) (Matcher, error) { return NewTwoWay(x), nil }},
		{"bndm", func(x []byte) (Matcher, error) { return NewBNDM(x), nil }},
		{"bom", func(x []byte) (Matcher, error) { return NewBOM(x), nil }},
	}
}

// asMatcher keeps a failed constructor's nil pointer out of the interface,
// where it would not compare equal to nil.
func asMatcher(m Matcher, err error) (Matcher, error) {
	if err != nil {
		return nil, err
	}
	return m, nil
}

// eachOfNamed calls yield with each match of m. The cases look alike, but each calls the
// method of a concrete type, which lets the compiler prove that yield is not kept.
func eachOfNamed(m Matcher, text []byte, yield func(Match) bool) {
	switch m := m.(type) {
	case *Naive:
		m.All(text)(yield)
	case *MorrisPratt:
		m.All(text)(yield)
	case *KMP:
		m.All(text)(yield)
	case *Simon:
		m.All(text)(yield)
	case *Automaton:
		m.All(text)(yield)
	case *ShiftAnd:
		m.All(text)(yield)
	case *KarpRabin:
		m.All(text)(yield)
	case *BDM:
		m.All(text)(yield)
	case *AhoCorasick:
		m.All(text)(yield)
	case *BoyerMoore:
		m.All(text)(yield)
	case *Horspool:
		m.All(text)(yield)
	case *TwoWay:
		m.All(text)(yield)
	case *BNDM:
		m.All(text)(yield)
	case *BOM:
		m.All(text)(yield)
	default:
		eachOfUnknown(m, text, yield)
	}
}
