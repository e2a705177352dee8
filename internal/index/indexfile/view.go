package indexfile

import (
	"hash/crc32"
	"io"
	"slices"

	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/strictio"
)

// A File is exactly the bytes of a stored array. Its header has been checked.
type File []byte

// View makes the empty table s refer to the file at the start of b, and returns that file.
// strmatch.ViewSuffixArray documents what is checked, and the errors.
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
	arrayStart := headerSize + padded(n)
	size := arrayStart + padded(n*width) + trailerSize
	if size > uint64(len(b)) {
		return nil, truncated(int64(len(b)))
	}
	s.Text = slices.Clip(b[headerSize:][:n])
	s.Order = decodeArray(b[arrayStart:][:n*width], width, borrowed)
	s.Borrowed = true
	return b[:size], nil
}

// padded returns the size of a section with its padding. The result is a uint64 so that
// the sum of two sections cannot overflow.
func padded(size int) uint64 { return uint64(size) + uint64(len(padding(int64(size)))) }

// Verify makes the checks that View left out. If s does not come from View, f is nil and
// only the order of the array is checked.
func (f File) Verify(s *suffixarray.Table) error {
	if f != nil {
		if err := f.verifyBytes(s.Len(), entryWidth(&s.Order)); err != nil {
			return err
		}
	}
	if !s.IsSorted() {
		return errOrder
	}
	return nil
}

// verifyBytes checks the padding and the last checksum, for a text of n bytes.
func (f File) verifyBytes(n, width int) error {
	body := f[:len(f)-trailerSize]
	rest := body[headerSize:]
	for _, size := range []int{n, n * width} {
		if !slices.Equal(rest[size:padded(size)], padding(int64(size))) {
			return errPadding
		}
		rest = rest[padded(size):]
	}
	if littleEndian.Uint64(f[len(body):]) != uint64(checksum(body)) {
		return errChecksum
	}
	return nil
}

// checksum returns the CRC-32C of b. It goes a chunk at a time, because package crc32
// uses assembly, which the runtime cannot preempt.
func checksum(b []byte) (sum uint32) {
	for chunk := range slices.Chunk(b, fileChunk) {
		sum = crc32.Update(sum, castagnoli(), chunk)
	}
	return sum
}

// WriteTo copies f to w.
func (f File) WriteTo(w io.Writer) (int64, error) {
	n, err := strictio.Write(w, f)
	return int64(n), err
}
