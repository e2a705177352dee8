package main

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

var (
	identifier  = regexp.MustCompile(`[A-Za-z_]\w{5,}`)
	russianWord = regexp.MustCompile(`[а-яА-Я]{5,}`)
	anyWord     = regexp.MustCompile(`\pL{5,}`)
)

// vocabulary returns the distinct words to draw a text's dictionaries from.
func (b *bench) vocabulary(t text) ([][]byte, error) {
	var words [][]byte
	switch t.name {
	case "english":
		list, err := readPackage("wamerican-huge", `dict/american-english-huge$`)
		if err != nil {
			return nil, err
		}
		words = slices.DeleteFunc(bytes.Fields(list), func(w []byte) bool { return len(w) < 5 || bytes.ContainsRune(w, '\'') })
	case "code":
		words = identifier.FindAll(t.whole, -1)
	case "russian":
		words = russianWord.FindAll(t.whole, -1)
	default:
		if bytes.Contains(t.head()[searchedBytes/8:], []byte(" ")) {
			words = anyWord.FindAll(t.head(), -1)
		}
		if len(words) < 1000 { // not a text of words, so use random substrings
			r := sample.Rand(b.seed)
			for range 200_000 {
				words = append(words, sample.Factor(r, t.whole, 20))
			}
		}
	}
	slices.SortFunc(words, bytes.Compare)
	return slices.CompactFunc(words, bytes.Equal), nil
}

// A dictionary is a workload for many patterns.
type dictionary struct {
	name     string
	text     []byte
	patterns [][]byte
}

// dictionaries returns a dictionary for each text and size. It leaves out a size that is
// larger than the text's vocabulary.
func (b *bench) dictionaries(sizes ...int) ([]dictionary, error) {
	var all []dictionary
	for i := range b.texts {
		t := &b.texts[i]
		if t.words == nil {
			words, err := b.vocabulary(*t)
			if err != nil {
				return nil, err
			}
			t.words = words
		}
		for _, size := range sizes {
			d := dictionary{name: fmt.Sprint(t.name, ".", size), text: t.head()}
			if size > len(t.words) || !b.only.MatchString(d.name) {
				continue
			}
			d.patterns = b.choose(t.words, size)
			all = append(all, d)
		}
	}
	return all, nil
}

// dictionaryTable prints a table. It calls f to add the rows for each dictionary of the given sizes.
func (b *bench) dictionaryTable(title, unit string, sizes []int, f func(*table, dictionary) error) error {
	all, err := b.dictionaries(sizes...)
	if err != nil {
		return err
	}
	t := b.table(title, unit)
	defer t.close()
	for _, d := range all {
		if err := f(t, d); err != nil {
			return err
		}
	}
	return nil
}
