// Package approx finds patterns in a text with up to k errors (la recherche approchée):
// for typing mistakes, OCR, primers and barcodes.
//
// A letter is a UTF-8 character, or a byte that is not part of one. An error is an edit,
// which inserts, deletes or substitutes a letter. Offsets count bytes.
//
// # Matches
//
// Let D(e) be the least number of edits that turn a pattern into a factor of the text that
// ends at e. A match is an end with D(e) ≤ k, and starts where the longest factor at that
// distance does.
//
// One occurrence gives several such ends, side by side. So unless [EveryEnd] is given, an
// end is dropped if a better one for the same pattern lies within k letters: one at a
// smaller distance, or a later one with the same start at the same distance.
//
// # Method
//
// The distances come from Myers' bit-vector method, which takes O(⌈m/64⌉) time a letter
// for a pattern of m. Two filters keep most of a text from it. If a pattern is cut into
// k+1 pieces, each match holds one of them unchanged, so a [strmatch.Set] finds the places
// worth a look. Where the pieces prove common, the pattern's last 32 or 64 letters are
// sought in many parts of the text at once, in the lanes of a vector.
//
// No text costs more than a constant times Myers' method, and then the method again on
// m+k letters for the start of each match. Count needs that only to settle a tie.
package approx
