package offsets

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A radix sort of offsets under 256 makes one pass, into a second list. So it can be told from
// a comparison sort, which works in place.
func TestLongListsAreRadixSorted(t *testing.T) {
	for n, wantInPlace := range map[int]bool{10: true, 255: false} {
		list := Every(n)
		slices.Reverse(list)
		sorted := Ascending(list)
		assert.Equal(t, Every(n), sorted)
		assert.Equal(t, wantInPlace, &sorted[0] == &list[0], "%d offsets", n+1)
	}
}
