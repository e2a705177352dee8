package strmatch

import (
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/errs"
	"github.com/strmatch/strmatch/internal/index/offsets"
	"github.com/strmatch/strmatch/internal/index/suffixarray"
)

// A Position is a place in one of several documents.
type Position struct{ Document, Offset int }

// A DocumentIndex is a suffix array of many documents. An occurrence never runs from
// one document into the next. The empty pattern occurs at each offset of each document,
// from 0 to its length. Queries cost the same as those of a [SuffixArray].
//
// It is safe for concurrent use. The zero value has no documents.
type DocumentIndex struct {
	// Each document is followed by one byte that stands for its end.
	array SuffixArray
}

// NewDocumentIndex returns the index of documents, which it copies and numbers
// from 0. The error wraps [ErrTooLarge] if their lengths, plus one byte for each
// document, total over 16 TiB (256 MiB on a 32-bit machine).
//
// It takes time linear in that total. It keeps about 5 bytes for each byte of text,
// or 9 if the total is 2 GiB or more.
func NewDocumentIndex[T Text](documents []T) (*DocumentIndex, error) {
	const most = min(math.MaxInt/8, 1<<44)
	total := 0
	for _, d := range documents {
		total += min(len(d), most) + 1
		if total > most {
			return nil, errs.Exceeded(total, most, "or more bytes of documents")
		}
	}
	// A document may hold any of the 256 bytes, so the sort uses wider letters: 0 for
	// the end of a document, and each byte plus one.
	text := make([]byte, 0, total)
	letters := make([]uint16, total)
	ends := new(suffixarray.Documents)
	for _, d := range documents {
		for k := range len(d) {
			letters[len(text)+k] = uint16(d[k]) + 1
		}
		text = append(text, d...)
		text = append(text, 0)
		ends.Add(len(text) - 1)
	}
	order := offsets.SortedSuffixes(letters, 257, offsets.NeedsWide(total))
	return &DocumentIndex{SuffixArray{table: suffixarray.Table{Text: text, Order: order, Documents: ends}}}, nil
}

func (x *DocumentIndex) position(offset int) (Position, bool) {
	if offset < 0 || offset >= x.array.Len() {
		return Position{}, false
	}
	document, inside := x.array.table.Documents.Place(offset)
	return Position{document, inside}, true
}

// Documents returns the number of documents.
func (x *DocumentIndex) Documents() int { return x.array.table.Documents.Len() }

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
	starts := x.array.Locate(pattern)
	all := slices.Grow([]Position(nil), min(len(starts), x.array.Len()))
	for _, offset := range starts {
		if p, ok := x.position(offset); ok {
			all = append(all, p)
		}
	}
	return all
}

// LongestPrefix returns the length of the longest prefix of pattern that occurs
// in some document.
func (x *DocumentIndex) LongestPrefix(pattern []byte) int { return x.array.LongestPrefix(pattern) }
