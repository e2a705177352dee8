//go:build unix

package atomicfile

import (
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestMain(m *testing.M) {
	syscall.Umask(0o022) // so that a new file has mode 0644
	m.Run()
}

// writing returns a fill function that writes text.
func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func checkFile(t *testing.T, name, text string, perm fs.FileMode) {
	t.Helper()
	assert.Equal(t, text, string(testkit.Must(os.ReadFile(name))))
	assert.Equal(t, perm, testkit.Must(os.Stat(name)).Mode())
}

func TestAllOrNothing(t *testing.T) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGTERM)
	defer signal.Stop(caught)
	for _, unnamed := range []bool{false, true} {
		tryUnnamed = unnamed
		t.Chdir(t.TempDir())
		require.NoError(t, Check("file"))
		require.NoError(t, Write("file", Limit{}, writing("first")))
		checkFile(t, "file", "first", 0o644)
		require.NoError(t, os.Chmod("file", 0o664))
		require.NoError(t, Write("file", Limit{}, writing("second")))

		require.ErrorIs(t, Write("file", Limit{}, func(w io.Writer) error {
			require.NoError(t, writing("half")(w))
			return testkit.ErrFault
		}), testkit.ErrFault)
		require.ErrorIs(t, Write("file", Limit{}, func(w io.Writer) (err error) {
			require.NoError(t, syscall.Kill(os.Getpid(), syscall.SIGTERM))
			<-caught
			for err == nil { // until the signal reaches the writer too
				_, err = w.Write(nil)
			}
			return nil // Write must notice the signal even if fill ignores it
		}), errInterrupted)
		assert.Equal(t, syscall.SIGTERM, <-caught, "the signal is sent again")
		checkFile(t, "file", "second", 0o664)
		assert.Equal(t, []string{"file"}, testkit.Must(filepath.Glob("*")))
	}
}

func TestLinksAndOtherTargets(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("a/b", 0o700))
	for name, target := range map[string]string{"short": "a/b", "a/b/link": "../file", "loop": "loop", "to-folder": "a"} {
		require.NoError(t, os.Symlink(target, name))
	}
	for _, text := range []string{"through a dangling link", "through a live one"} {
		require.NoError(t, Write("short/link", Limit{}, writing(text)))
		checkFile(t, "a/file", text, 0o644)
	}
	for name, message := range map[string]string{"a": "not a regular", "to-folder": "not a regular", "loop": "too many", "none/file": "no such"} {
		require.ErrorContains(t, Check(name), message)
		require.ErrorContains(t, Write(name, Limit{}, writing("")), message)
	}
}

func TestStatErrorIsReturned(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Symlink("loop", "loop"))
	var pathErr *fs.PathError
	require.ErrorAs(t, Check("loop"), &pathErr)
	assert.Equal(t, "stat", pathErr.Op, "the link must not be followed by hand")
}
