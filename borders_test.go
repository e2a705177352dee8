package strmatch_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/sample"
)

func TestWorkedTables(t *testing.T) {
	for x, want := range map[string][2][]int{
		"ababaca": {{-1, 0, 0, 1, 2, 3, 0, 1}, {-1, 0, -1, 0, -1, 3, -1, 1}},
		"abaab":   {{-1, 0, 0, 1, 1, 2}, {-1, 0, -1, 1, 0, 2}},
		"aaaa":    {{-1, 0, 1, 2, 3}, {-1, -1, -1, -1, 3}},
		"":        {{-1}, {-1}},
	} {
		assert.Equal(t, want, [2][]int{strmatch.GoodPrefix(x), strmatch.BestPrefix(x)}, x)
	}
	for x, want := range map[string][2][]int{
		"atatata":  {{5, 3, 1, 0}, {2, 4, 6, 7}},
		"ataatata": {{3, 1, 0}, {5, 7, 8}},
		"":         {nil, nil},
	} {
		assert.Equal(t, want, [2][]int{strmatch.Borders(x), strmatch.Periods(x)}, x)
	}
}

func bruteBorders(x []byte) (borders []int) {
	for k := range slices.Backward(x) {
		if bytes.HasSuffix(x, x[:k]) {
			borders = append(borders, k)
		}
	}
	return borders
}

func TestTablesByDefinition(t *testing.T) {
	for x := range sample.Words("abc", effort(8, 5)) {
		good, best, suppMP, suppKMP := []int{}, []int{}, []int{0}, []int{0}
		for i := range len(x) + 1 {
			borders := append(bruteBorders(x[:i]), -1)
			k := 0
			for i < len(x) && borders[k] >= 0 && x[borders[k]] == x[i] {
				k++
			}
			good, suppMP = append(good, borders[0]), append(suppMP, borders[0]+1)
			best, suppKMP = append(best, borders[k]), append(suppKMP, borders[k]+1)
		}
		var periods []int
		for p := 1; p <= len(x); p++ {
			if bytes.Equal(x[p:], x[:len(x)-p]) {
				periods = append(periods, p)
			}
		}
		require.Equal(t, [][]int{good, best, suppMP, suppKMP, bruteBorders(x), periods}, [][]int{
			strmatch.GoodPrefix(x), strmatch.BestPrefix(x), strmatch.SuppMP(x), strmatch.SuppKMP(x),
			strmatch.Borders(x), strmatch.Periods(x),
		}, "%s", x)
		require.Equal(t, append(periods, 0)[0], strmatch.Period(x), "%s", x)
	}
}
