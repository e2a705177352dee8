//go:build !unix && !windows

package mmap

import "os"

// mapFile fails, because this system cannot map files.
func mapFile(*os.File, int) (data []byte, unmap func(), err error) { return nil, nil, ErrUnmappable }
