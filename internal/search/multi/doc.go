// Package multi searches a text for many patterns at once, in linear time.
//
// # One question
//
// The search asks one question at each position of the text: which is the longest pattern
// here? For a leftmost search a position is where a match starts. For an overlapping
// search it is where a match ends, because those matches are reported in the order of
// their ends. All the other patterns at a position are prefixes of the longest one, or
// suffixes of it, and so can be looked up in a table. With the patterns "he", "she" and
// "hers", an overlapping search of "ushers" gets these answers:
//
//	end 4: "she", and therefore its suffix "he"
//	end 6: "hers"
//
// A reporter turns each answer into matches, as the match kind and the word boundaries
// require (reporter.go, many.go, nested.go). A set of single bytes needs neither a trie nor
// a reporter (bytes.go).
//
// # Two ways to answer it
//
// Usually a prefilter finds a few candidate positions, and a trie verifies each of them
// (candidates.go). That is fast on ordinary text, but can take quadratic time on a text
// that is full of near misses.
//
// So verifying is charged to a budget, to which every byte of progress adds a little
// (budget.go). When the budget runs out, an Aho-Corasick automaton takes over for long
// enough to make up for the loss (automaton.go, walker.go). Most searches never need the
// automaton, so it is built on first use. A [Cursor] switches between the two.
//
// # Streams
//
// A Cursor can also take its text in windows. A leftmost match near the end of a window
// may still lose to a longer one, so the Cursor stops at the first partial match, and asks
// to see the text again from there (horizon.go, partial.go).
//
// # Invariants
//
//   - Positions are decided in increasing order, and each of them once.
//   - Verifying costs at most a constant for each byte of the text, plus a constant for
//     each match, however the text is cut into windows.
//   - The automaton never rereads more than the longest pattern, and then runs for several
//     times that length.
//
// The automaton is from Alfred Aho and Margaret Corasick, "Efficient string matching: an
// aid to bibliographic search", Communications of the ACM 18(6), 1975.
package multi
