package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// A realList is a list of names from a real source. Like the lists of secret scanners and
// firewalls, its patterns have three bytes or more, and many share a prefix.
type realList struct {
	name  string
	load  func() ([]byte, error)
	entry string // a regular expression, whose group is a pattern
}

var realLists = []realList{
	{"extensions", func() ([]byte, error) {
		types, err := readPackage("media-types", `mime\.types$`)
		return regexp.MustCompile(`(?m)#.*|^\S+`).ReplaceAll(types, nil), err
	}, `\s([a-z]\w{2,})\b`},
	{"functions", func() ([]byte, error) {
		root, err := goRoot()
		if err != nil {
			return nil, err
		}
		return os.ReadFile(filepath.Join(root, "api", "go1.txt"))
	}, `func (\w{3,})\(`},
	{"vendors", func() ([]byte, error) { return readPackage("pci.ids", `misc/pci\.ids$`) }, `(?m)^[0-9a-f]{4}  (\w{3,})`},
}

func (l realList) entries() ([][]byte, error) {
	source, err := l.load()
	var all [][]byte
	for _, groups := range regexp.MustCompile(l.entry).FindAllSubmatch(bytes.ToLower(source), -1) {
		all = append(all, groups[1])
	}
	slices.SortFunc(all, bytes.Compare)
	return slices.CompactFunc(all, bytes.Equal), err
}

// scannedTexts returns the texts that scanners read: prose, code and HTML.
func (b *bench) scannedTexts() ([]text, error) {
	if !b.standard {
		return b.texts, nil
	}
	pages, err := html()
	texts := slices.DeleteFunc(slices.Clone(b.texts), func(t text) bool { return t.name == "dna" || t.name == "russian" })
	return append(texts, text{name: "html", whole: pages}), err
}

func lists(b *bench) error {
	texts, err := b.scannedTexts()
	if err != nil {
		return err
	}
	var all []dictionary
	for _, l := range realLists {
		for _, size := range []int{40, 200, 800} {
			for _, t := range texts {
				d := dictionary{name: fmt.Sprint(l.name, ".", size, " ", t.name), text: t.head()}
				if !b.only.MatchString(d.name) {
					continue
				}
				entries, err := l.entries()
				if err != nil {
					return err
				}
				d.patterns = b.choose(entries, size)
				all = append(all, d)
			}
		}
	}
	if err := b.againstHyperscan("Real lists, ASCII case ignored", all, ignoreASCIICase, searchedBytes); err != nil {
		return err
	}
	return b.againstHyperscan("The same, cut into 48-byte texts", all, ignoreASCIICase, 48)
}

// A caseMode says whether a search tells capitals from small letters.
type caseMode int

const (
	exactCase caseMode = iota
	ignoreASCIICase
)

// againstHyperscan prints a table with a row for each dictionary. It cuts each text into pieces
// of the given size, and lists the matches in each piece separately.
func (b *bench) againstHyperscan(title string, all []dictionary, mode caseMode, piece int) error {
	t := b.table(title, "GB/s")
	defer t.close()
	for _, d := range all {
		var option strmatch.Option
		if mode == ignoreASCIICase {
			option = strmatch.IgnoreASCIICase()
		}
		set := must(strmatch.NewSet(d.patterns, option))
		entrants := []entrant{{name: "Set.All", run: func() (count int) {
			for text := range slices.Chunk(d.text, piece) {
				for range set.All(text) {
					count++
				}
			}
			return count
		}}}
		if haveCPeers {
			db, err := newHyperscan(d.patterns, mode)
			if err != nil {
				return err
			}
			defer db.free()
			entrants = append(entrants, entrant{name: "Hyperscan", isPeer: true, run: func() int { return db.count(d.text, piece) }})
		}
		if err := t.row(d.name, gigabytes(len(d.text)), entrants...); err != nil {
			return err
		}
	}
	return nil
}

// few times the kinds of small set for which other libraries have special engines.
func few(b *bench) error {
	texts, err := b.scannedTexts()
	if err != nil {
		return err
	}
	var all []dictionary
	for _, t := range texts {
		words := regexp.MustCompile(`[A-Za-z]{3,12}`).FindAll(t.head(), -1)
		slices.SortFunc(words, bytes.Compare)
		words = slices.CompactFunc(words, bytes.Equal)
		add := func(name string, size int, keep func(word []byte) bool) {
			pool := slices.DeleteFunc(slices.Clone(words), func(w []byte) bool { return !keep(w) })
			if len(pool) >= size {
				all = append(all, dictionary{fmt.Sprint(name, ".", size, " ", t.name), t.head(), b.choose(pool, size)})
			}
		}
		for size := 2; size <= 5; size++ {
			rare := "zqQX"[size-2]
			add("rare-"+string(rare), size, func(w []byte) bool { return bytes.IndexByte(w, rare) >= 0 })
		}
		for _, size := range []int{32, 48, 64} {
			add("three", size, func(w []byte) bool { return len(w) == 3 })
			add("three-or-four", size, func(w []byte) bool { return len(w) <= 4 })
		}
		for _, word := range []string{"the", "error", "sherlock"} {
			all = append(all, dictionary{"cases-" + word + " " + t.name, t.head(), caseVariants(word)})
		}
	}
	return b.againstHyperscan("Small sets", all, exactCase, searchedBytes)
}

// rareBytes times a few patterns that have one to three rare bytes between them.
func rareBytes(b *bench) error {
	texts, err := b.scannedTexts()
	if err != nil {
		return err
	}
	var all []dictionary
	for _, t := range texts {
		for _, list := range []string{
			"@home @work", "user@host admin@site root@box", "~/bin ~/src ^start ^end",
			"Quebec Queen Quito Quaker Quince", "Zurich Zagreb", "Quebec Zurich Xanadu", "quartz equinox opaque",
		} {
			patterns := bytes.Fields([]byte(list))
			all = append(all, dictionary{fmt.Sprintf("%s.%d %s", patterns[0], len(patterns), t.name), t.head(), patterns})
		}
	}
	return b.againstHyperscan("A few patterns with rare bytes", all, exactCase, searchedBytes)
}

// caseVariants returns every way to write a lower-case ASCII word with some capitals.
func caseVariants(word string) (all [][]byte) {
	for capitals := range 1 << len(word) {
		x := []byte(word)
		for i := range x {
			if capitals>>i&1 == 1 {
				x[i] = strings.ToUpper(word)[i]
			}
		}
		all = append(all, x)
	}
	return all
}

// choose returns copies of size words, chosen at random.
func (b *bench) choose(words [][]byte, size int) (chosen [][]byte) {
	for _, w := range sample.Rand(b.seed + uint64(size)).Perm(len(words))[:size] {
		chosen = append(chosen, bytes.Clone(words[w]))
	}
	return chosen
}
