// Package search compiles patterns and options into an [Engine], and runs it.
//
// Text flows one way through the steps of a search, which are the folders below this one:
//
//	normalize   gives all that the options equate one canonical form, if they equate any
//	prefilter   finds the few positions at which a match could be
//	verify      says which pattern is really at such a position
//
// Package single drives the last two steps for one pattern, and package multi for many.
// This package chooses between those two, and puts normalization in front when it is needed.
//
// The basic operation is the search of a slice in memory. A [Cursor] carries a search on
// from one window of a text to the next. Packages stream and replace are built on that, and
// a search in memory passes through neither.
//
// Offsets that leave this package always refer to the caller's own text, never to the
// normalized one.
package search
