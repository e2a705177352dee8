package strmatch

import "github.com/strmatch/strmatch/internal/view"

// Prefixes returns the table of prefixes of x (la table des préfixes, or Z array). Entry i
// is the length of the longest common prefix of x and x[i:].
//
// It takes O(len(x)) time and space.
func Prefixes[T Text](x T) []int {
	table := make([]int, len(x))
	if len(x) > 0 {
		table[0] = len(x)
		prefixTable(table, view.Bytes(x), view.Bytes(x), table, 1)
	}
	return table
}

// prefixTable sets table[i], for i from first on, to the length of the longest
// common prefix of text[i:] and x. own must be the table of prefixes of x. If text
// is x and first is 1, own may be the very table that is being filled.
func prefixTable(table []int, text, x []byte, own []int, first int) {
	// Invariant: text[from:to] is a prefix of x, and ends as late as any found.
	from, to := 0, 0
	for i := first; i < len(text); i++ {
		if i < to && own[i-from] < to-i {
			table[i] = own[i-from]
			continue
		}
		from, to = i, max(to, i)
		for to < len(text) && to-from < len(x) && text[to] == x[to-from] {
			to++
		}
		table[i] = to - from
	}
}
