package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/agnivade/levenshtein"

	"github.com/strmatch/strmatch/approx"
	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// misspell returns x with so many edits, whose new letters are its own.
func misspell[E byte | rune](r *rand.Rand, x []E, edits int) []E {
	x = slices.Clone(x)
	for range edits {
		switch i, c := r.IntN(len(x)), x[r.IntN(len(x))]; r.IntN(3) {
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

// approximate times a search for every match. The checksum is the sum of each pattern's
// best distance, which edlib must agree with.
func (t *table) approximate(name string, text []byte, count, m, k int, together bool) error {
	if !t.only.MatchString(name) {
		return nil
	}
	r := sample.Rand(t.seed + uint64(m))
	patterns := make([][]byte, count)
	for i := range patterns {
		patterns[i] = misspell(r, sample.Factor(r, text, m), r.IntN(k+1))
	}
	sets := slices.Collect(slices.Chunk(patterns, 1))
	if together {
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
			texts = append(texts, text{name: x.name, whole: slices.DeleteFunc(slices.Clone(x.head()), func(c byte) bool { return c >= 0x80 })})
		}
	}
	for _, work := range []struct {
		title          string
		count          int
		lengths, edits []int // no edits stands for a quarter of the length
	}{
		{"Up to 3 errors", 4, []int{20, 32, 50, 100}, []int{1, 2, 3}},
		{"Errors in a quarter of the pattern", 4, []int{20, 32, 50, 64, 80, 100}, nil},
		{"100 patterns with errors", 100, []int{24}, []int{2}},
	} {
		t := b.table(work.title, "GB/s")
		for _, x := range texts {
			for _, m := range work.lengths {
				edits := work.edits
				if edits == nil {
					edits = []int{m / 4}
				}
				for _, k := range edits {
					if err := t.approximate(fmt.Sprintf("%s.%d k=%d", x.name, m, k), x.whole, work.count, m, k, work.count == 100); err != nil {
						return err
					}
				}
			}
		}
		t.close()
	}
	return nil
}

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
