package multi

import (
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

// A horizon says how much of a window can be searched before more text arrives.
type horizon struct {
	// The automaton may read the bytes before readable.
	readable int
	// The prefilter may try the positions before limit.
	limit int
	// incomplete is set if a pattern that starts before limit could run on past readable.
	// The search must then stop at the first such partial match.
	incomplete bool
	// awaitsNextRune is set if a match that ends at readable cannot be judged yet, because
	// the next character might continue its word. It then counts as a partial match.
	awaitsNextRune bool
}

func (d *Dictionary) horizonOf(text []byte, next window.Next, boundaries *spec.Boundaries) horizon {
	h := horizon{readable: len(text)}
	h.awaitsNextRune = next != window.End && boundaries.Awaits(text)
	if h.awaitsNextRune {
		h.readable = boundaries.Settled(text)
	}

	if !d.byStart() {
		// Nothing after the end of a match matters, except the character that may follow it.
		if h.awaitsNextRune {
			h.readable--
		}
		h.limit = h.readable + 1
		return h
	}

	h.limit = h.readable
	switch {
	case next == window.End:
	case h.readable > 0 && !d.UsesByte(text[h.readable-1]):
		// No pattern can run through the last byte.
	case next == window.More:
		// It is cheaper to leave the last starts to the next window than to study them.
		h.limit -= d.MaxLen()
	default:
		h.incomplete = true
	}
	return h
}
