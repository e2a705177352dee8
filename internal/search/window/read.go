package window

import (
	"io"

	"github.com/strmatch/strmatch/internal/strictio"
)

// readSize is large enough to make the cost of a system call negligible, and small enough
// to stay in the second-level cache while it is searched.
const readSize = 64 << 10

// Read calls push with each chunk that r yields, and with what follows that chunk. It
// returns r's error, or nil if r ends or push returns false.
func Read(r io.Reader, push func(chunk []byte, next Next) bool) error {
	size := int64(readSize)
	if section, ok := r.(*io.SectionReader); ok {
		size = max(min(size, section.Size()), 1)
	}
	buffer := make([]byte, size)
	for {
		n, err := strictio.Read(r, buffer)
		next := nextAfter(err)
		if !push(buffer[:n], next) || next == End {
			return nil
		}
		if next == Broken {
			return err
		}
	}
}

// nextAfter returns what follows a read that returned err.
func nextAfter(err error) Next {
	if err == nil {
		return Pause
	}
	if err == io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
		return End
	}
	return Broken
}
