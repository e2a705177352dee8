//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

var endingSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}

// inherit has nothing to do: here a file takes its permissions from its folder.
func inherit(*os.File, fs.FileInfo) {}
