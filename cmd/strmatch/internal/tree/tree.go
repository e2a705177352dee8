// Package tree lists the files below a folder as grep -r does, and opens them cheaply.
package tree

import (
	"cmp"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

const separator = string(filepath.Separator)

// Files yields the paths of the regular files below a folder, sorted by name within each folder.
// It passes over symbolic links, pipes and devices. For a folder that cannot be read it yields
// an error, and goes on.
//
// Each path begins with folder as it is given. The folder "" is the current one.
func Files(folder string) iter.Seq2[string, error] {
	if folder != "" {
		folder = strings.TrimSuffix(folder, separator) + separator
	}
	return func(yield func(string, error) bool) { walk(folder, yield) }
}

// walk yields the files below a folder, and reports whether yield wants more. The folder is
// given as a prefix of their paths: it ends in a separator, or is "".
func walk(prefix string, yield func(string, error) bool) (more bool) {
	entries, err := os.ReadDir(cmp.Or(prefix, "."))
	if err != nil && !yield("", err) {
		return false
	}
	for _, entry := range entries { // even after an error, some may have been read
		path := prefix + entry.Name()
		if path == "-" { // would mean standard input
			path = "." + separator + path
		}
		more = true
		switch {
		case entry.IsDir():
			more = walk(path+separator, yield)
		case entry.Type().IsRegular():
			more = yield(path, nil)
		}
		if !more {
			return false
		}
	}
	return true
}
