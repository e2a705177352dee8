//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

var endingSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// inherit gives f the owner, group and permissions of an earlier file, as far as this user
// and the file system allow. Where they do not, f is the more private.
func inherit(f *os.File, earlier fs.FileInfo) {
	perm := earlier.Mode().Perm()
	if ids, ok := earlier.Sys().(*syscall.Stat_t); ok && f.Chown(int(ids.Uid), int(ids.Gid)) != nil && f.Chown(-1, int(ids.Gid)) != nil {
		perm &^= 0o070
	}
	_ = f.Chmod(perm)
}
