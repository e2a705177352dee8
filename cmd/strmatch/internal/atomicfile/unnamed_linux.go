package atomicfile

import (
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// createUnnamed creates a file in dir that has no name, and so vanishes with the process
// unless giveName is called. It returns nil if the file system has no such files.
func createUnnamed(dir string, perm fs.FileMode) *os.File {
	f, err := os.OpenFile(dir, os.O_WRONLY|unix.O_TMPFILE, perm)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(procPath(f)); err != nil { // without /proc, giveName would fail
		_ = f.Close()
		return nil
	}
	return f
}

// giveName links an unnamed file into its folder.
func giveName(f *os.File, name string) error {
	err := unix.Linkat(unix.AT_FDCWD, procPath(f), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
	return os.NewSyscallError("linkat", err)
}

// procPath returns a path that leads to the open file f.
func procPath(f *os.File) string { return fmt.Sprint("/proc/self/fd/", f.Fd()) }
