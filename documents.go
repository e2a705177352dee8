package strmatch

import (
	"math"
	"slices"
)

// A Position is a place in one of several documents.
type Position struct{ Document, Offset int }

// A DocumentIndex is a suffix array of many documents. No occurrence runs from
// one into the next, and the empty pattern occurs at each offset of each, from 0
// to its length. Queries cost what those of a [SuffixArray] do.
//
// It is safe for concurrent use. The zero value has no documents.
type DocumentIndex struct {
	// Each document is followed by one byte that stands for its end.
	array SuffixArray
}

// NewDocumentIndex returns the index of documents, which it copies and numbers
// from 0. The error wraps [ErrTooLarge] if, with a byte more for each, they total
// over 16 TiB (256 MiB on a 32-bit machine).
//
// It takes time linear in their length and number, and keeps about 5 bytes a
// letter, or 9 past 2 GiB.
func NewDocumentIndex[T Text](documents []T) (*DocumentIndex, error) {
	limit, total := min(math.MaxInt/8, 1<<44), 0
	for _, d := range documents {
		if total += min(len(d), limit) + 1; total > limit {
			return nil, tooLarge(total, limit, "or more bytes of documents")
		}
	}
	// All 256 bytes are taken, so the sort needs wider letters to give the end
	// mark one of its own.
	text, letters := make([]byte, 0, total), make([]uint16, total)
	table := &documentTable{ends: make([]int, len(documents))}
	for i, d := range documents {
		for k := range len(d) {
			letters[len(text)+k] = uint16(d[k]) + 1
		}
		text = append(append(text, d...), 0)
		table.ends[i] = len(text) - 1
		for len(table.byBlock)*documentBlock < len(text) {
			table.byBlock = append(table.byBlock, i)
		}
	}
	return &DocumentIndex{SuffixArray{text: text, order: sortedSuffixes(letters, 257, needsWide(total)), documents: table}}, nil
}

const documentBlock = 128

// A documentTable finds the document of an offset in constant time.
type documentTable struct {
	ends    []int // of each document
	byBlock []int // the document of every documentBlock-th offset
}

func (t *documentTable) number(offset int) int {
	first := t.byBlock[offset/documentBlock]
	if offset <= t.ends[first] {
		return first
	}
	later, _ := slices.BinarySearch(t.ends[first:min(first+documentBlock, len(t.ends))], offset)
	return first + later
}

func (t *documentTable) end(offset int) int { return t.ends[t.number(offset)] }

func (x *DocumentIndex) position(offset int) (Position, bool) {
	if offset < 0 || offset >= x.array.Len() {
		return Position{}, false
	}
	d := x.array.documents.number(offset)
	if d > 0 {
		offset -= x.array.documents.ends[d-1] + 1
	}
	return Position{d, offset}, true
}

// Documents returns the number of documents.
func (x *DocumentIndex) Documents() int {
	if x.array.documents == nil {
		return 0
	}
	return len(x.array.documents.ends)
}

// Contains reports whether pattern occurs in some document.
func (x *DocumentIndex) Contains(pattern []byte) bool {
	return x.array.Len() > 0 && x.array.Contains(pattern)
}

// Count returns the number of occurrences of pattern in all the documents.
func (x *DocumentIndex) Count(pattern []byte) int { return min(x.array.Count(pattern), x.array.Len()) }

// First returns the first occurrence of pattern in the first document that has
// one, and whether any has.
func (x *DocumentIndex) First(pattern []byte) (Position, bool) {
	return x.position(x.array.First(pattern))
}

// Last returns the last occurrence of pattern in the last document that has one,
// and whether any has.
func (x *DocumentIndex) Last(pattern []byte) (Position, bool) {
	return x.position(min(x.array.Last(pattern), x.array.Len()-1))
}

// Locate returns the occurrences of pattern by document and then by offset, or nil.
func (x *DocumentIndex) Locate(pattern []byte) []Position {
	offsets := x.array.Locate(pattern)
	all := slices.Grow([]Position(nil), min(len(offsets), x.array.Len()))
	for _, offset := range offsets {
		if p, ok := x.position(offset); ok {
			all = append(all, p)
		}
	}
	return all
}

// LongestPrefix returns the length of the longest prefix of pattern that occurs
// in some document.
func (x *DocumentIndex) LongestPrefix(pattern []byte) int { return x.array.LongestPrefix(pattern) }
