package main

import (
	"cmp"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/strmatch/strmatch"
)

// doubtIndex returns a sign that the way an indexed text is written hides matches. It looks
// for those that query.text does, without reading the text through.
func (q *query) doubtIndex(index *strmatch.SuffixArray) (sign error) {
	if sign := unmarkedWide(index.Text()[:min(index.Len(), sniffed)]); sign != nil {
		return sign
	}
	if index.Contains([]byte{0}) {
		s := q.straysIn(nil)
		if l := lookUp(index, spellings(s.forms()), foldASCII); l.count > 0 {
			set, err := s.set()
			if l.exact || err != nil {
				return s.sign
			}
			for _, err := range l.matches(set, 0) {
				return cmp.Or(err, s.sign)
			}
		}
	}
	if slices.ContainsFunc(q.patterns, hasLetterBeyondASCII) && !holdsUTF8(index) {
		return errNotUTF8
	}
	if m := q.missedForms(); m.set != nil {
		for _, err := range lookUp(index, m.patterns, q.folding()).matches(m.set, lookAhead) {
			return cmp.Or(err, errOtherForm)
		}
	}
	return nil
}

// holdsUTF8 reports whether an index's text is valid UTF-8. It is if each lead byte begins
// a character, and those characters account for all the continuation bytes.
//
// Characters that differ only in their last byte have adjacent ranks, so two stand for all.
// That is a search for each block of 64 code points that the text uses.
func holdsUTF8(index *strmatch.SuffixArray) bool {
	suffix := func(rank int) []byte { return index.Text()[index.At(rank):] }
	rankOf := func(c byte) int { return sort.Search(index.Len(), func(rank int) bool { return suffix(rank)[0] >= c }) }
	const firstContinuation, firstLead = 0x80, 0xc0
	rank := rankOf(firstLead)
	continuations := rank - rankOf(firstContinuation)
	for previous := rune(0); rank < index.Len(); {
		r, size := utf8.DecodeRune(suffix(rank))
		if size == 1 || r <= previous { // the second is damage, and would take a step for each rank
			return false
		}
		count := index.Count(suffix(rank)[:size-1])
		rank += min(max(count, 1), index.Len()-rank)
		if _, last := utf8.DecodeRune(suffix(rank - 1)); last != size {
			return false
		}
		continuations, previous = continuations-count*(size-1), r
	}
	return continuations == 0
}
