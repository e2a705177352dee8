package main

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"runtime"
	"slices"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/ordered"
)

// To search files in parallel, each worker has a searcher with a console of its own, which
// records what is printed. The records are played back on the real console in the order of the
// files. So nothing that the user sees depends on the number of workers.

// maxWorkers is a guess at how many workers one goroutine that lists folders can keep busy.
const maxWorkers = 12

// errNotWanted ends a worker's search once its records will no longer be played back.
var errNotWanted = errors.New("the results are no longer wanted")

// A record is a part of what the search of an input has printed or learned.
type record struct {
	stdout, stderr []byte
	found          bool
	// failure is the error that ended the search, which is yet to be reported.
	failure error
	// declined is an input that is also the output. What it contains depends on all that is
	// printed before it, so it must wait for its turn.
	declined *input
}

// workerCount returns how many files can be searched at once.
func workerCount() int { return min(runtime.GOMAXPROCS(0), maxWorkers) }

// searchInParallel does what searchInTurn does. It may read inputs whose turn never comes, so
// they must all be regular files.
func (s *searcher) searchInParallel(inputs iter.Seq[input]) error {
	workers := make([]ordered.Worker[input, record], workerCount())
	for i := range workers {
		workers[i] = s.newWorker()
	}
	flush := func() { _ = s.console.stdout.Flush() } // an error stays in stdout
	for r := range ordered.Results(inputs, workers, flush) {
		if err := s.playBack(r); err != nil || s.isSettled() {
			return err
		}
	}
	return nil
}

// playBack returns an error only if the output fails.
func (s *searcher) playBack(r record) error {
	c := s.console
	if _, err := c.stdout.Write(r.stdout); err != nil {
		return err
	}
	s.found = s.found || r.found
	switch {
	case r.stderr != nil:
		c.writeStderr(r.stderr)
	case r.failure != nil:
		c.reportError(r.failure)
	case r.declined != nil:
		return s.searchInTurn(slices.Values([]input{*r.declined}))
	}
	return nil
}

// newWorker returns a worker that searches as s does, and emits records.
func (s *searcher) newWorker() ordered.Worker[input, record] {
	stdout := new(recorder)
	stderr := &recorder{isStderr: true}
	c := newConsole(nil, stdout, stderr)
	c.outputFile = s.console.outputFile
	own := newSearcher(c, s.search, s.printer.format)

	return func(in input, emit func(record) bool) {
		stdout.emit = emit
		stderr.emit = emit
		own.found = false
		err := c.withFlushingInput(in, func(r io.Reader) error { return own.searchOne(in, r) })
		_ = c.stdout.Flush() // the only error is errNotWanted
		if errors.Is(err, errAlsoOutput) {
			emit(record{declined: &in})
		} else if own.found || err != nil {
			emit(record{found: own.found, failure: err})
		}
	}
}

// A recorder emits what is written to it as records.
type recorder struct {
	emit     func(record) bool
	isStderr bool
}

func (w *recorder) Write(p []byte) (int, error) {
	var r record
	if w.isStderr {
		r.stderr = bytes.Clone(p)
	} else {
		r.stdout = bytes.Clone(p)
	}
	if !w.emit(r) {
		return 0, errNotWanted
	}
	return len(p), nil
}
