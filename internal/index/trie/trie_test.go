package trie

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNumbering(t *testing.T) {
	tr, ends := New([]string{"ac", "b", "ab", ""})
	assert.Equal(t, []int32{4, 2, 3, 0}, ends)
	assert.Equal(t, []int32{1, 3, 5, 5, 5, 5}, tr.first)
	assert.Equal(t, "\x00abbc", string(tr.labels))
}

func TestRootLookUpReadsNoLabels(t *testing.T) {
	tr, ends := New([]string{"a", "b"})
	clear(tr.labels)
	assert.Equal(t, ends[1], tr.Child(0, 'b'))
}

func TestManyStepsAreSortedByCounting(t *testing.T) {
	steps := make([]step, 100)
	for i := range steps {
		steps[i].label = byte(len(steps) - i)
	}
	spare := make([]step, len(steps))
	sortByLabel(steps, spare)
	assert.EqualValues(t, 1, steps[0].label)
	assert.Equal(t, steps, spare, "only the counting sort goes through spare")
}
