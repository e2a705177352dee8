package main

import (
	"fmt"
	"testing"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// BenchmarkLengths times every algorithm on real texts, for tools/lengths to draw.
func BenchmarkLengths(b *testing.B) {
	const size, patterns = 1 << 20, 8
	for _, source := range []struct {
		name string
		load func() ([]byte, error)
	}{{"English", english}, {"DNA", dna}} {
		text := must(source.load())[:size]
		for m := 2; m <= 512; m *= 2 {
			for _, a := range strmatch.Algorithms() {
				b.Run(fmt.Sprintf("text=%s/m=%d/alg=%s", source.name, m, a.Name), func(b *testing.B) {
					r := sample.Rand(1)
					reads := 0
					matchers := make([]strmatch.Matcher, patterns)
					for i := range matchers {
						matchers[i] = must(a.New(sample.Factor(r, text, m)))
						if stats, err := strmatch.Measure(matchers[i], text[:size/8]); err == nil {
							reads += stats.Comparisons
						}
					}
					b.SetBytes(size * patterns)
					for b.Loop() {
						for _, matcher := range matchers {
							matcher.Count(text)
						}
					}
					b.ReportMetric(float64(reads)/(size/8*patterns), "reads/letter")
				})
			}
		}
	}
}
