// Package atomicfile writes a file all at once or not at all. It writes a draft beside the
// file, waits for the disk, and renames the draft.
package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Check returns the error that Write would begin with, so that a long job can fail early.
func Check(name string) error {
	defer holdSignals().release()
	d, err := begin(name, Limit{})
	if err == nil {
		d.discard()
	}
	return err
}

// Write makes the named file hold what fill writes. If it fails, or the process ends
// meanwhile, any earlier file stays as it was. No draft is left after an error or a signal
// that can be caught, nor on most of Linux's file systems after any other end.
//
// It follows symbolic links, and replaces only a regular file, whose permissions it keeps.
// A new file gets the usual permissions. Either way, the limit may take some away.
func Write(name string, limit Limit, fill func(io.Writer) error) error {
	held := holdSignals()
	defer held.release()
	d, err := begin(name, limit)
	if err != nil {
		return err
	}
	defer d.discard()
	if err := fill(interruptible{d.file, held}); err != nil {
		return err
	}
	if err := d.file.Sync(); err != nil {
		return err
	}
	if err := held.err(); err != nil {
		return err
	}
	return d.commit()
}

// resolve returns the path that name's symbolic links end at, and the file there, if any.
func resolve(name string) (path string, info fs.FileInfo, err error) {
	// Only the system can follow a link such as /dev/stdout to its end.
	info, err = os.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", nil, err
	}
	if err == nil && !info.Mode().IsRegular() {
		return "", nil, errors.New("not a regular file, so it cannot be replaced")
	}
	const mostLinks = 40
	for range mostLinks {
		info, err := os.Lstat(name)
		if errors.Is(err, fs.ErrNotExist) {
			return name, nil, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return name, info, err
		}
		link, err := os.Readlink(name)
		if err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(link) {
			link = folder(name) + link
		}
		name = link
	}
	return "", nil, errors.New("too many levels of symbolic links")
}

// folder returns path up to its last element. filepath.Dir would cancel a ".." against
// the element before it, which may be a link.
func folder(path string) string {
	dir, _ := filepath.Split(path)
	return dir
}
