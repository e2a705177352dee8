package scan

import (
	"errors"
	"io"
	"strings"

	"github.com/strmatch/strmatch/cmd/strmatch/internal/charset"
)

// Nearly every FASTA file is wrapped, so a search that does not skip line breaks misses matches.

var errWrappedFASTA = errors.New(`looks like FASTA; give --skip '\r\n' to find the matches that cross a line break`)

// A fastaWatcher passes a text on, and warns if it begins with the > of a FASTA header.
type fastaWatcher struct {
	r    io.Reader
	warn func(error)

	head    string // the first bytes, while they could be a byte-order mark
	decided bool
}

func (w *fastaWatcher) Read(p []byte) (int, error) {
	n, err := w.r.Read(p)
	if w.decided {
		return n, err
	}
	w.head += string(p[:min(n, len(charset.BOM+">"))])
	w.decided = len(w.head) > len(charset.BOM) || w.head != charset.BOM[:len(w.head)]
	if strings.HasPrefix(strings.TrimPrefix(w.head, charset.BOM), ">") {
		w.warn(errWrappedFASTA)
	}
	return n, err
}
