package strmatch

import (
	"github.com/strmatch/strmatch/internal/index/suffixtree"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/view"
)

// NewMcCreight returns the suffix tree of text, built by McCreight's algorithm
// (l'algorithme de McCreight). It keeps text, which must not change afterwards.
// The error wraps [ErrTooLarge] if text is over 512 MiB (16 MiB on a 32-bit
// machine).
//
// It inserts the suffixes longest first, in O(len(text)) time. While it works it
// needs 30 to 60 bytes for each byte of text, besides the tree.
func NewMcCreight[T Text](text T) (*SuffixTree, error) {
	if err := suffixtree.CheckText(len(text)); err != nil {
		return nil, err
	}
	b := mcCreight{suffixtree.NewBuilder(view.Bytes(text))}
	// Invariant: head is the branch that the previous suffix hangs from. It is the only
	// branch that may lack its suffix link, and it does only if it is new.
	head := fork{at: suffixtree.Root}
	for suffix := range len(text) {
		next := fork{at: b.Link(head.at)}
		if head.isNew {
			// What head spells, less its first letter, is known to be in the tree.
			next = b.rescan(b.Link(head.parent), suffix, b.Depth(head.at)-1)
			b.SetLink(head.at, next.at)
		}
		// A new branch has only one edge, which this suffix does not follow.
		if !next.isNew {
			next = b.scan(next.at, suffix)
		}
		head = next
		b.AddLeaf(head.at, suffix)
	}
	return &SuffixTree{b.Freeze()}, nil
}

type mcCreight struct{ suffixtree.Builder }

// A fork is a branch that a step of the algorithm has found or made.
type fork struct {
	at     suffixtree.Vertex
	isNew  bool
	parent suffixtree.Vertex // set only if the branch is new
}

// rescan returns the branch at a depth on a suffix's path, going edge by edge
// from v. It makes the branch if there is none.
func (b *mcCreight) rescan(v suffixtree.Vertex, suffix, depth int) fork {
	v, below := b.Descend(v, suffix, depth)
	if below == suffixtree.None {
		return fork{at: v}
	}
	return fork{at: b.Split(v, b.Text[suffix+b.Depth(v)], below, depth), isNew: true, parent: v}
}

// scan returns the branch where a suffix leaves the tree, going letter by letter
// from v. It makes the branch if there is none.
func (b *mcCreight) scan(v suffixtree.Vertex, suffix int) fork {
	rest := b.Text[suffix:]
	for b.Depth(v) < len(rest) {
		from := b.Depth(v)
		child := b.Child(v, rest[from])
		if child == suffixtree.None {
			break
		}
		spelt := b.Spelt(child)
		matched := from + 1 + simd.CommonPrefix(spelt[from+1:], rest[from+1:])
		if matched < len(spelt) {
			return fork{at: b.Split(v, rest[from], child, matched), isNew: true, parent: v}
		}
		v = child
	}
	return fork{at: v}
}
