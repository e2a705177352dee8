package strmatch

import (
	"encoding/binary"
	"hash/crc32"
	"io"
)

// docs/index-format.md describes the file. Version 1 must stay readable.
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

// WriteTo writes the text and the array to w, for [ReadSuffixArray] of this or
// any later release to read. It returns the number of bytes written, and w's
// error unchanged.
func (s *SuffixArray) WriteTo(w io.Writer) (written int64, err error) {
	sum := crc32.New(castagnoli)
	put := func(p []byte) {
		if err == nil && len(p) > 0 {
			sum.Write(p)
			var n int
			n, err = writeWhole(w, p)
			written += int64(n)
		}
	}
	h := fileHeader{Magic: [8]byte([]byte(fileMagic)), Version: fileVersion, Width: 4, Length: uint64(s.Len())}
	if s.order.wide != nil {
		h.Width = 8
	}
	put(h.seal())
	put(s.text)
	put(padding(written))
	chunk := make([]byte, 0, fileChunk+8)
	for rank := 0; rank < s.Len() && err == nil; rank++ {
		// A narrow entry is the first half of a wide one.
		chunk = littleEndian.AppendUint64(chunk, uint64(s.order.at(rank)))[:len(chunk)+int(h.Width)]
		if len(chunk) == fileChunk || rank == s.Len()-1 {
			put(chunk)
			chunk = chunk[:0]
		}
	}
	put(padding(written))
	put(littleEndian.AppendUint64(nil, uint64(sum.Sum32())))
	return written, err
}
