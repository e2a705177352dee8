//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

var terminatingSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// copyAccess gives f, which is private so far, the owner, group and permissions of model, as
// far as the limit, this user's rights and the file system allow. Whatever fails leaves f
// more private, so there is no error to report.
func copyAccess(f *os.File, model fs.FileInfo, limit Limit) {
	const (
		unchanged = -1
		otherRead = 0o004
	)
	owner, group := ownerAndGroup(model)
	ownerMayRead := true
	sameGroup := false
	if limit.source != nil {
		sourceOwner, sourceGroup := ownerAndGroup(limit.source)
		isPublic := limit.allowed(false)&otherRead != 0
		ownerMayRead = isPublic || owner == sourceOwner
		// A list inherited from the folder extends the group bits to the users that it names.
		sameGroup = group == sourceGroup && !hasACL(f)
	}

	perm := model.Mode().Perm()
	if err := f.Chown(unchanged, group); err != nil {
		perm &^= groupBits
		sameGroup = false
	}
	if ownerMayRead {
		_ = f.Chown(owner, unchanged)
	}
	_ = f.Chmod(perm & limit.allowed(sameGroup))
}

func ownerAndGroup(info fs.FileInfo) (owner, group int) {
	stat := info.Sys().(*syscall.Stat_t) // as package os returns on every Unix
	return int(stat.Uid), int(stat.Gid)
}
