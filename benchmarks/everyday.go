package main

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/strmatch/strmatch"
)

// A callPair is a call of the standard library, and the call of strmatch that replaces it.
// Each function sums its answers over the lines.
type callPair struct {
	name         string
	ours, theirs func(lines []string) int
}

// sumOver is inlined with f, so that the loop adds no call of its own.
func sumOver(lines []string, f func(line string) int) (total int) {
	for _, line := range lines {
		total += f(line)
	}
	return total
}

func searchCalls(kind, x string) []callPair {
	leftmost := strmatch.New(x, strmatch.LeftmostFirst())
	caseless := strmatch.New(x, strmatch.IgnoreCase())
	return []callPair{{
		"Index " + kind,
		func(l []string) int { return sumOver(l, func(s string) int { return strmatch.Index(s, x) }) },
		func(l []string) int { return sumOver(l, func(s string) int { return strings.Index(s, x) }) },
	}, {
		"LastIndex " + kind,
		func(l []string) int { return sumOver(l, func(s string) int { return strmatch.LastIndex(s, x) }) },
		func(l []string) int { return sumOver(l, func(s string) int { return strings.LastIndex(s, x) }) },
	}, {
		"Count " + kind,
		func(l []string) int { return sumOver(l, func(s string) int { return strmatch.Count(leftmost, s) }) },
		func(l []string) int { return sumOver(l, func(s string) int { return strings.Count(s, x) }) },
	}, {
		"All " + kind,
		func(lines []string) (total int) {
			for _, s := range lines {
				for m := range strmatch.All(leftmost, s) {
					total += m.Start
				}
			}
			return total
		},
		func(lines []string) (total int) {
			for _, s := range lines {
				for from := 0; ; from += len(x) {
					i := strings.Index(s[from:], x)
					if i < 0 {
						break
					}
					from += i
					total += from
				}
			}
			return total
		},
	}, {
		"caseless " + kind,
		func(l []string) int {
			return sumOver(l, func(s string) int { return oneIf(strmatch.Contains(caseless, s)) })
		},
		func(l []string) int {
			return sumOver(l, func(s string) int { return oneIf(strings.Contains(strings.ToLower(s), x)) })
		},
	}}
}

func containsAny(kind string, words ...string) callPair {
	set := must(strmatch.NewSet(words))
	return callPair{
		"any " + kind,
		func(l []string) int {
			return sumOver(l, func(s string) int { return oneIf(strmatch.Contains(set, s)) })
		},
		func(l []string) int {
			return sumOver(l, func(s string) int {
				return oneIf(slices.ContainsFunc(words, func(x string) bool { return strings.Contains(s, x) }))
			})
		},
	}
}

func replaceCalls(kind string, pairs ...string) []callPair {
	var olds, news []string
	for pair := range slices.Chunk(pairs, 2) {
		olds = append(olds, pair[0])
		news = append(news, pair[1])
	}
	ours := must(strmatch.NewReplacer(olds, news, strmatch.LeftmostFirst()))
	theirs := strings.NewReplacer(pairs...)
	var out bytes.Buffer
	writing := func(write func(s string)) func([]string) int {
		return func(lines []string) int {
			out.Reset()
			for _, s := range lines {
				write(s)
			}
			return out.Len()
		}
	}
	return []callPair{{
		"Replace " + kind,
		func(l []string) int { return sumOver(l, func(s string) int { return len(ours.ReplaceString(s)) }) },
		func(l []string) int { return sumOver(l, func(s string) int { return len(theirs.Replace(s)) }) },
	}, {
		"Write " + kind,
		writing(func(s string) { must(ours.WriteString(&out, s)) }),
		writing(func(s string) { must(theirs.WriteString(&out, s)) }),
	}}
}

