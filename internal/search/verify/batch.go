package verify

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// batchSize is the most anchors that are looked up together.
	batchSize = 256
	// batchLevels bounds the look-ups for an anchor in a batch.
	batchLevels = 6
	// Margin is how many bytes the anchors of a batch need on each side.
	Margin = 8 * batchLevels
	// A longer list is likely outside the second-level cache.
	cachedBytes = 64 << 10
	// Unsure stands for a pattern that only Longest can tell.
	Unsure = -2
)

// A Found is the longest pattern at an anchor, which counts from a batch's first hit.
type Found struct{ Pos, Pattern int32 }

// A Batch is the working memory of LongestOfMany. A kernel knows its layout.
type Batch struct {
	anchors [batchSize + 4]int32
	met     [batchSize]uint64 // the pattern plus one, and above it the depth at which it was met
	live    [batchSize]walker
	found   [batchSize]Found
	brief   [batchSize]Found
	touched int32
}

// A walker is an anchor on its way down. Its place has its index in the low byte, then
// its next step, then its depth.
type walker struct{ hash, place uint64 }

// A span is some bytes that are read with no bounds checks, which would double the
// instructions of these loops. Its maker must have checked the whole range.
type span struct{ first unsafe.Pointer }

func (s span) word(i int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(s.first, i))[:])
}

// Batches reports whether LongestOfMany can be used, which it cannot with one pattern.
func (t *Trie) Batches() bool { return t.root.step() != 0 }

// LongestOfMany is Longest for the anchors of as many hits as fit in b. It returns
// those that may have a pattern, the hits that are left, and the look-ups made.
//
// All the anchors go down one level at a time. Few branches depend on the text, so
// few are mispredicted, and the cache misses overlap.
func (t *Trie) LongestOfMany(text []byte, hits []simd.Hit, b *Batch) (found []Found, left []simd.Hit, work int) {
	// Sound: the hits are in order, and no depth is past the margin.
	_ = text[hits[0].Pos-Margin : hits[len(hits)-1].Pos+simd.BlockSize+Margin : len(text)]
	near := span{unsafe.Pointer(&text[hits[0].Pos+t.offset(0)])}
	n, left := b.list(hits)
	short := 0
	if t.brief != nil {
		short = t.brief.list(near, b, n)
	}
	work, n = n/4, t.sieve.sift(near, b, n)
	first := walker{t.seed, uint64(t.root.step()) << 8}
	for i := range n {
		b.live[uint8(i)], b.met[uint8(i)] = first, 0
		first.place++
	}
	live := n
	for level := 0; level < batchLevels && live > 0; level++ {
		work += live
		live = t.descend(near, b, live)
	}
	for _, w := range b.live[:live] {
		b.met[uint8(w.place)] = 1<<32 + Unsure + 1
	}
	met := 0
	for i := range n {
		b.anchors[uint8(met)], b.met[uint8(met)] = b.anchors[uint8(i)], b.met[uint8(i)]
		met += isSet(b.met[uint8(i)])
	}
	return b.merge(short, b.found[:t.confirm(text, hits[0].Pos, b, met)]), left, work + met
}

func isSet(w uint64) int { return int((w | -w) >> 63) }

// isSome is 0 for None and otherwise 1, with no branch.
func isSome(p int32) int { return isSet(uint64(uint32(p + 1))) }

// list writes the anchors several at a time, wanted or not: a loop of the exact
// length would be mispredicted for each hit.
func (b *Batch) list(hits []simd.Hit) (n int, left []simd.Hit) {
	for i, hit := range hits {
		first, mask, end := int32(hit.Pos-hits[0].Pos), hit.Mask, n+bits.OnesCount64(hit.Mask)
		if end > batchSize {
			return n, hits[i:]
		}
		for ; n < end; n += 4 {
			const last = 1 << 63 // spares the count a test for zero
			out := (*[4]int32)(b.anchors[uint8(n):])
			out[0], mask = first+int32(bits.TrailingZeros64(mask|last)), mask&(mask-1)
			out[1], mask = first+int32(bits.TrailingZeros64(mask|last)), mask&(mask-1)
			out[2], mask = first+int32(bits.TrailingZeros64(mask|last)), mask&(mask-1)
			out[3], mask = first+int32(bits.TrailingZeros64(mask|last)), mask&(mask-1)
		}
		n = end
	}
	return n, nil
}

// descend takes each live walker down a level, and returns how many go on.
func (t *Trie) descend(near span, b *Batch, live int) (kept int) {
	// Two loops, as the variables of both would not fit in registers.
	flip, caseBits := t.flip, t.caseBits
	for i := range live {
		w := &b.live[uint8(i)]
		key := near.word(int(b.anchors[uint8(w.place)]) + (int(w.place>>16) ^ flip - flip))
		if caseBits != 0 {
			key = lower(key, caseBits)
		}
		w.hash = extend(w.hash, key&t.masks[w.place>>8&15])
	}
	for i := range live {
		w := b.live[uint8(i)]
		n := t.at(w.hash)
		n &= node(int64((n^tagOf(w.hash))>>tagShift-1) >> 63) // 0 unless it has the hash
		place := w.place&^0xff00 + w.place&0xff00<<8
		met := &b.met[uint8(place)]
		*met ^= (*met ^ (uint64(uint32(n)) | place>>16<<32)) & uint64(-int64(uint32(n))>>63)
		b.live[uint8(kept)] = walker{w.hash, place | uint64(n.step())<<8}
		kept += (n.step() + 15) >> 4
	}
	return kept
}

// confirm compares the patterns that were met, and keeps what is left of them.
func (t *Trie) confirm(text []byte, base int, b *Batch, met int) (kept int) {
	if len(t.bytes) > cachedBytes {
		b.touched = t.touch(b, met)
	}
	for i := range met {
		anchor, p, at := b.anchors[uint8(i)], int32(b.met[uint8(i)])-1, int(b.met[uint8(i)]>>32)
		if p >= 0 {
			m, own := t.Length(p), t.anchorOf(p)
			same := t.agree(word(text, base+int(anchor)+t.offset(0)), word(t.bytes, own+t.offset(0)))
			if same == 8 && m > 8 {
				same = t.common(text, base+int(anchor), own, min(m, Margin))
			}
			if p ^= (p ^ t.Shorter[p]) & int32((same-m)>>31); min(same, m) < at || same == Margin {
				p = Unsure
			}
		}
		b.found[uint8(kept)] = Found{anchor, p}
		kept += isSome(p)
	}
	return kept
}

// touch loads what confirming will need. With no branch to mispredict, the cache misses
// overlap. The result only keeps the loads alive.
func (t *Trie) touch(b *Batch, met int) (sum int32) {
	for _, m := range b.met[:met] {
		p := max(int32(m)-1, 0)
		sum += int32(t.bytes[t.offsets[p]]) + t.Shorter[p]
	}
	return sum
}
