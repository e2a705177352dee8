package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/agnivade/levenshtein"

	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// misspell returns a copy of x with the given number of random edits. Any new letter is
// drawn from x itself.
func misspell[E byte | rune](r *rand.Rand, x []E, edits int) []E {
	x = slices.Clone(x)
	for range edits {
		i := r.IntN(len(x))
		c := x[r.IntN(len(x))]
		switch r.IntN(3) {
		case 0:
			x[i] = c
		case 1:
			x = slices.Insert(x, i, c)
		default:
			x = slices.Delete(x, i, i+1)
		}
	}
	return x
}

// An approxWorkload is a table of searches with errors.
type approxWorkload struct {
	title    string
	patterns int
	asOneSet bool // search for all the patterns together, not one by one
	lengths  []int
	edits    []int // nil stands for a quarter of the length
}

var approxWorkloads = []approxWorkload{
	{title: "Up to 3 errors", patterns: 4, lengths: []int{20, 32, 50, 100}, edits: []int{1, 2, 3}},
	{title: "Errors in a quarter of the pattern", patterns: 4, lengths: []int{20, 32, 50, 64, 80, 100}},
	{title: "100 patterns with errors", patterns: 100, asOneSet: true, lengths: []int{24}, edits: []int{2}},
}

// approximate times a search for every match of patterns of m bytes, with up to k errors. The
// checksum is the sum of each pattern's best distance, which edlib must agree with.
func (t *table) approximate(name string, text []byte, work approxWorkload, m, k int) error {
	if !t.only.MatchString(name) {
		return nil
	}
	r := sample.Rand(t.seed + uint64(m))
	patterns := make([][]byte, work.patterns)
	for i := range patterns {
		patterns[i] = misspell(r, sample.Factor(r, text, m), r.IntN(k+1))
	}
	sets := slices.Collect(slices.Chunk(patterns, 1))
	if work.asOneSet {
		sets = [][][]byte{patterns}
	}
	entrants := []entrant{sumEntrant("approx", sets, func(set [][]byte) (total int) {
		best := slices.Repeat([]int{k + 1}, len(set))
		for m := range must(approx.NewSet(set, k)).Matches(text) {
			best[m.Pattern] = min(best[m.Pattern], m.Distance)
		}
		for _, d := range best {
			total += d
		}
		return total
	})}
	if haveCPeers {
		entrants = append(entrants, sumEntrant("edlib", patterns, func(x []byte) int { return edlib(x, text, k) }))
	}
	return t.row(name, gigabytes(len(text)*len(sets)), entrants...)
}

func approximate(b *bench) error {
	// edlib's letters are bytes, so only ASCII gives the same distances.
	var texts []text
	for _, x := range b.texts {
		if !b.standard || x.name == "english" || x.name == "dna" {
			ascii := slices.DeleteFunc(slices.Clone(x.head()), func(c byte) bool { return c >= 0x80 })
			texts = append(texts, text{name: x.name, whole: ascii})
		}
	}
	for _, work := range approxWorkloads {
		t := b.table(work.title, "GB/s")
		for _, x := range texts {
			for _, m := range work.lengths {
				edits := work.edits
				if edits == nil {
					edits = []int{m / 4}
				}
				for _, k := range edits {
					name := fmt.Sprintf("%s.%d k=%d", x.name, m, k)
					if err := t.approximate(name, x.whole, work, m, k); err != nil {
						return err
					}
				}
			}
		}
		t.close()
	}
	return nil
}

// distance times the edit distance of pairs of strings. Half are similar, and half unrelated.
func distance(b *bench) error {
	t := b.table("Distance between two words", "M/s")
	for _, x := range b.texts {
		letters := []rune(string(x.head()))
		for _, m := range []int{8, 16, 64, 200, 1000} {
			r := sample.Rand(b.seed)
			factor := func() []rune { return letters[r.IntN(len(letters)-m):][:m] }
			pairs := make([][2]string, 20000/m)
			for i := range pairs {
				a, other := factor(), factor()
				if i%2 == 0 {
					other = misspell(r, a, 1+m/10)
				}
				pairs[i] = [2]string{string(a), string(other)}
			}
			err := t.row(fmt.Sprintf("%s.%d", x.name, m), float64(len(pairs))/1e6,
				sumEntrant("Distance", pairs, func(p [2]string) int { return approx.Distance(p[0], p[1]) }),
				sumEntrant("agnivade", pairs, func(p [2]string) int { return levenshtein.ComputeDistance(p[0], p[1]) }))
			if err != nil {
				return err
			}
		}
	}
	t.close()
	return nil
}
