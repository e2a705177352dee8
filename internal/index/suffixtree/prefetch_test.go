package suffixtree

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyLargeTreesArePrefetched(t *testing.T) {
	b := NewBuilder(make([]byte, 2*cachedBranches))
	b.AddLeaf(Root, 0)
	assert.Zero(t, b.prefetchedTo)

	b.branches = b.branches[:cachedBranches] // as if the tree had grown
	b.AddLeaf(Root, 1)
	assert.Equal(t, 1+walkers*suffixesPerWalker, b.prefetchedTo)
}
