package sais

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/strmatch/strmatch/internal/view"
)

// nameByHashing does step 2 for a text of bytes. Real texts repeat the same LMS substrings
// many times, so it collects the distinct ones in a hash table and sorts only those. The gain
// is 1.6 on English and 2.2 on DNA.
//
// It leaves the names of the m LMS substrings, in text order, in sa[len(sa)-m:], and returns
// the number of distinct names. It reports false if the symbols are not bytes, or if too many
// substrings are distinct. Either way it overwrites sa, and cursors, which has an entry for
// each symbol.
func nameByHashing[S Symbol, I Index](symbols []S, lms positionSet, m int, cursors, sa []I) (names int, ok bool) {
	text := view.IfBytes(symbols)
	free, ids := sa[:len(sa)-m], sa[len(sa)-m:]
	if text == nil || m == 0 || len(free) < minSubstrings*entriesPerSubstring {
		return 0, false
	}
	table := newSubstringTable(text, free)
	lastStart, ok := table.identifyAll(lms, ids)
	if !ok {
		return 0, false
	}
	// The last LMS substring runs into the end of the text, so it equals no other.
	names = len(table.keys)
	ids[m-1] = I(names)

	// Sort the first occurrence of each substring. The slots are no longer needed, so the
	// set of those occurrences takes their memory.
	firsts := positionSet(view.Uint64s(table.slots[:cap(table.slots)])[:len(lms)])
	clear(firsts)
	for _, p := range append(table.starts[1:], lastStart) {
		firsts[p>>6] |= 1 << (p & 63)
	}
	sortByPrefixes(text, firsts, names, cursors, free)

	// Ids were given out from 1 in text order, so a first occurrence's rank in the set
	// tells its id. Its name is its place in the sorted order.
	sorted, nameOfID := free[:names], free[names:][:names+1]
	ranked := newRankedSet[I](firsts)
	for name, p := range sorted {
		rank, _ := ranked.rank(p)
		nameOfID[rank+1] = I(name)
	}
	translate(ids, nameOfID)
	return names, true
}

const (
	// For each substring that it has room for, the table borrows entriesPerSubstring
	// entries of the suffix array: two for the key, one for the start, and the rest for slots.
	entriesPerSubstring = 11
	// The table starts with minSlots, so that it stays in the cache if substrings are few.
	minSlots = 1 << 10
	// minSubstrings is enough room to be sure of minSlots.
	minSubstrings = 256
)

// A substring's key is a uint64. For a short substring, of up to keyBytes, the key is its bytes
// in little-endian order, padded with 0xff. For a long substring it is, from the lowest byte,
// longMark, three bytes of length, and four bytes of hash.
//
// An LMS suffix has type S, so it cannot begin with the greatest byte, 0xff. An LMS substring
// therefore neither begins nor ends with 0xff, and the mark and the padding are unambiguous.
const (
	keyBytes = 8
	longMark = 0xff
	// maxSubstringLen is the greatest length that a key can hold without being all ones.
	maxSubstringLen = 1<<24 - 2
)

// keyPadding is indexed by a substring's length less one. It has ones in the bytes of the key
// that the substring does not fill. Its last entry is for all long substrings. That entry is all
// ones, which is the key of no substring.
var keyPadding = [keyBytes + 1]uint64{
	0xffffffff_ffffff00, 0xffffffff_ffff0000, 0xffffffff_ff000000, 0xffffffff_00000000,
	0xffffff00_00000000, 0xffff0000_00000000, 0xff000000_00000000, 0,
	math.MaxUint64,
}

// A substringTable gives ids to the distinct LMS substrings of a text, in the order in which
// it meets them. It is a hash table with linear probing. Id 0 stands for no substring.
type substringTable[I Index] struct {
	text   []byte
	keys   []uint64 // by id
	starts []I      // by id, the first occurrence
	slots  []I      // ids; the length is a power of two, and grows into the capacity
	full   bool     // some substring did not fit, so the ids are useless

	// The hash functions are random, so that no text can be designed to collide.
	multiplier uint64
	shift      uint // keeps as many top bits of a product as index the slots
	seed       maphash.Seed

	// Scratch space for lookUp.
	batchKeys [batchLen]uint64
	missed    [batchLen]uint8
}

// newSubstringTable returns an empty table that lives in free.
func newSubstringTable[I Index](text []byte, free []I) *substringTable[I] {
	capacity := len(free) / entriesPerSubstring
	afterKeys := free[2*capacity+1:] // aligning the keys may take one more entry
	afterStarts := afterKeys[capacity:]
	maxSlots := 1 << (bits.Len(uint(8*capacity-1)) - 1) // the greatest power of two that surely fits
	t := &substringTable[I]{
		text:       text,
		keys:       view.Uint64s(free)[:1:capacity],
		starts:     afterKeys[:1:capacity],
		slots:      afterStarts[:0:maxSlots],
		multiplier: rand.Uint64() | 1,
		seed:       maphash.MakeSeed(),
	}
	t.keys[0] = longMark // a long substring of length 0, which cannot exist
	t.resize(minSlots)
	return t
}

