package atomicfile

import (
	"crypto/rand"
	"io/fs"
	"os"
)

// A tempFile is a temporary file that is to take the place of a target.
type tempFile struct {
	file   *os.File
	path   string // a random name beside the target
	target string
	linked bool // the file exists at path; an unnamed file does not until it is committed
}

// tryUnnamed is turned off by tests, to make Linux behave like the other systems.
var tryUnnamed = true

// createTemp creates an empty file in the folder of target, with perm less the umask.
func createTemp(target string, perm fs.FileMode) (*tempFile, error) {
	t := &tempFile{path: sibling(target, ".strmatch-"+rand.Text()), target: target}
	if tryUnnamed {
		t.file = createUnnamed(sibling(target, "."), perm)
	}
	if t.file != nil {
		return t, nil
	}
	file, err := os.OpenFile(t.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, err
	}
	t.file = file
	t.linked = true
	return t, nil
}

// commit closes the file and renames it over the target.
func (t *tempFile) commit() error {
	if !t.linked {
		// An unnamed file cannot be linked over an existing one, so it needs a name first.
		if err := giveName(t.file, t.path); err != nil {
			return err
		}
		t.linked = true
	}
	if err := t.file.Close(); err != nil {
		return err
	}
	if err := os.Rename(t.path, t.target); err != nil {
		return err
	}
	t.linked = false
	syncFolder(sibling(t.target, "."))
	return nil
}

// discard closes and removes the file. After a successful commit it does nothing.
func (t *tempFile) discard() {
	_ = t.file.Close()
	if t.linked {
		_ = os.Remove(t.path)
	}
}

// syncFolder tries to make a rename durable. Not every system can, and a failure is harmless:
// at worst a crash brings back the earlier file, intact.
func syncFolder(path string) {
	folder, err := os.Open(path)
	if err != nil {
		return
	}
	_ = folder.Sync()
	_ = folder.Close()
}
