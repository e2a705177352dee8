package dict

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// maxKey is the most bytes of a pattern that are hashed.
	maxKey = 64
	// margin is how far the filter may read on either side of a block.
	margin = (simd.SiftText - maxBlock) / 2
	// maxLevelStep is what two words can add to a key.
	maxLevelStep = 16
	// A key is at least this much longer than the shortest pattern, if its own
	// pattern is: one more level costs less than a needless comparison.
	minKeyExcess = 4
	// At most maxCrowd patterns share a key. The automaton sorts out any more.
	maxCrowd = 8

	// keysPerWord leaves about one look-up in twenty a false answer.
	keysPerWord = 2
	// Past cachedPatterns, their bytes are likely outside the second-level cache.
	cachedPatterns = 4096
)

// A hash is the filter for many patterns. Each is filed under a key: just enough
// of its bytes next to the anchor to set it apart from the others.
//
// The anchors that pass the gate go through levels of growing key length. At
// each, a sieve says whether to look in the file and whether to go on.
type hash struct {
	d          *Dict
	gate       gate
	levels     []simd.Step // with offsets from the anchor
	sieve      simd.Sieve
	longestKey int

	// file is an open-addressed table. A slot is 0, or a tag from the key's hash
	// in its high bits and the pattern plus one in its low ones.
	file      []uint32
	fileShift uint
	low       uint32 // the mask of the low bits; as their value, it means crowded
}

func newHash(d *Dict, group []int32, s shape) *hash {
	fileBits := bits.Len(uint(2 * len(group)))
	h := &hash{
		d:         d,
		gate:      newGate(d, group, s),
		sieve:     simd.NewSieve(rand.Uint64()), // so that no list can be made to collide
		file:      make([]uint32, 1<<fileBits),
		fileShift: uint(32 - fileBits),
		low:       1<<bits.Len32(uint32(d.count()+1)) - 1,
	}
	live := make([]simd.Candidate, len(group)) // At is a pattern here
	for i, p := range group {
		live[i].At = uint32(p)
	}
	var goOn, filed []uint32
	for length := 0; len(live) > 0; {
		previous := length
		length = min(d.length(int32(live[0].At)), length+maxLevelStep, maxKey)
		shared := h.addLevel(previous, length, live)
		kept := live[:0]
		for _, c := range live {
			if p := int32(c.At); length == min(d.length(p), maxKey) || length >= d.length(group[0])+minKeyExcess && !shared(c.Hash) {
				h.insert(c.Hash, p)
				filed = append(filed, c.Hash)
			} else if kept = append(kept, c); len(goOn) == 0 || goOn[len(goOn)-1] != c.Hash {
				goOn = append(goOn, c.Hash)
			}
		}
		live, h.longestKey = kept, length
	}
	h.sieve.Reserve(min(max(bits.Len(uint(len(goOn)+len(filed))/keysPerWord), minTableBits-2), 27))
	for _, hash := range goOn {
		h.sieve.Add(simd.GoesOn, hash)
	}
	for _, hash := range filed {
		h.sieve.Add(simd.Picked, hash)
	}
	return h
}

// addLevel extends the keys of the live patterns from one length to the next.
// The function that it returns says which hashes are shared, and now and then
// one that is not.
func (h *hash) addLevel(previous, length int, live []simd.Candidate) (shared func(hash uint32) bool) {
	near, far := max(min(previous, length-8), 0), max(length-8, 0)
	step := simd.Step{First: near, Second: far, Mask: uint64(math.MaxUint64) >> (8 * max(8-length, 0)) &^ h.d.caseBits}
	if !h.d.atStarts() {
		step.First, step.Second = -length, far-near-length
	}
	h.levels = append(h.levels, step)

	shift := 32 - min(bits.Len(uint(len(live)))+2, 30)
	seen := make([]uint8, 1<<(32-shift))
	for i := range live {
		c := &live[i]
		p := int32(c.At)
		c.Hash = h.sieve.Extend(step, h.d.bytes, int(h.d.offsets[p])-h.d.startOf(h.d.length(p)), c.Hash)
		seen[c.Hash>>shift] = min(seen[c.Hash>>shift]+1, 2)
	}
	return func(hash uint32) bool { return seen[hash>>shift] > 1 }
}

