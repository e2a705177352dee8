package atomicfile

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"time"
)

var errInterrupted = errors.New("interrupted")

// A hold keeps a signal that would end the process until the draft is gone.
type hold chan os.Signal

func holdSignals() hold {
	h := make(hold, 1)
	for _, s := range terminatingSignals {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(h, s)
		}
	}
	return h
}

func (h hold) err() error {
	if len(h) > 0 {
		return errInterrupted
	}
	return nil
}

// release sends the signal again, where the system can: a shell ends a loop only if the
// command died of it.
func (h hold) release() {
	if signal.Stop(h); len(h) == 0 {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(<-h) == nil {
		time.Sleep(100 * time.Millisecond) // another thread may be the one to take it
	}
}

// An interruptible fails once a signal has come.
type interruptible struct {
	w    io.Writer
	held hold
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.held.err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}
