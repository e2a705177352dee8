package atomicfile

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"time"
)

var errInterrupted = errors.New("interrupted")

// deliveryWait is how long to wait for a signal that the process has sent itself. Another
// thread may be the one to receive it. The value is a guess.
const deliveryWait = 100 * time.Millisecond

// deferredSignals holds back a signal that would end the process, so that there is time to
// remove the temporary file.
type deferredSignals chan os.Signal

// deferSignals starts holding signals back. The caller must call release.
func deferSignals() deferredSignals {
	pending := make(deferredSignals, 1)
	for _, s := range terminatingSignals {
		if !signal.Ignored(s) { // nohup, for one, has the process ignore SIGHUP
			signal.Notify(pending, s)
		}
	}
	return pending
}

// err returns errInterrupted if a signal has arrived.
func (pending deferredSignals) err() error {
	if len(pending) > 0 {
		return errInterrupted
	}
	return nil
}

// release stops holding signals back. If one has arrived, release sends it again, where the
// system allows that: a shell leaves a loop only if the command died of the signal.
func (pending deferredSignals) release() {
	signal.Stop(pending)
	if len(pending) == 0 {
		return
	}
	self, err := os.FindProcess(os.Getpid())
	if err != nil {
		return
	}
	s := <-pending
	if err := self.Signal(s); err == nil {
		time.Sleep(deliveryWait)
	}
}

// An interruptibleWriter fails once a signal has arrived.
type interruptibleWriter struct {
	w       io.Writer
	signals deferredSignals
}

func (i interruptibleWriter) Write(p []byte) (int, error) {
	if err := i.signals.err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}
