package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync/atomic"
	"time"
)

// A progress is a line on a terminal that says what a long job is doing.
type progress struct {
	phase atomic.Pointer[string]
	bytes atomic.Int64 // that the phase has done
	// end erases the line, which is drawn no more.
	end func()
}

// progress begins to draw one, if stderr is a terminal. A quick job never shows it.
func (c *console) progress() *progress {
	if f, ok := c.stderr.(*os.File); ok {
		// The null device passes too, and that does no harm.
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return newProgress(f, time.Tick(200*time.Millisecond))
		}
	}
	return newProgress(io.Discard, nil)
}

func newProgress(terminal io.Writer, ticks <-chan time.Time) *progress {
	start, ending, ended := time.Now(), make(chan struct{}), make(chan struct{})
	p := &progress{end: func() { close(ending); <-ended }}
	p.begin("starting")
	go func() {
		defer close(ended)
		// Spaces do the erasing, since not every terminal knows escape codes.
		for width := 0; ; {
			select {
			case now := <-ticks:
				line := p.line(now.Sub(start))
				width = max(width, len(line))
				_, _ = fmt.Fprintf(terminal, "\r%-*s", width, line)
			case <-ending:
				if width > 0 {
					_, _ = fmt.Fprintf(terminal, "\r%*s\r", width, "")
				}
				return
			}
		}
	}()
	return p
}

func (p *progress) begin(phase string) {
	p.bytes.Store(0)
	p.phase.Store(&phase)
}

func (p *progress) line(elapsed time.Duration) string {
	line := "strmatch: " + *p.phase.Load()
	if done := p.bytes.Load(); done > 0 {
		line += ", " + megabytes(done) + " done"
	}
	return fmt.Sprintf("%s (%v)", line, elapsed.Truncate(time.Second))
}

func megabytes(n int64) string { return fmt.Sprintf("%.1f MB", float64(n)/1e6) }

// meteredStep is how many bytes pass between two counts, or two looks for a signal.
const meteredStep = 1 << 20

type meteredReader struct {
	r io.Reader
	*progress
}

func (m meteredReader) Read(p []byte) (int, error) {
	n, err := m.r.Read(p[:min(len(p), meteredStep)])
	m.bytes.Add(int64(n))
	return n, err
}

type meteredWriter struct {
	w io.Writer
	*progress
}

func (m meteredWriter) Write(p []byte) (written int, err error) {
	for step := range slices.Chunk(p, meteredStep) {
		n, err := m.w.Write(step)
		m.bytes.Add(int64(n))
		if written += n; err != nil {
			return written, err
		}
	}
	return written, nil
}
