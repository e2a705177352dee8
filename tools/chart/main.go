// Chart draws docs/figures/speed.svg from the first table of docs/performance.md,
// so that the two cannot disagree. Run it through "go generate ./...".
package main

import (
	"fmt"
	"html"
	"log"
	"math"
	"os"
	"strconv"
	"strings"
)

//go:generate go run . ../../docs/performance.md ../../docs/figures/speed.svg

// A row is how many times faster than a peer one job is, over its workloads.
type row struct {
	job, peer             string
	mean, least, greatest float64
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: chart PAGE.md CHART.svg")
	}
	page, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	rows, err := firstTable(string(page))
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[2], []byte(draw(rows)), 0o644); err != nil {
		log.Fatal(err)
	}
}

// firstTable parses the first Markdown table of page whose last column is aligned right.
func firstTable(page string) (rows []row, err error) {
	_, body, _ := strings.Cut(page, "--:|\n")
	body, _, _ = strings.Cut(body, "\n\n")
	for line := range strings.SplitSeq(strings.ReplaceAll(body, "`", ""), "\n") {
		cells := strings.Split(strings.Trim(line, "| "), " | ")
		if len(cells) != 5 {
			return nil, fmt.Errorf("want a job, a peer and three ratios in %q", line)
		}
		r := row{job: cells[0], peer: cells[1]}
		for i, ratio := range []*float64{&r.mean, &r.least, &r.greatest} {
			*ratio, err = strconv.ParseFloat(cells[2+i], 64)
			if err != nil {
				return nil, err
			}
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// The layout, in pixels. The scale is logarithmic, and starts at a quarter of the peer's speed.
const (
	left        = 430 // where the scale starts, after the labels
	perDoubling = 38
	doublings   = 12
	top         = 52
	perRow      = 26
)

// x returns the horizontal position of a ratio.
func x(ratio float64) float64 { return left + perDoubling*(math.Log2(ratio)+2) }

func draw(rows []row) string {
	var svg strings.Builder
	put := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	width := left + perDoubling*doublings + 30
	bottom := top + perRow*len(rows)
	put(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="Helvetica,Arial,sans-serif" font-size="13">`, width, bottom+30)
	put(`<rect width="100%%" height="100%%" fill="white"/>`)
	put(`<text x="10" y="22" font-weight="bold">Times faster than the peer: geometric mean, and the range over the workloads</text>`)
	for ratio := 0.25; ratio <= 1<<(doublings-2); ratio *= 2 {
		stroke := "#ddd"
		if ratio == 1 {
			stroke = "#444"
		}
		put(`<path d="M%.0f %dV%d" stroke="%s"/>`, x(ratio), top-10, bottom, stroke)
		put(`<text x="%.0f" y="%d" text-anchor="middle" fill="#444">%g</text>`, x(ratio), bottom+18, ratio)
	}
	for i, r := range rows {
		y := top + perRow*i + 8
		put(`<text x="10" y="%d">%s</text>`, y+4, html.EscapeString(r.job))
		put(`<text x="%d" y="%d" text-anchor="end" fill="#555">%s</text>`, left-8, y+4, html.EscapeString(r.peer))
		put(`<path d="M%.1f %dH%.1f" stroke="#9bbbe8" stroke-width="6" stroke-linecap="round"/>`, x(r.least), y, x(r.greatest))
		put(`<circle cx="%.1f" cy="%d" r="5" fill="#1f5fbf"/>`, x(r.mean), y)
	}
	put(`</svg>`)
	return svg.String()
}
