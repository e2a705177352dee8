package main

import (
	"fmt"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// approximateDNA times two jobs of sequence analysis: placing long reads that have many errors,
// and finding a panel of primers.
func approximateDNA(b *bench) error {
	genome := b.genome()

	t := b.table("Long reads of DNA", "GB/s")
	for _, read := range []struct{ length, k int }{
		{128, 32}, {256, 32}, {256, 64}, {512, 32}, {512, 64}, {512, 128}, {1000, 32}, {1000, 100}, {1000, 250},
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
