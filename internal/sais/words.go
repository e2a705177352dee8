package sais

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/strmatch/strmatch/internal/view"
)

const (
	// A lexicon holds at most one word for lettersPerWord letters of text. That
	// bounds its memory, and keeps the time to sort it linear in the text.
	lettersPerWord = 40
	keyBytes       = 8
	// The table starts small, so that it stays in the cache if words are few.
	firstSlots = 1 << 10
)

// A word is a distinct LMS substring.
type word[I Index] struct {
	// key is its first bytes, big-endian. A shorter word is padded with 0xff,
	// which none ends in, since a word sorts after those that it is a prefix of.
	key        uint64
	at, length I
	id         I
}

// A lexicon gives ids to LMS substrings in the order it meets them.
type lexicon[I Index] struct {
	text   []byte
	words  []word[I]
	room   int // how many more words it may take, long ones counting as several
	table  []I // open-addressed: an id, or 0; it grows into its capacity
	shift  uint
	factor uint64 // random, so that no text can be made to collide
	seed   maphash.Seed
}

// nameByWords does as nameByInducing for a text of bytes with few distinct LMS
// substrings, as most real ones are. It reads the text once, in order, and sorts
// only those. For any other text it reports false and leaves sa zero.
func nameByWords[S Symbol, I Index](symbols []S, lms lmsSet, sa []I) (m, names int, ok bool) {
	text := view.IfBytes(symbols)
	room := len(text) / lettersPerWord
	if room < 2 {
		return 0, 0, false
	}
	l := lexicon[I]{
		text: text, words: make([]word[I], 0, room+1), room: room,
		table: sa[: 0 : 1<<bits.Len(uint(4*room))], factor: rand.Uint64() | 1, seed: maphash.MakeSeed(),
	}
	l.resize(min(firstSlots, cap(l.table)))
	top, next := len(sa), I(0)
	eachLMS(lms, func(positions []I) {
		if len(positions) > 0 && next == 0 {
			// The last substring runs into the end of the text, so it is like no other.
			next, positions, top = positions[0], positions[1:], top-1
			l.words = append(l.words, word[I]{at: next, length: I(len(text)) - next})
		}
		if len(positions) > 0 && l.room >= 0 {
			l.lookUp(positions, next, sa[top-len(positions):top])
			next, top = positions[len(positions)-1], top-len(positions)
		}
	})
	if l.room < 0 {
		clear(l.table)
		clear(sa[top:])
		return 0, 0, false
	}
	translate(sa[top:], l.rank())
	return len(sa) - top, len(l.words), true
}

func (l *lexicon[I]) key(at, length I) uint64 {
	padding := uint64(math.MaxUint64) >> (8 * uint(min(length, keyBytes)))
	if rest := l.text[at:]; len(rest) >= keyBytes {
		return binary.BigEndian.Uint64(rest) | padding
	}
	var padded [keyBytes]byte
	copy(padded[:], l.text[at:])
	return binary.BigEndian.Uint64(padded[:]) | padding
}

func (l *lexicon[I]) slot(hash uint64) int {
	hash *= l.factor
	return int((hash ^ hash>>32) * l.factor >> (l.shift & 63))
}

// lookUp writes, from the end of ids, those of the substrings at positions. They
// descend from next.
func (l *lexicon[I]) lookUp(positions []I, next I, ids []I) {
	if 4*len(l.words) > len(l.table) && len(l.table) < cap(l.table) {
		l.resize(2 * len(l.table))
	}
	var keys [batch]uint64
	var lengthsRoom, guessesRoom [batch]I
	lengths, guesses := lengthsRoom[:len(positions)], guessesRoom[:len(positions)]
	for i, at := range positions {
		key := l.key(at, next-at+1)
		keys[uint(i)%batch], lengths[i], guesses[i], next = key, next-at+1, I(l.slot(key)), at
	}
	prefetch(l.table, guesses)
	for i, slot := range guesses {
		guesses[i] = l.table[slot]
	}
	prefetch(l.words, guesses)
	// The first slot nearly always has the answer; the rest are listed for later.
	var missed [batch]uint8
	n := uint(0)
	for i, id := range guesses {
		known, length := &l.words[id], lengths[i]
		differ := known.key ^ keys[uint(i)%batch] | uint64(known.length^length) | uint64(negative(keyBytes-int(length)))
		ids[len(ids)-1-i], missed[n%batch] = id, uint8(i)
		n += uint((differ | -differ) >> 63)
	}
	for _, i := range missed[:n] {
		ids[len(ids)-1-int(i)] = l.intern(word[I]{key: keys[i], at: positions[i], length: lengths[i]})
	}
}

// resize puts the words in a table of another size, the earliest first: they
// tend to be the commonest, and so should be found in their first slot.
func (l *lexicon[I]) resize(slots int) {
	l.table, l.shift = l.table[:slots], uint(65-bits.Len(uint(slots)))
	clear(l.table)
	for _, w := range l.words {
		l.table[l.find(w)] = w.id
	}
}

func (l *lexicon[I]) letters(w word[I]) []byte { return l.text[w.at:][:w.length] }

// find returns the slot that has w, or the empty one where it belongs.
func (l *lexicon[I]) find(w word[I]) int {
	hash := w.key
	if w.length > keyBytes {
		hash = maphash.Bytes(l.seed, l.letters(w))
	}
	i := l.slot(hash)
	for ; l.table[i] != 0; i = (i + 1) & (len(l.table) - 1) {
		known := l.words[l.table[i]]
		if known.key == w.key && known.length == w.length && (w.length <= keyBytes || bytes.Equal(l.letters(known), l.letters(w))) {
			break
		}
	}
	return i
}

func (l *lexicon[I]) intern(w word[I]) I {
	i := l.find(w)
	if l.table[i] != 0 {
		return l.table[i]
	}
	if l.room -= 1 + int(w.length)/(4*keyBytes); l.room < 0 {
		return 0
	}
	w.id = I(len(l.words))
	l.words, l.table[i] = append(l.words, w), w.id
	return w.id
}

// rank returns the rank of each id, in the table's room.
func (l *lexicon[I]) rank() []I {
	slices.SortFunc(l.words, func(a, b word[I]) int {
		if a.key != b.key && a.id != 0 && b.id != 0 {
			return cmp.Compare(a.key, b.key)
		}
		n := min(a.length, b.length)
		// Of a word and its prefix, the one that ends the text is first, or else the longer.
		return cmp.Or(bytes.Compare(l.letters(a)[:n], l.letters(b)[:n]),
			cmp.Compare(min(a.id, 1), min(b.id, 1)), cmp.Compare(b.length, a.length))
	})
	for rank, w := range l.words {
		l.table[w.id] = I(rank)
	}
	return l.table
}
