package main

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// denseBytes is how much text the dense dictionaries search. They find about a match a byte.
const denseBytes = 1 << 20

// wholeLanguages returns an English and a Chinese dictionary with all their words, short
// ones included, and a text in each language.
func wholeLanguages() ([]dictionary, error) {
	englishText, err := english()
	if err != nil {
		return nil, err
	}
	englishWords, err := readPackage("wamerican-huge", `dict/american-english-huge$`)
	if err != nil {
		return nil, err
	}
	chineseText, err := readPackage("fortunes-zh", `fortunes/chinese$`)
	if err != nil {
		return nil, err
	}
	entries, err := readPackage("python3-jieba", `jieba/dict\.txt$`)
	if err != nil {
		return nil, err
	}
	var chineseWords [][]byte
	for entry := range bytes.Lines(entries) {
		word, _, _ := bytes.Cut(entry, []byte(" "))
		chineseWords = append(chineseWords, word)
	}
	return []dictionary{
		{"english", englishText[len(englishText)-denseBytes:], bytes.Fields(englishWords)},
		{"chinese", chineseText[len(chineseText)-denseBytes:], chineseWords},
	}, nil
}

func dense(b *bench) error {
	if !b.standard {
		return nil
	}
	languages, err := wholeLanguages()
	if err != nil {
		return err
	}
	t := b.table("Dense dictionaries: list every match", "MB/s")
	defer t.close()
	for _, language := range languages {
		for _, size := range []int{100_000, len(language.patterns)} {
			name := fmt.Sprint(language.name, ".", size)
			if !b.only.MatchString(name) {
				continue
			}
			patterns, text := b.choose(language.patterns, size), language.text
			classic := must(strmatch.NewAhoCorasick(patterns))
			ours := listEntrant("Set.All", must(strmatch.NewSet(patterns)), text)
			longest := listEntrant("LeftmostLongest", must(strmatch.NewSet(patterns, strmatch.LeftmostLongest())), text)
			longest.want = new(leftmostLongest(classic, text))
			if err := t.row(name, float64(len(text))/1e6, ours, longest, listEntrant("AhoCorasick", classic, text)); err != nil {
				return err
			}
		}
	}
	return nil
}

// byteSets compares sets of single bytes with a loop over a table of the 256 bytes.
func byteSets(b *bench) error {
	const frequent = "etaoinshrdlucmfwypvbgkqjxzETAOINSHRDLUCMFWYPVBGKQJXZ0123456789.,"
	text := b.texts[0].head()
	rare := []byte(sample.AllBytes)
	var counts [256]int
	for _, c := range text {
		counts[c]++
	}
	slices.SortStableFunc(rare, func(c, d byte) int { return counts[c] - counts[d] })

	t := b.table("Sets of single bytes", "GB/s")
	defer t.close()
	for _, size := range []int{1, 5, 64} {
		for i, members := range [][]byte{[]byte(frequent[:size]), rare[:size]} {
			set := must(strmatch.NewSet(slices.Collect(slices.Chunk(members, 1))))
			var table [256]uint8
			for _, c := range members {
				table[c] = 1
			}
			byTable := func() (count int) {
				for _, c := range text {
					count += int(table[c])
				}
				return count
			}
			name := fmt.Sprint([]string{"frequent.", "rare."}[i], size)
			err := t.row(name, gigabytes(len(text)),
				entrant{name: "Set.Count", run: func() int { return set.Count(text) }},
				listEntrant("Set.All", set, text),
				entrant{name: "a table", run: byTable})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
