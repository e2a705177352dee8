package charset

import (
	"bytes"
	"fmt"
	"sort"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/cmd/strmatch/internal/lookup"
)

// CheckIndex looks for the same signs of a wrong encoding as [Opener.Open], but in an indexed
// text, and without reading all of it. It passes the first sign to warn. The folding must be
// that of the search's options.
//
// It returns an error if the text has a wide byte-order mark, or the index proves damaged.
func (o *Opener) CheckIndex(index *strmatch.SuffixArray, folding lookup.Folding, warn func(error)) error {
	if o.settings.Binary {
		return nil
	}
	if c, _ := ReadBOM(bytes.NewReader(index.Text())); c != nil {
		return fmt.Errorf("its text is in %s, which an index cannot decode; convert that to UTF-8 and index it again, or give -U for its bytes", c)
	}
	sign, err := o.firstSignIn(index, folding)
	if sign != nil {
		warn(sign)
	}
	return err
}

func (o *Opener) firstSignIn(index *strmatch.SuffixArray, folding lookup.Folding) (sign, err error) {
	if sign := DetectWide(index.Text()); sign != nil {
		return sign, nil
	}
	mixed := o.mixed[nil]
	found, err := mixed.occursIn(index)
	if err != nil {
		return nil, err
	}
	if found {
		return mixed.sign(), nil
	}
	if o.needsValidUTF8 && !isValidUTF8(index) {
		return ErrNotUTF8, nil
	}
	missed := o.missedForms()
	if missed == nil {
		return nil, nil
	}
	found, err = hasMatch(lookup.Find(index, missed.forms, folding), missed.set, lookup.WideMargin)
	if found {
		return errOtherNormalForm, nil
	}
	return nil, err
}

// occursIn reports whether an indexed text has a NUL byte and a foreign form.
func (s *mixedSearch) occursIn(index *strmatch.SuffixArray) (bool, error) {
	if !index.Contains([]byte{0}) {
		return false, nil
	}
	candidates := lookup.Find(index, bytesOf(s.forms()), lookup.FoldASCII)
	if candidates.Count == 0 || candidates.Exact {
		return candidates.Count > 0, nil
	}
	set, err := s.set()
	if err != nil {
		return true, nil //nolint:nilerr // the candidates cannot be verified, but are enough for a warning
	}
	return hasMatch(candidates, set, 0)
}

func hasMatch(candidates *lookup.Candidates, m strmatch.Matcher, margin int) (bool, error) {
	matches, err := candidates.Matches(m, margin)
	if err != nil {
		return false, err
	}
	for range matches {
		return true, nil
	}
	return false, nil
}

// isValidUTF8 reports whether an indexed text is valid UTF-8. It is valid if every lead byte
// begins a valid rune, and those runes account for all the continuation bytes.
//
// The suffixes that begin with a lead byte come last in the index. They are taken in groups,
// whose first runes differ only in the final byte. A group is sorted by that byte, so if its
// first and last suffixes begin with valid runes, they all do. The cost is one search for each
// block of 64 code points that the text uses.
func isValidUTF8(index *strmatch.SuffixArray) bool {
	const (
		firstContinuationByte = 0x80
		firstLeadByte         = 0xc0
	)
	suffix := func(rank int) []byte { return index.Text()[index.At(rank):] }
	firstRankOf := func(c byte) int {
		return sort.Search(index.Len(), func(rank int) bool { return suffix(rank)[0] >= c })
	}

	rank := firstRankOf(firstLeadByte)
	unclaimed := rank - firstRankOf(firstContinuationByte) // continuation bytes that no rune accounts for yet
	var previous rune
	for rank < index.Len() {
		r, size := utf8.DecodeRune(suffix(rank))
		// Runes out of order mean a damaged index, on which this loop could take a step a rank.
		if size == 1 || r <= previous {
			return false
		}
		previous = r

		groupLen := index.Count(suffix(rank)[:size-1])
		rank += min(max(groupLen, 1), index.Len()-rank) // a damaged index may give any count
		if _, lastSize := utf8.DecodeRune(suffix(rank - 1)); lastSize != size {
			return false
		}
		unclaimed -= groupLen * (size - 1)
	}
	return unclaimed == 0
}
