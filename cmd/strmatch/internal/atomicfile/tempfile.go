package atomicfile

import (
	"crypto/rand"
	"io/fs"
	"os"
)

// A draft is a file that is to take a target's place.
type draft struct {
	file         *os.File
	name, target string
	named        bool // it is in the folder, under name
}

// tryUnnamed lets a test take the path of other systems.
var tryUnnamed = true

func begin(name string, limit Limit) (*draft, error) {
	target, model, err := resolve(name)
	if err != nil {
		return nil, err
	}
	if model == nil {
		model, err = describeNewFile(target)
		if err != nil {
			return nil, err
		}
	}
	d, err := create(target, 0o600)
	if err != nil {
		return nil, err
	}
	copyAccess(d.file, model, limit)
	return d, nil
}

// describeNewFile returns the group and permissions that a new file beside target gets.
func describeNewFile(target string) (fs.FileInfo, error) {
	probe, err := create(target, 0o666)
	if err != nil {
		return nil, err
	}
	defer probe.discard()
	return probe.file.Stat()
}

func create(target string, perm fs.FileMode) (d *draft, err error) {
	d = &draft{name: folder(target) + ".strmatch-" + rand.Text(), target: target}
	if tryUnnamed {
		d.file = createUnnamed(folder(target)+".", perm)
	}
	if d.named = d.file == nil; d.named {
		if d.file, err = os.OpenFile(d.name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *draft) commit() error {
	if !d.named {
		if err := giveName(d.file, d.name); err != nil {
			return err
		}
		d.named = true
	}
	if err := d.file.Close(); err != nil {
		return err
	}
	if err := os.Rename(d.name, d.target); err != nil {
		return err
	}
	d.named = false
	// Not every system can sync a folder. Without it a crash may bring back the earlier file, whole.
	if dir, err := os.Open(folder(d.target) + "."); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
	return nil
}

// discard does nothing after a commit that succeeded.
func (d *draft) discard() {
	if _ = d.file.Close(); d.named {
		_ = os.Remove(d.name)
	}
}
