package offsetmap

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The example of the package comment: "cé-ﬁx" becomes "cefix".
func TestMap(t *testing.T) {
	var m Map
	m.AddShortened(0, 0b10)
	m.AddGap(3, 1)
	m.AddSegment(4, 3, 2, 2)

	for offset, want := range []struct {
		start, end int64
		isBoundary bool
	}{{0, 0, true}, {1, 1, true}, {4, 3, true}, {4, 7, false}, {7, 7, true}, {8, 8, true}} {
		assert.Equal(t, want.start, m.Start(int64(offset)), "Start(%d)", offset)
		assert.Equal(t, want.end, m.End(int64(offset)), "End(%d)", offset)
		assert.Equal(t, want.isBoundary, m.IsBoundary(int64(offset)), "IsBoundary(%d)", offset)
	}
	assert.Equal(t, 1, m.GapBefore(4))
	assert.EqualValues(t, 4, m.LastStart(7))

	m.Truncate(4, 2)
	assert.True(t, m.IsBoundary(3))
	assert.EqualValues(t, 5, m.Start(3))
}
