package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
)

// streaming counts the matches that a Stream finds in chunks of 64 KiB.
func streaming(m strmatch.Matcher, text []byte) (count int) {
	s := strmatch.NewStream(m, func(strmatch.StreamMatch) error {
		count++
		return nil
	})
	for chunk := range slices.Chunk(text, 64<<10) {
		must(s.Write(chunk))
	}
	check(s.Close())
	return count
}

func stream(b *bench) error {
	t := b.table("One pattern, streamed in chunks of 64 KiB", "GB/s")
	err := b.eachSingle(func(name string, text []byte, needles []needle) error {
		return t.row(name, gigabytes(len(needles)*len(text)),
			sumEntrant("Stream", needles, func(n needle) int { return streaming(n.finder, text) }),
			sumEntrant("in memory", needles, func(n needle) int { return countByListing(n.finder, text) }))
	})
	t.close()
	if err != nil {
		return err
	}
	return b.dictionaryTable("Many patterns, streamed in chunks of 64 KiB", "GB/s", dictionarySizes, func(t *table, d dictionary) error {
		set := must(strmatch.NewSet(d.patterns))
		chooser := must(strmatch.NewSet(d.patterns, strmatch.LeftmostLongest()))
		pair := func(name string, m strmatch.Matcher) error {
			return t.row(name, gigabytes(len(d.text)),
				entrant{name: "Stream", run: func() int { return streaming(m, d.text) }}, listEntrant("in memory", m, d.text))
		}
		if err := pair(d.name, set); err != nil {
			return err
		}
		return pair(d.name+" leftmost", chooser)
	})
}

func replace(b *bench) error {
	return b.dictionaryTable("Replacement in a string", "GB/s", []int{10, 100, 1000}, func(t *table, d dictionary) error {
		var patterns, replacements, pairs []string
		for _, x := range d.patterns {
			pattern := string(x)
			replacement := "<" + string(x) + ">"
			patterns = append(patterns, pattern)
			replacements = append(replacements, replacement)
			pairs = append(pairs, pattern, replacement)
		}
		ours := must(strmatch.NewReplacer(patterns, replacements, strmatch.LeftmostFirst()))
		theirs := strings.NewReplacer(pairs...)
		text := string(d.text)
		if ours.ReplaceString(text) != theirs.Replace(text) {
			return fmt.Errorf("%s: the results differ", d.name)
		}
		return t.row(d.name, gigabytes(len(text)),
			entrant{name: "ReplaceString", run: func() int { return len(ours.ReplaceString(text)) }},
			entrant{name: "strings.Replacer", run: func() int { return len(theirs.Replace(text)) }})
	})
}
