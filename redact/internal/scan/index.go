package scan

import (
	"slices"

	"github.com/strmatch/strmatch/redact/internal/escape"
)

// A Secret is a string to mask, which has no white space at its ends and is not empty.
type Secret struct {
	Text   string
	Number int
}

// An Index has all the secrets that were known at one moment. It is immutable, so a Scanner
// can go on using one while the next is built. A nil Index has no secrets.
//
// The secrets are kept in levels, as in Bentley and Saxe's logarithmic method: each level is over
// twice the size of the next. So there are few levels to search, and a secret is compiled again
// only a few times, each time that its level merges with a larger one.
type Index struct {
	literal bool
	hasEsc  bool
	levels  []*level
	groups  []*group // of all the levels

	onlyLiteral string    // the secret, if it is literal and there is no other
	usesByte    [256]bool // the bytes of onlyLiteral
}

const levelRatio = 2

// With returns an index that has more secrets than x. Their numbers must ascend. If literal is
// set, as it must be in all calls or in none, secrets are found only as they stand.
func (x *Index) With(secrets []Secret, literal bool) *Index {
	var levels []*level
	if x != nil {
		levels = slices.Clone(x.levels)
	}
	for len(levels) > 0 {
		older := levels[len(levels)-1]
		if older.size > levelRatio*totalSize(secrets) {
			break
		}
		secrets = slices.Concat(older.secrets, secrets)
		levels = levels[:len(levels)-1]
	}
	grown := &Index{literal: literal, levels: append(levels, newLevel(secrets, literal))}
	for _, l := range grown.levels {
		grown.hasEsc = grown.hasEsc || l.hasEsc
		grown.groups = append(grown.groups, l.groups...)
	}
	if literal && x == nil && len(secrets) == 1 {
		grown.onlyLiteral = secrets[0].Text
		for _, b := range []byte(grown.onlyLiteral) {
			grown.usesByte[b] = true
		}
	}
	return grown
}

// HasAtMost reports whether text has at most n bytes that could be of a secret. White space does not
// count, and nor do color codes, unless a secret may have one of its own.
func (x *Index) HasAtMost(n int, text []byte) bool {
	for len(text) > 0 && n >= 0 {
		length := 0
		if text[0] == escape.Esc && !x.hasEsc {
			length, _ = escape.ColorCode(text)
		}
		if length == 0 && !escape.IsSpace(text[0]) {
			n--
		}
		text = text[max(length, 1):]
	}
	return n >= 0
}

func totalSize(secrets []Secret) (size int) {
	for _, secret := range secrets {
		size += len(secret.Text)
	}
	return size
}
