package lanes

import (
	"math/bits"
	"slices"
)

// A layout divides a text among the lanes. Lane i starts at rune i*stride, and reads steps
// runes. Both numbers are multiples of chunkSteps.
type layout struct{ stride, steps int }

// newLayout returns a layout for a text of the given length, in which no match is longer
// than maxMatch. Both are in runes.
func newLayout(length, maxMatch int) layout {
	warmUp := roundUp(maxMatch, chunkSteps)
	stride := roundUp(max(length-warmUp, 1), Count*chunkSteps) / Count
	// Lanes that lie a large power of two apart would compete for a few sets of the cache.
	if stride%128 == 0 {
		stride += chunkSteps
	}
	return layout{stride, stride + warmUp}
}

// length returns the number of runes that the lanes read, up to the end of the last lane.
func (l layout) length() int { return (Count-1)*l.stride + l.steps }

// Steps returns the number of steps that [Sweeper.Each] takes on a text of the given length in runes.
func Steps(length, suffixLen, k int) int { return newLayout(length, suffixLen+k).steps }

// A Sweeper holds the working memory for a sweep, which is one pass of the lanes over a text.
// The zero value is ready.
//
// The patterns are swept in groups, and a group advances by one tile of steps at a time. The
// text of a tile is turned into masks only once for the whole group.
type Sweeper struct {
	text   codedText
	layout layout

	// The current tile.
	planes  [tileSteps]codePlanes
	masks   []mask // by class
	swaps   swapMasks
	changes [tileSteps]change // of the last row of a table

	// These are constants, which the first sweep sets up.
	topRow      [tileSteps]change // it never changes, because a match may start anywhere
	matchesAll  mask
	matchesNone mask

	// The current group.
	tables  []table
	classes []class // the classes that the group uses
	isUsed  []bool  // by class
	// These hold the slices of all the tables.
	rows     []difference
	rowMasks []*mask
	chunks   []uint64
}

// A table is the state of all the lanes for one pattern.
type table struct {
	rows    []difference // the current column
	masks   []*mask      // for each row
	counter counter      // the last row, minus k+1
	chunks  []uint64     // a bit for each chunk of the text in which the counter was negative
}

// maxGroupRows bounds the working memory. The rows of a group take 128 KiB at most.
const maxGroupRows = MaxSuffix

// Each calls found with the parts text[low:high] in which one of the listed patterns may end.
// For each pattern, the calls come in order of low. The lanes look for the last suffixLen
// runes of a pattern, which must be more than k and at most MaxSuffix.
func (s *Sweeper) Each(
	f *Prefilter, patterns []int, suffixLen int, text []byte, found func(pattern, low, high int),
) {
	if s.matchesAll[0] != allLanes {
		s.setUpConstants()
	}
	s.text.load(text, f.alphabet.Encoding)
	s.layout = newLayout(len(s.text.codes), suffixLen+f.k)
	s.text.pad(s.layout.length())
	s.masks = resize(s.masks, len(f.codes))

	maxRows := roundUp(suffixLen, rowsAtOnce)
	for group := range slices.Chunk(patterns, maxGroupRows/maxRows) {
		s.beginGroup(f, group, suffixLen)
		for step := 0; step < s.layout.steps; step += tileSteps {
			s.sweepTile(f, step, min(tileSteps, s.layout.steps-step))
		}
		for i, pattern := range group {
			s.tables[i].eachRun(func(first, limit int) {
				found(pattern, s.text.offset(first), s.text.offset(limit))
			})
		}
	}
}

func (s *Sweeper) setUpConstants() {
	for step := range tileSteps {
		s.topRow[step] = change{noRise: allLanes}
		s.matchesAll[step] = allLanes
	}
}

