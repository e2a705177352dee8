package main

import (
	"bytes"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/strmatch/strmatch"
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
	if err := redactWrites(b, "source text", text); err != nil {
		return err
	}
	if err := redactWrites(b, "JSON logs", jsonLogs(text)); err != nil {
		return err
	}
	if err := redactLiteral(b, text); err != nil {
		return err
	}
	return redactBuilding(b, text)
}

// jsonLogs returns as many bytes as text has of log records, whose messages are parts of text.
func jsonLogs(text []byte) []byte {
	var logs bytes.Buffer
	encoder := json.NewEncoder(&logs)
	for message := range slices.Chunk(text, 100) {
		check(encoder.Encode(map[string]string{"level": "info", "request": strconv.Itoa(logs.Len()), "msg": string(message)}))
	}
	return logs.Bytes()[:len(text)]
}

func redactWrites(b *bench, name string, text []byte) error {
	t := b.table("Package redact, on "+name, "GB/s")
	for _, c := range []struct{ secrets, writeSize int }{{1, 64 << 10}, {10, 64 << 10}, {100, 64 << 10}, {1, 80}, {10, 80}, {100, 80}} {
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
	return nil
}

func redactLiteral(b *bench, text []byte) error {
	t := b.table("Package redact with Literal and one secret, fed 80-byte lines", "GB/s")
	secrets := b.secrets(1)
	lines := logLines(text, secrets...)
	ours := must(redact.New(secrets, redact.Literal()))
	theirs := must(strmatch.NewRedactor(secrets, "***"))
	return t.row("1 secret", gigabytes(80*len(lines)),
		entrant{name: "Literal", run: func() int { return writeEach(lines, ours.Writer) }},
		entrant{name: "NewRedactor", run: func() int { return writeEach(lines, theirs.Writer) }})
}

func redactBuilding(b *bench, text []byte) error {
	const keyBytes = 1218 // an RSA key of 2,048 bits
	r := sample.Rand(b.seed)
	random := make([]byte, keyBytes)
	for i := range random {
		random[i] = byte(r.Uint32())
	}
	key := string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: random}))
	t := b.table("Package redact: one PEM key", "calls/s")
	err := t.row("1 key", 1, entrant{name: "New", run: func() int { return len(must(redact.New([]string{key})).String(key[:100])) }})
	if err != nil {
		return err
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
