package strmatch

import "slices"

// SimonCongruent reports whether u and v have the same subsequences of length up
// to k (la congruence de Simon, u ~k v). A subsequence is what remains when some
// bytes are deleted. If k ≤ 0, the result is always true.
//
// If u and v have n bytes in all, with a distinct values among them, it takes
// O(a·n·log(n)) time whatever k is, and O(n) space.
func SimonCongruent[T Text](u, v T, k int) bool {
	// Each word has an automaton of its subsequences, whose state is how much of the
	// word has been used up. Hopcroft and Karp's test merges the pairs of states
	// that one input leads to, and passes over a pair that is merged already. Taken
	// breadth first, it fails at the length of the shortest input that tells the
	// two apart.
	a, b := newSubwords(u), newSubwords(v)
	var alphabet []byte
	for c := range 256 {
		if len(a[c])+len(b[c]) > 0 {
			alphabet = append(alphabet, byte(c))
		}
	}
	merged := make(partition, len(u)+len(v)+2)
	level := [][2]int{{0, 0}}
	for ; k > 0 && len(level) > 0; k-- {
		var deeper [][2]int
		for _, pair := range level {
			for _, c := range alphabet {
				p, inU := a.next(pair[0], c)
				q, inV := b.next(pair[1], c)
				if inU != inV {
					return false
				}
				if inU && merged.join(p, len(u)+1+q) {
					deeper = append(deeper, [2]int{p, q})
				}
			}
		}
		level = deeper
	}
	return true
}

// subwords holds the offsets of each letter in a word.
type subwords [256][]int

func newSubwords[T Text](x T) *subwords {
	s := new(subwords)
	for i := range len(x) {
		s[x[i]] = append(s[x[i]], i)
	}
	return s
}

// next returns the offset just past the first c at or after from, if there is one.
func (s *subwords) next(from int, c byte) (int, bool) {
	if i, _ := slices.BinarySearch(s[c], from); i < len(s[c]) {
		return s[c][i] + 1, true
	}
	return 0, false
}

// A partition is a union-find forest. An entry is the parent plus one, or 0 at a root.
type partition []int

func (p partition) root(x int) int {
	for p[x] != 0 {
		if parent := p[x] - 1; p[parent] != 0 {
			p[x] = p[parent] // halves the path
		}
		x = p[x] - 1
	}
	return x
}

// join merges the classes of x and y, and reports whether they were two.
func (p partition) join(x, y int) bool {
	x, y = p.root(x), p.root(y)
	if x == y {
		return false
	}
	p[x] = y + 1
	return true
}
