package strmatch

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/strictio"
	"github.com/strmatch/strmatch/internal/teach/dot"
)

// maxDrawnNodes is more than a figure can show.
const maxDrawnNodes = 500

// draw writes the graph that build returns, unless it would be too large.
func draw(w io.Writer, nodes int, build func() *dot.Graph) error {
	if nodes > maxDrawnNodes {
		return errs.Exceeded(nodes, maxDrawnNodes, "nodes to draw")
	}
	_, err := strictio.Write(w, build().Bytes())
	return err
}

// drawPrefixes draws a state for each prefix of x in a row, and the arcs of each.
func drawPrefixes(w io.Writer, x []byte, caption string, arcs func(r dot.Row, q int)) error {
	return draw(w, len(x)+1, func() *dot.Graph {
		r := dot.NewRow(caption, x)
		for q := range len(x) + 1 {
			arcs(r, q)
		}
		return r.Graph
	})
}

// WriteDOT draws the automaton in Graphviz's DOT language, with the arrows for
// the letters (bytes) of the pattern. Any other letter leads to state 0.
//
// In every drawing, a label shows a space as ␣, a backslash as \\, a dollar sign
// as \$, and a byte that is not printable ASCII as \x and two hexadecimal digits.
//
// If the drawing would have more than 500 nodes, nothing is written and the error
// wraps [ErrTooLarge]. An error from w is returned unchanged.
func (a *Automaton) WriteDOT(w io.Writer) error {
	x := a.pattern
	return drawPrefixes(w, x, "A*x automaton. Any other letter leads to 0.", func(r dot.Row, q int) {
		var toStart []string
		for _, c := range slices.Compact(slices.Sorted(slices.Values(x))) {
			if target := int(a.next[q][c]); target == 0 {
				toStart = append(toStart, dot.Text(c))
			} else if target <= q {
				r.Arc(q, target, dot.Text(c), dot.Back, dot.Below)
			}
		}
		if toStart != nil {
			r.Arc(q, 0, strings.Join(toStart, " "), dot.Faint, dot.Above)
		}
	})
}

// WriteDOT draws Simon's arrows, as [Automaton.WriteDOT] describes.
func (a *Simon) WriteDOT(w io.Writer) error {
	return drawPrefixes(w, a.pattern, "Simon's arrows. A letter without one leads to 0.", func(r dot.Row, q int) {
		if len(a.pattern) == 0 {
			return
		}
		for _, p := range a.arrows(q) {
			if p <= q {
				r.Arc(q, p, dot.Text(a.pattern[p-1]), dot.Back, dot.AboveIf(p == 1))
			}
		}
	})
}

func drawFailures(w io.Writer, x []byte, table []int, name string) error {
	caption := name + " failure links, dashed. A state without one gives the letter up."
	return drawPrefixes(w, x, caption, func(r dot.Row, q int) {
		if q > 0 && table[q] >= 0 {
			r.Arc(q, table[q], "", dot.Link, dot.AboveIf(table[q] == 0))
		}
	})
}

// WriteDOT draws the failure links, as [Automaton.WriteDOT] describes.
func (a *MorrisPratt) WriteDOT(w io.Writer) error {
	return drawFailures(w, a.pattern, a.good, "Morris-Pratt")
}

// WriteDOT draws the failure links, as [Automaton.WriteDOT] describes.
func (a *KMP) WriteDOT(w io.Writer) error {
	return drawFailures(w, a.pattern, a.best, "Knuth-Morris-Pratt")
}

// WriteDOT draws the trie and its failure links, as [Automaton.WriteDOT]
// describes. A state where some pattern ends has a double circle.
func (a *AhoCorasick) WriteDOT(w io.Writer) error {
	return draw(w, len(a.failure), func() *dot.Graph {
		g := dot.New("Aho-Corasick trie. Failure links are dashed; those to 0 are left out.", dot.LeftToRight)
		g.Start(0)
		g.Node(0, "0", dot.State)
		if a.trie == nil {
			return g
		}
		for parent, q := range a.trie.Edges() {
			g.Node(int(q), strconv.Itoa(int(q)), dot.StateOrFinal(a.output[q] >= 0))
			g.Edge(int(parent), int(q), dot.Text(a.trie.Label(q)), dot.Spine)
			if a.failure[q] != 0 {
				g.Edge(int(q), int(a.failure[q]), "", dot.Link)
			}
		}
		return g
	})
}

// WriteDOT draws the factor oracle of the reversed pattern, which is the automaton that
// the search uses. Labels and errors are as [Automaton.WriteDOT] describes.
func (a *BOM) WriteDOT(w io.Writer) error {
	return drawPrefixes(w, a.reversed, "Factor oracle of the reversed pattern.", func(r dot.Row, q int) {
		if q < len(a.reversed) {
			for _, target := range a.jumps[q] {
				r.Arc(q, target, dot.Text(a.reversed[target-1]), dot.Back, dot.AboveIf(q%2 == 0))
			}
		}
	})
}
