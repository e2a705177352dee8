package main

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version returns what --version prints, such as "strmatch v1.2.0 (go1.24.0 linux/amd64)".
//
// The go command records the module's version in the program. For a build in a checkout, it
// makes one from the commit. If it has recorded none, the version is "(devel)".
func version() string {
	var recorded string
	if info, ok := debug.ReadBuildInfo(); ok {
		recorded = info.Main.Version
	}
	return fmt.Sprintf("strmatch %s (%s %s/%s)", cmp.Or(recorded, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
