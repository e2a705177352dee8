package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// entrySize is the size of an entry of the trigram table: a byte for each of eight positions.
	entrySize = 8
	// trigramStride is the distance between the trigrams that are looked up.
	trigramStride = 2
	// batchSize is how many bytes of text have their indexes computed together. Loading an
	// index that has only just been stored is slow: with one block, a scan takes 1.4 times
	// as long on an AMD Zen 3.
	batchSize = minHits * blockSize
)

// A trigramScan emits the kernel for Shift-Or over trigrams. NewTrigrams in internal/simd
// explains the table.
//
// Shifting one state for each trigram would make every step wait for the last. So the
// kernel shifts each entry to its own place instead, four entries to a vector. It computes
// the indexes with vectors too, but fetches the entries with plain loads, which are faster
// than a gather.
type trigramScan struct {
	scan
	// The trigram at text is the last one that the first position of the batch tests.
	text, table reg.Register
	indexes     Mem // of the batch's trigrams; each lies at the offset of its trigram

	fiveBits, pairWeights, thirdBits, ones reg.VecVirtual
	// The first word of carry is what earlier entries say about the next eight positions.
	carry reg.VecVirtual
}

func trigramsAVX2() {
	t := trigramScan{scan: beginScan("trigramsAVX2")}
	filter := load("filter")
	t.table = field(filter, filterTables)
	t.indexes = alignedLocal(batchSize)
	t.text = load("text")
	ADDQ(t.pos, t.text)
	ADDQ(Mem{Base: filter, Disp: filterLo}, t.text)
	t.fiveBits = filled(0x1f1f1f1f)
	t.pairWeights = filled(0x20012001)
	t.thirdBits = filled(0x0f000f00)
	t.ones = YMM()
	VPCMPEQB(t.fiveBits, t.fiveBits, t.ones)
	t.firstCarry()

	Label("batch")
	size, limit := load("to"), GP64()
	SUBQ(t.pos, size)
	MOVL(U32(batchSize), limit.As32())
	CMPQ(size, limit)
	CMOVQGT(limit, size)
	eachBlock("index", size, func(at reg.Register) {
		text := Mem{Base: t.text, Index: at, Scale: 1}
		for half := 0; half < blockSize; half += 32 {
			t.storeIndexes(text.Offset(half), t.indexes.Idx(at, 1).Offset(half))
		}
	})
	eachBlock("test", size, func(at reg.Register) {
		indexes := GP64()
		LEAQ(t.indexes.Idx(at, 1), indexes)
		mask := topBits(t.rejected(Mem{Base: indexes}), t.rejected(Mem{Base: indexes, Disp: 32}))
		NOTQ(mask)
		t.record(mask)
	})
	ADDQ(size, t.text)
	t.repeat("batch", 1)
	t.end()
}

// eachBlock emits a loop over the offsets of the blocks in size bytes.
func eachBlock(label string, size reg.Register, body func(at reg.Register)) {
	at := GP64()
	XORL(at.As32(), at.As32())
	Label(label)
	body(at)
	ADDQ(U8(blockSize), at)
	CMPQ(at, size)
	JLT(LabelRef(label))
}

// alignedLocal returns n bytes of the stack that begin at a cache line. A load is slow if
// it has to wait for a store that straddles two lines.
func alignedLocal(n int) Mem {
	const cacheLine = 64
	address := GP64()
	LEAQ(AllocLocal(n+cacheLine).Offset(cacheLine-1), address)
	ANDQ(I8(-cacheLine), address)
	return Mem{Base: address}
}

// firstCarry sets the carry from the first eight bytes of the text, and moves past them.
func (t *trigramScan) firstCarry() {
	t.storeIndexes(Mem{Base: t.text}, t.indexes)
	carry := GP64()
	XORL(carry.As32(), carry.As32())
	for at := trigramStride; at < entrySize; at += trigramStride {
		entry := GP64()
		MOVQ(t.entry(t.indexes.Offset(at)), entry)
		SHRQ(U8(64-8*at), entry)
		ORQ(entry, carry)
	}
	word := XMM()
	t.carry = YMM()
	VMOVQ(carry, word)
	VPBROADCASTQ(word, t.carry)
	ADDQ(U8(entrySize), t.text)
}

// storeIndexes computes the 16-bit index of every second trigram in 32 bytes of text.
func (t *trigramScan) storeIndexes(text, indexes Mem) {
	index, third := YMM(), YMM()
	VPAND(text, t.fiveBits, index)
	VPMADDUBSW(t.pairWeights, index, index) // the first byte, plus 32 times the second
	VPAND(text.Offset(1), t.thirdBits, third)
	VPSLLW(U8(2), third, third) // from bit 8 to bit 10
	VPOR(third, index, index)
	VMOVDQU(index, indexes)
}

// entry returns the address of the entry for a stored index.
func (t *trigramScan) entry(stored Mem) Mem {
	index := GP64()
	MOVWLZX(stored, index.As32())
	return Mem{Base: t.table, Index: index, Scale: entrySize}
}

// rejected tests 32 positions of the block. A lane of the result is 0xff if every bucket
// is ruled out there.
func (t *trigramScan) rejected(indexes Mem) reg.VecVirtual {
	// An entry that is not at a multiple of eight falls partly in its own word of the
	// result, and spills into the next.
	own := t.fourEntries(indexes)
	var spilled reg.VecVirtual
	for at := trigramStride; at < entrySize; at += trigramStride {
		entries := t.fourEntries(indexes.Offset(at))
		part := YMM()
		VPSLLQ(U8(8*at), entries, part)
		VPOR(part, own, own)
		VPSRLQ(U8(64-8*at), entries, entries)
		if spilled != nil {
			VPOR(spilled, entries, entries)
		}
		spilled = entries
	}

	const rotateWordsUp = 0b10_01_00_11
	moved := YMM()
	VPERMQ(U8(rotateWordsUp), spilled, spilled)
	VPBLENDD(U8(0b11), t.carry, spilled, moved)
	VMOVDQA(spilled, t.carry)
	VPOR(moved, own, own)
	VPCMPEQB(t.ones, own, own)
	return own
}

// fourEntries returns the entries of four trigrams that are eight bytes apart.
func (t *trigramScan) fourEntries(first Mem) reg.VecVirtual {
	entries := YMM()
	VPBROADCASTQ(t.entry(first), entries)
	for word := 1; word < 4; word++ {
		entry := YMM()
		VPBROADCASTQ(t.entry(first.Offset(8*word)), entry)
		VPBLENDD(U8(0b11<<(2*word)), entry, entries, entries)
	}
	return entries
}
