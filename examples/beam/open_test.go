package main

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
)

// A store serves a text as a remote one would, and counts its requests.
type store struct {
	text             string
	requests, closed int
}

func (s *store) Close() error {
	s.closed++
	return nil
}

func (s *store) file(size int) *remoteFile {
	return &remoteFile{size: int64(size), client: s, request: func(offset int64) (io.ReadCloser, error) {
		s.requests++
		if offset > int64(len(s.text)) {
			return nil, errors.New("no such range")
		}
		return struct {
			io.Reader
			io.Closer
		}{strings.NewReader(s.text[offset:]), s}, nil
	}}
}

func countRange(r io.ReaderAt, from, to int64) (n int, err error) {
	for _, err := range strmatch.ScanRange(strmatch.New("abab"), r, from, to) {
		if err != nil {
			return n, err
		}
		n++
	}
	return n, nil
}

func TestRemoteFileTakesOneRequestABlock(t *testing.T) {
	const blockSize = 150_000
	s := &store{text: strings.Repeat("ab", 200_000)}
	file := s.file(len(s.text))
	total := 0
	for block := range int64(4) { // the last is past the end
		n, err := countRange(file, block*blockSize, (block+1)*blockSize)
		require.NoError(t, err)
		total += n
	}
	require.NoError(t, file.Close())
	assert.Equal(t, 199_999, total)
	assert.Equal(t, 3, s.requests)
	assert.Equal(t, 4, s.closed, "each body, and the client")
}

func TestRemoteFileThatIsCutShort(t *testing.T) {
	s := &store{text: "ababab"}
	for from, want := range map[int64]string{0: "unexpected EOF", 6: "unexpected EOF", 7: "no such range"} {
		_, err := countRange(s.file(10), from, 10)
		require.ErrorContains(t, err, want)
	}
}
