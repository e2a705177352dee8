package prefilter

import (
	"slices"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// If Teddy's estimated cost is below cheapTeddyCost, we use it without trying the other
	// prefilters. Trying them would take longer than many small sets are ever in use: it
	// doubles the time to build a set of five words.
	cheapTeddyCost = 20
	// A prefilter is selective if its false positives cost less than selectiveCost.
	selectiveCost = 2

	// A list of more than minSplit patterns may get a second prefilter for its shortest
	// patterns, if at most one in splitRatio is that short. Both numbers are guesses.
	minSplit   = 200
	splitRatio = 32
	// mergeCost is the cost of merging the hits of two prefilters, fitted as
	// bucketRejectCost was.
	mergeCost = 5
)

// A plan is a prefilter and its estimated cost. In the zero value, which stands for no
// plan, the method is spec.Auto.
type plan struct {
	filter            simd.Prefilter
	method            spec.Method
	span              int // as Scanner.Span
	scanCost          float64
	falsePositiveCost float64
}

func (p *plan) exists() bool { return p.method != spec.Auto }

func (p *plan) cost() float64 { return p.scanCost + p.falsePositiveCost }

func (p *plan) isTeddy() bool { return p.method == spec.Teddy || p.method == spec.LowTeddy }

// A planner keeps the cheapest of the plans that it is offered.
type planner struct {
	sample *sample
	best   plan
}

// consider builds a plan and tries it on the sample, unless its scanning alone would cost
// as much as the best plan so far.
func (p *planner) consider(scanCost float64, build func() plan) {
	if p.best.exists() && scanCost >= p.best.cost() {
		return
	}
	next := build()
	measured := p.sample.falsePositiveCost(&next)
	if next.isTeddy() && simd.Active() == simd.AVX2 {
		// The sample lacks the spaces and digits that a Teddy passes for sharing a nibble
		// with a letter, so the Teddy's own estimate counts too. The weight was fitted
		// together with bucketRejectCost.
		measured += next.falsePositiveCost / 4
	}
	next.scanCost = scanCost
	next.falsePositiveCost = measured
	if !p.best.exists() || next.cost() < p.best.cost() {
		p.best = next
	}
}

// considerBuilt is consider for a plan that is already built.
func (p *planner) considerBuilt(built plan) {
	p.consider(built.scanCost, func() plan { return built })
}

// New returns a Scanner for one or more distinct patterns. It keeps none of them, but may
// change their order.
//
// If back is set, the candidates are the ends of matches. If folded is set, ASCII case is
// ignored, and the patterns must be in lower case. Tests can force a method other than
// spec.Auto.
func New(patterns [][]byte, back, folded bool, forced spec.Method) Scanner {
	g := group{back: back, folded: folded}.with(patterns)
	main := g.choose(forced, nil)
	var short plan
	if forced == spec.Auto && len(patterns) > minSplit {
		main, short = g.split(main)
	}

	bucketEach := len(patterns) <= simd.Buckets
	s := Scanner{
		main:      main.filter,
		method:    main.method,
		Span:      max(main.span, short.span),
		Selective: main.method == spec.Trigrams || main.falsePositiveCost < selectiveCost || bucketEach,
	}
	switch {
	case short.exists():
		filter := short.filter // a copy, so that only this case allocates
		s.short = &filter
		s.shortMethod = short.method
	case forced == spec.Rare, forced == spec.Auto && main.isTeddy() && main.filter.Len() > 1:
		s.rare = g.rareBytes(main.scanCost, forced)
	}
	if s.rare != nil {
		s.method = spec.Rare
		s.Span = max(s.Span, s.rare.span())
	}
	return s
}

// choose returns the cheapest plan that has a kernel on this CPU. If it needs a sample
// and s is nil, it makes one.
func (g *group) choose(forced spec.Method, s *sample) plan {
	switch forced {
	case spec.Teddy, spec.Rare:
		return g.teddy(fullTeddy)
	case spec.LowTeddy:
		return g.teddy(lowTeddy)
	}
	allowed := func(m spec.Method) bool { return forced == spec.Auto || forced == m }
	hasLowTeddy := simd.Active() == simd.AVX2 // elsewhere it runs on the full kernel

	var teddy plan
	if forced == spec.Auto && len(g.patterns) <= maxTeddyPatterns {
		kinds := fullTeddy
		if hasLowTeddy {
			kinds = eitherTeddy
		}
		teddy = g.teddy(kinds)
		if teddy.cost() < cheapTeddyCost || g.teddyIsExact() {
			return teddy
		}
	}

	if s == nil {
		s = g.newSample()
	}
	p := planner{sample: s}
	if teddy.exists() {
		p.considerBuilt(teddy)
		// The sample may favour the kind of Teddy that the estimate did not.
		if teddy.method == spec.LowTeddy {
			p.considerBuilt(g.teddy(fullTeddy))
		} else if hasLowTeddy {
			p.considerBuilt(g.teddy(lowTeddy))
		}
	}
	if forced == spec.Bloom || allowed(spec.Bloom) && simd.Active() == simd.AVX512 {
		g.offerBlooms(&p)
	}
	if allowed(spec.Trigrams) {
		p.consider(trigramCosts[simd.Active()], g.trigrams)
	}
	if allowed(spec.Grams) {
		g.offerGrams(&p)
	}
	return p.best
}

// teddyIsExact reports whether a Teddy can give each pattern a bucket of its own, and
// cheaply probe all of its bytes. Then no other prefilter would be more selective.
func (g *group) teddyIsExact() bool {
	const maxLen = 3
	return len(g.patterns) <= simd.Buckets && g.shortest == g.longest && g.longest <= maxLen
}

// split returns one plan for the longer patterns and one for the shorter, if together they
// cost less than whole. Otherwise it returns whole and no plan.
//
// A few short patterns limit how much a prefilter sees of all the others. With five of
// them among 1,000 strings of DNA, splitting makes a search 1.7 times as fast.
func (g *group) split(whole plan) (long, short plan) {
	long = whole
	tried := 0 // how many patterns were short at the last length tried
	for _, minLong := range [...]int{4, 6} {
		isShort := func(x []byte) bool { return len(x) < minLong }
		isLong := func(x []byte) bool { return len(x) >= minLong }
		shorter := g.with(slices.DeleteFunc(slices.Clone(g.patterns), isLong))
		count := len(shorter.patterns)
		if count == tried || count*splitRatio > len(g.patterns) {
			continue
		}
		tried = count
		longer := g.with(slices.DeleteFunc(slices.Clone(g.patterns), isShort))

		s := g.newSample()
		newLong := longer.choose(spec.Auto, s)
		newShort := shorter.choose(spec.Auto, s)
		newShort.falsePositiveCost = s.falsePositiveCost(&newShort) + mergeCost
		if newLong.cost()+newShort.cost() < long.cost()+short.cost() {
			long, short = newLong, newShort
		}
	}
	return long, short
}
