// Package indexfile reads and writes the stored form of a suffix array.
//
// A file is a header, two sections and a trailer:
//
//	header | text, padding | array, padding | checksum
//
// docs/index-format.md gives the exact layout. Version 1 must stay readable for ever.
//
// No file is trusted. [Read] copies a file into memory and checks all of it. [View] uses
// a file where it lies and checks only its header, leaving the rest to [File.Verify].
package indexfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"slices"

	"github.com/strmatch/strmatch/internal/errs"
)

const (
	fileMagic   = "\x89STRMSA\n"
	fileVersion = 1
	// Each section begins at a multiple of fileAlignment bytes, so that a mapped file's
	// entries can be read in place.
	fileAlignment = 8
	// Files are read, written and summed fileChunk bytes at a time. The size is a guess:
	// large enough that calls are rare, and small enough to stay in the cache.
	fileChunk = 64 << 10
)

type fileHeader struct {
	Magic    [len(fileMagic)]byte
	Version  uint32
	Width    uint32 // of an entry, in bytes
	Length   uint64
	Reserved uint32
	Checksum uint32 // of the fields above
}

const (
	headerSize  = 32
	trailerSize = 8

	// The widths of an entry, in bytes.
	narrowWidth = 4
	wideWidth   = 8
)

// ErrFormat is strmatch.ErrFormat.
var ErrFormat = errors.New("strmatch: invalid suffix array file")

var (
	errMagic    error = formatError("it does not begin with the right magic number")
	errPadding  error = formatError("its padding is not zero")
	errChecksum error = formatError("the checksum is wrong")
	errOrder    error = formatError("the array is not that of the text")
)

// A formatError says what is wrong with a file. It wraps [ErrFormat].
type formatError string

func (e formatError) Error() string { return ErrFormat.Error() + ": " + string(e) }
func (e formatError) Unwrap() error { return ErrFormat }

func truncated(size int64) error {
	return fmt.Errorf("%w: %w after %d bytes", ErrFormat, io.ErrUnexpectedEOF, size)
}

var littleEndian = binary.LittleEndian

// castagnoli returns the table for CRC-32C. Package crc32 builds it on the first call, so
// a program that stores no index does not pay for it at start-up.
func castagnoli() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) }

// encode returns the bytes of the header, with the checksum that its other fields call for.
func (h fileHeader) encode() []byte {
	b, _ := binary.Append(nil, littleEndian, h) // cannot fail: the fields have fixed sizes
	b = b[:headerSize-crc32.Size]
	return littleEndian.AppendUint32(b, crc32.Checksum(b, castagnoli()))
}

// parseHeader returns the length of the text and the width of an entry, whose product
// fits in an int. raw must have headerSize bytes, and the right magic number.
func parseHeader(raw []byte) (n, width int, err error) {
	var h fileHeader
	_, _ = binary.Decode(raw, littleEndian, &h) // cannot fail: raw is long enough
	if !slices.Equal(raw, h.encode()) {
		return 0, 0, formatError("the header's checksum is wrong")
	}
	if h.Version != fileVersion {
		return 0, 0, formatError(fmt.Sprintf("it has version %d, and this release reads only %d", h.Version, fileVersion))
	}
	validWidth := h.Width == wideWidth || h.Width == narrowWidth && h.Length <= math.MaxInt32
	if h.Reserved != 0 || !validWidth {
		return 0, 0, formatError("its header is impossible")
	}
	if limit := math.MaxInt / uint64(h.Width); h.Length > limit {
		return 0, 0, fmt.Errorf("%w: the file claims %d bytes of text, and the limit is %d", errs.ErrTooLarge, h.Length, limit)
	}
	return int(h.Length), int(h.Width), nil
}

// padding returns the zeros that must follow size bytes to align the next section.
func padding(size int64) []byte { return make([]byte, -size&(fileAlignment-1)) }
