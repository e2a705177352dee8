package main

import (
	"bytes"
	"fmt"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// A needle is a pattern and its Finder, which is built before the timing.
type needle struct {
	pattern []byte
	finder  *strmatch.Finder
}

// eachSingle calls f on the single-pattern workloads: for each text and length,
// 20 random substrings of the text.
func (b *bench) eachSingle(f func(name string, text []byte, needles []needle) error) error {
	r := sample.Rand(b.seed)
	for _, t := range b.texts {
		for _, length := range []int{4, 8, 16, 32, 64, 256} {
			needles := make([]needle, 20)
			for i := range needles {
				pattern := sample.Factor(r, t.head(), length)
				needles[i] = needle{pattern, strmatch.New(pattern)}
			}
			if name := fmt.Sprint(t.name, ".", length); b.only.MatchString(name) {
				if err := f(name, t.head(), needles); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// countByListing counts the matches by visiting each.
func countByListing(m strmatch.Matcher, text []byte) (count int) {
	for range m.All(text) {
		count++
	}
	return count
}

// countByIndex counts the occurrences of pattern with bytes.Index, overlapping ones too.
func countByIndex(text, pattern []byte) (count int) {
	for i := bytes.Index(text, pattern); i >= 0; i = bytes.Index(text, pattern) {
		text = text[i+1:]
		count++
	}
	return count
}

func single(b *bench) error {
	t := b.table("One pattern: count every occurrence", "GB/s")
	defer t.close()
	return b.eachSingle(func(name string, text []byte, needles []needle) error {
		entrants := []entrant{
			sumEntrant("Finder.Count", needles, func(n needle) int { return n.finder.Count(text) }),
			sumEntrant("bytes.Index", needles, func(n needle) int { return countByIndex(text, n.pattern) }),
			sumEntrant("Finder.All", needles, func(n needle) int { return countByListing(n.finder, text) }),
		}
		if haveCPeers {
			var databases []*hyperscan
			for _, n := range needles {
				db, err := newHyperscan([][]byte{n.pattern}, exactCase)
				if err != nil {
					return err
				}
				defer db.free()
				databases = append(databases, db)
			}
			peer := sumEntrant("Hyperscan", databases, func(db *hyperscan) int { return db.count(text, len(text)) })
			peer.isPeer = true
			entrants = append(entrants, peer)
		}
		return t.row(name, gigabytes(len(needles)*len(text)), entrants...)
	})
}

// oneWord walks through the first text with Find, for words from the commonest to absent ones.
func oneWord(b *bench) error {
	t := b.table("One word: find each occurrence in turn", "GB/s")
	defer t.close()
	text := b.texts[0].head()
	for _, word := range []string{"the", "which", "water", "quarrel", "kangaroo", "homeostasis", "Sherlock Holmes"} {
		finder := strmatch.New(word)
		countByFind := func() (count int) {
			for rest := text; ; count++ {
				m, found := finder.Find(rest)
				if !found {
					return count
				}
				rest = rest[m.Start+1:]
			}
		}
		err := t.row(word, gigabytes(len(text)),
			entrant{name: "Finder.Find", run: countByFind},
			entrant{name: "bytes.Index", run: func() int { return countByIndex(text, []byte(word)) }})
		if err != nil {
			return err
		}
	}
	return nil
}

func last(b *bench) error {
	t := b.table("One pattern: walk back through every occurrence", "GB/s")
	defer t.close()
	return b.eachSingle(func(name string, text []byte, needles []needle) error {
		walk := func(name string, lastIndex func(text, pattern []byte) int) entrant {
			return sumEntrant(name, needles, func(n needle) (count int) {
				for i := lastIndex(text, n.pattern); i >= 0; count++ {
					i = lastIndex(text[:i+len(n.pattern)-1], n.pattern)
				}
				return count
			})
		}
		return t.row(name, gigabytes(len(needles)*len(text)),
			walk("LastIndex", strmatch.LastIndex[[]byte]), walk("bytes.LastIndex", bytes.LastIndex))
	})
}

// short searches many different short texts, so that the branch predictor
// cannot learn one. The pattern is planted in half of them.
func short(b *bench) error {
	const calls = 20_000
	type call struct {
		text []byte
		needle
	}
	t := b.table("One pattern, short texts: first occurrence", "calls/µs")
	defer t.close()
	r := sample.Rand(b.seed)
	for _, source := range b.texts {
		for _, n := range []int{16, 32, 64, 128, 256} {
			pool := source.head()[:256<<10]
			needles := make([]needle, 64)
			for i := range needles {
				pattern := sample.Factor(r, pool, 2+r.IntN(min(n/2, 30)))
				needles[i] = needle{pattern, strmatch.New(pattern)}
			}
			work := make([]*call, calls)
			for i := range work {
				c := call{sample.Factor(r, pool, n), needles[i*len(needles)/calls]}
				if r.IntN(2) == 0 {
					c.text = bytes.Clone(c.text)
					copy(sample.Factor(r, c.text, len(c.pattern)), c.pattern)
				}
				work[i] = &c
			}
			err := t.row(fmt.Sprint(source.name, ".", n), calls/1e6,
				sumEntrant("Finder.Find", work, func(c *call) int {
					if m, ok := c.finder.Find(c.text); ok {
						return m.Start
					}
					return -1
				}),
				sumEntrant("bytes.Index", work, func(c *call) int { return bytes.Index(c.text, c.pattern) }),
				sumEntrant("Index", work, func(c *call) int { return strmatch.Index(c.text, c.pattern) }))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func hostile(b *bench) error {
	t := b.table("One pattern, hostile input", "GB/s")
	defer t.close()
	for _, m := range []int{16, 256, 4096, 65536} {
		for _, c := range sample.Hostile(m, searchedBytes) {
			finder := strmatch.New(c.Pattern)
			kmp := strmatch.NewKMP(c.Pattern)
			err := t.row(fmt.Sprint(c.Name, ".", m), gigabytes(len(c.Text)),
				entrant{name: "Finder.Count", run: func() int { return finder.Count(c.Text) }},
				entrant{name: "KMP", run: func() int { return kmp.Count(c.Text) }})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
