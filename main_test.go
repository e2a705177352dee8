package strmatch_test

import (
	"flag"
	"log"
	"os"
	"testing"
)

// A test may call t.Parallel only if it forces no kernel and measures no memory.

// TestMain seeds the properties so that every run tries the same inputs.
// The flag -rapid.seed chooses others.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	os.Exit(m.Run())
}
