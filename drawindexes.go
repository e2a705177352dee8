package strmatch

import (
	"io"
	"slices"
	"strconv"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/index/suffixtree"
	"github.com/strmatch/strmatch/internal/index/trie"
	"github.com/strmatch/strmatch/internal/teach/dot"
)

// WriteDOT draws the automaton, as [Automaton.WriteDOT] describes. The state of a
// prefix of the text is labelled with the prefix's length. Any other state is labelled
// with the offset at which its substrings first end, followed by primes.
func (a *SuffixAutomaton) WriteDOT(w io.Writer) error {
	a = a.built()
	return draw(w, a.States(), func() *dot.Graph {
		g := dot.New("Suffix automaton. Double circles accept the suffixes.", dot.LeftToRight)
		g.Start(0)
		isPrefix := func(q int32) bool { return a.dawg.States[q].Length == a.sets[q].first }
		names := map[int32]string{} // by first end, the name given most recently
		for q, state := range a.dawg.States {
			first := a.sets[q].first
			if isPrefix(int32(q)) {
				names[first] = strconv.Itoa(int(first))
			} else {
				names[first] += "′"
			}
			g.Node(q, names[first], dot.StateOrFinal(state.Final))
			for c, target := range a.dawg.Arrows.Edges(state.Arrows) {
				style := dot.Arrow
				if isPrefix(target) && a.dawg.States[target].Length == state.Length+1 {
					style = dot.Spine
				}
				g.Edge(q, int(target), dot.Text(c), style)
			}
		}
		return g
	})
}

// WriteDOT draws the tree, as [Automaton.WriteDOT] describes. A leaf shows the
// offset of its suffix, $ is the end mark, and the branches' suffix links are
// dashed.
func (t *SuffixTree) WriteDOT(w io.Writer) error {
	branches := t.built().Branches()
	return draw(w, branches+t.Len(), func() *dot.Graph {
		g := dot.New("Suffix tree. Suffix links are dashed.", dot.TopToBottom)
		var links [][2]suffixtree.Vertex
		var visit func(n Node)
		visit = func(n Node) {
			g.Node(int(n.vertex), "", dot.Fork)
			for label, child := range n.Children() {
				if child.IsLeaf() {
					g.Node(branches+child.Offset(), strconv.Itoa(child.Offset()), dot.Leaf)
					g.Edge(int(n.vertex), branches+child.Offset(), dot.Text(label...)+dot.EndMark, dot.Arrow)
					continue
				}
				g.Edge(int(n.vertex), int(child.vertex), dot.Text(label...), dot.Arrow)
				links = append(links, [2]suffixtree.Vertex{child.vertex, child.Link().vertex})
				visit(child)
			}
		}
		visit(t.Root())
		for _, link := range links {
			g.Edge(int(link[0]), int(link[1]), "", dot.Link)
		}
		return g
	})
}

// WriteSuffixTrieDOT draws the trie of the suffixes of x (l'arbre des suffixes non
// compacté), as [Automaton.WriteDOT] describes. The node that ends a suffix shows the
// suffix's offset. The trie has a node for each distinct substring, so x must be short.
func WriteSuffixTrieDOT[T Text](w io.Writer, x T) error {
	if len(x) >= maxDrawnNodes {
		return errs.Exceeded(len(x)+1, maxDrawnNodes, "or more nodes to draw")
	}
	suffixes := make([]T, len(x))
	for i := range suffixes {
		suffixes[i] = x[i:]
	}
	t, ends := trie.New(suffixes)
	return draw(w, int(t.Len()), func() *dot.Graph {
		g := dot.New("Suffix trie", dot.TopToBottom)
		g.Node(0, "", dot.Fork)
		for parent, v := range t.Edges() {
			if suffix := slices.Index(ends, v); suffix >= 0 {
				g.Node(int(v), strconv.Itoa(suffix), dot.Leaf)
			} else {
				g.Node(int(v), "", dot.Fork)
			}
			g.Edge(int(parent), int(v), dot.Text(t.Label(v)), dot.Arrow)
		}
		return g
	})
}
