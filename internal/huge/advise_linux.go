package huge

import "syscall"

// advise is a hint: where huge pages are turned off, it fails and nothing is lost.
func advise(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