func (h *hash) tag(hash uint32) uint32 { return bits.ReverseBytes32(hash) &^ h.low }

func (h *hash) insert(hash uint32, p int32) {
	tag, crowd := h.tag(hash), 0
	i := int(hash >> h.fileShift)
	for ; h.file[i] != 0; i = (i + 1) & (len(h.file) - 1) {
		if h.file[i]&^h.low == tag {
			if crowd++; crowd == maxCrowd {
				h.file[i] |= h.low
				return
			}
		}
	}
	h.file[i] = tag | uint32(p+1)
}

func (h *hash) scan(b *block) bool {
	text := b.withMargins()
	live, picked := h.gate.pass(text[:], b.to-b.from, b.live[:]), 0
	for _, step := range h.levels {
		if len(live) == 0 {
			break
		}
		if b.credit -= len(live); b.credit < 0 {
			return false
		}
		if picked+len(live) > len(b.picked) {
			if !h.confirm(b, b.picked[:picked]) {
				return false
			}
			picked = 0
		}
		step.First, step.Second = margin+step.First, margin+step.Second
		goOn, out := h.sieve.Sift(step, text, live, b.picked[picked:])
		live, picked = live[:goOn], picked+out
	}
	return h.confirm(b, b.picked[:picked])
}

// withMargins returns the block's text with a margin on each side. Near the ends
// of the text it is a copy whose margins hold anything: that can only make false
// candidates, and comparisons read the true text.
func (b *block) withMargins() *[simd.SiftText]byte {
	if b.from >= margin && len(b.text)-b.from >= maxBlock+margin {
		return (*[simd.SiftText]byte)(b.text[b.from-margin:])
	}
	missing := max(margin-b.from, 0)
	copy(b.padded[missing:margin+b.to-b.from+margin], b.text[b.from-margin+missing:])
	return &b.padded
}

// confirm compares the patterns filed under the candidates' hashes, and reports
// false to give up.
func (h *hash) confirm(b *block, picked []simd.Candidate) bool {
	if h.d.count() > cachedPatterns {
		b.touched = h.touch(picked)
	}
	for _, c := range picked {
		anchor, tag := b.from+int(c.At), h.tag(c.Hash)
		for i := int(c.Hash >> h.fileShift); h.file[i] != 0; i = (i + 1) & (len(h.file) - 1) {
			entry := h.file[i] ^ tag
			if entry > h.low {
				continue
			}
			if entry == h.low || b.credit < 0 {
				return false
			}
			if p := int32(entry - 1); h.d.occurs(b.text, b.open, anchor, p, &b.credit) {
				b.record(h.d, anchor, p)
			}
		}
	}
	return true
}

// touch loads what confirming will most likely need. With no branch to
// mispredict, the cache misses overlap. The result only keeps the loads alive.
func (h *hash) touch(picked []simd.Candidate) (sum int32) {
	d, last := h.d, uint32(h.d.count()-1)
	for _, c := range picked {
		i, tag := int(c.Hash>>h.fileShift), h.tag(c.Hash)
		entry := min((h.file[i]^tag)-1, (h.file[(i+1)&(len(h.file)-1)]^tag)-1, last)
		sum += int32(d.bytes[d.offsets[entry]]) + d.automaton.shorter[entry]
	}
	return sum
}

func (h *hash) reach() int { return max(h.longestKey, h.gate.span) }

func (h *hash) cost() float64 { return h.gate.cost }

func (*hash) engine() rule.Engine { return rule.Hash }

func (h *hash) size() int {
	return h.gate.size() + h.sieve.Size() + 4*cap(h.file) + 24*cap(h.levels)
}
