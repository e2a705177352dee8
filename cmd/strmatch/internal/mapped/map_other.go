//go:build !unix && !windows

package mapped

import "os"

func mapFile(*os.File, int) (data []byte, release func(), err error) { return nil, nil, ErrUnmappable }
