package stream

// A Matcher is the part of a strmatch.Matcher that this package can name.
type Matcher interface{ MaxLen() int }

// Native lets a matcher of another package of this module bring its own Searcher, without
// a public method for it. The matcher embeds a Native, and so gains an unexported method
// that [Own] can look for.
type Native struct {
	owner       Matcher
	newSearcher func() Searcher
}

// NewNative returns the Native for owner to embed.
func NewNative(owner Matcher, newSearcher func() Searcher) Native {
	return Native{owner, newSearcher}
}

func (n *Native) native() *Native { return n }

// Own returns m's own Searcher, or nil if it has none. A user's type that embeds such a
// matcher has none, since it may override how the matcher searches.
func Own(m Matcher) Searcher {
	embedder, ok := m.(interface{ native() *Native })
	if !ok || embedder.native().owner != m {
		return nil
	}
	return embedder.native().newSearcher()
}
