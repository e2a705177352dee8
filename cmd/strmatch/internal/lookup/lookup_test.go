package lookup

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
)

func TestVariants(t *testing.T) {
	const kelvinSign = "\u212a"
	index := strmatch.NewSuffixArray([]byte("ok OK Ok OK o" + kelvinSign))
	for folding, want := range map[Folding][]string{
		KeepCase:    {"ok"},
		FoldASCII:   {"OK", "Ok", "ok"},
		FoldUnicode: {"OK", "Ok", "ok", "o" + kelvinSign},
	} {
		c := Find(index, []string{"ok", "absent", "ok"}, folding)
		assert.Equal(t, want, c.variants)
		assert.True(t, c.Exact)
	}
	assert.EqualValues(t, 5, Find(index, []string{"ok"}, FoldUnicode).Count)
}

func TestInexactCandidates(t *testing.T) {
	long := strings.Repeat("a", maxVariantLen)
	index := strmatch.NewSuffixArray([]byte(long + "é"))
	assert.False(t, Find(index, []string{long + "b"}, FoldASCII).Exact)
	assert.False(t, Find(index, []string{"\xa9"}, FoldUnicode).Exact)
}

// A meteredMatcher counts the bytes that it is asked to search.
type meteredMatcher struct {
	strmatch.Matcher
	searched int
}

func (m *meteredMatcher) All(text []byte) iter.Seq[strmatch.Match] {
	m.searched += len(text)
	return m.Matcher.All(text)
}

func TestOnlyTextNearCandidatesIsSearched(t *testing.T) {
	filler := strings.Repeat(".", 50_000)
	text := []byte("cat" + filler + "cats cat cat" + filler + "cat")
	finder := strmatch.New("cat", strmatch.WholeWords())
	metered := &meteredMatcher{Matcher: finder}

	matches, err := Find(strmatch.NewSuffixArray(text), []string{"cat"}, KeepCase).Matches(metered, WideMargin)
	require.NoError(t, err)
	assert.Equal(t, strmatch.FindAll(finder, text), slices.Collect(matches))
	assert.Less(t, metered.searched, 5*WideMargin)
}
