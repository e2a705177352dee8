package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/approx"
)

// A file holds one strand of DNA. A pattern is on the other strand wherever its reverse complement
// is in the file. So --both-strands doubles the list of patterns, and the index of the pattern
// that matched tells the strand.

// iupacCodes are the letters that have a complement.
const iupacCodes = "ACGTURYSWKMBDHVNacgturyswkmbdhvn"

// A patternList has the patterns as the user gave them. In a search of both strands, an index
// past its end stands for the reverse complements, in the same order.
type patternList []string

// given returns the pattern that the user gave for index i of the search.
func (l patternList) given(i int) string { return l[i%len(l)] }

// strand returns "+" or "-" for index i of the search.
func (l patternList) strand(i int) string {
	if i < len(l) {
		return "+"
	}
	return "-"
}

// addReverseComplements doubles the list of patterns.
func (f *findCommand) addReverseComplements() error {
	if name := strings.ToLower(f.algorithm); name != "" && name != "set" && name != "aho-corasick" {
		return errors.New("--both-strands searches for two patterns or more, so --algorithm must be aho-corasick or set")
	}
	complements := make([]string, len(f.patterns))
	for i, pattern := range f.patterns {
		bases, err := f.basesOf(pattern)
		if err != nil {
			return fmt.Errorf("--both-strands: the pattern %.40q %w", pattern, err)
		}
		complements[i] = approx.ReverseComplement(bases)
	}
	f.patterns = slices.Concat(f.patterns, complements)
	return nil
}

// basesOf returns pattern without the characters of --skip, or an error if that is not DNA.
func (f *findCommand) basesOf(pattern string) (string, error) {
	var bases strings.Builder
	for _, r := range pattern {
		switch {
		case strings.ContainsRune(f.skipped, r):
			continue
		case !strings.ContainsRune(iupacCodes, r):
			return "", fmt.Errorf("has %q, which is no IUPAC code", r)
		case (r == 'U' || r == 'u') && !f.approximate.dna:
			// The complement is written with T, which an exact search would not find in RNA.
			return "", errors.New("is RNA, which needs -k 0 --dna")
		}
		bases.WriteRune(r)
	}
	if bases.Len() == 0 {
		return "", errors.New("has no bases")
	}
	return bases.String(), nil
}
