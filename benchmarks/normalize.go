package main

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/runes"
	"golang.org/x/text/search"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// languages returns texts that need normalising: Czech, Russian and Chinese.
func (b *bench) languages() (all []text, err error) {
	if !b.standard {
		return b.texts, nil
	}
	sources := []struct{ name, debianPackage, paths string }{
		{"czech", "fortunes-cs", `fortunes/cs/`},
		{"russian", "fortunes-ru", `fortunes/ru/`},
		{"chinese", "fortunes-zh", `fortunes/chinese$`},
	}
	for _, source := range sources {
		whole, err := readPackage(source.debianPackage, source.paths, ".dat", ".u8")
		if err != nil {
			return nil, err
		}
		all = append(all, text{name: source.name, whole: whole})
	}
	return all, nil
}

// wordsOf returns a dictionary of a text's own words. It reports false if the workload is not
// selected, or the text has too few distinct words.
func (b *bench) wordsOf(t text, size int) (d dictionary, ok bool) {
	d = dictionary{name: fmt.Sprint(t.name, ".", size), text: t.head()}
	if !b.only.MatchString(d.name) {
		return d, false
	}
	words := regexp.MustCompile(`\p{Han}{3}|[\p{Latin}\p{Cyrillic}]{6,}`).FindAll(d.text, -1)
	slices.SortFunc(words, bytes.Compare)
	words = slices.CompactFunc(words, bytes.Equal)
	if len(words) < size {
		return d, false
	}
	d.patterns = b.choose(words, size)
	return d, true
}

// selfChecked marks an entrant that answers a slightly different question from the first
// entrant. Its count only has to be the same each time.
func selfChecked(e entrant) entrant {
	e.want = new(e.run())
	return e
}

var normalForms = []struct {
	name   string
	option strmatch.Option
	copy   func([]byte) []byte
}{
	{"Normalize", strmatch.Normalize(), norm.NFKC.Bytes},
	{"IgnoreAccents", strmatch.IgnoreAccents(), func(text []byte) []byte {
		bare, _, err := transform.Bytes(transform.Chain(norm.NFKD, runes.Remove(runes.In(unicode.Mn))), text)
		return must(bare, err)
	}},
}

