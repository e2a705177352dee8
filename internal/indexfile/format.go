// Package indexfile reads and writes the stored form of a suffix array, which
// docs/index-format.md describes. Version 1 must stay readable.
package indexfile

import (
	"encoding/binary"
	"hash/crc32"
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

const headerSize = 32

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

// padding returns the zeros that align what follows size bytes.
func padding(size int64) []byte { return make([]byte, -size&(fileAlignment-1)) }
