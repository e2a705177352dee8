package tree

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestFilesGoesOnAfterAnError(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("b", 0o700))
	require.NoError(t, os.Mkdir("c", 0o700))
	for _, path := range []string{"d", "c/e", "a"} {
		require.NoError(t, os.WriteFile(path, nil, 0o600))
	}
	var got []string
	for path, err := range Files("") {
		if path == "a" {
			require.NoError(t, os.Remove("b"))
		}
		if err != nil {
			require.ErrorIs(t, err, fs.ErrNotExist)
			path = "error"
		}
		got = append(got, filepath.ToSlash(path))
	}
	assert.Equal(t, []string{"a", "error", "c/e", "d"}, got)
}

func TestFile(t *testing.T) {
	t.Chdir(t.TempDir())
	_, err := Open("a")
	require.ErrorIs(t, err, fs.ErrNotExist)

	text := []byte("some text")
	require.NoError(t, os.WriteFile("a", text, 0o600))
	require.NoError(t, os.WriteFile("b", text, 0o600))
	f := testkit.Must(Open("a"))
	require.NoError(t, iotest.TestReader(f, text))
	assert.True(t, f.SameAs(testkit.Must(os.Stat("a"))))
	assert.False(t, f.SameAs(testkit.Must(os.Stat("b"))))
	require.NoError(t, f.Close())
}
