package search

import (
	"go/build"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layers lists the packages of the search from the bottom up, as docs/design.md draws them.
var layers = [][]string{
	{"/spec", "/window", "/meter"},
	{"/normalize", "/verify"},
	{"/prefilter"},
	{"/single", "/multi"},
	{""},
	{"/stream", "/replace"},
}

func TestPackagesImportOnlyLowerLayers(t *testing.T) {
	const root = "github.com/strmatch/strmatch/internal/search"
	for height, layer := range layers {
		notBelow := slices.Concat(layers[height:]...)
		for _, name := range layer {
			p, err := build.ImportDir("."+name, 0)
			require.NoError(t, err)
			for _, imported := range p.Imports {
				if other, ok := strings.CutPrefix(imported, root); ok {
					assert.NotContains(t, notBelow, other, "imported by search%s", name)
				}
			}
		}
	}
}
