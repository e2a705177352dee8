package indexfile

import (
	"hash/crc32"
	"io"
	"slices"

	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/strictio"
)

// Read fills an empty table, as strmatch.ReadSuffixArray describes.
func Read(r io.Reader, s *suffixarray.Table) error {
	f := &fileReader{r: r}
	n, width := f.header()
	text, array := f.section(n), f.section(n*width)
	if want := uint64(f.sum); littleEndian.Uint64(f.next(trailerSize)) != want {
		f.fail(errChecksum)
	}
	if f.err != nil {
		return f.err
	}
	if s.Text, s.Order = text, entries(array, width, true); !s.IsSorted() {
		return errOrder
	}
	return nil
}

// A fileReader reads nothing once it has an error.
type fileReader struct {
	r      io.Reader
	sum    uint32
	offset int64
	err    error
}

func (f *fileReader) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// fill goes a chunk at a time, so that the checksum finds the bytes in the cache.
func (f *fileReader) fill(p []byte) {
	for len(p) > 0 && f.err == nil {
		got, err := strictio.Read(f.r, p[:min(len(p), fileChunk)])
		f.sum = crc32.Update(f.sum, castagnoli, p[:got])
		p, f.offset = p[got:], f.offset+int64(got)
		// An error that comes with the field's last byte may never come again.
		if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
			f.err = err
		} else if len(p) > 0 {
			f.err = truncated(f.offset)
		}
	}
}

func (f *fileReader) next(n int) []byte {
	p := make([]byte, n)
	f.fill(p)
	return p
}

func (f *fileReader) header() (n, width int) {
	raw := f.next(len(fileMagic))
	if string(raw) != fileMagic {
		f.fail(errMagic)
	}
	if raw = append(raw, f.next(headerSize-len(raw))...); f.err == nil {
		n, width, f.err = parseHeader(raw)
	}
	return n, width
}

// section reads size bytes, and the padding after them. The header may lie, so it makes
// room for them only once the file has yielded half as many. Until then it keeps chunks,
// which it copies once: half of the text, and a quarter of a narrow array.
func (f *fileReader) section(size int) []byte {
	var early [][]byte
	for size > fileChunk && f.offset < int64(size/2) && f.err == nil {
		early = append(early, f.next(fileChunk))
	}
	if f.err != nil {
		return nil
	}
	all := make([]byte, 0, size)
	for _, chunk := range early {
		all = append(all, chunk...)
	}
	f.fill(all[len(all):size])
	if zeros := padding(f.offset); !slices.Equal(f.next(len(zeros)), zeros) {
		f.fail(errPadding)
	}
	return all[:size]
}
