package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryFigure(t *testing.T) {
	for _, f := range figures {
		got := invoke(nil, "dot", f.name, "abab")
		assert.Equal(t, exitSuccess, got.status)
		assert.Regexp(t, `(?s)^digraph \{.* -> .*\}\n$`, got.stdout)
	}
}

// The manual's example is the test, so it cannot go out of date.
func TestExplainAsInTheTour(t *testing.T) {
	tour, err := os.ReadFile("../../docs/tour.md")
	require.NoError(t, err)
	got := invoke(nil, "explain", "abaab", "abaaabaababaab")
	assert.Contains(t, strings.ReplaceAll(string(tour), "\r", ""), "$ strmatch explain abaab abaaabaababaab\n"+got.stdout+"```")
	assert.Contains(t, invoke(nil, "explain", "--algorithm", "bdm", "é ", "x é ").stdout, "c3 a9  ␣")
	assert.Contains(t, invoke(nil, "explain", "a", strings.Repeat("a", 300)).stdout, "only for a text of up to")
}

func TestExplainAsAPage(t *testing.T) {
	got := invoke(nil, "explain", "--html", "</script><b>", "a </script><b> b")
	require.Zero(t, got.status, got.stderr)
	assert.Contains(t, got.stdout, "</html>")
	assert.NotContains(t, got.stdout, "</script><b>")

	for _, args := range [][]string{{"a"}, {"a", strings.Repeat("a", 20_000)}} {
		got := invoke(nil, append([]string{"explain", "--html"}, args...)...)
		assert.Equal(t, 2, got.status)
		assert.Empty(t, got.stdout)
		assert.NotEmpty(t, got.stderr)
	}
}
