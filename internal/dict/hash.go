package dict

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/strmatch/strmatch/internal/rule"
)

const (
	// maxKey is the most bytes of a pattern that are hashed.
	maxKey = 64
	// margin is how far the filter may read on either side of a block.
	margin = 96
	// maxLevelStep is what two words can add to a key.
	maxLevelStep = 16
	// A key is at least this much longer than the shortest pattern, if its own
	// pattern is: one more level costs less than a needless comparison.
	minKeyExcess = 4
	// At most maxCrowd patterns share a key. The automaton sorts out any more.
	maxCrowd = 8

	// flagsPerKey leaves about one in sixteen look-ups a false flag.
	flagsPerKey = 16
	// The flags of a key.
	goesOn  = 1 // some pattern that begins with it has a longer key
	isFiled = 2 // some pattern is filed under it
)

// A hash is the filter for many patterns. Each is filed under a key: just enough
// of its bytes next to the anchor to set it apart from the others.
//
// The anchors that pass the gate go through levels of growing key length. At
// each, two flags say whether to look in the file and whether to go on. A level
// is one loop over all the block's candidates, with no branch on the data, so
// that its cache misses overlap.
type hash struct {
	d      *Dict
	gate   gate
	levels []level
	seed   uint64 // random, so that no list of patterns can be made to collide

	flags     []uint8 // of four keys each
	flagShift uint

	// file is an open-addressed table. A slot is 0, or a tag from the key's hash
	// in its high bits and the pattern plus one in its low ones.
	file      []uint32
	fileShift uint
	low       uint32 // the mask of the low bits; as their value, it means crowded
}

// A level extends keys to a length, by two words at offsets from the anchor.
type level struct {
	length        int
	first, second int
	mask          uint64
}

// A candidate is an anchor of a block, or a pattern, and its key's hash so far.
type candidate struct{ at, hash uint32 }

func (h *hash) extend(l *level, text []byte, anchor int, hash uint32) uint32 {
	first := (word(text[anchor+l.first:]) | h.d.caseBits) & l.mask
	second := (word(text[anchor+l.second:]) | h.d.caseBits) & l.mask
	hi, lo := bits.Mul64(first^h.seed, second^uint64(hash)^golden)
	return uint32((hi ^ lo) >> 16)
}

func newHash(d *Dict, group []int32, s shape) *hash {
	fileBits := bits.Len(uint(2 * len(group)))
	h := &hash{
		d:         d,
		gate:      newGate(d, group, s),
		seed:      rand.Uint64(),
		file:      make([]uint32, 1<<fileBits),
		fileShift: uint(32 - fileBits),
		low:       1<<bits.Len32(uint32(d.count()+1)) - 1,
	}
	live := make([]candidate, len(group))
	for i, p := range group {
		live[i].at = uint32(p)
	}
	var keys [isFiled + 1][]uint32
	for length := 0; len(live) > 0; {
		length = min(d.length(int32(live[0].at)), length+maxLevelStep, maxKey)
		shared := h.addLevel(length, live)
		kept := live[:0]
		for _, c := range live {
			p, flag := int32(c.at), goesOn
			if length == min(d.length(p), maxKey) || length >= d.length(group[0])+minKeyExcess && !shared(c.hash) {
				h.insert(c.hash, p)
				flag = isFiled
			} else {
				kept = append(kept, c)
			}
			if n := len(keys[flag]); n == 0 || keys[flag][n-1] != c.hash {
				keys[flag] = append(keys[flag], c.hash)
			}
		}
		live = kept
	}
	flagBits := min(bits.Len64(uint64(len(keys[goesOn])+len(keys[isFiled]))*flagsPerKey/8), 30)
	h.flags, h.flagShift = make([]uint8, 1<<flagBits), uint(32-flagBits)
	for flag, hashes := range keys {
		for _, hash := range hashes {
			h.flags[hash>>h.flagShift] |= uint8(flag) << (hash & 6)
		}
	}
	return h
}

// addLevel extends the keys of the live patterns to length. The function that it
// returns says which hashes are shared, and now and then one that is not.
func (h *hash) addLevel(length int, live []candidate) (shared func(hash uint32) bool) {
	previous := 0
	if n := len(h.levels); n > 0 {
		previous = h.levels[n-1].length
	}
	l := level{length: length, first: h.d.startOf(length), mask: math.MaxUint64 >> (8 * max(8-length, 0))}
	near, far := max(min(previous, length-8), 0), max(length-8, 0)
	if h.d.atStarts() {
		l.first, l.second = near, far
	} else {
		l.second = l.first + far - near
	}
	h.levels = append(h.levels, l)

	shift := 32 - min(bits.Len(uint(len(live)))+2, 30)
	seen := make([]uint8, 1<<(32-shift))
	for i := range live {
		c := &live[i]
		p := int32(c.at)
		c.hash = h.extend(&l, h.d.bytes, int(h.d.offsets[p])-h.d.startOf(h.d.length(p)), c.hash)
		seen[c.hash>>shift] = min(seen[c.hash>>shift]+1, 2)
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
	live := h.gate.pass(text, b.to-b.from, &b.live)
	for i := 0; i < len(h.levels) && len(live) > 0; i++ {
		if b.credit -= len(live); b.credit < 0 {
			return false
		}
		var filed []candidate
		live, filed = h.sift(&h.levels[i], text, live, b.filed[:len(live)])
		for _, c := range filed {
			if !h.confirm(b, b.from+int(c.at), c.hash) {
				return false
			}
		}
	}
	return true
}

// withMargins returns the block's text with a margin on each side. Near the ends
// of the text it is a copy whose margins hold anything: that can only make false
// candidates, and comparisons read the true text.
func (b *block) withMargins() []byte {
	if b.from >= margin && len(b.text)-b.to >= margin {
		return b.text[b.from-margin : b.to+margin]
	}
	missing := max(margin-b.from, 0)
	copy(b.padded[missing:margin+b.to-b.from+margin], b.text[b.from-margin+missing:])
	return b.padded[:]
}

// sift takes the candidates through a level. It returns those that go on, and
// those to look for in the file.
func (h *hash) sift(l *level, text []byte, live, filed []candidate) (_, _ []candidate) {
	flags, shift := h.flags, h.flagShift&31
	goers, lookers := 0, 0
	for _, c := range live {
		c.hash = h.extend(l, text, margin+int(c.at), c.hash)
		flag := int(flags[c.hash>>shift] >> (c.hash & 6))
		live[goers], filed[lookers] = c, c
		goers += flag & goesOn
		lookers += flag & isFiled / isFiled
	}
	return live[:goers], filed[:lookers]
}

// confirm compares the patterns filed under a hash, and reports false to give up.
func (h *hash) confirm(b *block, anchor int, hash uint32) bool {
	tag := h.tag(hash)
	for i := int(hash >> h.fileShift); h.file[i] != 0; i = (i + 1) & (len(h.file) - 1) {
		entry := h.file[i] ^ tag
		if entry > h.low {
			continue
		}
		if entry == h.low || b.credit < 0 {
			return false
		}
		if p := int32(entry - 1); h.d.occurs(b.text, anchor, p, &b.credit) {
			b.record(h.d, anchor, p)
		}
	}
	return true
}

func (*hash) engine() rule.Engine { return rule.Hash }

func (h *hash) size() int { return cap(h.gate.table) + cap(h.flags) + 4*cap(h.file) + 32*cap(h.levels) }
