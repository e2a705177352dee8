package atomicfile

import (
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// createUnnamed returns a file in dir that vanishes with the process unless it is given a
// name, or nil if the file system has no such files.
func createUnnamed(dir string, perm fs.FileMode) *os.File {
	f, err := os.OpenFile(dir, os.O_WRONLY|unix.O_TMPFILE, perm)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(procPath(f)); err != nil { // it could never be named
		_ = f.Close()
		return nil
	}
	return f
}

func giveName(f *os.File, name string) error {
	return os.NewSyscallError("linkat", unix.Linkat(unix.AT_FDCWD, procPath(f), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW))
}

func procPath(f *os.File) string { return fmt.Sprint("/proc/self/fd/", f.Fd()) }
