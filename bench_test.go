package strmatch_test

import (
	"fmt"
	"testing"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// The names are key=value pairs for benchstat:
//
//	go test -run '^$' -bench 'Count/text=dna' -count 6 > dna.txt
//	benchstat -col /alg dna.txt
//
// A linear algorithm has the same MB/s at both values of n.
var (
	benchLengths = []int{4, 32, 256}
	benchSizes   = []int{100_000, 1_000_000}
	benchTexts   = []struct {
		name string
		make func(n int) []byte
	}{
		{"prose", func(n int) []byte { return sample.Prose(sample.Rand(1), n) }},
		{"dna", func(n int) []byte { return sample.Uniform(sample.Rand(1), "acgt", n) }},
		{"binary", func(n int) []byte { return sample.Uniform(sample.Rand(1), sample.AllBytes, n) }},
		{"fibonacci", sample.Fibonacci},
		{"unary", func(n int) []byte { return sample.Repeat("a", n) }},
	}
)

// eachBenchText calls f with each kind and size of text.
func eachBenchText(b *testing.B, f func(b *testing.B, text []byte)) {
	for _, kind := range benchTexts {
		for _, n := range benchSizes {
			b.Run(fmt.Sprintf("text=%s/n=%d", kind.name, n), func(b *testing.B) { f(b, kind.make(n)) })
		}
	}
}

// measure times f, which handles size bytes.
func measure(b *testing.B, name string, size int, f func()) {
	b.Run(name, func(b *testing.B) {
		b.SetBytes(int64(size))
		b.ReportAllocs()
		for b.Loop() {
			f()
		}
	})
}

func BenchmarkCount(b *testing.B) {
	eachBenchText(b, func(b *testing.B, text []byte) {
		for _, m := range benchLengths {
			pattern := text[1000:][:m]
			for _, a := range strmatch.Algorithms() {
				matcher := must(a.New(pattern))
				measure(b, fmt.Sprintf("m=%d/alg=%s", m, a.Name), len(text), func() { matcher.Count(text) })
			}
		}
	})
}

func BenchmarkPreprocess(b *testing.B) {
	for _, kind := range benchTexts {
		for _, m := range append(benchLengths, 2560) {
			pattern := kind.make(m)
			for _, a := range strmatch.Algorithms() {
				measure(b, fmt.Sprintf("text=%s/m=%d/alg=%s", kind.name, m, a.Name), m, func() { must(a.New(pattern)) })
			}
		}
	}
}

func BenchmarkTables(b *testing.B) {
	eachBenchText(b, func(b *testing.B, x []byte) {
		measure(b, "table=good-prefix", len(x), func() { strmatch.GoodPrefix(x) })
		measure(b, "table=best-prefix", len(x), func() { strmatch.BestPrefix(x) })
		measure(b, "table=periods", len(x), func() { strmatch.Periods(x) })
	})
}

func BenchmarkDictionary(b *testing.B) {
	eachBenchText(b, func(b *testing.B, text []byte) {
		for _, count := range []int{10, 1000} {
			r, patterns := sample.Rand(1), make([][]byte, count)
			for i := range patterns {
				patterns[i] = append(sample.Factor(r, text, 8+r.IntN(8)), text[r.IntN(len(text))]^byte(min(i, 1)))
			}
			classic, set := must(strmatch.NewAhoCorasick(patterns)), must(strmatch.NewSet(patterns))
			measure(b, fmt.Sprintf("patterns=%d/alg=aho-corasick", count), len(text), func() { classic.Count(text) })
			measure(b, fmt.Sprintf("patterns=%d/alg=set", count), len(text), func() { set.Count(text) })
		}
	})
}

func BenchmarkIndex(b *testing.B) {
	eachBenchText(b, func(b *testing.B, text []byte) {
		measure(b, "alg=suffix-array", len(text), func() { strmatch.NewSuffixArray(text) })
		measure(b, "alg=mccreight", len(text), func() { must(strmatch.NewMcCreight(text)) })
		measure(b, "alg=ukkonen", len(text), func() { must(strmatch.NewUkkonen(text)) })
		measure(b, "alg=suffix-automaton", len(text), func() { must(strmatch.NewSuffixAutomaton(text)) })
	})
}