// everyday has the rows of docs/migrating.md for package strings.
func everyday(b *bench) error {
	t := b.table("Everyday calls on lines of the first text", "GB/s")
	defer t.close()
	text := string(b.texts[0].head()[:searchedBytes/8])
	pairs := slices.Concat(
		searchCalls("rare", "quarrel"),
		searchCalls("dense", "the"),
		searchCalls("rare byte", "~"),
		searchCalls("dense byte", "e"),
		[]callPair{
			containsAny("rare", "timeout", "refused", "panic", "fatal", "denied", "overflow"),
			containsAny("dense", "the", "and", "of", "with", "which", "from"),
			containsAny("of two", "panic", "fatal"),
		},
		replaceCalls("a word", "quarrel", "fight"),
		replaceCalls("a dense word", "the", "THE"),
		replaceCalls("dense words", "the", "le", "and", "et", "of", "de"),
		replaceCalls("HTML", "&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&#34;", "'", "&#39;"),
		replaceCalls("dense escapes", " ", "%20", "\n", "%0A", "e", ""),
		replaceCalls("rare swap", "~", "_", "@", "#"),
		replaceCalls("dense swap", "a", "e", "e", "i", "i", "a"),
	)
	for _, m := range pairs {
		for _, size := range []int{24, 100, 700, 40_000} {
			var lines []string
			for at := 0; at+size <= len(text); at += size {
				lines = append(lines, text[at:at+size])
			}
			err := t.row(fmt.Sprint(m.name, " ", size), gigabytes(size*len(lines)),
				entrant{name: "strmatch", run: func() int { return m.ours(lines) }},
				entrant{name: "strings", run: func() int { return m.theirs(lines) }})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// setUp times building a matcher and using it once, against doing the same with regexp.
func setUp(b *bench) error {
	t := b.table("Set-up, and one search of 100 bytes", "calls/µs")
	defer t.close()
	lines := slices.Collect(slices.Chunk(b.texts[0].head()[:200_000], 100))
	row := func(name, expression string, build func() strmatch.Matcher) error {
		return t.row(name, float64(len(lines))/1e6,
			sumEntrant("strmatch", lines, func(line []byte) int { return oneIf(strmatch.Contains(build(), line)) }),
			sumEntrant("regexp", lines, func(line []byte) int { return oneIf(regexp.MustCompile(expression).Match(line)) }))
	}
	for _, word := range []string{"error", "workstation", "ошибка"} {
		if err := row("IgnoreCase "+word, "(?i)"+word, func() strmatch.Matcher { return strmatch.New(word, strmatch.IgnoreCase()) }); err != nil {
			return err
		}
	}
	words := []string{"timeout", "refused", "panic", "fatal", "denied"}
	return row("five words", strings.Join(words, "|"), func() strmatch.Matcher { return must(strmatch.NewSet(words)) })
}

// A byteCounter is a writer that only counts the bytes that it is given.
type byteCounter int

func (t *byteCounter) Write(p []byte) (int, error) {
	*t += byteCounter(len(p))
	return len(p), nil
}

func (t *byteCounter) WriteString(s string) (int, error) { //nolint:unparam // it is an io.StringWriter
	*t += byteCounter(len(s))
	return len(s), nil
}

// logLines returns lines of 80 bytes, with a secret in one of every 50.
func logLines(text []byte, secrets ...string) (lines [][]byte) {
	for line := range slices.Chunk(bytes.Clone(text[:len(text)/80*80]), 80) {
		if len(lines)%50 == 0 {
			copy(line[10:], secrets[len(lines)/50%len(secrets)])
		}
		line[79] = '\n'
		lines = append(lines, line)
	}
	return lines
}

// writeEach returns how many bytes come out of a writer that is given the pieces.
func writeEach[W io.WriteCloser](pieces [][]byte, open func(io.Writer) W) int {
	var out byteCounter
	w := open(&out)
	for _, p := range pieces {
		must(w.Write(p))
	}
	check(w.Close())
	return int(out)
}

func redactLines(b *bench) error {
	t := b.table("A redacting writer with one secret, fed 80-byte lines", "GB/s")
	defer t.close()
	for _, source := range b.texts {
		for _, secret := range []string{"hunter2-pass", "ghp_x7Kq29LmZp04RtVw81NcYb63HsDf50JeUa17"} {
			lines := logLines(source.head()[:searchedBytes/4], secret)
			redactor := must(strmatch.NewRedactor([]string{secret}, "***"))
			err := t.row(fmt.Sprint(source.name, ".", len(secret)), gigabytes(80*len(lines)),
				entrant{name: "Writer", run: func() int { return writeEach(lines, redactor.Writer) }},
				entrant{name: "bytes.ReplaceAll", run: func() int {
					var out byteCounter
					old, mask := []byte(secret), []byte("***")
					for _, line := range lines {
						must(out.Write(bytes.ReplaceAll(line, old, mask)))
					}
					return int(out)
				}})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
