package ordered

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
)

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !yield(i) {
				return
			}
		}
	}
}

func fourOf(worker Worker[int, int]) []Worker[int, int] {
	return slices.Repeat([]Worker[int, int]{worker}, 4)
}

func TestResultsComeInOrder(t *testing.T) {
	const tasks = 5 * maxTasksAhead
	worker := func(task int, emit func(int) bool) {
		for i := range task % 7 {
			emit(10*task + i)
		}
	}
	var want []int
	for task := range tasks {
		worker(task, func(result int) bool {
			want = append(want, result)
			return true
		})
	}
	assert.Equal(t, want, slices.Collect(Results(upTo(tasks), fourOf(worker), func() {})))
}

// No task ends before all have begun, and before the consumer has said that it is idle.
func TestTasksRunAtOnce(t *testing.T) {
	var begun sync.WaitGroup
	begun.Add(5)
	worker := func(task int, emit func(int) bool) {
		begun.Done()
		begun.Wait()
		emit(task)
	}
	assert.Equal(t, []int{0, 1, 2, 3}, slices.Collect(Results(upTo(4), fourOf(worker), sync.OnceFunc(begun.Done))))
}

func TestWorkersStayNearTheConsumer(t *testing.T) {
	const resultsPerTask = 3
	var emitted atomic.Int64
	worker := func(task int, emit func(int) bool) {
		for range resultsPerTask {
			emit(task)
			emitted.Add(1)
		}
	}
	var consumed, greatestLead int64
	for range Results(upTo(20*maxTasksAhead), fourOf(worker), func() {}) {
		consumed++
		greatestLead = max(greatestLead, emitted.Load()-consumed)
	}
	assert.LessOrEqual(t, greatestLead, int64((maxTasksAhead+1)*maxWaitingResults))
}

func TestStoppingEndsAnEndlessTask(t *testing.T) {
	var emitted int
	ended := make(chan struct{})
	worker := func(_ int, emit func(int) bool) {
		for emit(emitted) {
			emitted++
		}
		close(ended)
	}
	for range Results(upTo(1), fourOf(worker), func() {}) {
		break
	}
	<-ended
	assert.LessOrEqual(t, emitted, 1+maxWaitingResults)
}