// normalFormTable prints a table with a row for each normal form, and 1 and 1,000 words of each text.
func (b *bench) normalFormTable(title string, texts []text, against func(d dictionary, normalize func([]byte) []byte) entrant) error {
	t := b.table(title, "GB/s")
	defer t.close()
	for _, source := range texts {
		for _, size := range []int{1, 1000} {
			d, ok := b.wordsOf(source, size)
			if !ok {
				continue
			}
			for _, form := range normalForms {
				ours := listEntrant("Set.All", must(strmatch.NewSet(d.patterns, form.option)), d.text)
				if err := t.row(d.name+" "+form.name, gigabytes(len(d.text)), ours, selfChecked(against(d, form.copy))); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func normal(b *bench) error {
	err := b.normalFormTable("Normal forms, on a text that needs none", b.texts[:1], func(d dictionary, _ func([]byte) []byte) entrant {
		return listEntrant("IgnoreCase", must(strmatch.NewSet(d.patterns, strmatch.IgnoreCase())), d.text)
	})
	if err != nil {
		return err
	}
	texts, err := b.languages()
	if err != nil {
		return err
	}
	err = b.normalFormTable("Normal forms, on texts that need them", texts, func(d dictionary, normalize func([]byte) []byte) entrant {
		patterns := slices.Clone(d.patterns)
		for i, x := range patterns {
			patterns[i] = normalize(x)
		}
		set := must(strmatch.NewSet(patterns))
		return entrant{name: "a copy by x/text", run: func() int { return countByListing(set, normalize(d.text)) }}
	})
	if err != nil {
		return err
	}
	if err := b.fewWords(texts[len(texts)-1]); err != nil {
		return err
	}
	return b.collated(append(slices.Clip(texts), b.texts[0]))
}

// fewWords shows what Normalize adds to a search that is fast without it.
func (b *bench) fewWords(source text) error {
	t := b.table("Normalize, against an exact search", "GB/s")
	defer t.close()
	for _, size := range []int{1, 10, 100} {
		d, ok := b.wordsOf(source, size)
		if !ok {
			continue
		}
		err := t.row(d.name, gigabytes(len(d.text)),
			listEntrant("Normalize", must(strmatch.NewSet(d.patterns, strmatch.Normalize())), d.text),
			selfChecked(listEntrant("exact", must(strmatch.NewSet(d.patterns)), d.text)))
		if err != nil {
			return err
		}
	}
	return nil
}

// typography compares IgnoreTypography with IgnoreCase, on English as it is typed and as it is
// typeset. The phrases have the characters that IgnoreTypography must look for.
func typography(b *bench) error {
	t := b.table("IgnoreTypography, against IgnoreCase", "GB/s")
	defer t.close()
	typesetter := strings.NewReplacer("'", "’", ` "`, " “", `"`, "”", "--", "—", "...", "…")
	typed := b.texts[0]
	typeset := text{name: "typeset", whole: []byte(typesetter.Replace(string(typed.head())))}
	for _, source := range []text{typed, typeset} {
		var lists []dictionary
		for _, size := range []int{1, 10, 1000} {
			if d, ok := b.wordsOf(source, size); ok {
				lists = append(lists, d)
			}
		}
		for _, phrase := range []string{"it's", "well-known", "Caesar", "of the", `"the`} {
			lists = append(lists, dictionary{name: source.name + " " + phrase, patterns: [][]byte{[]byte(phrase)}, text: source.head()})
		}
		for _, d := range lists {
			err := t.row(d.name, gigabytes(len(d.text)),
				listEntrant("IgnoreTypography", must(strmatch.NewSet(d.patterns, strmatch.IgnoreTypography())), d.text),
				selfChecked(listEntrant("IgnoreCase", must(strmatch.NewSet(d.patterns, strmatch.IgnoreCase())), d.text)))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// collated compares a search that ignores case and accents with x/text's search by collation.
func (b *bench) collated(texts []text) error {
	t := b.table("One pattern, without case or accents", "GB/s")
	defer t.close()
	for _, source := range texts {
		d, ok := b.wordsOf(source, 1)
		if !ok {
			continue
		}
		text := d.text[:searchedBytes/8]
		theirs := search.New(language.Und, search.IgnoreCase, search.IgnoreDiacritics).Compile(d.patterns[0])
		err := t.row(d.name, gigabytes(len(text)),
			listEntrant("Finder.All", strmatch.New(d.patterns[0], strmatch.IgnoreAccents(), strmatch.IgnoreCase()), text),
			selfChecked(entrant{name: "x/text/search", run: func() (count int) {
				for rest := text; ; count++ {
					_, end := theirs.Index(rest)
					if end <= 0 {
						return count
					}
					rest = rest[end:]
				}
			}}))
		if err != nil {
			return err
		}
	}
	return nil
}

func wrapped(b *bench) error {
	t := b.table("DNA wrapped at 60 columns, with Skip", "GB/s")
	defer t.close()
	r := sample.Rand(b.seed)
	bases := sample.Uniform(r, "ACGT", searchedBytes/4)
	if i := slices.IndexFunc(b.texts, func(t text) bool { return t.name == "dna" }); i >= 0 {
		bases = b.texts[i].head()
	}
	lines := bytes.Join(slices.Collect(slices.Chunk(bases, 60)), []byte("\n"))
	for _, size := range []int{1, 1000} {
		for _, length := range []int{12, 20, 100} {
			patterns := make([][]byte, size)
			for i := range patterns {
				patterns[i] = sample.Factor(r, bases, length)
			}
			err := t.row(fmt.Sprint(size, " of ", length), gigabytes(len(bases)),
				listEntrant("Set.All", must(strmatch.NewSet(patterns, strmatch.Skip("\r\n"))), lines),
				listEntrant("unwrapped", must(strmatch.NewSet(patterns)), bases))
			if err != nil {
				return err
			}
		}
	}
	return nil
}
