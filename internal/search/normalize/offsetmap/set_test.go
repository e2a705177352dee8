package offsetmap

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

func TestSetAgainstAList(t *testing.T) {
	r := sample.Rand(1)
	var s offsetSet
	var present []int64
	var end, forgotten int64
	grow := func(mask uint64, n int) {
		for i := range n {
			if mask>>i&1 == 0 {
				present = append(present, end)
			}
			end++
		}
	}
	for range 3000 {
		switch mask := r.Uint64() & r.Uint64(); r.IntN(6) {
		case 0:
			n := r.IntN(150)
			s.removeRange(end, n)
			end += int64(n)
		case 1:
			s.removeMasks(end, []uint64{mask, ^mask}, 64)
			grow(mask, 64)
			grow(^mask, 64)
		case 2:
			end = max(end-int64(bits.OnesCount64(mask)), forgotten)
			s.restoreFrom(end)
			rank, _ := slices.BinarySearch(present, end)
			present = present[:rank]
		case 3:
			forgotten = max(forgotten, end-int64(r.IntN(3000)))
			s.forget(forgotten)
		default:
			grow(0, r.IntN(200))
		}
		for range 5 {
			offset := forgotten + r.Int64N(end-forgotten+1)
			rank, has := slices.BinarySearch(present, offset)
			require.EqualValues(t, rank, s.rank(offset))
			if has {
				require.Equal(t, offset, s.nth(int64(rank)))
			}
			require.Equal(t, has || offset == end, s.has(offset))
			if rank > 0 && present[rank-1] >= forgotten {
				require.Equal(t, present[rank-1], s.lastBefore(offset))
			}
		}
	}
}

func TestQuestionNearTheEndCountsFewWords(t *testing.T) {
	var s offsetSet
	for line := range int64(1000) {
		s.removeRange(61*line+60, 1)
	}
	require.EqualValues(t, 61*999, s.nth(60*999))
	require.Empty(t, s.counts)
	require.EqualValues(t, 61*500, s.nth(60*500))
	require.NotEmpty(t, s.counts)
}
