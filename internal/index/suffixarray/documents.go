package suffixarray

import "slices"

const documentBlock = 128

// Documents finds the document of an offset in constant time.
type Documents struct {
	ends    []int // of each document
	byBlock []int // the document of every documentBlock-th offset
}

func (t *Documents) number(offset int) int {
	first := t.byBlock[offset/documentBlock]
	if offset <= t.ends[first] {
		return first
	}
	later, _ := slices.BinarySearch(t.ends[first:min(first+documentBlock, len(t.ends))], offset)
	return first + later
}

func (t *Documents) end(offset int) int { return t.ends[t.number(offset)] }

// Add notes the offset of the byte that ends the next document.
func (t *Documents) Add(end int) {
	for len(t.byBlock)*documentBlock <= end {
		t.byBlock = append(t.byBlock, len(t.ends))
	}
	t.ends = append(t.ends, end)
}

// Len returns the number of documents. t may be nil.
func (t *Documents) Len() int {
	if t == nil {
		return 0
	}
	return len(t.ends)
}

// Place returns the document that an offset of the whole is in, and how far in.
func (t *Documents) Place(offset int) (document, inside int) {
	if document = t.number(offset); document > 0 {
		offset -= t.ends[document-1] + 1
	}
	return document, offset
}
