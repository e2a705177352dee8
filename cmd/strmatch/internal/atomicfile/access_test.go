//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// access is the owner, group and permissions of a file. An ID of 0 stands for this process's own.
type access struct {
	owner, group int
	perm         fs.FileMode
}

func createWith(t *testing.T, name string, a access) {
	t.Helper()
	require.NoError(t, os.WriteFile(name, nil, 0o600))
	require.NoError(t, os.Chmod(name, a.perm))
	if a.owner == 0 && a.group == 0 {
		return
	}
	if os.Geteuid() != 0 || os.Chown(name, a.owner, a.group) != nil {
		t.Skip("only root can give a file away")
	}
}

// writeFrom writes the named file under the limit of the file source.
func writeFrom(t *testing.T, name, source string) fs.FileInfo {
	t.Helper()
	f := testkit.Must(os.Open(source))
	defer func() { require.NoError(t, f.Close()) }()
	require.NoError(t, Write(name, testkit.Must(LimitOf(f)), writing("text")))
	return testkit.Must(os.Stat(name))
}

func TestLimit(t *testing.T) {
	const stranger = 54321
	var none access
	for name, c := range map[string]struct{ source, earlier, want access }{
		"public source":            {access{0, 0, 0o666}, none, access{0, 0, 0o644}},
		"read-only source":         {access{0, 0, 0o440}, none, access{0, 0, 0o640}},
		"private source":           {access{0, 0, 0o600}, access{0, 0, 0o644}, access{0, 0, 0o600}},
		"private earlier file":     {access{0, 0, 0o644}, access{0, 0, 0o600}, access{0, 0, 0o600}},
		"source in another group":  {access{0, stranger, 0o640}, none, access{0, 0, 0o600}},
		"source shuts out a group": {access{0, stranger, 0o604}, none, access{0, 0, 0o600}},
		"earlier in another group": {access{0, 0, 0o640}, access{0, stranger, 0o640}, access{0, stranger, 0o600}},
		"both in another group":    {access{0, stranger, 0o640}, access{0, stranger, 0o644}, access{0, stranger, 0o640}},
		"owner may not read":       {access{0, 0, 0o600}, access{stranger, 0, 0o600}, access{0, 0, 0o600}},
		"owner may read":           {access{0, 0, 0o644}, access{stranger, 0, 0o600}, access{stranger, 0, 0o600}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			createWith(t, "source", c.source)
			createWith(t, "want", c.want)
			if c.earlier != none {
				createWith(t, "file", c.earlier)
			}
			got := writeFrom(t, "file", "source")
			assert.Equal(t, c.want.perm, got.Mode())
			wantOwner, wantGroup := ownerAndGroup(testkit.Must(os.Stat("want")))
			owner, group := ownerAndGroup(got)
			assert.Equal(t, wantOwner, owner)
			assert.Equal(t, wantGroup, group)
		})
	}
}
