package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/redact"
)

// secrets returns tokens of 20 to 60 bytes.
func (b *bench) secrets(n int) []string {
	r := sample.Rand(b.seed)
	all := make([]string, n)
	for i := range all {
		all[i] = string(sample.Uniform(r, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-", 20+r.IntN(41)))
	}
	return all
}

func redacting(b *bench) error {
	isCode := func(t text) bool { return t.name == "code" }
	source := b.texts[max(slices.IndexFunc(b.texts, isCode), 0)] // or else the first text
	text := source.head()[:searchedBytes/4]
	t := b.table("Package redact, on source text", "GB/s")
	for _, c := range []struct{ secrets, writeSize int }{{100, 64 << 10}, {1, 80}, {10, 80}} {
		secrets := b.secrets(c.secrets)
		var pairs []string
		for _, secret := range secrets {
			pairs = append(pairs, secret, "***")
		}
		lines := logLines(text, secrets...)
		pieces := slices.Collect(slices.Chunk(bytes.Join(lines, nil), c.writeSize))
		var texts []string
		for _, p := range pieces {
			texts = append(texts, string(p))
		}
		ours := must(redact.New(secrets))
		theirs := strings.NewReplacer(pairs...)
		err := t.row(fmt.Sprint(c.secrets, " secrets, writes of ", c.writeSize), gigabytes(80*len(lines)),
			entrant{name: "Writer", run: func() int { return writeEach(pieces, ours.Writer) }},
			selfChecked(entrant{name: "strings.Replacer", run: func() int { // it misses a secret that is cut
				var out byteCounter
				for _, s := range texts {
					must(theirs.WriteString(&out, s))
				}
				return int(out)
			}}))
		if err != nil {
			return err
		}
	}
	t = b.table("Package redact: 1,000 secrets at once, and one by one with a line after each", "calls/s")
	secrets := b.secrets(1000)
	line := logLines(text[:160], "")[1]
	return t.row("1000 secrets", 1,
		entrant{name: "New", run: func() int { return len(must(redact.New(secrets)).String(secrets[0])) }},
		entrant{name: "Add", run: func() int {
			r := must(redact.New(nil))
			w := r.Writer(io.Discard)
			for _, secret := range secrets {
				check(r.Add(secret))
				must(w.Write(line))
			}
			return len(r.String(secrets[0]))
		}})
}
