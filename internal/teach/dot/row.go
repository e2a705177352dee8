package dot

import (
	"fmt"
	"math"
	"strconv"
)

// A Row is an automaton whose states lie in a line. It places every node and arc
// itself, since Graphviz tangles the arrows that lead back along a line.
type Row struct{ *Graph }

// Sizes in points, chosen by eye.
const (
	pointsPerInch = 72
	spacing       = 72.0 // from one state's centre to the next
	radius        = 18.0 // of a state
	outerRing     = 4.0  // what a double circle adds to the radius
	arrowSize     = 7.0
	labelGap      = 9.0 // from an edge to the centre of its label
)

// A Side is where an arc passes a row.
type Side int

// The sides.
const (
	Below Side = iota
	Above
)

// AboveIf returns Above if condition holds, and otherwise Below.
func AboveIf(condition bool) Side {
	if condition {
		return Above
	}
	return Below
}

// NewRow begins a row with a state for each prefix of x, joined by its letters.
func NewRow(caption string, x []byte) Row {
	r := Row{New(caption, LeftToRight)}
	r.text.WriteString("\tlayout=nop2;\n")
	fmt.Fprintf(&r.text, "\tstart [shape=none, label=\"\", width=0, pos=\"%g,0\"];\n\tstart -> 0;\n", -spacing*2/3)
	for q := range len(x) + 1 {
		style := State
		inches := 2 * radius / pointsPerInch
		if q == len(x) {
			style = Final + ", "
			inches = 2 * (radius - outerRing) / pointsPerInch
		}
		place := fmt.Sprintf(`pos="%g,0", fixedsize=true, width=%.3f`, spacing*float64(q), inches)
		r.Node(q, strconv.Itoa(q), style+Style(place))
		if q < len(x) {
			labelPlace := fmt.Sprintf(`, lp="%g,%g"`, spacing*(float64(q)+0.5), labelGap)
			r.Edge(q, q+1, Text(x[q]), Spine+Style(labelPlace))
		}
	}
	return r
}

// Arc adds a curved arrow between two states, or a loop. A longer arc goes higher and
// leaves more steeply, so arcs nest without crossing.
func (r Row) Arc(from, to int, label string, style Style, side Side) {
	// The arc is a Bézier curve. Its ends leave the states at an angle, and its control
	// points lie at the distance reach from them. The numbers were chosen by eye.
	length := math.Abs(float64(from - to))
	angle := math.Pi / 2 * (1 - 0.6/math.Sqrt(length))
	reach := 26*length - 8
	if from == to {
		angle = math.Pi * 0.6
		reach = 38
	}
	dx, dy := math.Cos(angle), -math.Sin(angle)
	if from < to {
		dx = -dx
	}
	if side == Above {
		dy = -dy
	}
	// tail and head return the point at a distance from a state's centre, on the line
	// along which the arc leaves or arrives.
	point := func(x, y float64) string { return fmt.Sprintf("%.1f,%.1f", x, y) }
	tail := func(distance float64) string { return point(spacing*float64(from)-dx*distance, dy*distance) }
	head := func(distance float64) string { return point(spacing*float64(to)+dx*distance, dy*distance) }

	labelX := spacing * float64(from+to) / 2
	labelY := dy*(radius+0.75*reach) + math.Copysign(labelGap, dy)
	// Graphviz wants the tip of the arrow, and then the four points of the curve.
	place := fmt.Sprintf(`, lp="%g,%.1f", pos="e,%s %s %s %s %s"`, labelX, labelY,
		head(radius), tail(radius), tail(radius+reach), head(radius+reach), head(radius+arrowSize))
	r.Edge(from, to, label, style+Style(place))
}
