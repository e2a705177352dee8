package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/strmatch/strmatch"
)

// A dictionary says what to search for. Each worker reads the file itself, since runners
// limit the size of a job's description.
type dictionary struct {
	Path                   string
	IgnoreCase, WholeWords bool
}

// compile reads the file. It returns the patterns, without empty lines or duplicates, and a Set
// that finds them.
func (d dictionary) compile(ctx context.Context) ([]string, *strmatch.Set, error) {
	fs, err := filesystem.New(ctx, d.Path)
	if err != nil {
		return nil, nil, err
	}
	text, err := filesystem.Read(ctx, fs, d.Path)
	err = errors.Join(err, fs.Close())
	if err != nil {
		return nil, nil, err
	}
	if !utf8.Valid(text) { // the patterns are keys, which Beam encodes as UTF-8
		return nil, nil, fmt.Errorf("%s is not UTF-8", d.Path)
	}
	lines := strings.TrimPrefix(string(text), "\ufeff")
	patterns := strings.FieldsFunc(lines, func(r rune) bool { return r == '\n' || r == '\r' })
	if len(patterns) == 0 {
		return nil, nil, fmt.Errorf("%s has no patterns", d.Path)
	}
	slices.Sort(patterns)
	patterns = slices.Compact(patterns)

	var opts []strmatch.Option
	if d.IgnoreCase {
		opts = append(opts, strmatch.IgnoreCase())
	}
	if d.WholeWords {
		opts = append(opts, strmatch.WholeWords())
	}
	set, err := strmatch.NewSet(patterns, opts...)
	return patterns, set, err
}
