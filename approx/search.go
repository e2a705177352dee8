package approx

import (
	"cmp"
	"slices"
	"sync"
	"unicode/utf8"
)

// A scanner takes a text in batches of ends. Each batch reads the context that it needs
// afresh, so it is all one where a text is cut, and which filter a batch uses.
type scanner struct {
	*Searcher
	text     []byte
	from, to int // the batch has the ends after from, up to to
	found    []Match

	progress []progress // by pattern
	touched  []int      // the patterns whose progress is not zero
	rest     int        // batches to go without the pieces, since they were too common
	failures int        // of the pieces, in a row
	coded    coded

	column column
	ends   []end
	ties   []Match
}

// progress is how far a batch has come with a pattern.
type progress struct {
	done      int // the ends up to here have been found
	low, high int // those after low, up to high, are waiting for their neighbours
	spent     int // on its pieces
	touched   bool
}

var searches = sync.Pool{New: func() any { return new(scanner) }}

func (s *Searcher) borrow() *scanner {
	r, _ := searches.Get().(*scanner)
	r.Searcher, r.rest, r.failures = s, 0, 0
	if len(r.progress) < len(s.patterns) {
		r.progress = make([]progress, len(s.patterns))
	}
	return r
}

func (r *scanner) release() {
	r.Searcher, r.text = nil, nil
	searches.Put(r)
}

// context returns how many letters before an end decide whether it is a match.
func (s *Searcher) context() int { return s.longest + 2*s.k }

// run yields the matches that end after from, up to to, and reports whether yield let it
// finish. Both offsets are between letters.
func (r *scanner) run(text []byte, from, to int, started bool, yield func(Match) bool) bool {
	// A caller may want only the first match, so batches begin small.
	const firstSize, fullSize = 4 << 10, 128 << 10
	r.text = text
	for size := firstSize + r.context(); from < to; {
		r.from, r.to = from, r.rule().Start(text, from+min(max(size, utf8.UTFMax), to-from))
		if r.batch(); r.overflows() {
			size = (r.to - from) / 2
			continue
		}
		if started {
			r.findStarts(text, r.found)
		}
		if len(r.patterns) > 1 {
			slices.SortFunc(r.found, compareMatches)
		}
		for _, m := range r.found {
			if !yield(m) {
				return false
			}
		}
		if from = r.to; len(r.found) < r.room()/4 {
			size = min(2*size, fullSize+4*r.context())
		}
	}
	return true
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
	for i, e := range r.ends {
		if e.offset <= low || e.offset > high || outdone(r.ends, i, reach) {
			continue
		}
		if r.hamming { // substitutions are edits, so each such match is among the ends
			e.distance = p.mismatches(r.text, e.offset)
		}
		if e.distance <= r.k {
			r.found = append(r.found, Match{End: e.offset, Pattern: pattern, Distance: e.distance})
		}
	}
}

// outdone reports whether a better end lies within reach letters of ends[i]. It looks
// to both sides by turns, so that most ends take a step or two.
func outdone(ends []end, i, reach int) bool {
	e := ends[i]
	for j, near := 1, e.distance > 0; near; j++ {
		before := i-j >= 0 && e.letters-ends[i-j].letters <= reach
		after := i+j < len(ends) && ends[i+j].letters-e.letters <= reach
		if before && ends[i-j].distance < e.distance || after && ends[i+j].distance <= e.distance {
			return true
		}
		near = before || after
	}
	return false
}

func (r *scanner) findStarts(text []byte, matches []Match) {
	for i, m := range matches {
		if p := &r.patterns[m.Pattern]; r.hamming || m.Distance == 0 {
			matches[i].Start = p.rule.Back(text, m.End, p.length)
		} else {
			matches[i].Start = p.start(text, m.End, m.Distance, &r.column)
		}
	}
}
