package approx

import (
	"cmp"
	"slices"
	"sort"
	"sync"
	"unicode/utf8"
)

// A scanner takes a text in batches of ends. Each batch reads the context that it needs
// afresh, so it is all one where a text is cut, and which filter a batch uses.
type scanner struct {
	*Searcher
	text     []byte
	from, to int // the batch has the ends after from, up to to
	found    []candidate

	progress []progress // by pattern
	touched  []int      // the patterns whose progress is not zero
	rest     int        // batches to go without the pieces, since they were too common
	failures int        // of the pieces, in a row
	coded    coded

	column  column
	ends    []end
	nearest []int       // by distance; see markRivals
	known   []sameStart // by pattern
	group   []Match
	ties    []Match

	below   int // only matches at a smaller distance are wanted
	rereads int // how often a match was read again, for its start or its mismatches
}

// A candidate is an end that has no end at a smaller distance nearby.
type candidate struct {
	end, pattern, distance int
	tie                    int // the next end nearby at the same distance, or 0
}

// sameStart records that the ends from first to last all have one start.
type sameStart struct{ first, last, start int }

// progress is how far a batch has come with a pattern.
type progress struct {
	done      int // the ends up to here have been found
	low, high int // those after low, up to high, are waiting for their neighbours
	spent     int // on its pieces
	touched   bool
}

// sharedScanners serves every Searcher of ordinary size. A larger Searcher has a pool of
// its own, so that its buffers are freed with it.
var sharedScanners sync.Pool

func (s *Searcher) pool() *sync.Pool { return cmp.Or(s.ownScanners, &sharedScanners) }

func (s *Searcher) borrow() *scanner {
	r, ok := s.pool().Get().(*scanner)
	if !ok {
		r = new(scanner)
	}
	r.Searcher, r.rest, r.failures = s, 0, 0
	r.below, r.rereads = s.k+1, 0
	if len(r.progress) < len(s.patterns) {
		r.progress = make([]progress, len(s.patterns))
		r.known = make([]sameStart, len(s.patterns))
	}
	return r
}

func (r *scanner) release() {
	pool := r.pool()
	r.Searcher, r.text = nil, nil
	pool.Put(r)
}

// context returns how many letters before an end decide whether it is a match.
func (s *Searcher) context() int { return s.longest + 2*s.k }

// run yields the matches that end after from, up to to, and reports whether yield let it
// finish. Both offsets are between letters.
func (r *scanner) run(text []byte, from, to int, started bool, yield func(Match) bool) bool {
	// A caller may want only the first match, so batches begin small.
	const firstSize, fullSize = 4 << 10, 128 << 10
	r.text = text
	for size := firstSize + r.context(); from < to && r.below > 0; {
		r.from, r.to = from, r.rule().Start(text, from+min(max(size, utf8.UTFMax), to-from))
		if r.batch(); r.overflows() {
			size = (r.to - from) / 2
			continue
		}
		if !r.report(started, yield) {
			return false
		}
		if from = r.to; len(r.found) < r.room()/4 {
			size = min(2*size, fullSize+4*r.context())
		}
	}
	return true
}

// report yields the matches among the candidates of a batch, one end at a time, so that a
// caller who stops has paid for no later match.
func (r *scanner) report(started bool, yield func(Match) bool) bool {
	if len(r.patterns) > 1 {
		slices.SortFunc(r.found, func(a, b candidate) int { return a.end - b.end })
	}
	for i := 0; i < len(r.found); {
		r.group = r.group[:0]
		for end := r.found[i].end; i < len(r.found) && r.found[i].end == end; i++ {
			if m, ok := r.confirm(r.found[i], started); ok {
				r.group = append(r.group, m)
			}
		}
		slices.SortFunc(r.group, compareMatches)
		for _, m := range r.group {
			if !yield(m) {
				return false
			}
		}
	}
	return true
}

// confirm returns the match of a candidate, and whether it is one that is wanted.
func (r *scanner) confirm(c candidate, started bool) (Match, bool) {
	m := Match{End: c.end, Pattern: c.pattern, Distance: c.distance}
	if r.hamming && m.Distance < r.below { // substitutions are edits, so each such match is among the ends
		r.rereads++
		m.Distance = r.patterns[c.pattern].mismatches(r.text, c.end)
	}
	if m.Distance >= r.below {
		return m, false
	}
	if started || c.tie != 0 {
		m.Start = r.startOf(m)
	}
	return m, c.tie == 0 || r.startOf(Match{End: c.tie, Pattern: c.pattern, Distance: c.distance}) != m.Start
}

