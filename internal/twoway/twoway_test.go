package twoway

import (
	"bytes"
	"slices"
	"testing"

	"github.com/strmatch/strmatch/internal/sample"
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
			for plan, pos := New(x), 0; pos < end; {
				pos, _ = plan.Search(x, text, pos, min(pos+1+r.IntN(100), end), func(start int) bool {
					got = append(got, start)
					return true
				})
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%q in %q: got %v, want %v", x, text, got, want)
			}
		}
	}
}
