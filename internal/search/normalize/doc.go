// Package normalize lets a search for exact bytes find text as people write it. Both the
// patterns and the text are converted to a canonical form, in which everything that the
// options treat as equal has the same bytes. The search runs on the canonical text, and an
// offset map leads from its matches back to the original.
//
// # Segments
//
// A text is a sequence of segments, perhaps with skipped characters between them. A segment
// is the smallest piece of text that a match can take. Usually it is one character. Under
// Normalize it includes the marks that combine with the character, and under AnySpace a whole
// run of white space is one segment. Each segment is converted on its own.
//
// Here is a text under IgnoreAccents and AnySpace. SHY is a soft hyphen, which is skipped.
//
//	original    ﬁ   SHY  n   e + U+0301   space + tab   x
//	offset      0   3    5   6            9             11
//	canonical   fi       n   e            space         x
//	offset      0        2   3            4             5
//
// The pattern "fine" occurs at [0,4) of the canonical text, which maps back to [0,9). The
// pattern "in" occurs at [1,3), but is rejected because offset 1 is inside a segment.
//
// Decomposition, the order of marks, and composition follow Unicode's annex 15, "Unicode
// Normalization Forms". The canonical form is not exactly NFKC, since it only has to agree
// with itself.
//
// # Invariants
//
//   - A segment that can be part of a match has the same canonical form in the text as in
//     the pattern. Any other segment may be left as it is, which saves most of the work.
//     ASCII case is usually left alone too, because the search ignores it at no cost.
//   - An invalid byte matches only itself. If a pattern has one, every invalid byte of the
//     patterns and of the text is escaped; see appendEscape. The exception is a search that
//     reads bytes and not UTF-8, in which nothing is escaped on either side.
//   - A run of more than maxRun bytes of white space, marks or skipped characters becomes a
//     barrier, a byte that is in no pattern. So a match has a greatest length, and a stream
//     needs bounded memory.
//   - Output is never taken back. If more text could extend the last segment of a piece, that
//     segment is held back for the next piece.
//
// # The parts
//
// Two types define the canonical form, plainly and slowly. An equivalence (equivalence.go)
// says what becomes of each rune, including those that Skip and Equate name (equate.go). A
// segmenter (segment.go) finds where a segment ends, and puts its canonical form together
// (canonical.go). A new option that equates characters belongs in these two, and must also tell
// the detector which characters it changes (changes.go).
//
// The rest is there to call the segmenter as seldom as possible:
//
//   - [Rules] (rules.go) are the options, compiled for a list of patterns.
//   - A detector (detect.go) finds the few characters that may have to change, with a vector scan.
//     Where that finds too many, it reads more of each character, or its neighbours (neighbours.go).
//   - A mappingTable (mapping.go) caches the canonical form of single characters.
//   - A [Normalizer] (normalizer.go) converts one text, a piece at a time. It visits what the
//     detector finds (scan.go), drops skipped ASCII in bulk (strip.go), and answers questions
//     about offsets (offsets.go).
//   - A builder (builder.go) assembles a piece, and records each change in the offset map.
package normalize
