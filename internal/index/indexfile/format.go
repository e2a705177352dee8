// Package indexfile reads and writes the stored form of a suffix array, which
// docs/index-format.md describes. Version 1 must stay readable.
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
	fileMagic     = "\x89STRMSA\n"
	fileVersion   = 1
	fileAlignment = 8
	fileChunk     = 64 << 10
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
)

// ErrFormat is strmatch.ErrFormat.
var ErrFormat = errors.New("strmatch: invalid suffix array file")

var (
	errMagic    = invalid("it does not begin with the right magic number")
	errPadding  = invalid("its padding is not zero")
	errChecksum = invalid("the checksum is wrong")
	errOrder    = invalid("the array is not that of the text")
)

func invalid(reason string) error { return fmt.Errorf("%w: %s", ErrFormat, reason) }

func truncated(size int64) error {
	return fmt.Errorf("%w: %w after %d bytes", ErrFormat, io.ErrUnexpectedEOF, size)
}

var (
	littleEndian = binary.LittleEndian
	castagnoli   = crc32.MakeTable(crc32.Castagnoli)
)

// seal returns h's bytes with the checksum that they should have.
func (h fileHeader) seal() []byte {
	b, _ := binary.Append(nil, littleEndian, h) // cannot fail: the fields have fixed sizes
	b = b[:headerSize-crc32.Size]
	return littleEndian.AppendUint32(b, crc32.Checksum(b, castagnoli))
}

// parseHeader returns the length of the text and the width of an entry, whose product
// fits in an int. raw has headerSize bytes, and the right magic number.
func parseHeader(raw []byte) (n, width int, err error) {
	var h fileHeader
	_, _ = binary.Decode(raw, littleEndian, &h) // cannot fail: raw is long enough
	switch {
	case !slices.Equal(raw, h.seal()):
		return 0, 0, invalid("the header's checksum is wrong")
	case h.Version != fileVersion:
		return 0, 0, invalid(fmt.Sprintf("it has version %d, and this release reads only %d", h.Version, fileVersion))
	case h.Reserved != 0 || h.Width != 8 && (h.Width != 4 || h.Length > math.MaxInt32):
		return 0, 0, invalid("its header is impossible")
	case h.Length > math.MaxInt/uint64(h.Width):
		return 0, 0, fmt.Errorf("%w: the file claims %d bytes of text, and the limit is %d", errs.ErrTooLarge, h.Length, math.MaxInt/uint64(h.Width))
	}
	return int(h.Length), int(h.Width), nil
}

// padding returns the zeros that align what follows size bytes.
func padding(size int64) []byte { return make([]byte, -size&(fileAlignment-1)) }
