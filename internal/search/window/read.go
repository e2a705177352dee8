package window

import (
	"io"

	"github.com/strmatch/strmatch/internal/strictio"
)

// Read pushes what r yields, up to its end or its failure, which it returns. It stops and
// returns nil if push returns false.
func Read(r io.Reader, push func(chunk []byte, next Next) bool) error {
	size := int64(64 << 10)
	if section, ok := r.(*io.SectionReader); ok {
		size = max(min(size, section.Size()), 1)
	}
	buffer := make([]byte, size)
	for {
		n, err := strictio.Read(r, buffer)
		next := Pause
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
			next = End
		} else if err != nil {
			next = Broken
		}
		if !push(buffer[:n], next) || next == End {
			return nil
		}
		if err != nil {
			return err
		}
	}
}
