package simd

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/testutil/guard"
)

// slack returns how many bytes a kernel may read past the end of text.
func slack(text []byte) int {
	n := 0
	for canOverread(text, 0, len(text)+n+1) {
		n++
	}
	return n
}

// growStack uses some kilobytes of stack, which makes the runtime move a small stack.
//
//go:noinline
func growStack(kilobytes int) byte {
	var frame [1024]byte
	if kilobytes > 0 {
		frame[kilobytes] = growStack(kilobytes - 1)
	}
	return frame[kilobytes/2]
}

// The stack can move between the check and the kernel, in any build that does not
// inline the calls between them.
func TestOverreadCheckSurvivesAStackMove(t *testing.T) {
	var before, after [64]int
	var started, finished sync.WaitGroup
	started.Add(len(before))
	finished.Add(len(before))
	for i := range before {
		go func() {
			defer finished.Done()
			var text [16]byte
			before[i] = slack(text[:])
			started.Done()
			started.Wait() // so that each goroutine has a stack of its own
			growStack(64)
			after[i] = slack(text[:])
		}()
	}
	finished.Wait()
	assert.Equal(t, before, after)
}

func TestTeddyReadsOnlyItsOwnTables(t *testing.T) {
	page := guard.Bytes(t, 1)
	eachLevel(t, func(t *testing.T) {
		f := NewTeddy([]int{0}, false)
		f.tables = page[len(page)-len(f.tables):]
		f.Allow(0, 'b', 1)
		assert.Equal(t, []int{1}, passes(t, &f, []byte("abc"), 3))
	})
}
