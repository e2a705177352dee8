// Package derive works out what every match of a regular expression must contain, so that a
// search can pass over the text that lacks it.
//
// From `\w+@(gmail|yahoo)\.com`, [Clauses] derives that a match contains "@gmail.com" or
// "@yahoo.com". It also derives the [Reach] of those literals: from the end of one, the
// start of the match is reached by going back over word characters, '@' and '.'. From
// `\d{3}-\d{4}`, whose only literal is common, [BestShape] derives a sequence of byte sets:
// three digits, a hyphen and four digits.
//
// # Invariant
//
// Everything here is a necessary condition, never a sufficient one. Whatever is not
// understood is taken to match anything, and assertions such as \b to hold everywhere.
//
// # Source
//
// The AND of ORs of literals is that of Cox, "Regular Expression Matching with a Trigram
// Index" (2012).
package derive
