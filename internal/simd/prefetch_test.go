package simd

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPortablePrefetchLoadsEachElement(t *testing.T) {
	memory := []byte{0, 0, 1, 0, 2, 0, 4, 0}
	assert.Equal(t, byte(1+4), prefetchPortable(memory, 2, []int32{1, -3, 3, 4}, 0))
	assert.Equal(t, byte(2), prefetchPortable(memory, 2, []int{1, ^2}, -1))
}
