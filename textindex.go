package strmatch

// A TextIndex answers questions about one text, for any pattern, without reading
// the whole text. Occurrences may overlap. The empty pattern occurs at each
// offset from 0 to the text's length.
type TextIndex interface {
	// Contains reports whether pattern occurs.
	Contains(pattern []byte) bool
	// Count returns the number of occurrences.
	Count(pattern []byte) int
	// First returns the offset of the first occurrence, or -1.
	First(pattern []byte) int
	// Last returns the offset of the last occurrence, or -1.
	Last(pattern []byte) int
	// Locate returns the offsets of all occurrences in ascending order, or nil.
	Locate(pattern []byte) []int
	// LongestPrefix returns the length of the longest prefix of pattern that occurs.
	LongestPrefix(pattern []byte) int
}
