package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/fileio"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/transforms/filter"
)

func init() { register.Function1x1(isFolder) }

// matchFiles returns the files that glob matches. Beam lists local folders too, which cannot
// be searched, so they are left out.
func matchFiles(s beam.Scope, glob string) beam.PCollection {
	matches := fileio.MatchFiles(s, glob, fileio.MatchEmptyDisallow())
	return filter.Exclude(s, matches, isFolder)
}

// isFolder reports whether file is a local folder. A file that cannot be examined is not
// one, so that opening it reports the error.
func isFolder(file fileio.FileMetadata) bool {
	info, err := os.Stat(file.Path)
	return err == nil && info.IsDir()
}

// checkNotOnlyFolders returns an error if glob matches local folders and nothing else. The
// job would otherwise search nothing, and report a count of 0 for every pattern.
func checkNotOnlyFolders(glob string) error {
	paths, _ := filepath.Glob(glob) // Beam reports a glob that is malformed or matches nothing
	if len(paths) == 0 {
		return nil
	}
	for _, path := range paths {
		if !isFolder(fileio.FileMetadata{Path: path}) {
			return nil
		}
	}
	return fmt.Errorf("no files matching pattern %q, only folders", glob)
}
