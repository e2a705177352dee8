// Package atomicfile writes a file completely or not at all.
//
// The content goes into a temporary file in the same folder. Once that is on the disk, it is
// renamed over the target, which the system does in one step. So at every moment the target is
// either the earlier file or the whole new one.
//
// The temporary file is removed after an error, or a signal that can be caught. On most of
// Linux's file systems it has no name until it is complete, so not even a crash leaves it behind.
package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks is how many symbolic links are followed in a row. Linux has the same limit.
const maxLinks = 40

// Check reports whether [Write] could begin, so that a long job can fail early.
func Check(name string) error {
	signals := deferSignals()
	defer signals.release()

	temp, err := prepare(name, Limit{})
	if err != nil {
		return err
	}
	temp.discard()
	return nil
}

// Write replaces the named file with what fill writes. If that fails, or the process ends
// meanwhile, any earlier file stays as it was.
//
// Write follows symbolic links, and replaces only a regular file. The new file gets the owner,
// group and permissions of the earlier one, or else those of any new file in its folder. The
// limit then takes away whatever would open it to too many users.
func Write(name string, limit Limit, fill func(io.Writer) error) error {
	signals := deferSignals()
	defer signals.release()

	temp, err := prepare(name, limit)
	if err != nil {
		return err
	}
	defer temp.discard()

	if err := fill(interruptibleWriter{temp.file, signals}); err != nil {
		return err
	}
	if err := temp.file.Sync(); err != nil {
		return err
	}
	if err := signals.err(); err != nil {
		return err
	}
	return temp.commit()
}

// prepare returns an empty temporary file that can take the place of the named file, and
// already has its final owner and permissions.
func prepare(name string, limit Limit) (*tempFile, error) {
	target, model, err := resolve(name)
	if err != nil {
		return nil, err
	}
	if model == nil {
		model, err = describeNewFile(target)
		if err != nil {
			return nil, err
		}
	}
	// The file starts out private. Anyone who could open it now could read it for ever.
	temp, err := createTemp(target, 0o600)
	if err != nil {
		return nil, err
	}
	copyAccess(temp.file, model, limit)
	return temp, nil
}

// describeNewFile shows which group and permissions a new file beside target gets. They depend
// on the umask and on the folder, so it creates an empty file to find out.
func describeNewFile(target string) (fs.FileInfo, error) {
	probe, err := createTemp(target, 0o666)
	if err != nil {
		return nil, err
	}
	defer probe.discard()
	return probe.file.Stat()
}

// resolve follows symbolic links from name. It returns the path where they end, and the file at
// that path, or nil if there is none yet.
func resolve(name string) (path string, info fs.FileInfo, err error) {
	// Ask the system first. Only it can follow a link such as /dev/stdout, and it may refuse to
	// follow a link that another user has planted.
	info, err = os.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", nil, err
	}
	if err == nil && !info.Mode().IsRegular() {
		return "", nil, errors.New("not a regular file, so it cannot be replaced")
	}

	// filepath.EvalSymlinks would fail on a link whose target does not exist yet.
	path = name
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil, nil
		}
		if err != nil {
			return "", nil, err
		}
		if info.Mode()&fs.ModeSymlink == 0 {
			return path, info, nil
		}
		next, err := os.Readlink(path)
		if err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(next) {
			next = sibling(path, next)
		}
		path = next
	}
	return "", nil, errors.New("too many levels of symbolic links")
}

// sibling returns path with name in place of its last element. It does not clean the result,
// as filepath.Join would: ".." does not cancel an element that is a symbolic link.
func sibling(path, name string) string {
	folder, _ := filepath.Split(path)
	return folder + name
}
