//go:build !(linux || darwin)

package guard

import "testing"

// Bytes returns ordinary memory: this system has no guard pages to offer.
func Bytes(_ testing.TB, size int) []byte { return make([]byte, size) }
