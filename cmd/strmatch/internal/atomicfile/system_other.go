//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

var terminatingSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}

// copyAccess does nothing: on these systems a file takes its permissions from its folder.
func copyAccess(*os.File, fs.FileInfo, Limit) {}
