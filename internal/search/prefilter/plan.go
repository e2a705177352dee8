package prefilter

import (
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// Costs are in cycles for 64 bytes of text.
const (
	// A Teddy under cheap is taken with no trial, which would be longer than the whole
	// life of many a small set.
	cheap = 20
	// One whose false candidates cost under sharp needs no sieve on a short text.
	sharp = 2
	// maxKey is the most bytes next to an anchor that a gate looks at.
	maxKey = 32
	// In a list of over fewLengths patterns, the few that are shorter than one of the
	// cuts may get a gate of their own, to let the one for the rest see more.
	fewLengths  = 200
	joiningCost = 10
)

var cuts = [...]int{4, 6}

// A group is some patterns, and how they lie at an anchor.
type group struct {
	patterns          [][]byte // in lower case if folded
	back, folded      bool
	shortest, longest int
}

func (g group) with(patterns [][]byte) group {
	g.patterns, g.shortest, g.longest = patterns, math.MaxInt, 0
	for _, x := range patterns {
		g.shortest, g.longest = min(g.shortest, len(x)), max(g.longest, len(x))
	}
	return g
}

// offset returns where n bytes begin that lie depth bytes from an anchor.
func (g *group) offset(depth, n int) int {
	if g.back {
		return -depth - n
	}
	return depth
}

// part returns the n bytes of x that lie depth bytes from its anchor.
func (g *group) part(x []byte, depth, n int) []byte {
	if g.back {
		return x[len(x)-depth-n:][:n]
	}
	return x[depth:][:n]
}

func (g *group) letter(x []byte, depth int) byte { return g.part(x, depth, 1)[0] }

// A design is a gate, and what it costs to scan with and in false candidates.
type design struct {
	gate        simd.Prefilter
	engine      spec.Method
	span        int
	scan, waste float64
}

func (d *design) cost() float64 { return d.scan + d.waste }

func (d *design) isTeddy() bool { return d.engine == spec.Teddy || d.engine == spec.LowTeddy }

// A contest keeps the cheapest of the designs that it tries.
type contest struct {
	*trial
	best design
}

// enter tries a design, unless scanning alone would cost too much.
func (c *contest) enter(scan float64, build func() design) {
	if c.best.engine != spec.Auto && scan >= c.best.cost() {
		return
	}
	d := build()
	waste := c.waste(&d)
	// A trial lacks the spaces and digits that a Teddy passes for sharing half a byte with
	// a letter, so its own estimate counts too. The weights are fitted to timings with AVX2.
	if d.isTeddy() && simd.Active() == simd.AVX2 {
		waste = waste/2 + d.waste/5
	}
	if d.scan, d.waste = scan, waste; c.best.engine == spec.Auto || d.cost() < c.best.cost() {
		c.best = d
	}
}

// New returns the filter for distinct patterns, of which there must be one. It keeps
// none of them, but may change their order.
func New(patterns [][]byte, back, folded bool, forced spec.Method) Scanner {
	g := group{back: back, folded: folded}.with(patterns)
	best, short := g.choose(forced, nil), design{}
	if forced == spec.Auto && len(patterns) > fewLengths {
		best, short = g.split(best)
	}
	f := Scanner{gate: best.gate, Span: max(best.span, short.span), engines: [2]spec.Method{best.engine, short.engine}}
	f.Selective = best.engine == spec.Trigrams || best.waste < sharp || len(patterns) <= simd.Buckets
	if short.engine != spec.Auto {
		gate := short.gate
		f.short = &gate
	} else if forced == spec.Rare || forced == spec.Auto && best.isTeddy() {
		if f.rare = g.rareBytes(best.cost(), forced == spec.Rare); f.rare != nil {
			f.engines[0], f.Span = spec.Rare, max(f.Span, f.rare.span)
		}
	}
	return f
}

// choose returns the cheapest design that has a kernel on this CPU. It makes a trial if
// it needs one and is given none.
func (g *group) choose(forced spec.Method, t *trial) design {
	var few design
	switch {
	case forced == spec.Teddy || forced == spec.LowTeddy || forced == spec.Rare:
		return g.teddy(forced != spec.LowTeddy, forced == spec.LowTeddy)
	case forced == spec.Auto && len(g.patterns) <= maxTeddy:
		if few = g.teddy(true, simd.Active() == simd.AVX2); few.cost() < cheap || len(g.patterns) <= simd.Buckets && g.shortest == g.longest && g.longest < 4 {
			return few
		}
	}
	if t == nil {
		t = g.newTrial()
	}
	c := contest{trial: t}
	if few.engine != spec.Auto {
		c.enter(few.scan, func() design { return few })
		if simd.Active() == simd.AVX2 {
			other := g.teddy(few.engine != spec.Teddy, few.engine == spec.Teddy)
			c.enter(other.scan, func() design { return other })
		}
	}
	if forced == spec.Bloom || forced == spec.Auto && simd.Active() == simd.AVX512 {
		g.enterBlooms(&c)
	}
	if forced == spec.Trigrams || forced == spec.Auto {
		c.enter(trigramCosts[simd.Active()], g.trigrams)
	}
	if forced == spec.Grams || forced == spec.Auto {
		g.enterGrams(&c)
	}
	return c.best
}

// split returns a design for the longer patterns and one for the shorter, if those
// cost less than whole. Otherwise the second is the zero value.
func (g *group) split(whole design) (long, short design) {
	long, previous := whole, 0
	for _, cut := range cuts {
		shorter := func(x []byte) bool { return len(x) < cut }
		few := g.with(slices.DeleteFunc(slices.Clone(g.patterns), func(x []byte) bool { return !shorter(x) }))
		if n := len(few.patterns); n == previous || 32*n > len(g.patterns) {
			continue
		}
		previous = len(few.patterns)
		rest, t := g.with(slices.DeleteFunc(slices.Clone(g.patterns), shorter)), g.newTrial()
		a, b := rest.choose(spec.Auto, t), few.choose(spec.Auto, t)
		if b.waste = t.waste(&b) + joiningCost; a.cost()+b.cost() < long.cost()+short.cost() {
			long, short = a, b
		}
	}
	return long, short
}
