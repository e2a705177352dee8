package suffixarray

import (
	"encoding/binary"
	"iter"
	"math/bits"

	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/sais"
	"github.com/strmatch/strmatch/internal/simd"
)

// LCP returns the length of the prefix that the suffix of a rank shares with the
// suffix of the previous rank. It returns 0 for rank 0.
func (s *Table) LCP(rank int) int {
	if s.Borrowed {
		return s.sampledLCP(rank)
	}
	return s.lcpTable().At(rank)
}

// LCPs yields each rank with its LCP.
func (s *Table) LCPs() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		var table *offsets.Array
		if !s.Borrowed {
			table = s.lcpTable()
		}
		for rank := range s.Len() {
			var shared int
			if table != nil {
				shared = table.At(rank)
			} else {
				shared = s.sampledLCP(rank)
			}
			if !yield(rank, shared) {
				return
			}
		}
	}
}

func (s *Table) lcpTable() *offsets.Array { return s.lcp.Get(s.buildLCP) }

// The table is built in the order of the ranks, a block at a time. Most LCPs of a real text are
// short, and comparing the heads of two suffixes settles them with one cache miss. The others are
// compared further. If that takes too long, samples (samples.go) let each comparison start near
// its end, which keeps the time linear. Against first computing every LCP in the order of the text,
// this is 2.6 to 5 times as fast on English, and needs no second array.
const (
	// headSize covers nine in ten of the LCPs of English.
	headSize = 32
	// lcpBlock is the number of ranks in a block. From 32 to 128, the speed is about the same.
	lcpBlock = 64
	// A text shorter than minPrefetched is likely to be in the cache.
	minPrefetched = 256 << 10
	// Comparing bytesBeforeSampling bytes for each rank takes about as long as sampling does.
	bytesBeforeSampling = 4
	// tableSampleShift is a guess, by which the samples take a 32nd of the memory of the table.
	tableSampleShift = 6
)

func (s *Table) buildLCP() *offsets.Array {
	table := offsets.MakeLike(&s.Order)
	if s.Order.Wide != nil {
		fillLCP(s, s.Order.Wide, table.Wide)
	} else {
		fillLCP(s, s.Order.Narrow, table.Narrow)
	}
	return &table
}

// fillLCP sets the LCP of each rank. It returns how many equal bytes it compared beyond the heads.
func fillLCP[I sais.Index](s *Table, order, lcp []I) (compared int64) {
	var samples *lcpSamples
	var room [lcpBlock + 1]int
	// Each block begins with the last rank of the one before, whose LCP is known.
	for start := 0; start < len(order)-1; start += lcpBlock {
		end := min(start+1+lcpBlock, len(order))
		if len(s.Text) >= minPrefetched {
			next := order[end:min(end+lcpBlock, len(order))]
			simd.Prefetch(s.Text, next, 0, 0)
			simd.Prefetch(s.Text[headSize-1:], next, 0, 0) // a head may lie in two cache lines
		}
		block, blockLCP := order[start:end], lcp[start:end]
		setShort(s, block, blockLCP)
		long := listLong(blockLCP, &room)
		if len(long) == 0 {
			continue
		}
		if samples == nil && compared/bytesBeforeSampling > int64(len(order)) {
			samples = sampleSorted(s, order, tableSampleShift)
		}
		compared += extendLong(s, samples, block, blockLCP, long)
	}
	return compared
}

// setShort sets the LCP of each suffix of a block but the first, up to headSize.
func setShort[I sais.Index](s *Table, block, lcp []I) {
	for i := 1; i < len(block); i++ {
		i += compareHeads(s.Text, block[i-1:], lcp[i:])
		if i < len(block) { // one of these two is shorter than a head
			lcp[i] = I(simd.CommonPrefix(s.Text[block[i-1]:], s.Text[block[i]:]))
		}
	}
	if s.Documents != nil {
		for i := 1; i < len(block); i++ {
			lcp[i] = min(lcp[i], I(len(s.suffix(int(block[i-1])))), I(len(s.suffix(int(block[i])))))
		}
	}
}

// A head is the first headSize bytes of a suffix. It is not an array, because the compiler would
// keep that in memory.
type head struct{ w0, w1, w2, w3 uint64 }

func loadHead(b *[headSize]byte) head {
	order := binary.LittleEndian
	return head{order.Uint64(b[0:]), order.Uint64(b[8:]), order.Uint64(b[16:]), order.Uint64(b[24:])}
}

// compareHeads sets lcp[i] to the length of the prefix that the heads of block[i] and block[i+1]
// share. It stops at a suffix that is too short to have a head, and returns how many it has set.
func compareHeads[I sais.Index](text []byte, block, lcp []I) int {
	lastHead := len(text) - headSize
	if int(block[0]) > lastHead {
		return 0
	}
	a := loadHead((*[headSize]byte)(text[block[0]:]))
	lcp = lcp[:len(block)-1]
	for i, entry := range block[1:] {
		offset := int(entry)
		if offset > lastHead {
			return i
		}
		b := loadHead((*[headSize]byte)(text[offset : offset+headSize]))
		// Find the first word that differs. The compiler makes these tests conditional moves:
		// branches would be unpredictable.
		at, differ := 24, a.w3^b.w3
		if d := a.w2 ^ b.w2; d != 0 {
			at, differ = 16, d
		}
		if d := a.w1 ^ b.w1; d != 0 {
			at, differ = 8, d
		}
		if d := a.w0 ^ b.w0; d != 0 {
			at, differ = 0, d
		}
		lcp[i] = I(at + bits.TrailingZeros64(differ)>>3)
		a = b
	}
	return len(lcp)
}

// listLong returns the indexes, other than 0, at which the heads are equal.
func listLong[I sais.Index](lcp []I, room *[lcpBlock + 1]int) []int {
	n := 0
	for i := 1; i < len(lcp); i++ {
		// Write every index and keep only some: a branch here would be unpredictable.
		room[n] = i
		n += int(uint(lcp[i]) / headSize)
	}
	return room[:n]
}

// extendLong completes the LCPs at some indexes of a block, and returns how many equal bytes it
// compared. The samples may be nil. It has a loop for each kind of cache miss, so that they overlap.
func extendLong[I sais.Index](s *Table, samples *lcpSamples, block, lcp []I, long []int) (compared int64) {
	var resume [2 * lcpBlock]I // the offsets at which the comparisons go on
	for k, i := range long {
		if samples != nil {
			lcp[i] = I(max(samples.least(int(block[i])), headSize))
		}
		resume[2*k] = block[i-1] + lcp[i]
		resume[2*k+1] = block[i] + lcp[i]
	}
	simd.Prefetch(s.Text, resume[:2*len(long)], 0, 0)
	for k, i := range long {
		a, b := s.Text[resume[2*k]:], s.Text[resume[2*k+1]:]
		if s.Documents != nil {
			a, b = s.suffix(int(resume[2*k])), s.suffix(int(resume[2*k+1]))
		}
		more := simd.CommonPrefix(a, b)
		lcp[i] += I(more)
		compared += int64(more)
	}
	return compared
}
