package strmatch_test

import (
	"bytes"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// treeIsRight checks a tree against its definition, through the public walk.
func treeIsRight(tree *strmatch.SuffixTree, text []byte, order []int) bool {
	var leaves []int
	var walk func(n strmatch.Node) bool
	walk = func(n strmatch.Node) bool {
		path, children := n.Path(), 0
		ok := bytes.Equal(n.Link().Path(), path[min(1, len(path)):]) && bytes.HasPrefix(text[n.Offset():], path) &&
			n.Link().IsLeaf() == (n.IsLeaf() && len(path) > 1)
		for label, child := range n.Children() {
			children++
			if len(label) > 0 {
				found, _ := n.Child(label[0])
				ok = ok && found == child
			}
			ok = ok && child.Depth() == len(path)+len(label) && bytes.HasPrefix(child.Path(), path) &&
				bytes.HasSuffix(child.Path(), label) && walk(child)
		}
		if n.IsLeaf() {
			leaves = append(leaves, n.Offset())
			return ok && children == 0 && n.Offset()+len(path) == len(text)
		}
		return ok && (children >= 2 || n == tree.Root())
	}
	return walk(tree.Root()) && slices.Equal(leaves, order)
}

func branchingNodes(n strmatch.Node) (paths []string) {
	for _, child := range n.Children() {
		if !child.IsLeaf() {
			paths = append(append(paths, string(child.Path())), branchingNodes(child)...)
		}
	}
	return paths
}

func TestWorkedTrees(t *testing.T) {
	assert.Equal(t, []string{"a", "ana", "na"}, branchingNodes(must(strmatch.NewMcCreight("ananas")).Root()))
	assert.Equal(t, []string{"ab", "b", "bb"}, branchingNodes(must(strmatch.NewUkkonen("ababbb")).Root()))

	var zero strmatch.Node
	_, ok := zero.Child(0)
	assert.False(t, ok || zero.IsLeaf())
	assert.Equal(t, zero, zero.Link())
	assert.Empty(t, branchingNodes(zero))
}

func TestOnlineTreeBetweenWrites(t *testing.T) {
	r := sample.Rand(1)
	text := slices.Concat(sample.Fibonacci(60), sample.Uniform(r, "abcdefgh", 150), sample.Fibonacci(90))
	var tree strmatch.OnlineSuffixTree
	var snapshots []*strmatch.SuffixTree
	for i, c := range text {
		must(tree.WriteString(string(c)))
		sofar := text[:i+1]
		checkIndexes(t, []strmatch.TextIndex{&tree}, sofar, sample.Factor(r, text, 1+r.IntN(9)), sofar[r.IntN(i+1):], text)
		snapshots = append(snapshots, tree.Tree())
	}
	for i, snapshot := range snapshots {
		require.Equal(t, must(strmatch.NewMcCreight(text[:i+1])), snapshot)
	}
}

func TestDeepTree(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	text := sample.Repeat("a", testkit.Effort(10_000_000, 200_000))
	for _, build := range []func([]byte) (*strmatch.SuffixTree, error){strmatch.NewMcCreight[[]byte], strmatch.NewUkkonen[[]byte]} {
		tree, kept := testkit.HeapKept(func() *strmatch.SuffixTree { return must(build(text)) })
		assert.LessOrEqual(t, kept, 31*len(text))
		assert.Equal(t, len(text)-1, tree.Count(text[:2]))
		assert.Equal(t, []int{0, 1, 2}, tree.Locate(text[2:]))
	}
}
