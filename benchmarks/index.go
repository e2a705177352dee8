package main

import (
	"bytes"
	"fmt"
	"index/suffixarray"
	"sync"
	"time"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

func megabytes(n int) float64 { return float64(n) / 1e6 }

// fingerprint returns a checksum of every 997th entry of a suffix array of n entries.
func fingerprint(n int, at func(rank int) int) (sum int) {
	for rank := 0; rank < n; rank += 997 {
		sum = 31*sum + at(rank)
	}
	return sum
}

func suffixArray(b *bench) error {
	t := b.table("Suffix array: build", "MB/s")
	for _, source := range b.texts {
		text := source.whole
		if !b.only.MatchString(source.name) {
			continue
		}
		probe := text[len(text)/2:][:6]
		entrants := []entrant{
			{name: "NewSuffixArray", run: func() int { return fingerprint(len(text), strmatch.NewSuffixArray(text).At) }},
			{name: "index/suffixarray", want: new(countByIndex(text, probe)), run: func() int { return len(suffixarray.New(text).Lookup(probe, -1)) }},
		}
		if haveCPeers {
			entrants = append(entrants, entrant{name: "libdivsufsort", run: func() int {
				sa := divsufsort(text)
				return fingerprint(len(sa), func(rank int) int { return int(sa[rank]) })
			}})
		}
		if err := t.row(source.name, megabytes(len(text)), entrants...); err != nil {
			return err
		}
	}
	t.close()

	t = b.table("Text indexes: bytes a letter, beyond the text", "")
	defer t.close()
	for _, source := range b.texts {
		if b.only.MatchString(source.name) {
			_, array := memory(func() *strmatch.SuffixArray { return strmatch.NewSuffixArray(source.whole) })
			tree, _ := memory(func() *strmatch.SuffixTree { return must(strmatch.NewUkkonen(source.head())) })
			automaton, _ := memory(func() *strmatch.SuffixAutomaton { return must(strmatch.NewSuffixAutomaton(source.head())) })
			head := megabytes(len(source.head()))
			t.add(source.name, []string{"suffix array, all allocated", "suffix tree, kept", "suffix automaton, kept"},
				[]float64{array / megabytes(len(source.whole)), tree / head, automaton / head})
		}
	}
	return nil
}

// readIndex times reading a stored array. It also times Verify alone, so the last column is
// the share of a read that goes to checking the checksum and the order. The standard library
// checks neither.
func readIndex(b *bench) error {
	t := b.table("Suffix array: read from memory", "MB/s")
	defer t.close()
	for _, source := range b.texts {
		if !b.only.MatchString(source.name) {
			continue
		}
		var ours, theirs bytes.Buffer
		must(strmatch.NewSuffixArray(source.whole).WriteTo(&ours))
		if err := suffixarray.New(source.whole).Write(&theirs); err != nil {
			return err
		}
		probe := source.whole[len(source.whole)/2:][:12]
		err := t.row(source.name, megabytes(len(source.whole)),
			entrant{name: "ReadSuffixArray", run: func() int {
				return len(must(strmatch.ReadSuffixArray(bytes.NewReader(ours.Bytes()))).Lookup(probe, -1))
			}},
			entrant{name: "index/suffixarray", run: func() int {
				index := new(suffixarray.Index)
				check(index.Read(bytes.NewReader(theirs.Bytes())))
				return len(index.Lookup(probe, -1))
			}},
			entrant{name: "Verify alone", run: func() int {
				view := must(strmatch.ViewSuffixArray(ours.Bytes()))
				check(view.Verify())
				return len(view.Lookup(probe, -1))
			}})
		if err != nil {
			return err
		}
	}
	return nil
}

// lcpAndBWT times building the LCP table, and inverting the Burrows-Wheeler transform.
func lcpAndBWT(b *bench) error {
	t := b.table("LCP table and inverse BWT of 4 MiB", "")
	defer t.close()
	for _, source := range b.texts {
		if !b.only.MatchString(source.name) {
			continue
		}
		text := source.head()
		last, primary := strmatch.BWT(text)
		lcp, inverse := time.Hour, time.Hour
		for range b.rounds {
			array := strmatch.NewSuffixArray(text) // an array builds its table only once
			start := time.Now()
			array.LCP(0)
			lcp = min(lcp, time.Since(start))

			start = time.Now()
			restored := must(strmatch.InverseBWT(last, primary))
			inverse = min(inverse, time.Since(start))
			if !bytes.Equal(restored, text) {
				return fmt.Errorf("%s: InverseBWT did not restore the text", source.name)
			}
		}
		size := megabytes(len(text))
		t.add(source.name, []string{"LCP table, MB/s", "InverseBWT, MB/s"}, []float64{size / lcp.Seconds(), size / inverse.Seconds()})
	}
	return nil
}

func lookUp(b *bench) error {
	t := b.table("Suffix array: look up", "calls/µs")
	defer t.close()
	r := sample.Rand(b.seed)
	for _, source := range b.texts {
		build := sync.OnceValues(func() (*strmatch.SuffixArray, *suffixarray.Index) {
			return strmatch.NewSuffixArray(source.whole), suffixarray.New(source.whole)
		})
		for _, length := range []int{12, 32, 256} {
			name := fmt.Sprint(source.name, ".", length)
			if !b.only.MatchString(name) {
				continue
			}
			ours, theirs := build()
			var rare [][]byte
			for range 30_000 {
				if x := sample.Factor(r, source.whole, length); ours.Count(x) <= 8 {
					rare = append(rare, x)
				}
			}
			err := t.row(name, float64(len(rare))/1e6,
				sumEntrant("Locate", rare, func(x []byte) int { return len(ours.Locate(x)) }),
				sumEntrant("Lookup", rare, func(x []byte) int { return len(theirs.Lookup(x, -1)) }),
				sumEntrant("Count", rare, ours.Count))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// A builder is a constructor of a text index.
type builder struct {
	name  string
	build func(text []byte) strmatch.TextIndex
}

// on returns an entrant that builds the index of text, and checks it with one query.
func (b builder) on(name string, text []byte) entrant {
	probe := text[len(text)/2:][:6]
	return entrant{name: name, want: new(countByIndex(text, probe)), run: func() int { return b.build(text).Count(probe) }}
}

var builders = []builder{
	{"NewMcCreight", func(text []byte) strmatch.TextIndex { return must(strmatch.NewMcCreight(text)) }},
	{"NewUkkonen", func(text []byte) strmatch.TextIndex { return must(strmatch.NewUkkonen(text)) }},
	{"NewSuffixAutomaton", func(text []byte) strmatch.TextIndex { return must(strmatch.NewSuffixAutomaton(text)) }},
	{"NewSuffixArray", func(text []byte) strmatch.TextIndex { return strmatch.NewSuffixArray(text) }},
}

func suffixTree(b *bench) error {
	t := b.table("Suffix trees and automaton: build from 4 MiB", "MB/s")
	defer t.close()
	random := text{name: "random", whole: sample.Uniform(sample.Rand(b.seed), sample.AllBytes, searchedBytes)}
	for _, source := range append([]text{random}, b.texts...) {
		text := source.head()
		entrants := []entrant{{name: "index/suffixarray", run: func() int { return len(suffixarray.New(text).Bytes()) }}}
		for _, builder := range builders[:3] {
			entrants = append(entrants, builder.on(builder.name, text))
		}
		if err := t.row(source.name, megabytes(len(text)), entrants...); err != nil {
			return err
		}
	}
	return nil
}

// growth checks that building takes linear time, by comparing a text with a tenth of it.
func growth(b *bench) error {
	t := b.table("Text indexes: time for 4 MiB against ten times that for a tenth", "MB/s")
	defer t.close()
	made := []text{{name: "a^n", whole: sample.Repeat("a", searchedBytes)}, {name: "fibonacci", whole: sample.Fibonacci(searchedBytes)}}
	for _, builder := range builders {
		for _, source := range append(made, b.texts...) {
			text := source.head()
			tenth := builder.on("tenth", text[:len(text)/10])
			once := tenth.run
			tenth.run = func() (count int) {
				for range 10 {
					count = once()
				}
				return count
			}
			if err := t.row(builder.name[3:]+" "+source.name, megabytes(len(text)), tenth, builder.on("whole", text)); err != nil {
				return err
			}
		}
	}
	return nil
}

func lookUpFrequent(b *bench) error {
	t := b.table("Suffix array: list a frequent pattern", "calls/ms")
	defer t.close()
	r := sample.Rand(b.seed)
	for _, source := range b.texts {
		text := source.head()
		build := sync.OnceValues(func() (*strmatch.SuffixArray, *suffixarray.Index) {
			return strmatch.NewSuffixArray(text), suffixarray.New(text)
		})
		for _, length := range []int{2, 4, 6} {
			name := fmt.Sprint(source.name, ".", length)
			if !b.only.MatchString(name) {
				continue
			}
			ours, theirs := build()
			patterns := make([][]byte, 300)
			for i := range patterns {
				patterns[i] = sample.Factor(r, text, length)
			}
			err := t.row(name, float64(len(patterns))/1e3,
				sumEntrant("Lookup", patterns, func(x []byte) int { return len(ours.Lookup(x, -1)) }),
				sumEntrant("index/suffixarray", patterns, func(x []byte) int { return len(theirs.Lookup(x, -1)) }))
			if err != nil {
				return err
			}
		}
	}
	return nil
}
