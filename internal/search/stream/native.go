package stream

// A Matcher is the part of a strmatch.Matcher that can be named here.
type Matcher interface{ MaxLen() int }

// Native is embedded by a matcher of another package of this module, to bring its own
// Search with no public method for it.
type Native struct {
	owner  Matcher
	search func() Searcher
}

// NewNative returns the Native for owner to embed.
func NewNative(owner Matcher, search func() Searcher) Native { return Native{owner, search} }

func (n *Native) native() *Native { return n }

// Own returns m's own Search, or nil. A type that only embeds such a matcher has none,
// since it may search otherwise.
func Own(m Matcher) Searcher {
	if has, ok := m.(interface{ native() *Native }); ok && has.native().owner == m {
		return has.native().search()
	}
	return nil
}
