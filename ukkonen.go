package strmatch

import (
	"github.com/strmatch/strmatch/internal/index/suffixtree"
	"github.com/strmatch/strmatch/internal/view"
)

// NewUkkonen returns the suffix tree of text, built by Ukkonen's algorithm
// (l'algorithme d'Ukkonen), which reads it one letter (byte) at a time. The tree, the
// cost and the errors are those of [NewMcCreight].
func NewUkkonen[T Text](text T) (*SuffixTree, error) {
	if err := suffixtree.CheckText(len(text)); err != nil {
		return nil, err
	}
	u := ukkonen{Builder: suffixtree.NewBuilder(view.Bytes(text))}
	for end := range len(text) {
		u.extend(end)
	}
	return u.finish(), nil
}

// A ukkonen is the implicit suffix tree of the text read so far. A leaf's edge
// is open: it grows with the text. The suffixes that also occur earlier have no
// leaf yet, and the longest of them is the active point.
type ukkonen struct {
	suffixtree.Builder
	suffix int               // the first suffix that has no leaf
	active suffixtree.Vertex // a branch on that suffix's path; testAndSplit moves it to the last such branch
}

// extend reads text[end], or the end mark if end is the text's length. It gives a
// leaf to each suffix that cannot go on by that letter, longest first.
func (u *ukkonen) extend(end int) {
	unlinked := suffixtree.Root // the branch that the step before made, if it made one
	for ; u.suffix <= end && u.suffix < len(u.Text); u.suffix++ {
		fork, made, goesOn := u.testAndSplit(end)
		if unlinked != suffixtree.Root {
			u.SetLink(unlinked, fork)
		}
		if goesOn {
			return // and so do all the shorter ones
		}
		unlinked = suffixtree.Root
		if made {
			unlinked = fork
		}
		u.AddLeaf(fork, u.suffix)
		u.active = u.Link(u.active)
	}
}

// testAndSplit canonises the active point, and tests whether it goes on by the
// letter at end. If not, it returns the branch there, which it makes if need be.
func (u *ukkonen) testAndSplit(end int) (fork suffixtree.Vertex, made, goesOn bool) {
	depth := end - u.suffix
	isLetter := end < len(u.Text) // as opposed to the end mark
	last, below := u.Descend(u.active, u.suffix, depth)
	u.active = last
	switch {
	case below == suffixtree.None:
		return u.active, false, isLetter && u.Child(u.active, u.Text[end]) != suffixtree.None
	case isLetter && u.Text[u.Start(below)+depth] == u.Text[end]:
		return u.active, false, true
	}
	return u.Split(u.active, u.Text[u.suffix+u.Depth(u.active)], below, depth), true, false
}

func (u *ukkonen) finish() *SuffixTree {
	u.extend(len(u.Text))
	return &SuffixTree{u.Freeze()}
}
