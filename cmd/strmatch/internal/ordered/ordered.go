// Package ordered runs tasks on several cores, and yields their results in the order that one
// core would give.
//
// Each task gets a short channel for its results. The task goes to the workers, and its channel
// joins a queue. The consumer empties one channel after another:
//
//	tasks ──┬──► workers ──► a channel for each task
//	        └──► the queue of those channels ──► consumer
//
// The queue and the channels are of fixed size, so memory is bounded however many results there
// are and however slow the consumer is. A worker that is too far ahead waits. That cannot
// deadlock, because workers take the tasks in order: the task that the consumer waits for has
// been taken before any later one.
package ordered

import "iter"

const (
	// maxTasksAhead is how far the workers may get ahead of the consumer. It lets the others
	// go on with small tasks while one worker has a large task.
	maxTasksAhead = 256
	// maxWaitingResults is how many results a task can leave behind without waiting.
	maxWaitingResults = 2
)

// A Worker does one task at a time, and passes the results to emit. If emit returns false, no
// more results are wanted.
type Worker[Task, Result any] func(task Task, emit func(Result) bool)

// A job is a task, and the channel that takes its results.
type job[Task, Result any] struct {
	task    Task
	results chan Result
}

// Results returns the results of all the tasks, in order. Each worker runs on a goroutine of
// its own, and so does the iterator of the tasks. There must be at least one worker.
//
// Before it waits for a result, Results calls idle. That is the time to flush any output.
//
// If the consumer stops early, Results does not wait for the tasks that are running, since
// one might never end. Each goroutine exits once its current task has.
func Results[Task, Result any](tasks iter.Seq[Task], workers []Worker[Task, Result], idle func()) iter.Seq[Result] {
	return func(yield func(Result) bool) {
		jobs := make(chan job[Task, Result], maxTasksAhead)
		queue := make(chan chan Result, maxTasksAhead)
		stop := make(chan struct{})
		defer close(stop)

		go distribute(tasks, jobs, queue, stop)
		for _, worker := range workers {
			go work(worker, jobs, stop)
		}
		for results := range receiveAll(queue, idle) {
			for result := range receiveAll(results, idle) {
				if !yield(result) {
					return
				}
			}
		}
	}
}

func distribute[Task, Result any](tasks iter.Seq[Task], jobs chan<- job[Task, Result], queue chan<- chan Result, stop <-chan struct{}) {
	defer close(jobs)
	defer close(queue)
	for task := range tasks {
		j := job[Task, Result]{task: task, results: make(chan Result, maxWaitingResults)}
		if !send(queue, j.results, stop) || !send(jobs, j, stop) {
			return
		}
	}
}

func work[Task, Result any](worker Worker[Task, Result], jobs <-chan job[Task, Result], stop <-chan struct{}) {
	for j := range jobs {
		select {
		case <-stop:
			return
		default:
		}
		worker(j.task, func(result Result) bool { return send(j.results, result, stop) })
		close(j.results)
	}
}

// send reports whether it could send value before stop was closed.
func send[T any](channel chan<- T, value T, stop <-chan struct{}) bool {
	select {
	case channel <- value:
		return true
	case <-stop:
		return false
	}
}

// receiveAll yields the values of a channel until it is closed, and calls idle before it waits.
func receiveAll[T any](channel <-chan T, idle func()) iter.Seq[T] {
	return func(yield func(T) bool) {
		for {
			var value T
			var isOpen bool
			select {
			case value, isOpen = <-channel:
			default:
				idle()
				value, isOpen = <-channel
			}
			if !isOpen || !yield(value) {
				return
			}
		}
	}
}
