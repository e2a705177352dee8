package indexfile

import (
	"hash/crc32"
	"io"

	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/strictio"
)

// Write does as strmatch.SuffixArray.WriteTo.
func Write(w io.Writer, s *suffixarray.Table) (written int64, err error) {
	sum := crc32.New(castagnoli)
	put := func(p []byte) {
		if err == nil && len(p) > 0 {
			sum.Write(p)
			var n int
			n, err = strictio.Write(w, p)
			written += int64(n)
		}
	}
	h := fileHeader{Magic: [8]byte([]byte(fileMagic)), Version: fileVersion, Width: 4, Length: uint64(s.Len())}
	if s.Order.Wide != nil {
		h.Width = 8
	}
	put(h.seal())
	put(s.Text)
	put(padding(written))
	chunk := make([]byte, 0, fileChunk+8)
	for rank := 0; rank < s.Len() && err == nil; rank++ {
		// A narrow entry is the first half of a wide one.
		chunk = littleEndian.AppendUint64(chunk, uint64(s.Order.At(rank)))[:len(chunk)+int(h.Width)]
		if len(chunk) == fileChunk || rank == s.Len()-1 {
			put(chunk)
			chunk = chunk[:0]
		}
	}
	put(padding(written))
	put(littleEndian.AppendUint64(nil, uint64(sum.Sum32())))
	return written, err
}
