package main

import (
	"regexp"
	"slices"

	"github.com/strmatch/strmatch/regexset"
)

// everydayExpressions are of the kinds that programs use one at a time.
var everydayExpressions = []struct{ name, expr string }{
	{"rare word", `Zanzibar`},
	{"common word", `the`},
	{"caseless", `(?i)password`},
	{"whole word", `\bfor\b`},
	{"alternatives", `error|warning|fatal|panic`},
	{"Cyrillic", `(?i)человек[а-я]*`},
	{"prefix", `^(?:GET|POST) /`},
	{"suffix", `\.(?:go|rs|py)$`},
	{"identifier", `^[A-Za-z_]\w*$`},
	{"line start", `(?m)^func \w+`},
	{"two words", `if.*return`},
	{"e-mail", `[\w.+-]+@[\w-]+\.[\w.-]+`},
	{"URL", `https?://[^\s"]+`},
	{"IPv4", `\b(?:\d{1,3}\.){3}\d{1,3}\b`},
	{"date", `\d{4}-\d{2}-\d{2}`},
	{"UUID", `[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`},
	{"number", `\d+`},
	{"words", `\w+`},
	{"letters", `\pL+`},
	{"spaces", `\s+`},
	{"-ing", `[a-z]+ing\b`},
	{"names", `[A-Z][a-z]+ [A-Z][a-z]+`},
	{"quoted", `"[^"]*"`},
	{"key=value", `(\w+)\s*=\s*(\w+)`},
}

// regexLines times Match with one expression, on each 60 bytes of the texts.
func regexLines(b *bench) error {
	t := b.table("Package regexset: Match with one expression, on 60-byte lines", "GB/s")
	return t.eachExpression(func(name string, text []byte, set *regexset.Set, re *regexp.Regexp) error {
		text = text[:min(len(text), searchedBytes/16)]
		lines := slices.Collect(slices.Chunk(text, 60))
		return t.row(name, gigabytes(len(text)),
			sumEntrant("regexset", lines, func(line []byte) int { return oneIf(set.Match(line)) }),
			sumEntrant("regexp", lines, func(line []byte) int { return oneIf(re.Match(line)) }))
	})
}

// regexLong times All with one expression, on the whole of each text.
func regexLong(b *bench) error {
	t := b.table("Package regexset: All with one expression, on 4 MB", "GB/s")
	return t.eachExpression(func(name string, text []byte, set *regexset.Set, re *regexp.Regexp) error {
		return t.row(name, gigabytes(len(text)),
			entrant{name: "regexset", run: func() int { return sumOfSpans(set, text) }},
			entrant{name: "regexp", run: func() int { return sumOfIndexes(re, text) }})
	})
}

func (t *table) eachExpression(row func(name string, text []byte, set *regexset.Set, re *regexp.Regexp) error) error {
	for _, text := range t.texts {
		if text.name == "dna" {
			continue
		}
		for _, e := range everydayExpressions {
			set := must(regexset.New([]string{e.expr}))
			if err := row(text.name+" "+e.name, text.head(), set, regexp.MustCompile(e.expr)); err != nil {
				return err
			}
		}
	}
	t.close()
	return nil
}
