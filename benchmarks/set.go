package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"unicode"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

var dictionarySizes = []int{10, 100, 1000, 10_000, 100_000}

// listEntrant returns an entrant that visits every match of m in text.
func listEntrant(name string, m strmatch.Matcher, text []byte) entrant {
	return entrant{name: name, run: func() int { return countByListing(m, text) }}
}

func set(b *bench) error {
	if err := b.dictionaryTable("Many patterns: list every occurrence", "GB/s", dictionarySizes, againstPeers); err != nil {
		return err
	}
	r := sample.Rand(b.seed)
	return b.dictionaryTable("The same, with five patterns of 1 to 3 bytes added", "GB/s", []int{5000}, func(t *table, d dictionary) error {
		for _, length := range []int{1, 2, 2, 3, 3} {
			word := d.patterns[r.IntN(len(d.patterns))]
			d.patterns = append(d.patterns, word[len(word)-length:])
		}
		return againstPeers(t, d)
	})
}

// againstPeers adds a row that compares Set with the other libraries. The textbook
// Aho-Corasick gives the count that all must reach.
func againstPeers(t *table, d dictionary) error {
	ours := listEntrant("Set.All", must(strmatch.NewSet(d.patterns)), d.text)
	ours.want = new(must(strmatch.NewAhoCorasick(d.patterns)).Count(d.text))
	entrants := []entrant{ours}
	for _, peer := range goPeers {
		count := peer.build(d.patterns)
		entrants = append(entrants, entrant{
			name: peer.name, column: "best Go peer", isPeer: true, run: func() int { return count(d.text) },
		})
	}
	if haveCPeers {
		db, err := newHyperscan(d.patterns, exactCase)
		if err != nil {
			return err
		}
		defer db.free()
		entrants = append(entrants, entrant{name: "Hyperscan", isPeer: true, run: func() int { return db.count(d.text, len(d.text)) }})
	}
	return t.row(d.name, gigabytes(len(d.text)), entrants...)
}

// occurrences lists the matches after mapping each character of the patterns and
// the text, by a method that shares nothing with Set's options.
func occurrences(d dictionary, mapping func(rune) rune) []strmatch.Match {
	patterns := slices.Clone(d.patterns)
	text := d.text
	if mapping != nil {
		for i, x := range patterns {
			patterns[i] = bytes.Map(mapping, x)
		}
		text = bytes.Map(mapping, text)
	}
	return strmatch.FindAll(must(strmatch.NewAhoCorasick(patterns)), text)
}

// leftmost counts the matches that a leftmost search would choose from all. prefer orders
// the matches that start at the same offset.
func leftmost(all []strmatch.Match, prefer func(a, b strmatch.Match) int) (count int) {
	slices.SortFunc(all, func(a, b strmatch.Match) int { return cmp.Or(a.Start-b.Start, prefer(a, b)) })
	resume := 0
	for _, m := range all {
		if m.Start >= resume {
			count++
			resume = m.End
		}
	}
	return count
}

func options(b *bench) error {
	foldUnicode := func(r rune) rune {
		for unicode.SimpleFold(r) > r {
			r = unicode.SimpleFold(r)
		}
		return r
	}
	foldASCII := func(r rune) rune {
		if r <= unicode.MaxASCII {
			return unicode.ToLower(r)
		}
		return r
	}
	return b.dictionaryTable("Many patterns: what each option costs", "GB/s", dictionarySizes, func(t *table, d dictionary) error {
		with := func(name string, option strmatch.Option, want int) entrant {
			e := listEntrant(name, must(strmatch.NewSet(d.patterns, option)), d.text)
			e.want = &want
			return e
		}
		all := occurrences(d, nil)
		return t.row(d.name, gigabytes(len(d.text)),
			with("Set.All", strmatch.Option{}, len(all)),
			with("LeftmostFirst", strmatch.LeftmostFirst(), leftmost(all, func(a, b strmatch.Match) int { return a.Pattern - b.Pattern })),
			with("LeftmostLongest", strmatch.LeftmostLongest(), leftmost(all, func(a, b strmatch.Match) int { return b.End - a.End })),
			with("IgnoreASCIICase", strmatch.IgnoreASCIICase(), len(occurrences(d, foldASCII))),
			with("IgnoreCase", strmatch.IgnoreCase(), len(occurrences(d, foldUnicode))))
	})
}

