// Package dot writes graphs in Graphviz's DOT language, so that all the library's
// figures look alike. A [Graph] leaves the layout to Graphviz. A [Row] fixes its own.
package dot

import (
	"fmt"
	"strings"
)

// A Style is the attributes of a node or an edge.
type Style string

// The styles of nodes.
const (
	State Style = ""
	Final Style = "shape=doublecircle"
	Leaf  Style = `shape=box, style="filled,rounded", fillcolor="#eef2f7", width=0.3, height=0.3`
	Fork  Style = "width=0.16, fixedsize=true, style=filled, fillcolor=black"
)

// StateOrFinal returns the style of a state.
func StateOrFinal(final bool) Style {
	if final {
		return Final
	}
	return State
}

// The styles of edges. Only Spine and Arrow decide where nodes go.
const (
	Spine Style = "weight=100, penwidth=1.4"
	Arrow Style = ""
	Back  Style = `constraint=false, color="#1f5fbf", fontcolor="#1f5fbf"`
	Faint Style = `constraint=false, color="#909090", fontcolor="#707070"`
	Link  Style = `constraint=false, style=dashed, color="#c0392b", arrowhead=vee`
)

// A Direction is the way in which a graph's edges mostly run.
type Direction string

// The directions.
const (
	LeftToRight Direction = "LR"
	TopToBottom Direction = "TB, ordering=out" // children stay in the order of their edges
)

// A Graph is a drawing under construction. Its nodes are identified by numbers.
type Graph struct{ text strings.Builder }

// New begins a graph with a caption.
func New(caption string, direction Direction) *Graph {
	g := new(Graph)
	fmt.Fprintf(&g.text, `digraph {
	graph [label="%s", rankdir=%s, fontname=Helvetica, fontsize=12, ranksep=0.4, nodesep=0.3, pad=0.15];
	node [shape=circle, fontname=Helvetica, fontsize=12, width=0.4, margin=0.02];
	edge [fontname=Helvetica, fontsize=13, arrowsize=0.7];
`, caption, direction)
	return g
}

// Start marks the node where an automaton begins.
func (g *Graph) Start(node int) {
	fmt.Fprintf(&g.text, "\tstart [shape=none, label=\"\", width=0];\n\tstart -> %d [%s];\n", node, Spine)
}

// Node adds a node. Every label, of a node or an edge, must come from [Text] or need no
// escaping.
func (g *Graph) Node(node int, label string, style Style) {
	fmt.Fprintf(&g.text, "\t%d [%s];\n", node, attributes(label, style))
}

// Edge adds an edge.
func (g *Graph) Edge(from, to int, label string, style Style) {
	if label != "" {
		label = " " + label + " " // keeps it off the line
	}
	fmt.Fprintf(&g.text, "\t%d -> %d [%s];\n", from, to, attributes(label, style))
}

func attributes(label string, style Style) string {
	return strings.TrimSuffix(fmt.Sprintf(`label="%s", %s`, label, style), ", ")
}

// Bytes returns the finished graph.
func (g *Graph) Bytes() []byte { return []byte(g.text.String() + "}\n") }

// EndMark is the label of the end of a text. [Text] escapes a real dollar sign.
const EndMark = "$"

// Text returns a label for any bytes. No two bytes are shown alike.
func Text(word ...byte) string {
	var label strings.Builder
	for _, c := range word {
		switch {
		case c == ' ':
			label.WriteString("␣")
		case c == '"':
			label.WriteString(`\"`)
		case c == '&': // would begin an entity
			label.WriteString("&amp;")
		case c == '\\':
			label.WriteString(`\\\\`)
		case c == '$':
			label.WriteString(`\\$`)
		case c < ' ' || c > '~':
			fmt.Fprintf(&label, `\\x%02x`, c)
		default:
			label.WriteByte(c)
		}
	}
	return label.String()
}
