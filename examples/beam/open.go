package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"cloud.google.com/go/storage"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/util/gcsx"
)

type readerAtCloser interface {
	io.ReaderAt
	io.Closer
}

// checkScheme returns an error for a path that open cannot read.
func checkScheme(path string) error {
	if scheme, _, ok := strings.Cut(path, "://"); ok && scheme != "gs" {
		return fmt.Errorf("%s: only local paths and gs:// are supported", path)
	}
	return nil
}

// open opens a file for reading at any offset. It does not use Beam's file systems, which read a
// remote file only from its start. With those, each worker would fetch everything before its blocks.
func open(ctx context.Context, file fileio.FileMetadata) (readerAtCloser, error) {
	if !strings.HasPrefix(file.Path, "gs://") {
		return os.Open(file.Path)
	}
	bucket, name, err := gcsx.ParseObject(file.Path)
	if err != nil {
		return nil, err
	}
	client, err := gcsx.NewClient(ctx, storage.ScopeReadOnly)
	if err != nil {
		return nil, err
	}
	// Reading the object as it is stored, without decompression, keeps offsets in line with its size.
	object := client.Bucket(bucket).Object(name).ReadCompressed(true)
	request := func(offset int64) (io.ReadCloser, error) {
		const toTheEnd = -1
		return object.NewRangeReader(ctx, offset, toTheEnd)
	}
	return &remoteFile{size: file.Size, client: client, request: request}, nil
}

// A remoteFile reads a file over the network. It requests everything from an offset to the end,
// and keeps reading that response while the reads are consecutive. ScanRange reads forwards, so
// one request serves a whole block. A remoteFile is not safe for concurrent use.
type remoteFile struct {
	size    int64
	client  io.Closer
	request func(offset int64) (io.ReadCloser, error)

	body io.ReadCloser // of the latest request, or nil
	next int64         // the offset that body has reached
}

func (f *remoteFile) ReadAt(p []byte, offset int64) (int, error) {
	if offset >= f.size {
		return 0, io.EOF
	}
	if f.body == nil || offset != f.next {
		if err := f.closeBody(); err != nil {
			return 0, err
		}
		body, err := f.request(offset)
		if err != nil {
			return 0, err
		}
		f.body = body
	}
	n, err := io.ReadFull(f.body, p[:min(int64(len(p)), f.size-offset)])
	f.next = offset + int64(n)
	switch {
	case errors.Is(err, io.EOF): // the response ended early, which must not look like the end of the file
		return n, io.ErrUnexpectedEOF
	case err == nil && n < len(p):
		return n, io.EOF
	}
	return n, err
}

func (f *remoteFile) closeBody() error {
	if f.body == nil {
		return nil
	}
	err := f.body.Close()
	f.body = nil
	return err
}

func (f *remoteFile) Close() error { return errors.Join(f.closeBody(), f.client.Close()) }