func lines(b *bench) error {
	return b.dictionaryTable("Many patterns, 100-byte lines: does any occur?", "lines/µs", []int{2, 3, 10, 30, 100}, func(t *table, d dictionary) error {
		set := must(strmatch.NewSet(d.patterns))
		all := slices.Collect(slices.Chunk(d.text[:searchedBytes/4], 100))
		return t.row(d.name, float64(len(all))/1e6,
			sumEntrant("Set.Find", all, func(line []byte) int { return oneIf(strmatch.Contains(set, line)) }),
			sumEntrant("bytes.Contains", all, func(line []byte) int {
				for _, x := range d.patterns {
					if bytes.Contains(line, x) {
						return 1
					}
				}
				return 0
			}))
	})
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func setHostile(b *bench) error {
	t := b.table("Many patterns, hostile input", "GB/s")
	defer t.close()
	for _, m := range []int{8, 64, 1024} {
		for _, c := range sample.HostileSets(2000, m, min(searchedBytes, 16*searchedBytes/m)) {
			classic := must(strmatch.NewAhoCorasick(c.Patterns))
			name := fmt.Sprint(c.Name, ".", m)
			baseline := listEntrant("AhoCorasick", classic, c.Text)
			baseline.want = new(classic.Count(c.Text))
			longest := listEntrant("Set.All", must(strmatch.NewSet(c.Patterns, strmatch.LeftmostLongest())), c.Text)
			longest.want = new(leftmostLongest(classic, c.Text))
			all := listEntrant("Set.All", must(strmatch.NewSet(c.Patterns)), c.Text)
			all.want = baseline.want
			err := errors.Join(t.row(name, gigabytes(len(c.Text)), all, baseline),
				t.row(name+" leftmost", gigabytes(len(c.Text)), longest, baseline))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// leftmostLongest counts without holding all of m's matches, which may be many.
func leftmostLongest(m strmatch.Matcher, text []byte) (count int) {
	ends := make([]int, len(text))
	for match := range m.All(text) {
		ends[match.Start] = match.End
	}
	for start := 0; start < len(text); start = max(start+1, ends[start]) {
		count += oneIf(ends[start] > 0)
	}
	return count
}

// memory returns the megabytes that build's result keeps, and all that build
// allocated, which its peak cannot exceed.
func memory[T any](build func() T) (kept, allocated float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	built := build()
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(built)
	runtime.KeepAlive(build) // and the input that it holds
	return (float64(after.HeapAlloc) - float64(before.HeapAlloc)) / 1e6, float64(after.TotalAlloc-before.TotalAlloc) / 1e6
}

func setBuild(b *bench) error {
	large := []int{100_000}
	err := b.dictionaryTable("Many patterns: build", "builds/s", large, func(t *table, d dictionary) error {
		probe := d.text[:1000]
		entrants := []entrant{{name: "NewSet", run: func() int { return must(strmatch.NewSet(d.patterns)).Count(probe) }}}
		for _, peer := range goPeers {
			entrants = append(entrants, entrant{
				name: peer.name, column: "best Go peer", isPeer: true, run: func() int { return peer.build(d.patterns)(probe) },
			})
		}
		return t.row(d.name, 1, entrants...)
	})
	if err != nil {
		return err
	}
	return b.dictionaryTable("Many patterns: memory", "", large, func(t *table, d dictionary) error {
		measure := func(patterns [][]byte, opts ...strmatch.Option) (kept, allocated float64) {
			return memory(func() *strmatch.Set { return must(strmatch.NewSet(patterns, opts...)) })
		}
		// No vocabulary has a million words. So for both sizes, each pattern joins the first
		// half of one word to the second half of another.
		r := sample.Rand(b.seed)
		blends := make([][]byte, 10*len(d.patterns))
		for i := range blends {
			x, y := d.patterns[r.IntN(len(d.patterns))], d.patterns[r.IntN(len(d.patterns))]
			blends[i] = slices.Concat(x[:len(x)/2], y[len(y)/2:])
		}
		kept, allocated := measure(d.patterns)
		keptLeftmost, _ := measure(d.patterns, strmatch.LeftmostLongest())
		small, _ := measure(blends[:len(d.patterns)])
		tenfold, _ := measure(blends)
		t.add(d.name, []string{"MB kept", "MB allocated", "MB kept, leftmost", "growth for 10x the patterns"},
			[]float64{kept, allocated, keptLeftmost, tenfold / small})
		return nil
	})
}
