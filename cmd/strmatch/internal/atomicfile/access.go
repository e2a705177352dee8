package atomicfile

import (
	"io/fs"
	"os"
)

// The permission bits of a file's three classes of users.
const (
	ownerBits fs.FileMode = 0o700
	groupBits fs.FileMode = 0o070
	otherBits fs.FileMode = 0o007
)

// A Limit keeps a file from being open to more users than the file that its content came from.
// The zero value sets no limit.
type Limit struct {
	source fs.FileInfo
	// If the source has an access control list, its permission bits do not tell who can read it.
	sourceHasACL bool
}

// LimitOf returns the limit for a file that holds the content of source.
func LimitOf(source *os.File) (Limit, error) {
	info, err := source.Stat()
	if err != nil {
		return Limit{}, err
	}
	return Limit{source: info, sourceHasACL: hasACL(source)}, nil
}

// allowed returns the permission bits that a file may have. The argument says whether the
// file's group bits apply to the same users as those of the source.
func (l Limit) allowed(sameGroup bool) fs.FileMode {
	switch {
	case l.source == nil:
		return fs.ModePerm
	case l.sourceHasACL:
		return ownerBits
	case sameGroup:
		return ownerBits | l.source.Mode().Perm()
	}
	// Any user but the owner may be inside or outside the source's group, and so gets only
	// the rights that both of those classes have.
	perm := l.source.Mode()
	common := (perm & groupBits >> 3) & (perm & otherBits)
	return ownerBits | common<<3 | common
}
