// Package strmatch finds strings in text: at vector speed for programs, and as
// the textbooks do for students.
//
// Choose by what you have:
//
//	One pattern, once              Index, LastIndex
//	One pattern, many texts        New, which returns a Finder
//	Many patterns                  NewSet
//	Input that is never whole      Scan, NewStream
//	One input, many cores          ScanRange
//	Matches to rewrite or hide     NewReplacer, NewRedactor, ReplaceFunc
//	Secrets, however printed       package redact
//	Many regular expressions       package regexset
//	Matches with errors            package approx
//	One text, many patterns        NewSuffixArray, NewDocumentIndex, or another TextIndex
//	An index on disk               ViewSuffixArray, ReadSuffixArray
//	An algorithm to study          NewKMP and the other Algorithms; Measure, Trace
//	A question about a word        Borders, Periods, Conjugate, FindSquare and others
//
// A [Finder], a [Set] and each named algorithm is a [Matcher]. Its methods take
// bytes; the functions [Find], [Contains], [Count], [All], [FindAll] and [AppendAll]
// take strings too, and copy nothing.
//
// # What matches
//
// A text is a sequence of bytes, and offsets always count bytes of the caller's own text.
// By default every occurrence is reported, including those that overlap, in the same order
// on every CPU. Options change that for a Finder, a Set or a [Replacer]:
//
//   - [LeftmostFirst] and [LeftmostLongest] choose among matches that overlap.
//   - [IgnoreCase], [IgnoreASCIICase], [Normalize], [IgnoreAccents], [AnySpace], [Skip],
//     [Equate] and [IgnoreTypography] let the text differ from the pattern.
//   - [WholeWords] and [WordChars] reject matches inside words.
//
// # What it costs
//
// A Finder and a Set take linear time on any text, with the exceptions that
// [WholeWords] and [Normalize] name. They use AVX-512, AVX2 or NEON if the CPU has
// it, without cgo; the build tag purego leaves all assembly out.
//
// Matchers copy their patterns, but indexes keep the caller's text. Once built, both are
// safe for concurrent use. An input that is too large for a structure is refused with an
// error that wraps [ErrTooLarge].
//
// For readers of French textbooks, doc comments give the French names too.
package strmatch
