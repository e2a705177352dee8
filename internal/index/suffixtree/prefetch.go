package suffixtree

import "github.com/strmatch/strmatch/internal/simd"

// Both algorithms wait for memory at nearly every step, because each step needs the result of
// the previous one. To hide that wait, the builder looks ahead. It splits the next suffixes
// among several walkers, and each walker goes down the tree roughly as its suffixes soon will.
// The walkers take turns, so their cache misses overlap. They only read, so the tree is the
// same without them.
//
// On 5 MB of DNA they make building 1.2 to 1.4 times as fast, and 1.6 times together with the
// prefetching in Freeze. On English and on source code their gain is within the noise.

// These numbers are guesses.
const (
	walkers           = 16
	suffixesPerWalker = 48
	// maxWalkerSteps bounds the time that is spent where the tree is deep.
	maxWalkerSteps = 4 * suffixesPerWalker
	// A tree with fewer than cachedBranches, or 2 MiB, stays in the cache anyway.
	cachedBranches = 1 << 16
)

// A walker prefetches the paths of the suffixes from suffix up to end.
type walker struct {
	suffix, end     int
	at              Vertex // the last branch known to be on the suffix's path
	next            Vertex // the branch that is being fetched
	overflowFetched bool   // next's overflow list is being fetched too
}

// prefetchFrom prefetches for the next suffixes, unless that has been done or is not needed.
func (b *Builder) prefetchFrom(suffix int) {
	if suffix >= b.prefetchedTo && len(b.branches) >= cachedBranches {
		b.runWalkers(suffix)
	}
}

func (b *Builder) runWalkers(from int) {
	b.prefetchedTo = from + walkers*suffixesPerWalker
	if b.prefetchedTo > len(b.Text) {
		return
	}
	var all [walkers]walker
	for i := range all {
		all[i] = walker{suffix: from + i*suffixesPerWalker, end: from + (i+1)*suffixesPerWalker}
	}
	active := len(all) // all[:active] have suffixes left
	for steps := 0; active > 0 && steps < maxWalkerSteps; steps++ {
		for i := active - 1; i >= 0; i-- {
			b.step(&all[i])
			if all[i].suffix == all[i].end {
				active--
				all[i] = all[active]
			}
		}
	}
}

// step moves a walker down one edge, or on to its next suffix, and prefetches what the
// following step will read.
func (b *Builder) step(w *walker) {
	n := &b.branches[w.next]
	depth := int(n.depth)
	end := w.suffix + depth
	// Only the last byte of the edge is compared. A wrong guess merely wastes a prefetch.
	onPath := end < len(b.Text) && (w.next == w.at || b.Text[end-1] == b.Text[int(n.start)+depth-1])
	if onPath {
		w.at = w.next
		if n.overflows() && !w.overflowFetched {
			w.overflowFetched = true
			b.overflow.Prefetch(n.overflowList())
			return
		}
		w.overflowFetched = false
		child := b.Child(w.at, b.Text[end])
		if child != None && !child.IsLeaf() {
			w.next = child
			simd.PrefetchOne(&b.branches[child])
			return
		}
		// The builder will compare this suffix with the text of the leaf, if there is one.
		leafText := max(child.Suffix(), 0) + depth
		simd.PrefetchOne(&b.Text[min(leafText, end)])
	}
	w.suffix++
	w.at = b.branches[w.at].link
	w.next = w.at
	simd.PrefetchOne(&b.branches[w.next])
}
