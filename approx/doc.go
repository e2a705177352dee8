// Package approx finds patterns in a text with up to k errors (la recherche approchée). Use
// it for typing mistakes, OCR output, and primers or barcodes in DNA.
//
// An error is an edit: inserting, deleting or substituting one rune. With
// [Transpositions], so is swapping two adjacent runes. A byte that is not valid UTF-8 counts
// as one rune. Offsets are always in bytes.
//
// # Matches
//
// For each offset in the text, consider the substrings that end there. The offset's distance
// is the fewest edits that turn the pattern into one of those substrings. If the distance
// is at most k, the offset is the end of a match. If several substrings have that distance,
// the match is the longest of them.
//
// One occurrence usually gives several such ends, side by side. With k = 1, "hello" matches
// "hell", "hello" and "hello!" in the text "hello!". A [Searcher] reports only the best. It
// drops a match if another match of the same pattern ends within k runes, and either
//
//   - has a smaller distance, or
//   - has the same distance and the same start, and is longer.
//
// Matches that remain may overlap. The option [EveryEnd] keeps all the ends.
//
// # Speed
//
// Distances come from Myers' bit-vector algorithm, which takes O(⌈m/64⌉) time for each rune
// of the text and each pattern of m runes. Prefilters let a search skip most of a typical
// text, and no text makes it slower than that algorithm by more than a constant factor.
//
// Finding the start of a match takes another pass over its runes. [Searcher.Count] and
// [Searcher.Best] do that only where a result depends on a start.
package approx