// beginGroup sets up a table for each pattern, at the column before any text.
func (s *Sweeper) beginGroup(f *Prefilter, group []int, suffixLen int) {
	maxRows := roundUp(suffixLen, rowsAtOnce)
	chunkWords := s.layout.length()/chunkSteps/64 + 1
	s.tables = resize(s.tables, len(group))
	s.rows = resize(s.rows, len(group)*maxRows)
	s.rowMasks = resize(s.rowMasks, len(group)*maxRows)
	s.chunks = resize(s.chunks, len(group)*chunkWords)
	clear(s.chunks)

	if f.swaps {
		s.swaps.reset(min(len(s.rows), len(f.codes)*len(f.codes)))
	}
	s.classes = s.classes[:0]
	s.isUsed = resize(s.isUsed, len(f.codes))
	clear(s.isUsed)
	for i, pattern := range group {
		suffix := f.suffixes[pattern]
		suffix = suffix[max(len(suffix)-suffixLen, 0):]
		rowCount := roundUp(len(suffix), rowsAtOnce)
		t := &s.tables[i]
		t.rows = s.rows[i*maxRows:][:rowCount]
		t.masks = s.rowMasks[i*maxRows:][:rowCount]
		t.chunks = s.chunks[i*chunkWords:][:chunkWords]
		s.resetTable(t, suffix, f)
		for _, c := range suffix {
			if !s.isUsed[c] {
				s.isUsed[c] = true
				s.classes = append(s.classes, c)
			}
		}
	}
}

func (s *Sweeper) resetTable(t *table, suffix []class, f *Prefilter) {
	// The kernels take rows four at a time. Spare rows go on top, and match everything, so
	// that they stay 0 as the top row does.
	spare := len(t.rows) - len(suffix)
	for row := range spare {
		t.rows[row] = difference{}
		t.masks[row] = &s.matchesAll
	}
	for i, c := range suffix {
		t.rows[spare+i] = difference{plus: allLanes}
		t.masks[spare+i] = &s.masks[c]
		if f.swaps && i > 0 && suffix[i-1] != c {
			t.masks[spare+i] = s.swaps.maskFor(classPair{above: suffix[i-1], own: c})
		}
	}
	t.counter.reset(len(suffix)-(f.k+1), -(f.k + 1))
}

// sweepTile advances every table of the group by some steps, from the step first.
func (s *Sweeper) sweepTile(f *Prefilter, first, steps int) {
	planes, changes := s.planes[:steps], s.changes[:steps]
	for step := 0; step < steps; step += chunkSteps {
		transpose(s.text.codes[first+step:], s.layout.stride, (*chunkPlanes)(planes[step:]))
	}
	for _, c := range s.classes {
		others := &s.matchesNone
		for codes := f.codes[c]; codes != 0; codes &= codes - 1 {
			match(planes, codes.least(), others, &s.masks[c])
			others = &s.masks[c]
		}
	}
	if f.swaps {
		s.swaps.fill(s.masks, steps)
	}
	var found tileResult
	for i := range s.tables {
		t := &s.tables[i]
		advance(t.rows, t.masks, s.topRow[:steps], changes)
		count(&t.counter, changes, &found)
		for chunk := range steps / chunkSteps {
			if lanes := &found[chunk]; lanes[0]|lanes[1]|lanes[2]|lanes[3] != 0 {
				t.mark(lanes, first/chunkSteps+chunk, s.layout.stride/chunkSteps)
			}
		}
	}
}

// mark records a possible end in one chunk of each of the given lanes. The chunk is counted
// from the start of the lane.
func (t *table) mark(lanes *vector, chunk, chunksPerStride int) {
	for i, word := range lanes {
		for ; word != 0; word &= word - 1 {
			lane := 64*i + bits.TrailingZeros64(word)
			inText := uint(lane*chunksPerStride + chunk)
			t.chunks[inText/64] |= 1 << (inText % 64)
		}
	}
}

// eachRun calls found with the runs of marked chunks, in order. A run goes from the chunk
// first up to, but not including, the chunk limit.
func (t *table) eachRun(found func(first, limit int)) {
	for i, word := range t.chunks {
		for word != 0 {
			first := bits.TrailingZeros64(word)
			limit := first + bits.TrailingZeros64(^(word >> first))
			found(64*i+first, 64*i+limit)
			word &^= 1<<limit - 1
		}
	}
}

// resize returns n elements with any values, in the memory of buffer if there is room.
func resize[E any](buffer []E, n int) []E { return slices.Grow(buffer[:0], n)[:n] }
