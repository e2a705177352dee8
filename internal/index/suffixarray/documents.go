package suffixarray

import "slices"

// Documents keeps one table entry for every documentBlock bytes of text. The size is a guess
// that makes the table small beside the array.
const documentBlock = 128

// Documents records where the documents of a joined text end. Each is followed by one
// separator byte. Finding the document of an offset takes constant time.
type Documents struct {
	ends    []int // by document, the offset of its separator
	byBlock []int // by block, the document that holds the block's first byte
}

// number returns the number of the document that holds offset.
func (t *Documents) number(offset int) int {
	first := t.byBlock[offset/documentBlock]
	if offset <= t.ends[first] {
		return first
	}
	// At most documentBlock documents end within one block.
	later, _ := slices.BinarySearch(t.ends[first:min(first+documentBlock, len(t.ends))], offset)
	return first + later
}

// end returns the offset of the separator of the document that holds offset.
func (t *Documents) end(offset int) int { return t.ends[t.number(offset)] }

// Add adds a document, given the offset of its separator.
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

// Place turns an offset in the joined text into a document, and an offset in that document.
func (t *Documents) Place(offset int) (document, inside int) {
	document = t.number(offset)
	if document > 0 {
		offset -= t.ends[document-1] + 1
	}
	return document, offset
}
