//go:build !linux

package atomicfile

import "os"

// hasACL reports false, because access control lists are read only on Linux.
func hasACL(*os.File) bool { return false }
