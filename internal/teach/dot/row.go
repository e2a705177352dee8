package dot

import (
	"fmt"
	"math"
	"strconv"
)

// A Row is an automaton whose states lie in a line. It places every node and arc
// itself, since Graphviz tangles the arrows that lead back along a line.
type Row struct{ *Graph }

// In points.
const (
	spacing   = 72.0
	radius    = 18.0
	arrowSize = 7.0
)

// NewRow begins a row with a state for each prefix of x, joined by its letters.
func NewRow(caption string, x []byte) Row {
	r := Row{New(caption, true)}
	r.text.WriteString("\tlayout=nop2;\n")
	fmt.Fprintf(&r.text, "\tstart [shape=none, label=\"\", width=0, pos=\"%g,0\"];\n\tstart -> 0;\n", -spacing*2/3)
	for q := range len(x) + 1 {
		// A double circle adds four points to the radius.
		style, width := State, 2*radius/72
		if q == len(x) {
			style, width = Final+", ", 2*(radius-4)/72
		}
		r.Node(q, strconv.Itoa(q), style+Style(fmt.Sprintf(`pos="%g,0", fixedsize=true, width=%.3f`, spacing*float64(q), width)))
		if q < len(x) {
			r.Edge(q, q+1, Text(x[q]), Spine+Style(fmt.Sprintf(`, lp="%g,9"`, spacing*(float64(q)+0.5))))
		}
	}
	return r
}

// Arc adds an arrow to a state, or a loop, above the row or below it. The
// longer it is, the higher it goes and the steeper it leaves, so arcs nest.
func (r Row) Arc(from, to int, label string, style Style, above bool) {
	length := math.Abs(float64(from - to))
	angle, reach := math.Pi/2*(1-0.6/math.Sqrt(length)), 26*length-8
	if from == to {
		angle, reach = math.Pi*0.6, 38
	}
	dx, dy := math.Cos(angle), -math.Sin(angle)
	if from < to {
		dx = -dx
	}
	if above {
		dy = -dy
	}
	// Each end is a ray from its state's centre.
	ray := func(state int, side, distance float64) string {
		return fmt.Sprintf("%.1f,%.1f", spacing*float64(state)+side*dx*distance, dy*distance)
	}
	apex := dy*(radius+0.75*reach) + math.Copysign(9, dy)
	r.Edge(from, to, label, style+Style(fmt.Sprintf(`, lp="%g,%.1f", pos="e,%s %s %s %s %s"`, spacing*float64(from+to)/2, apex,
		ray(to, 1, radius), ray(from, -1, radius), ray(from, -1, radius+reach), ray(to, 1, radius+reach), ray(to, 1, radius+arrowSize))))
}
