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
// needs 30 to 60 bytes a letter besides the tree.
func NewMcCreight[T Text](text T) (*SuffixTree, error) {
	if err := suffixtree.CheckText(len(text)); err != nil {
		return nil, err
	}
	b := mcCreight{suffixtree.NewBuilder(view.Bytes(text))}
	// Invariant: head is the branch that the previous suffix hangs from, and the
	// only one that may lack its link. If so it is new, and parent is its parent.
	head, parent, isNew := suffixtree.Root, suffixtree.Root, false
	for suffix := range len(text) {
		known := b.Link(head)
		if isNew {
			previous := head
			// Less its first letter, what head spells is already in the tree.
			known, parent, isNew = b.rescan(b.Link(parent), suffix, b.Depth(head)-1)
			b.SetLink(previous, known)
		}
		if head = known; !isNew {
			head, parent, isNew = b.scan(known, suffix)
		}
		b.AddLeaf(head, suffix)
	}
	return &SuffixTree{b.Freeze()}, nil
}

type mcCreight struct{ suffixtree.Builder }

// rescan returns the branch at a depth on a suffix's path, going edge by edge
// from v. It makes the branch if there is none, and then returns its parent.
func (b *mcCreight) rescan(v suffixtree.Vertex, suffix, depth int) (at, parent suffixtree.Vertex, isNew bool) {
	v, below := b.Descend(v, suffix, depth)
	if below == 0 {
		return v, suffixtree.Root, false
	}
	return b.Split(v, b.Text[suffix+b.Depth(v)], below, depth), v, true
}

// scan returns the branch where a suffix leaves the tree, going letter by letter
// from v. It makes the branch if there is none, and then returns its parent.
func (b *mcCreight) scan(v suffixtree.Vertex, suffix int) (at, parent suffixtree.Vertex, isNew bool) {
	for rest := b.Text[suffix:]; b.Depth(v) < len(rest); {
		from := b.Depth(v)
		child := b.Child(v, rest[from])
		if child == 0 {
			break
		}
		spelt := b.Spelt(child)
		if same := from + 1 + simd.CommonPrefix(spelt[from+1:], rest[from+1:]); same < len(spelt) {
			return b.Split(v, rest[from], child, same), v, true
		}
		v = child
	}
	return v, suffixtree.Root, false
}
