package main

import (
	"fmt"
	"slices"

	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// approximateDNA times three jobs of sequence analysis: placing long reads that have many errors,
// finding a panel of primers, and searching a genome that is wrapped into lines.
func approximateDNA(b *bench) error {
	genome := b.genome()

	t := b.table("Long reads of DNA", "GB/s")
	for _, read := range []struct{ length, k int }{
		{128, 32}, {256, 32}, {256, 64}, {384, 32}, {512, 32}, {512, 64}, {512, 128},
		{1000, 32}, {1000, 64}, {1000, 100}, {1000, 250},
	} {
		name := fmt.Sprintf("dna.%d k=%d", read.length, read.k)
		if err := t.approximate(name, genome, approxWorkload{patterns: 2}, read.length, read.k); err != nil {
			return err
		}
	}
	t.close()

	t = b.table("64 primers", "GB/s")
	if err := t.approximate("dna.23 k=3", genome, approxWorkload{patterns: 64, asOneSet: true}, 23, 3); err != nil {
		return err
	}
	t.close()
	return approximateWrapped(b, genome)
}

// approximateWrapped compares a search of lines of 60 bases with a search of the bare sequence.
func approximateWrapped(b *bench, genome []byte) error {
	var wrapped []byte
	for line := range slices.Chunk(genome, 60) {
		wrapped = append(wrapped, line...)
		wrapped = append(wrapped, '\n')
	}
	t := b.table("DNA with errors, wrapped at 60 columns", "GB/s")
	for _, read := range []struct{ length, k int }{{20, 1}, {32, 3}, {32, 8}, {100, 3}, {256, 32}, {1000, 32}} {
		r := sample.Rand(b.seed)
		pattern := misspell(r, sample.Factor(r, genome, read.length), read.k)
		counter := func(name string, text []byte, option approx.Option) entrant {
			s := must(approx.New(pattern, read.k, option))
			return sumEntrant(name, [][]byte{text}, s.Count)
		}
		err := t.row(fmt.Sprintf("dna.%d k=%d", read.length, read.k), gigabytes(len(genome)),
			counter("Skip", wrapped, approx.Skip("\n")), counter("unwrapped", genome, approx.Option{}))
		if err != nil {
			return err
		}
	}
	t.close()
	return nil
}

// genome returns the text named dna, or random bases if there is no such text.
func (b *bench) genome() []byte {
	for _, x := range b.texts {
		if x.name == "dna" {
			return x.head()
		}
	}
	return sample.Uniform(sample.Rand(b.seed), "ACGT", searchedBytes)
}
