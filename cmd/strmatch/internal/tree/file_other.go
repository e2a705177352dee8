//go:build !unix

package tree

import (
	"io/fs"
	"os"
)

// A File is a regular file that is open for reading. It must be closed exactly once.
type File struct{ *os.File }

// Open opens a file that [Files] has yielded.
func Open(path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return &File{f}, nil
}

// SameAs reports whether info, which must come from package os, describes f.
func (f *File) SameAs(info fs.FileInfo) bool {
	own, err := f.Stat()
	return err == nil && os.SameFile(own, info)
}