// identifyAll writes to ids the id of each LMS substring except the last, and returns the
// start of the last. It reports false if they do not fit in the table.
func (t *substringTable[I]) identifyAll(lms positionSet, ids []I) (lastStart I, ok bool) {
	var start I // of the next substring; 0 until the first LMS position, which is never 0
	forEachBatch(lms, func(ends []I) {
		if start == 0 && len(ends) > 0 {
			start = ends[0]
			ends = ends[1:]
		}
		if len(ends) == 0 || t.full {
			return
		}
		t.lookUp(start, ends, ids[:len(ends)])
		ids = ids[len(ends):]
		start = ends[len(ends)-1]

		// Give up early if new substrings come so fast that they are unlikely to fit. The
		// head start of a quarter, a guess, allows for their growing rarer as the text goes on.
		allowed := cap(t.keys)/4 + int(start)/entriesPerSubstring
		if len(t.keys) > allowed {
			t.full = true
		}
	})
	return start, !t.full
}

// lookUp writes to ids the ids of consecutive substrings. The first runs from start through
// ends[0], the second from there through ends[1], and so on.
//
// Nearly every substring is short, already known, and in the first slot that it hashes to. So
// lookUp tries that for the whole batch, without a branch, and calls intern only for the misses.
// It returns the number of misses. The gain is 1.06 to 1.1.
func (t *substringTable[I]) lookUp(start I, ends, ids []I) (misses int) {
	t.growIfCrowded()
	if int(ends[len(ends)-1])+keyBytes <= len(t.text) {
		loadShortKeys(t.text, start, ends, &t.batchKeys)
	} else {
		clear(t.batchKeys[:]) // too near the end to load whole keys; 0 makes each a miss
	}
	readFirstSlots(t.slots, &t.batchKeys, t.multiplier, t.shift, ids)
	misses = listMisses(t.keys, &t.batchKeys, ids, &t.missed)
	for _, i := range t.missed[:misses] {
		from := start
		if i > 0 {
			from = ends[i-1]
		}
		ids[i] = t.intern(from, ends[i])
	}
	return misses
}

// The three loops of lookUp are not inlined, so that each keeps its variables in registers.

//go:noinline
func loadShortKeys[I Index](text []byte, start I, ends []I, keys *[batchLen]uint64) {
	for i, end := range ends {
		padding := keyPadding[min(uint(end-start), keyBytes)]
		keys[uint8(i)] = binary.LittleEndian.Uint64(text[start:int(start)+keyBytes]) | padding
		start = end
	}
}

//go:noinline
func readFirstSlots[I Index](slots []I, keys *[batchLen]uint64, multiplier uint64, shift uint, ids []I) {
	for i, key := range keys[:len(ids)] {
		ids[i] = slots[key*multiplier>>(shift&63)]
	}
}

//go:noinline
func listMisses[I Index](keyOfID []uint64, keys *[batchLen]uint64, ids []I, missed *[batchLen]uint8) (n int) {
	for i, key := range keys[:len(ids)] {
		missed[uint8(n)] = uint8(i)
		_, differs := bits.Sub64(0, keyOfID[ids[i]]^key, 0) // 1 unless the keys are equal
		n += int(differs)
	}
	return n
}

// growIfCrowded doubles the slots if they are over a quarter full. While they fit in the cache
// it keeps them under a sixteenth full, so that more look-ups succeed in their first slot.
// Both shares are guesses.
func (t *substringTable[I]) growIfCrowded() {
	n := len(t.keys)
	wanted := max(4*n, min(16*n, cachedEntries))
	if len(t.slots) < min(wanted, cap(t.slots)) {
		t.resize(2 * len(t.slots))
	}
}

// resize refills the table with n slots. It inserts the earliest substrings first. They tend
// to be the commonest, and so should get the first slot that they hash to.
func (t *substringTable[I]) resize(n int) {
	t.slots = t.slots[:n]
	t.shift = uint(64 - bits.TrailingZeros(uint(n)))
	clear(t.slots)
	for id, key := range t.keys {
		i := t.firstSlot(key)
		for t.slots[i] != 0 {
			i = t.nextSlot(i)
		}
		t.slots[i] = I(id)
	}
}

func (t *substringTable[I]) firstSlot(key uint64) int {
	return int(key * t.multiplier >> (t.shift & 63))
}

func (t *substringTable[I]) nextSlot(i int) int { return (i + 1) & (len(t.slots) - 1) }

func (t *substringTable[I]) key(substring []byte) uint64 {
	if len(substring) > keyBytes {
		return maphash.Bytes(t.seed, substring)<<32 | uint64(len(substring))<<8 | longMark
	}
	var padded [keyBytes]byte
	if cap(substring) < keyBytes { // at the very end of the text
		n := copy(padded[:], substring)
		substring = padded[:n]
	}
	return binary.LittleEndian.Uint64(substring[:keyBytes]) | keyPadding[len(substring)-1]
}

// intern returns the id of the substring from start through end, and adds the substring if it
// is new. If it does not fit, intern sets t.full and returns 0.
func (t *substringTable[I]) intern(start, end I) I {
	substring := t.text[start : end+1]
	key := t.key(substring)
	keyIsExact := len(substring) <= keyBytes
	i := t.firstSlot(key)
	for ; t.slots[i] != 0; i = t.nextSlot(i) {
		id := t.slots[i]
		if t.keys[id] == key && (keyIsExact || bytes.HasPrefix(t.text[t.starts[id]:], substring)) {
			return id
		}
	}
	// One id is kept back for the last substring of the text.
	if len(t.keys) == cap(t.keys)-1 || len(substring) > maxSubstringLen {
		t.full = true
		return 0
	}
	id := I(len(t.keys))
	t.slots[i] = id
	t.keys = append(t.keys, key)
	t.starts = append(t.starts, start)
	return id
}
