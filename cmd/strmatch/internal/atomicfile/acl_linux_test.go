package atomicfile

import (
	"io/fs"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// oneReaderACL lets user 12345 read, and shuts out the file's group. Its mode reads as 0640.
// After the version, each entry is a tag, the rights and an ID.
const oneReaderACL = "\x02\x00\x00\x00" +
	"\x01\x00\x06\x00\xff\xff\xff\xff" + // the owner
	"\x02\x00\x04\x00\x39\x30\x00\x00" + // user 12345
	"\x04\x00\x00\x00\xff\xff\xff\xff" + // the group
	"\x10\x00\x04\x00\xff\xff\xff\xff" + // the mask
	"\x20\x00\x00\x00\xff\xff\xff\xff" // others

func TestLimitWithAccessControlLists(t *testing.T) {
	for path, attribute := range map[string]string{"source": "system.posix_acl_access", "folder": "system.posix_acl_default"} {
		t.Chdir(t.TempDir())
		require.NoError(t, os.Mkdir("folder", 0o700))
		createWith(t, "source", access{perm: 0o640})
		if err := unix.Setxattr(path, attribute, []byte(oneReaderACL), 0); err != nil {
			t.Skip("this file system has no access control lists:", err)
		}
		assert.Equal(t, fs.FileMode(0o600), writeFrom(t, "folder/file", "source").Mode(), path)
	}
}
