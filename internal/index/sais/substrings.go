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

const (
	// A lexicon takes this many entries of the array for each word that it has
	// room for: two for its key, one for its position, and the rest for slots.
	entriesPerWord = 11
	keyBytes       = 8
	// The table starts small, so that it stays in the cache if words are few.
	leastSlots = 1 << 10
	// longKey marks the key of a word of more than keyBytes. No word begins with 0xff.
	longKey = 0xff
	// longestWord is the most that such a key can state, and not be all ones.
	longestWord = 1<<24 - 2
)

// A lexicon gives ids to the distinct LMS substrings of a text, its words, in the
// order it meets them. Id 0 is no word.
type lexicon[I Index] struct {
	text []byte
	// A short word's key is its bytes, padded with 0xff, which none ends in. A long
	// one's is longKey, its length and a hash.
	keys   []uint64
	starts []I
	table  []I // open-addressed ids; it grows into its capacity
	full   bool
	shift  uint
	factor uint64 // random, so that no text can be made to collide
	seed   maphash.Seed

	batch  [batch]uint64 // keys being looked up
	missed [batch]uint8
}

// nameByWords ranks the m LMS substrings, equal ones equally, and leaves the ranks
// in text order in sa[len(sa)-m:]. It reads the text once, in order, and sorts only
// the distinct ones. It returns how many there are, or 0 if the text is not of
// bytes or has too many, as few real ones do.
func nameByWords[S Symbol, I Index](symbols []S, lms marks, m int, cursors, sa []I) (names int) {
	text, ids, free := view.IfBytes(symbols), sa[len(sa)-m:], sa[:len(sa)-m]
	room := len(free) / entriesPerWord
	if text == nil || m == 0 || room < batch {
		return 0
	}
	l := lexicon[I]{
		text: text, keys: view.Uint64s(free)[:1:room], starts: free[2*room+1:][:1:room],
		table: free[3*room+1:][: 0 : 1<<(bits.Len(uint(8*room-1))-1)], factor: rand.Uint64() | 1, seed: maphash.MakeSeed(),
	}
	l.keys[0] = longKey // of no length, so no word has it
	l.resize(leastSlots)
	done, start := 0, I(0)
	each(lms, func(ends []I) {
		if len(ends) > 0 && start == 0 {
			start, ends = ends[0], ends[1:]
		}
		if len(ends) > 0 && !l.full {
			l.lookUp(start, ends, ids[done:][:len(ends)])
			start, done = ends[len(ends)-1], done+len(ends)
			// New words grow rarer, but a fast start shows early that they will not fit.
			l.full = l.full || len(l.keys) > room/4+int(start)/entriesPerWord
		}
	})
	if l.full {
		return 0
	}
	// The last substring runs into the end of the text, so it is like no other.
	ids[done], names = I(len(l.keys)), len(l.keys)
	firsts := marks(view.Uint64s(free[3*room+1:])[:len(lms)]) // the table has served
	clear(firsts)
	for _, p := range append(l.starts[1:], start) {
		firsts[p>>6] |= 1 << (p & 63)
	}
	sortByPrefixes(text, firsts, names, cursors, free)
	ranks, numbers := free[names:], number[I](firsts)
	for rank, p := range free[:names] {
		before, _ := numbers.at(p)
		ranks[before+1] = I(rank)
	}
	translate(ids, ranks[:names+1])
	return names
}

func (l *lexicon[I]) slot(key uint64) int { return int(key * l.factor >> (l.shift & 63)) }

// lookUp writes the ids of the substrings from start through each of ends in turn.
func (l *lexicon[I]) lookUp(start I, ends, ids []I) {
	if len(l.table) < min(cap(l.table), max(4*len(l.keys), min(16*len(l.keys), cachedEntries))) {
		l.resize(2 * len(l.table))
	}
	if int(ends[len(ends)-1])+keyBytes <= len(l.text) {
		shortKeys(l.text, start, ends, &l.batch)
	} else {
		clear(l.batch[:]) // no word's key
	}
	// The first slot nearly always has the answer.
	firstSlots(l.table, &l.batch, l.factor, l.shift, ids)
	for _, i := range l.missed[:misses(l.keys, &l.batch, ids, &l.missed)] {
		at := start
		if i > 0 {
			at = ends[i-1]
		}
		ids[i] = l.intern(at, ends[i])
	}
}

// padding is what completes the key of a word of i+1 bytes. A long one gets no word's key.
var padding = func() (table [keyBytes + 1]uint64) {
	for i := range table {
		table[i] = math.MaxUint64 << (8 * ((i + 1) % len(table)))
	}
	return table
}()

// The three steps of a look-up stay apart, so that each keeps its variables in registers.

//go:noinline
func shortKeys[I Index](text []byte, at I, ends []I, keys *[batch]uint64) {
	for i, end := range ends {
		keys[uint8(i)] = binary.LittleEndian.Uint64(text[at:int(at)+keyBytes]) | padding[min(uint(end-at), keyBytes)]
		at = end
	}
}

//go:noinline
func firstSlots[I Index](table []I, keys *[batch]uint64, factor uint64, shift uint, ids []I) {
	for i, key := range keys[:len(ids)] {
		ids[i] = table[key*factor>>(shift&63)]
	}
}

//go:noinline
func misses[I Index](known []uint64, keys *[batch]uint64, ids []I, missed *[batch]uint8) (n int) {
	for i, key := range keys[:len(ids)] {
		missed[uint8(n)] = uint8(i)
		_, differs := bits.Sub64(0, known[ids[i]]^key, 0)
		n += int(differs)
	}
	return n
}

// resize puts the words in a table of another size, the earliest first: they
// tend to be the commonest, and so should be found in their first slot.
func (l *lexicon[I]) resize(slots int) {
	l.table, l.shift = l.table[:slots], uint(65-bits.Len(uint(slots)))
	clear(l.table)
	for id, key := range l.keys {
		i := l.slot(key)
		for l.table[i] != 0 {
			i = (i + 1) & (slots - 1)
		}
		l.table[i] = I(id)
	}
}

func (l *lexicon[I]) key(word []byte) uint64 {
	if len(word) > keyBytes {
		return maphash.Bytes(l.seed, word)<<32 | uint64(len(word))<<8 | longKey
	}
	var padded [keyBytes]byte
	if cap(word) < keyBytes {
		word = padded[:copy(padded[:], word)]
	}
	return binary.LittleEndian.Uint64(word[:keyBytes]) | padding[len(word)-1]
}

// intern returns the id of the word from start through end.
func (l *lexicon[I]) intern(start, end I) I {
	word := l.text[start : end+1]
	key := l.key(word)
	i := l.slot(key)
	for ; l.table[i] != 0; i = (i + 1) & (len(l.table) - 1) {
		if id := l.table[i]; l.keys[id] == key && (len(word) <= keyBytes || bytes.HasPrefix(l.text[l.starts[id]:], word)) {
			return id
		}
	}
	if len(l.keys) == cap(l.keys)-1 || len(word) > longestWord {
		l.full = true
		return 0
	}
	l.table[i] = I(len(l.keys))
	l.keys, l.starts = append(l.keys, key), append(l.starts, start)
	return l.table[i]
}
