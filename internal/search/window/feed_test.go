package window

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

func TestWindowsRepeatWhatIsKept(t *testing.T) {
	r := sample.Rand(1)
	text := sample.Uniform(r, sample.AllBytes, 50_000)
	for _, most := range []int{3, 100, 3000} {
		var feed Feed
		needed := 0
		handle := func(w Window) (int, bool) {
			base, end := int(w.Base), int(w.Base)+len(w.Text)
			require.LessOrEqual(t, base, needed)
			require.Equal(t, string(text[base:end]), string(w.Text))
			needed = max(needed, end-r.IntN(most))
			return needed - base, true
		}
		for end := 0; end < len(text); {
			chunk := text[end:min(end+r.IntN(most), len(text))]
			feed.Push(chunk, Pause, handle)
			end += len(chunk)
		}
		assert.Less(t, feed.Size(), 10*most+100)
	}
}

func TestWipeClearsWhatWasUsedAndNoMore(t *testing.T) {
	array := []byte("..........")
	buffer := Buffer{bytes: array[:0]}
	buffer.Append([]byte("secret"))
	buffer.KeepLast(2)
	assert.Equal(t, "et", string(buffer.Bytes()))
	buffer.Wipe()
	assert.Equal(t, "\x00\x00\x00\x00\x00\x00....", string(array))

	buffer.Append([]byte("secret"))
	buffer.Append([]byte(" and more than fits"))
	assert.Equal(t, make([]byte, len(array)), array, "the array that it has outgrown")
}
