//go:build unix

package tree

import (
	"errors"
	"io"
	"io/fs"
	"syscall"
)

// A File is a regular file that is open for reading. It must be closed exactly once.
//
// It is a bare descriptor. An os.File is also offered to the runtime's poller and given a
// finalizer, which are of no use here, and take longer than searching a small file.
type File struct{ fd int }

// Open opens a file that [Files] has yielded.
func Open(path string) (*File, error) {
	for {
		fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
		if err == nil {
			return &File{fd: fd}, nil
		}
		if !errors.Is(err, syscall.EINTR) {
			return nil, err
		}
	}
}

func (f *File) Read(p []byte) (int, error) {
	for {
		n, err := syscall.Read(f.fd, p)
		switch {
		case err == nil && n == 0 && len(p) > 0:
			return 0, io.EOF
		case err == nil:
			return n, nil
		case !errors.Is(err, syscall.EINTR):
			return 0, err
		}
	}
}

// Close releases the descriptor.
func (f *File) Close() error { return syscall.Close(f.fd) }

// SameAs reports whether info, which must come from package os, describes f.
func (f *File) SameAs(info fs.FileInfo) bool {
	var own syscall.Stat_t
	if err := syscall.Fstat(f.fd, &own); err != nil {
		return false
	}
	other, ok := info.Sys().(*syscall.Stat_t)
	return ok && own.Dev == other.Dev && own.Ino == other.Ino
}
