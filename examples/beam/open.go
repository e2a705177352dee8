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

// checkScheme refuses a path that open cannot serve.
func checkScheme(path string) error {
	if scheme, _, ok := strings.Cut(path, "://"); ok && scheme != "gs" {
		return fmt.Errorf("%s: only local paths and gs:// are supported", path)
	}
	return nil
}

// open opens a file for reading at any offset. It goes round Beam's file systems, which read
// a remote file only from its start: each worker would fetch all that is before its blocks.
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
	object := client.Bucket(bucket).Object(name).ReadCompressed(true) // as stored, so that offsets agree with the size
	return &remoteFile{size: file.Size, client: client, request: func(offset int64) (io.ReadCloser, error) {
		return object.NewRangeReader(ctx, offset, -1)
	}}, nil
}

// A remoteFile reads at offsets through requests for the rest of a file. ScanRange reads
// forwards, so one request serves a whole block. It is not safe for concurrent use.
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
	case errors.Is(err, io.EOF): // short of the size, which must not pass for the end
		return n, io.ErrUnexpectedEOF
	case err == nil && n < len(p):
		return n, io.EOF
	}
	return n, err
}

func (f *remoteFile) closeBody() (err error) {
	if f.body != nil {
		err, f.body = f.body.Close(), nil
	}
	return err
}

func (f *remoteFile) Close() error { return errors.Join(f.closeBody(), f.client.Close()) }
