package replace

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/meter"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func TestWriteStringTakesBoundedMemory(t *testing.T) {
	long := strings.Repeat("x", 10_000)
	text := strings.Repeat("ab", 32<<10)
	for _, r := range []*Replacer{replacer("ab", long), replacer("a", long), replacer("a", long, "ab", long)} {
		var written int
		allocated := testkit.AllocatedBy(func() { written = testkit.Must(r.WriteString(io.Discard, text)) })
		assert.GreaterOrEqual(t, written, len(text)/2*len(long))
		assert.Less(t, allocated, 1<<20)
	}
}

func TestSingleBytesAreReplacedByTables(t *testing.T) {
	text := strings.Repeat("a b ", 1024)
	for want, r := range map[string]*Replacer{"a_b_": replacer(" ", "_", "-", "_"), "a%20b%20": replacer(" ", "%20", "-", "")} {
		work := meter.During(func() { assert.Equal(t, strings.Repeat(want, 1024), r.ReplaceString(text)) })
		assert.Zero(t, work[meter.Cursors]+work[meter.Cuts], want)
	}
}

func TestSplicerMergesCutsThatOverlap(t *testing.T) {
	var out strings.Builder
	var s Splicer
	s.SetWriter(&out)
	s.MoveTo([]byte("0123456789"), 0)
	mask := func(start, end int) {
		if s.Cut(start, end) {
			s.Insert([]byte("#"))
		}
	}
	mask(1, 3)
	mask(2, 4) // overlaps
	mask(2, 3) // lies inside
	mask(4, 5) // only touches
	s.FlushTo(7)
	mask(6, 8) // began in flushed text
	s.FlushTo(10)
	assert.Equal(t, "0##56#89", out.String())
}
