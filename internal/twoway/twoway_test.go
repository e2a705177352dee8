package twoway

import (
	"bytes"
	"slices"
	"testing"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

func TestSearchInStretches(t *testing.T) {
	r := sample.Rand(1)
	for _, alphabet := range []string{"ab", "a\x80\xff"} {
		for x := range sample.Words(alphabet, 16-3*len(alphabet)) {
			if len(x) == 0 {
				continue
			}
			var text []byte
			for range 30 {
				text = slices.Concat(text, x[:1+r.IntN(len(x))], x[r.IntN(len(x)):], x)
			}
			var got, want []int
			end := len(text) - len(x) + 1
			for pos := range end {
				if bytes.HasPrefix(text[pos:], x) {
					want = append(want, pos)
				}
			}
			for plan, at := New(x), (Place{}); at.Start < end; {
				at, _ = plan.Search(x, text, at, min(at.Start+1+r.IntN(100), end), func(first, last, step int) bool {
					for ; first <= last; first += step {
						got = append(got, first)
					}
					return true
				})
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%q in %q: got %v, want %v", x, text, got, want)
			}
		}
	}
}
