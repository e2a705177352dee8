package myers

import (
	"math/bits"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/text/char"
)

// An End is an offset at which a substring ends that is close to the pattern.
type End struct {
	Offset   int // in bytes
	Runes    int // the same position, in runes from where the search began
	Distance int // the least of any substring that ends here
}

// AppendEnds appends, in order, every end of a substring of text[from:] that is at most k
// edits from p. Offsets count from the start of text.
func (p *Pattern) AppendEnds(ends []End, text []byte, from, k int, column *Column) []End {
	isPlain := !p.swaps && char.UTF8.OneByteEach(text[from:])
	switch {
	case p.blocks == 1 && isPlain:
		return p.appendEndsPlain(ends, text, from, k)
	case p.blocks == 1:
		return p.appendEndsOneBlock(ends, text, from, k)
	}
	column.reset(p, k)
	for i, runes := from, 1; i < len(text); runes++ {
		// While a column has only its first block, that can stay in registers. This made a search
		// of English in parts of 150 bytes 1.8 times as fast, with 100 runes and k = 10.
		if first := &column.active[0]; isPlain && len(column.active) == 1 && first.bottom > k {
			n := p.advanceFirstBlock(first, text[i:len(text)-1], k)
			column.firstOnlyBytes += n
			i += n
			runes += n
		}
		class, next := p.asciiClass(text[i]), i+1
		if class == notASCII {
			class, next = p.classAt(text, i)
		}
		i = next
		distance := column.advance(p.mask(p.forward, class), freeTop())
		if distance <= k {
			ends = append(ends, End{i, runes, distance})
		}
	}
	return ends
}

// advanceFirstBlock moves the first block of a column over ASCII text, without swaps. It stops after
// the first byte that leaves the block's last row within k, and returns how many bytes it has read.
// Its loop has no call, so that nothing has to be kept in memory.
func (p *Pattern) advanceFirstBlock(first *activeBlock, text []byte, k int) (n int) {
	column, excess := first.block, first.bottom-k
	lastRow := uint(first.height - 1)
	for n < len(text) {
		class := int(p.asciiClasses[text[n]%utf8.RuneSelf])
		n++
		var changed change
		column, changed = column.advance(p.forward[class*p.blocks], freeTop())
		excess += changed.row(lastRow).amount()
		if excess <= 0 {
			break
		}
	}
	first.block = column
	first.bottom = k + excess
	return n
}

// appendEndsPlain is AppendEnds for a pattern of one block in ASCII text, without swaps. It made
// counting the matches in each line of English 1.2 times as fast, with 5 runes and k = 1.
func (p *Pattern) appendEndsPlain(ends []End, text []byte, from, k int) []End {
	column := activeBlock{block: initialBlock, height: p.length, bottom: p.length}
	for i := from; i < len(text); {
		i += p.advanceFirstBlock(&column, text[i:], k)
		if column.bottom <= k {
			ends = append(ends, End{i, i - from, column.bottom})
		}
	}
	return ends
}

// appendEndsOneBlock is AppendEnds with the whole column in registers. It made a search of
// 150-byte reads 1.5 times as fast, with 24 bases and k = 6.
func (p *Pattern) appendEndsOneBlock(ends []End, text []byte, from, k int) []End {
	column := initialBlock
	var finder swapFinder
	distance := p.length
	lastRow := uint(p.length - 1)
	for i, runes := from, 1; i < len(text); runes++ {
		class, next := p.asciiClass(text[i]), i+1
		if class == notASCII {
			class, next = p.classAt(text, i)
		}
		i = next
		equal := p.forward[class]
		if p.swaps {
			finder = finder.next(equal, 0)
			equal = finder.free
		}
		var changed change
		column, changed = column.advance(equal, freeTop())
		distance += changed.row(lastRow).amount()
		if distance <= k {
			ends = append(ends, End{i, runes, distance})
		}
	}
	return ends
}

// NoStart is the result of [Pattern.Start] if no substring is close enough.
const NoStart = -1

// Start considers the substrings of text that end at end and are at most k edits from p. Of
// the closest, it returns the start of the longest. It fills an anchored table for the
// reversed pattern, reading the text backwards.
func (p *Pattern) Start(text []byte, end, k int, column *Column) int {
	if p.blocks == 1 {
		return p.startOneBlock(text, end, k)
	}
	column.reset(p, k)
	start, least := NoStart, k
	for i, runes := end, 1; i > 0 && runes <= p.length+least; runes++ {
		class, previous := p.asciiClass(text[i-1]), i-1
		if class == notASCII {
			class, previous = p.classBefore(text, i)
		}
		i = previous
		// A prefix that is more than k runes shorter than the substring is more than k edits
		// from it. Asking that of the previous column too keeps a row in hand for the cut-off.
		if !column.dropTop(runes - 2 - k) {
			break
		}
		distance := column.advance(p.mask(p.backward, class), anchoredTop())
		if distance <= least {
			start, least = i, distance
		}
	}
	return start
}

// startOneBlock is Start with the whole column in registers. It made a search for
// 20 runes of English with k = 2 a quarter faster, where matches were frequent.
func (p *Pattern) startOneBlock(text []byte, end, k int) int {
	column := initialBlock
	var finder swapFinder
	distance := p.length
	lastRow := uint(p.length - 1)
	start, least := NoStart, k
	for i, runes := end, 1; i > 0 && runes <= p.length+least; runes++ {
		class, previous := p.asciiClass(text[i-1]), i-1
		if class == notASCII {
			class, previous = p.classBefore(text, i)
		}
		i = previous
		equal := p.backward[class]
		if p.swaps {
			finder = finder.next(equal, 0)
			equal = finder.free
		}
		var changed change
		column, changed = column.advance(equal, anchoredTop())
		distance += changed.row(lastRow).amount()
		if distance <= least {
			start, least = i, distance
		}
	}
	return start
}

// Mismatches returns the Hamming distance between p and the substring of the same length
// that ends at end. It returns k+1 if the distance is more than k, or the text is too short.
func (p *Pattern) Mismatches(text []byte, end, k int) int {
	mismatches := 0
	for row := 0; row < p.length && mismatches <= k; row++ {
		if end == 0 {
			return k + 1
		}
		var class int
		class, end = p.classBefore(text, end)
		equal := p.mask(p.backward, class)[row/blockRows] >> (row % blockRows) & 1
		mismatches += 1 - int(equal)
	}
	return mismatches
}

// QuickReject reports whether p surely has no match with k edits in which some rune lies
// where it would if the match were exact and began at start. It returns false if in doubt.
//
// An edit, even a swap, moves a rune by at most one place. So all but k runes of the pattern
// must occur in the text within k places of their exact positions. No step of this test waits
// for the previous step, which makes it much quicker than filling the table.
// It made a search for 100 patterns of 24 bases, with k = 2, 1.6 times as fast.
func (p *Pattern) QuickReject(text []byte, start, k int) bool {
	from, to := start-k, start+p.length+k
	if to-from > blockRows || from < 0 || to > len(text) {
		return false
	}
	var (
		nearRows  uint64 // the rows whose exact position is within k places of this byte
		foundRows uint64
		allBytes  byte
	)
	masks := p.forward
	for i, b := range text[from:to] {
		nearRows <<= 1
		if i <= 2*k {
			nearRows |= 1
		}
		foundRows |= masks[p.asciiClasses[b%utf8.RuneSelf]] & nearRows
		allBytes |= b
	}
	isASCII := allBytes < utf8.RuneSelf // otherwise places are not bytes
	return isASCII && bits.OnesCount64(foundRows) < p.length-k
}
