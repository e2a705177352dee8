package verify

import (
	"math/bits"
	"slices"
)

const (
	// A few patterns of up to briefLen bytes are kept out of the trie of a long list. In
	// it they would blunt the sieve, and make every look-up go down a byte at a time.
	briefLen = 3
	// mostBrief leaves one bit of a word for no pattern.
	mostBrief = 63
	// A list is long if it has briefShare times as many patterns.
	briefShare = 8
	allBrief   = ^uint64(0)
)

// A brief finds the longest of a few short patterns with one table for each byte.
type brief struct {
	// allow has, by the place of a byte in the text and its value, a bit for each pattern
	// that agrees. Longer patterns have lower bits.
	allow    [briefLen][256]uint64
	patterns [mostBrief + 1]int32 // by bit
	fits     [briefLen + 1]uint64 // by n, the patterns of at most n bytes
	shift    uint8                // of those places in the word at an anchor
}

// at returns the longest of some patterns, or None, given the word at an anchor.
func (b *brief) at(w, among uint64) int32 {
	w >>= b.shift & 63
	among &= b.allow[0][uint8(w)] & b.allow[1][uint8(w>>8)] & b.allow[2][uint8(w>>16)]
	return b.patterns[bits.TrailingZeros64(among|1<<mostBrief)&mostBrief]
}

// shorterBrief returns the longest brief pattern of under n bytes at the anchor of p.
func (t *Trie) shorterBrief(p int32, n int) int32 {
	if t.brief == nil {
		return None
	}
	return t.brief.at(word(t.bytes, t.anchorOf(p)+t.offset(0)), t.brief.fits[min(n-1, briefLen)])
}

// makeBrief makes the brief if the list calls for one. It returns the first of each group
// of equal patterns in it, shortest first.
func (t *Trie) makeBrief() (distinct []int32) {
	var few []int32
	for p := range t.Len() {
		if t.Length(p) <= briefLen {
			if len(few) == min(mostBrief, int(t.Len())/briefShare) {
				return nil
			}
			few = append(few, p)
		}
	}
	if len(few) == 0 {
		return nil
	}
	slices.SortStableFunc(few, func(p, q int32) int { return t.Length(p) - t.Length(q) })
	t.brief = new(brief)
	if t.brief.patterns[mostBrief] = None; t.back {
		t.brief.shift = 8 * (8 - briefLen)
	}
	for _, p := range few {
		n := t.Length(p)
		if first := t.shorterBrief(p, n+1); first != None && t.Length(first) == n {
			for t.Duplicate != nil && t.Duplicate[first] != None {
				first = t.Duplicate[first]
			}
			t.setTwin(first, p)
			continue
		}
		t.Shorter[p], distinct = t.shorterBrief(p, n), append(distinct, p)
		t.addBrief(p, mostBrief-len(distinct))
	}
	return distinct
}

func (t *Trie) addBrief(p int32, bit int) {
	b, x, first := t.brief, t.Pattern(p), 0
	if b.patterns[bit] = p; t.back {
		first = briefLen - len(x)
	}
	for n := len(x); n <= briefLen; n++ {
		b.fits[n] |= 1 << bit
	}
	for place := range b.allow {
		for c := range b.allow[place] {
			if i := place - first; i < 0 || i >= len(x) || t.Fold(byte(c)) == x[i] {
				b.allow[place][c] |= 1 << bit
			}
		}
	}
}

// list writes the matches at the first n anchors of a batch, and returns how many.
//
//go:noinline
func (b *brief) list(near span, batch *Batch, n int) (kept int) {
	for _, anchor := range batch.anchors[:n] {
		p := b.at(near.word(int(anchor)), allBrief)
		batch.brief[uint8(kept)] = Found{anchor, p}
		kept += isSome(p)
	}
	return kept
}

// merge returns the first n brief matches of b among longer ones, which win at an anchor.
// It fills the array from its end, and so never overtakes what it has yet to read.
func (b *Batch) merge(n int, long []Found) []Found {
	if n == 0 {
		return long
	}
	first := batchSize
	for _, f := range slices.Backward(long) {
		for ; n > 0 && b.brief[n-1].Pos >= f.Pos; n-- {
			if b.brief[n-1].Pos > f.Pos {
				first--
				b.brief[first] = b.brief[n-1]
			}
		}
		first--
		b.brief[first] = f
	}
	return b.brief[:n+copy(b.brief[n:], b.brief[first:])]
}
