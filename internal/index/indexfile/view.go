package indexfile

import (
	"hash/crc32"
	"io"
	"slices"

	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/strictio"
)

// A File is the bytes of a stored array, and no more, with a sound header.
type File []byte

// View fills an empty table from the file that b begins with, as strmatch.ViewSuffixArray
// describes, and returns that file.
func View(b []byte, s *suffixarray.Table) (File, error) {
	switch {
	case len(b) >= len(fileMagic) && string(b[:len(fileMagic)]) != fileMagic:
		return nil, errMagic
	case len(b) < headerSize:
		return nil, truncated(int64(len(b)))
	}
	n, width, err := parseHeader(b[:headerSize])
	if err != nil {
		return nil, err
	}
	array := headerSize + padded(n)
	size := array + padded(n*width) + trailerSize
	if size > uint64(len(b)) {
		return nil, truncated(int64(len(b)))
	}
	s.Text, s.Order, s.Borrowed = slices.Clip(b[headerSize:][:n]), entries(b[array:][:n*width], width, false), true
	return b[:size], nil
}

// padded returns the size of a section with its padding, in a type that two can be added in.
func padded(size int) uint64 { return uint64(size) + uint64(len(padding(int64(size)))) }

// Verify makes the checks that View left out. f is nil for a table that is no view.
func (f File) Verify(s *suffixarray.Table) error {
	if f != nil {
		body, width := f[:len(f)-trailerSize], 4
		if s.Order.Wide != nil {
			width = 8
		}
		rest := body[headerSize:]
		for _, size := range []int{s.Len(), s.Len() * width} {
			if !slices.Equal(rest[size:padded(size)], padding(int64(size))) {
				return errPadding
			}
			rest = rest[padded(size):]
		}
		if littleEndian.Uint64(f[len(body):]) != uint64(checksum(body)) {
			return errChecksum
		}
	}
	if !s.IsSorted() {
		return errOrder
	}
	return nil
}

// checksum goes a chunk at a time, since the runtime cannot preempt a call.
func checksum(b []byte) (sum uint32) {
	for chunk := range slices.Chunk(b, fileChunk) {
		sum = crc32.Update(sum, castagnoli, chunk)
	}
	return sum
}

// WriteTo copies f to w.
func (f File) WriteTo(w io.Writer) (int64, error) {
	n, err := strictio.Write(w, f)
	return int64(n), err
}
