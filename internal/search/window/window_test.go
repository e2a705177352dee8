package window

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// A chunk that comes with all the text before it must not have that copied again.
func TestRepeatedTextIsHeldOnce(t *testing.T) {
	var f Feed
	text := make([]byte, 100)
	for end := 1; end <= len(text); end++ {
		f.Push(text[:end], end-1, Pause, func(Window) (int, bool) { return 0, true })
		text[0] = 1 // which a second copy would show
	}
	require.Equal(t, make([]byte, len(text)), f.held)
}