func compareMatches(a, b Match) int {
	return cmp.Or(a.End-b.End, a.Start-b.Start, a.Pattern-b.Pattern)
}

// room returns how many matches a batch may have. A batch of 64 letters always fits.
func (r *scanner) room() int { return 32<<10 + 64*len(r.patterns) + r.context() }

func (r *scanner) overflows() bool { return len(r.found) > r.room() }

// batch finds the matches of a batch, with no starts, or gives up if they overflow.
func (r *scanner) batch() {
	r.found, r.coded.ready = r.found[:0], false
	if r.filter() {
		for _, i := range r.pieces.without {
			r.sweep(i)
		}
	} else {
		for i := range r.patterns {
			r.sweep(i)
		}
	}
	for _, i := range r.touched {
		r.verify(i)
		r.progress[i] = progress{}
		r.known[i] = sameStart{start: -1}
	}
	r.touched = r.touched[:0]
}

func (r *scanner) touch(pattern int) *progress {
	g := &r.progress[pattern]
	if !g.touched {
		g.touched, g.done = true, r.from
		r.touched = append(r.touched, pattern)
	}
	return g
}

// suspect notes that a pattern may have ends after low, up to high. Calls come in order
// of low. Stretches that are close are joined, lest their contexts be read over and over.
func (r *scanner) suspect(pattern, low, high int) {
	g := r.touch(pattern)
	if low > g.high+r.patterns[pattern].length+r.k {
		r.verify(pattern)
	}
	if g.high == 0 {
		g.low = low
	}
	g.high = max(g.high, high)
}

// verify finds the matches among the waiting ends of a pattern.
func (r *scanner) verify(pattern int) {
	g, p := &r.progress[pattern], &r.patterns[pattern]
	low, high := max(g.low, g.done), min(g.high, r.to)
	if g.low, g.high = 0, 0; low >= high || r.overflows() {
		return
	}
	g.done = high
	reach := 0
	if r.drops() {
		reach = r.k
	}
	begin := p.rule.Back(r.text, p.rule.Start(r.text, low), p.length+r.k+reach)
	stop := p.rule.Forward(r.text, p.rule.Start(r.text, high), reach)
	r.ends = p.appendEnds(r.ends[:0], r.text[:stop], begin, &r.column)
	if r.drops() {
		r.markRivals()
	}
	for _, e := range r.ends {
		if low < e.offset && e.offset <= high && !e.beaten {
			r.found = append(r.found, candidate{e.offset, pattern, e.distance, e.tie})
		}
	}
}

// markRivals marks the ends that have a better end, or a later tie, within k letters. The
// distance changes by at most 1 a letter, so the nearest better end is better by exactly 1.
func (r *scanner) markRivals() {
	r.nearest = slices.Grow(r.nearest[:0], r.k+1)[:r.k+1]
	visit := func(i int) (tie int) {
		e := &r.ends[i]
		near := func(distance int) bool {
			j := r.nearest[distance] - 1
			return j >= 0 && max(e.letters-r.ends[j].letters, r.ends[j].letters-e.letters) <= r.k
		}
		if e.distance > 0 {
			e.beaten = e.beaten || near(e.distance-1)
			if near(e.distance) {
				tie = r.ends[r.nearest[e.distance]-1].offset
			}
		}
		r.nearest[e.distance] = i + 1
		return tie
	}
	clear(r.nearest)
	for i := range r.ends {
		visit(i)
	}
	clear(r.nearest)
	for i := len(r.ends) - 1; i >= 0; i-- {
		r.ends[i].tie = visit(i)
	}
}

// startOf returns the start of m. A later end never has an earlier start, so a long run of
// ends with one start is measured by binary search.
func (r *scanner) startOf(m Match) int {
	p, known := &r.patterns[m.Pattern], &r.known[m.Pattern]
	if r.hamming || m.Distance == 0 {
		return p.rule.Back(r.text, m.End, p.length)
	}
	if known.first <= m.End && m.End <= known.last {
		return known.start
	}
	r.rereads++
	start := p.start(r.text, m.End, m.Distance, &r.column)
	if start != known.start || m.End < known.first {
		*known = sameStart{m.End, m.End, start}
		return start
	}
	known.last = m.End
	if known.last-known.first >= 8 {
		more := sort.Search(2*r.k, func(n int) bool {
			r.rereads++
			return p.start(r.text, p.rule.Forward(r.text, m.End, n+1), r.k, &r.column) != start
		})
		known.last = p.rule.Forward(r.text, m.End, more)
	}
	return start
}
