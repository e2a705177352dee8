package strmatch_test

import (
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// growStack makes the goroutine's stack large, so that the collector will shrink it.
//
//go:noinline
func growStack(frames int) byte {
	var frame [1024]byte
	if frames > 0 {
		frame[frames%len(frame)] = growStack(frames - 1)
	}
	return frame[frames/2%len(frame)]
}

// The body of a loop over All lives on the caller's stack, which the collector may move at
// any call. The race detector adds calls, so this test is most telling under -race.
func TestAllWhileStacksMove(t *testing.T) {
	var finished atomic.Bool
	defer finished.Store(true)
	go func() {
		for !finished.Load() {
			runtime.GC()
		}
	}()

	kmp := strmatch.NewKMP("a")
	rounds, loops := testkit.Effort(100, 5), 5000
	inParallel(func() {
		matches := 0
		for range rounds {
			growStack(200)
			for range loops {
				for range strmatch.All(kmp, "a") {
					matches++
				}
			}
		}
		assert.Equal(t, rounds*loops, matches)
	})
}
