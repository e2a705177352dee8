// Lengths draws speed against the pattern's length, as SVG. Its input is the output of
// "go test -bench", with names that have text=, m= and alg= in that order.
package main

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"log"
	"maps"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// curves has the best speed in MB/s, by algorithm and length.
type curves map[string]map[float64]float64

var result = regexp.MustCompile(`text=(\S+?)/(?:\S+/)?m=(\d+)/alg=(\S+?)(?:-\d+)?\s.*?([\d.]+) MB/s`)

func main() {
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	var names []string
	texts := map[string]curves{}
	for _, r := range result.FindAllStringSubmatch(string(input), -1) {
		text, algorithm := r[1], r[3]
		m, _ := strconv.ParseFloat(r[2], 64) // the expression admits only numbers
		speed, _ := strconv.ParseFloat(r[4], 64)
		if texts[text] == nil {
			names = append(names, text)
			texts[text] = curves{}
		}
		if texts[text][algorithm] == nil {
			texts[text][algorithm] = map[float64]float64{}
		}
		texts[text][algorithm][m] = max(texts[text][algorithm][m], speed)
	}
	if names == nil {
		log.Fatal("no benchmark results on standard input")
	}
	put(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="Helvetica,Arial,sans-serif" font-size="13">`, width*len(names), bottom+50)
	put(`<rect width="100%%" height="100%%" fill="white"/>`)
	for i, name := range names {
		put(`<g transform="translate(%d)">`, i*width)
		draw(name, texts[name])
		put(`</g>`)
	}
	put(`</svg>`)
}

func put(format string, args ...any) { fmt.Printf(format+"\n", args...) }

// The layout of one text's panel, in pixels.
const (
	width       = 500
	left, right = 44, 370
	top, bottom = 40, 580
	lineHeight  = 14
)

// The range of speeds, in MB/s. Both axes are logarithmic.
const slowest, fastest = 30, 50_000

// Each curve gets its own pair of a colour and a dash pattern.
var (
	colours = []string{"#0b4fa8", "#b3400a", "#11703a", "#7b2d94", "#333333"}
	dashes  = []string{"none", "7 3", "2 2", "9 3 2 3"}
)

// y returns the vertical position of a speed.
func y(speed float64) float64 {
	speed = min(max(speed, slowest), fastest)
	return bottom - (bottom-top)*math.Log(speed/slowest)/math.Log(float64(fastest)/slowest)
}

// draw writes the panel of one text.
func draw(title string, all curves) {
	algorithms := slices.Sorted(maps.Keys(all))
	lengths := slices.Sorted(maps.Keys(all[algorithms[0]]))
	least, most := lengths[0], lengths[len(lengths)-1]
	x := func(m float64) float64 { return left + (right-left)*math.Log(m/least)/math.Log(max(most/least, 2)) }
	put(`<text x="%d" y="22" font-weight="bold">%s, in GB/s</text>`, left, html.EscapeString(title))
	for _, speed := range []float64{0.03, 0.1, 0.3, 1, 3, 10, 30} {
		put(`<path d="M%d %.0fH%d" stroke="#ddd"/>`, left, y(1000*speed), right)
		put(`<text x="%d" y="%.0f" text-anchor="end">%g</text>`, left-6, y(1000*speed)+4, speed)
	}
	for _, m := range lengths {
		put(`<text x="%.0f" y="%d" text-anchor="middle">%g</text>`, x(m), bottom+18, m)
	}
	put(`<text x="%d" y="%d" text-anchor="middle">letters in the pattern</text>`, (left+right)/2, bottom+38)
	// Each curve is named at its end, so that no colour has to be told from another.
	label := 0.0
	fastestFirst := func(a, b string) int { return cmp.Compare(all[b][most], all[a][most]) }
	for _, name := range slices.SortedFunc(maps.Keys(all), fastestFirst) {
		i := slices.Index(algorithms, name)
		colour := colours[i%len(colours)]
		dash := dashes[i/len(colours)%len(dashes)]
		var points strings.Builder
		for _, m := range lengths {
			fmt.Fprintf(&points, "%.0f,%.1f ", x(m), y(all[name][m]))
		}
		label = max(label+lineHeight, y(all[name][most])-lineHeight)
		put(`<polyline points="%s%d,%.1f" fill="none" stroke="%s" stroke-width="1.8" stroke-dasharray="%s"/>`,
			&points, right+24, label, colour, dash)
		put(`<text x="%d" y="%.1f" fill="%s">%s</text>`, right+28, label+4, colour, html.EscapeString(name))
	}
}
