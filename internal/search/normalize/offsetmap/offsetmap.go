// Package offsetmap maps offsets in a normalized text back to the original.
//
// Both texts consist of the same segments in the same order, though a segment can have a
// different size in each. The original may also have gaps: bytes that belong to no segment.
// A [Map] keeps three sets of offsets, each with one member for each segment. In this example
// é, of two bytes, becomes e; the hyphen is a gap; and ﬁ, of three bytes, becomes fi.
//
//	original      c  é  .  -  ﬁ  .  .  x
//	first bytes   1  1  0  0  1  0  0  1
//	last bytes    1  0  1  0  0  0  1  1
//
//	canonical     c  e  f  i  x
//	first bytes   1  1  1  0  1
//
// To map an offset, the Map counts the segments before it in the canonical text, and finds the
// segment with that number in the original. These two operations on a bit vector are known as
// rank and select (Jacobson, "Space-efficient static trees and graphs", 1989).
//
// Every byte is a segment of its own until the Map is told otherwise. So text that does not
// change costs no time. The Map only has to answer for the recent part of a text, and
// [Map.Forget] keeps its memory bounded.
package offsetmap

// A Map relates the offsets of an original text to those of its canonical form. Changes must
// be added in the order of the text. The zero value maps each offset to itself.
type Map struct {
	firsts    offsetSet // the first byte of each segment in the original
	lasts     offsetSet // the last byte of each segment in the original
	canonical offsetSet // the first byte of each segment in the canonical text
}

// Reset prepares m for a new text, and keeps its memory.
func (m *Map) Reset() {
	m.firsts.reset()
	m.lasts.reset()
	m.canonical.reset()
}

// AddSegment records a segment, by its start and its size in each text. Neither size may be 0.
func (m *Map) AddSegment(start int64, size int, canonicalStart int64, canonicalSize int) {
	m.firsts.removeRange(start+1, size-1)
	m.lasts.removeRange(start, size-1)
	m.canonical.removeRange(canonicalStart+1, canonicalSize-1)
}

// AddShortened records several segments whose canonical form is one byte. Bit i of mask is set
// if offset start+i of the original is in such a segment, and is not its last byte.
func (m *Map) AddShortened(start int64, mask uint64) {
	m.firsts.removeMask(start+1, mask)
	m.lasts.removeMask(start, mask)
}

// AddGap records that size bytes of the original belong to no segment.
func (m *Map) AddGap(start int64, size int) {
	m.firsts.removeRange(start, size)
	m.lasts.removeRange(start, size)
}

// AddGaps records many gaps at once. Bit i of masks[k] is set if offset start+64k+i of the
// original is in a gap, and count is the number of bits that are set.
func (m *Map) AddGaps(start int64, masks []uint64, count int) {
	m.firsts.removeMasks(start, masks, count)
	m.lasts.removeMasks(start, masks, count)
}

// Truncate undoes what has been recorded from the start of a segment on. It is given that
// start in each text.
func (m *Map) Truncate(start, canonicalStart int64) {
	m.firsts.restoreFrom(start)
	m.lasts.restoreFrom(start)
	m.canonical.restoreFrom(canonicalStart)
}

// Forget tells m that it will not be asked about offsets before the given ones.
func (m *Map) Forget(offset, canonicalOffset int64) {
	m.firsts.forget(offset)
	m.lasts.forget(offset)
	m.canonical.forget(canonicalOffset)
}

// Rank returns the number of segments that start before a canonical offset.
func (m *Map) Rank(canonicalOffset int64) int64 { return m.canonical.rank(canonicalOffset) }

// IsBoundary reports whether a canonical offset is between segments, and not inside one.
func (m *Map) IsBoundary(canonicalOffset int64) bool { return m.canonical.has(canonicalOffset) }

// Start returns the original start of the segment that has the byte at a canonical offset.
func (m *Map) Start(canonicalOffset int64) int64 {
	return m.firsts.nth(m.Rank(canonicalOffset+1) - 1)
}

// End returns the original end of the segment that has the byte before a canonical offset.
// End(0) is 0.
func (m *Map) End(canonicalOffset int64) int64 {
	if canonicalOffset == 0 {
		return 0
	}
	return m.lasts.nth(m.Rank(canonicalOffset)-1) + 1
}

// LastStart returns the start of the last segment that starts before an original offset, or
// -1 if there is none.
func (m *Map) LastStart(offset int64) int64 { return m.firsts.lastBefore(offset) }

// LastCanonicalStart is like LastStart, for the canonical text.
func (m *Map) LastCanonicalStart(canonicalOffset int64) int64 {
	return m.canonical.lastBefore(canonicalOffset)
}

// GapBefore returns the size of the gap that ends at an original offset, or 0 if there is
// none. The offset must not be inside a segment.
func (m *Map) GapBefore(offset int64) int { return int(offset - 1 - m.lasts.lastBefore(offset)) }
