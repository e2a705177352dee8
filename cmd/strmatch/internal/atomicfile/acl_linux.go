package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"
)

// hasACL reports whether f has a POSIX access control list.
func hasACL(f *os.File) bool {
	size, err := unix.Fgetxattr(int(f.Fd()), "system.posix_acl_access", nil)
	return err == nil && size > 0
}
