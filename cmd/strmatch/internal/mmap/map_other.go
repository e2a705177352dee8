//go:build !unix && !windows

package mmap

import "os"

func mapFile(*os.File, int) (data []byte, release func(), err error) { return nil, nil, ErrUnmappable }
