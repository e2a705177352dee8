// Package window turns the chunks of a stream into overlapping windows, so that
// a search in a slice sees every match whole. Only the seams are copied.
package window

// Next says what follows a window.
type Next uint8

// What can follow.
const (
	End    Next = iota
	More        // more text, at once: what is undecided can wait for it
	Pause       // perhaps more, later: decide all that can be
	Broken      // as Pause, but the rest will never arrive
)

// A Window is the latest part of a text. The zero value of its other fields makes
// Text the whole.
type Window struct {
	Text []byte
	Base int64 // the offset of Text in the whole
	Next Next
}

// A Handler reads a window. It returns the offset in it from which the next window
// must repeat it, and whether to go on.
type Handler = func(Window) (keep int, ok bool)

// A Feed makes windows. The zero value is at the start of a text.
type Feed struct {
	held   []byte // the end of the text so far
	needed int64  // the offset from which the search needs it
	end    int64
}

// Reset prepares f for a new text.
func (f *Feed) Reset() { *f = Feed{held: f.held[:0]} }

// Wipe resets f, and clears its copy of the text.
func (f *Feed) Wipe() {
	clear(f.held[:cap(f.held)])
	f.Reset()
}

// Idle reports whether the search needs none of the text so far.
func (f *Feed) Idle() bool { return f.needed == f.end }

// Push extends the text by text[from:], which it does not retain, and calls search
// on at least one window. It stops and returns false if search does. What is
// before from must repeat the text so far, and can save a copy.
//
// It copies O(len(text)) bytes, amortised, and holds O(what search keeps).
func (f *Feed) Push(text []byte, from int, next Next, search Handler) bool {
	// Up to small bytes, copying is cheaper than a second window.
	const small, firstSeam = 512, 64
	base := f.end - int64(from)
	for f.needed < base {
		kept, n := int(f.end-f.needed), len(text)-from
		if n > kept+small {
			n = max(kept, firstSeam)
		}
		if len(f.held) > 2*kept {
			f.held = f.held[:copy(f.held, f.held[len(f.held)-kept:])]
		}
		f.hold(text[from : from+n])
		from, f.end = from+n, f.end+int64(n)
		w := Window{f.held, f.end - int64(len(f.held)), next}
		if from < len(text) && next == End {
			w.Next = More
		} else if from < len(text) {
			w.Next = min(next, Pause)
		}
		keep, ok := search(w)
		if f.needed = w.Base + int64(keep); !ok || from == len(text) {
			return ok
		}
	}
	keep, ok := search(Window{text, base, next})
	f.needed, f.end = base+int64(keep), base+int64(len(text))
	// What is needed of the repeated part is held already, and may be far more than the new.
	if old := from - keep; old <= 0 || old > len(f.held) || len(f.held) > 2*old {
		f.held, from = f.held[:0], keep
	}
	if ok && next != End && from < len(text) {
		f.hold(text[from:])
	}
	return ok
}

func (f *Feed) hold(text []byte) { f.held = Append(f.held, text) }

// Append is append for text that may be secret: it leaves no copy behind as it grows.
func Append(buffer, text []byte) []byte {
	grown := append(buffer, text...) //nolint:gocritic // both are needed
	if cap(grown) != cap(buffer) {
		clear(buffer[:cap(buffer)])
	}
	return grown
}
