package indexfile

import (
	"hash/crc32"
	"io"

	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/strictio"
)

// Write writes s to w as a file. It returns the number of bytes written, and w's error unchanged.
func Write(w io.Writer, s *suffixarray.Table) (written int64, err error) {
	width := entryWidth(&s.Order)
	header := fileHeader{
		Magic:   [len(fileMagic)]byte([]byte(fileMagic)),
		Version: fileVersion,
		Width:   uint32(width),
		Length:  uint64(s.Len()),
	}
	f := &fileWriter{w: w}
	f.write(header.encode())
	f.write(s.Text)
	f.write(padding(f.written))

	chunk := make([]byte, 0, fileChunk)
	for rank := 0; rank < s.Len() && f.err == nil; rank++ {
		if width == narrowWidth {
			chunk = littleEndian.AppendUint32(chunk, uint32(s.Order.Narrow[rank]))
		} else {
			chunk = littleEndian.AppendUint64(chunk, uint64(s.Order.Wide[rank]))
		}
		if len(chunk) == fileChunk {
			f.write(chunk)
			chunk = chunk[:0]
		}
	}
	f.write(chunk)
	f.write(padding(f.written))

	f.write(littleEndian.AppendUint64(nil, uint64(f.sum)))
	return f.written, f.err
}

// A fileWriter keeps the first error, and writes nothing after it.
type fileWriter struct {
	w       io.Writer
	sum     uint32 // the checksum of the bytes written so far
	written int64
	err     error
}

func (f *fileWriter) write(p []byte) {
	if f.err != nil || len(p) == 0 {
		return
	}
	f.sum = crc32.Update(f.sum, castagnoli(), p)
	n, err := strictio.Write(f.w, p)
	f.written += int64(n)
	f.err = err
}
