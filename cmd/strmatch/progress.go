package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync/atomic"
	"time"
)

const (
	// redrawInterval is also the delay before the first drawing, so a quick job shows nothing.
	redrawInterval = 200 * time.Millisecond

	// Reads and writes are cut into pieces of progressStep bytes. Between two pieces the count
	// is updated, and package atomicfile can notice a signal.
	progressStep = 1 << 20
)

// A progress is a line on a terminal that says what a long job is doing. A goroutine of its
// own draws it.
type progress struct {
	phase     atomic.Pointer[string]
	bytesDone atomic.Int64 // in this phase

	stopping chan struct{} // closed by stop
	stopped  chan struct{} // closed once the line is erased
}

// startProgress starts a progress line, which is drawn only if stderr is a terminal.
func (c *console) startProgress() *progress {
	if !isTerminal(c.stderr) {
		return newProgress(io.Discard, nil)
	}
	return newProgress(c.stderr, time.Tick(redrawInterval))
}

// isTerminal reports whether w is a character device. That includes the null device, where
// drawing does no harm.
func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// newProgress starts a progress line that is redrawn at each tick.
func newProgress(terminal io.Writer, ticks <-chan time.Time) *progress {
	p := &progress{stopping: make(chan struct{}), stopped: make(chan struct{})}
	p.setPhase("starting")
	go p.draw(terminal, ticks, time.Now())
	return p
}

// draw redraws the line until stop is called. It erases with spaces, because not every terminal
// knows escape codes.
func (p *progress) draw(terminal io.Writer, ticks <-chan time.Time, start time.Time) {
	defer close(p.stopped)
	width := 0 // of the longest line so far
	for {
		select {
		case now := <-ticks:
			line := p.line(now.Sub(start))
			width = max(width, len(line))
			_, _ = fmt.Fprintf(terminal, "\r%-*s", width, line)
		case <-p.stopping:
			if width > 0 {
				_, _ = fmt.Fprintf(terminal, "\r%*s\r", width, "")
			}
			return
		}
	}
}

// stop erases the line, and waits until that is done.
func (p *progress) stop() {
	close(p.stopping)
	<-p.stopped
}

func (p *progress) setPhase(phase string) {
	p.bytesDone.Store(0)
	p.phase.Store(&phase)
}

func (p *progress) line(elapsed time.Duration) string {
	line := "strmatch: " + *p.phase.Load()
	if done := p.bytesDone.Load(); done > 0 {
		line += ", " + megabytes(done) + " done"
	}
	return fmt.Sprintf("%s (%v)", line, elapsed.Truncate(time.Second))
}

func megabytes(n int64) string { return fmt.Sprintf("%.1f MB", float64(n)/1e6) }

// countReads returns a reader that counts the bytes of r as done.
func (p *progress) countReads(r io.Reader) io.Reader { return countingReader{r, &p.bytesDone} }

// countWrites returns a writer that counts the bytes written to w as done.
func (p *progress) countWrites(w io.Writer) io.Writer { return countingWriter{w, &p.bytesDone} }

type countingReader struct {
	r     io.Reader
	count *atomic.Int64
}

func (c countingReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p[:min(len(p), progressStep)])
	c.count.Add(int64(n))
	return n, err
}

type countingWriter struct {
	w     io.Writer
	count *atomic.Int64
}

func (c countingWriter) Write(p []byte) (written int, err error) {
	for piece := range slices.Chunk(p, progressStep) {
		n, err := c.w.Write(piece)
		c.count.Add(int64(n))
		written += n
		if err != nil {
			return written, err
		}
	}
	return written, nil
}
