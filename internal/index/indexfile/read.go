package indexfile

import (
	"hash/crc32"
	"io"
	"slices"

	"github.com/strmatch/strmatch/internal/index/suffixarray"
	"github.com/strmatch/strmatch/internal/strictio"
)

// Read reads one file from r into the empty table s, and verifies it.
// strmatch.ReadSuffixArray documents the errors.
func Read(r io.Reader, s *suffixarray.Table) error {
	f := &fileReader{r: r}
	n, width := f.header()
	text := f.section(n)
	array := f.section(n * width)
	f.trailer()
	if f.err != nil {
		return f.err
	}
	s.Text = text
	s.Order = decodeArray(array, width, owned)
	if !s.IsSorted() {
		return errOrder
	}
	return nil
}

// A fileReader reads the parts of a file in order. It keeps the first error, and reads
// nothing after it.
type fileReader struct {
	r      io.Reader
	sum    uint32 // the checksum of the bytes read so far
	offset int64  // how many bytes have been read
	err    error
}

func (f *fileReader) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// fill reads exactly len(p) bytes. It goes a chunk at a time, so that the bytes are still
// in the cache when they are added to the checksum.
func (f *fileReader) fill(p []byte) {
	for len(p) > 0 && f.err == nil {
		got, err := strictio.Read(f.r, p[:min(len(p), fileChunk)])
		f.sum = crc32.Update(f.sum, castagnoli(), p[:got])
		f.offset += int64(got)
		p = p[got:]
		// Keep an error even if p is now full: the reader may not report it again.
		if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, by io's contract
			f.err = err
		} else if len(p) > 0 {
			f.err = truncated(f.offset)
		}
	}
}

// next reads n bytes into a new slice.
func (f *fileReader) next(n int) []byte {
	p := make([]byte, n)
	f.fill(p)
	return p
}

// header reads the header, and returns the length of the text and the width of an entry.
func (f *fileReader) header() (n, width int) {
	// The magic number is checked first, so that a short file of another kind is not called truncated.
	raw := f.next(len(fileMagic))
	if string(raw) != fileMagic {
		f.fail(errMagic)
	}
	raw = append(raw, f.next(headerSize-len(raw))...)
	if f.err == nil {
		n, width, f.err = parseHeader(raw)
	}
	return n, width
}

// trailer reads the last checksum, and checks it.
func (f *fileReader) trailer() {
	want := uint64(f.sum)
	if littleEndian.Uint64(f.next(trailerSize)) != want {
		f.fail(errChecksum)
	}
}

// section reads size bytes, and the padding after them.
//
// The header may lie about the size, so the section is allocated only once the file has
// yielded half as many bytes. What arrives before then is kept in chunks and copied once.
// That is half of the text, and a quarter of an array of 4-byte entries.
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
	zeros := padding(f.offset)
	if !slices.Equal(f.next(len(zeros)), zeros) {
		f.fail(errPadding)
	}
	return all[:size]
}
