package indexfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/limit"
	"github.com/strmatch/strmatch/internal/sais"
	"github.com/strmatch/strmatch/internal/strictio"
	"github.com/strmatch/strmatch/internal/suffixes"
)

// ErrFormat is strmatch.ErrFormat.
var ErrFormat = errors.New("strmatch: invalid suffix array file")

// Read fills an empty table, as strmatch.ReadSuffixArray describes.
func Read(r io.Reader, s *suffixes.Table) error {
	f := &fileReader{r: r, sum: crc32.New(castagnoli)}
	n, width := f.header()
	s.Text = readSection(f, n, 1, func(text, chunk []byte) []byte { return append(text, chunk...) })
	if width == 4 {
		s.Order.Narrow = readEntries[int32](f, n, width)
	} else {
		s.Order.Wide = readEntries[int](f, n, width)
	}
	if want := uint64(f.sum.Sum32()); littleEndian.Uint64(f.next(8)) != want {
		f.reject("the checksum is wrong")
	}
	if f.err == nil && !s.IsSorted() {
		f.reject("the array is not that of the text")
	}
	return f.err
}

// A fileReader does nothing once it has an error.
type fileReader struct {
	r      io.Reader
	sum    hash.Hash32
	offset int64
	buffer []byte
	err    error
}

func (f *fileReader) reject(reason string) { f.fail(fmt.Errorf("%w: %s", ErrFormat, reason)) }

func (f *fileReader) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// next returns the next n bytes, valid until the next call.
func (f *fileReader) next(n int) []byte {
	f.buffer = slices.Grow(f.buffer[:0], n)[:n]
	for rest := f.buffer; len(rest) > 0 && f.err == nil; {
		got, err := strictio.Read(f.r, rest)
		rest, f.offset = rest[got:], f.offset+int64(got)
		// An error that comes with the field's last byte may never come again.
		if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
			f.err = err
		} else if len(rest) > 0 {
			f.fail(fmt.Errorf("%w: %w after %d bytes", ErrFormat, io.ErrUnexpectedEOF, f.offset))
		}
	}
	f.sum.Write(f.buffer)
	return f.buffer
}

func (f *fileReader) header() (n, width int) {
	raw := slices.Clone(f.next(len(fileMagic)))
	if string(raw) != fileMagic {
		f.reject("it does not begin with the right magic number")
	}
	raw = append(raw, f.next(headerSize-len(raw))...)
	var h fileHeader
	_, _ = binary.Decode(raw, littleEndian, &h) // cannot fail: raw is long enough
	switch {
	case f.err != nil:
	case !slices.Equal(raw, h.seal()):
		f.reject("the header's checksum is wrong")
	case h.Version != fileVersion:
		f.reject(fmt.Sprintf("it has version %d, and this release reads only %d", h.Version, fileVersion))
	case h.Reserved != 0 || h.Width != 8 && (h.Width != 4 || h.Length > math.MaxInt32):
		f.reject("its header is impossible")
	case h.Length > math.MaxInt/uint64(h.Width):
		f.err = fmt.Errorf("%w: the file claims %d bytes of text, and the limit is %d", limit.ErrTooLarge, h.Length, math.MaxInt/uint64(h.Width))
	default:
		return int(h.Length), int(h.Width)
	}
	return 0, 1
}

// readSection reads n elements of width bytes, and the padding after them. It
// never has room for more than twice those that have arrived.
func readSection[E byte | sais.Index](f *fileReader, n, width int, appendChunk func([]E, []byte) []E) (all []E) {
	for len(all) < n {
		count := min(n-len(all), fileChunk/width)
		chunk := f.next(count * width)
		if f.err != nil {
			return nil
		}
		if len(all)+count > cap(all) {
			all = append(make([]E, 0, min(n, 2*(len(all)+count))), all...)
		}
		all = appendChunk(all, chunk)
	}
	if zeros := padding(f.offset); !slices.Equal(f.next(len(zeros)), zeros) {
		f.reject("its padding is not zero")
	}
	return all
}

func readEntries[I sais.Index](f *fileReader, n, width int) []I {
	return readSection(f, n, width, func(entries []I, chunk []byte) []I {
		for ; len(chunk) > 0; chunk = chunk[width:] {
			entry := uint64(littleEndian.Uint32(chunk))
			if width == 8 {
				entry = littleEndian.Uint64(chunk)
			}
			entries = append(entries, I(min(entry, uint64(n)))) // n is out of range, as IsSorted will find
		}
		return entries
	})
}
