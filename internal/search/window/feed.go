package window

// These two sizes are guesses; the speed of a stream hardly depends on them.
const (
	// A chunk that is at most smallChunk bytes longer than the text held back is copied
	// whole, which is cheaper than searching a second window.
	smallChunk = 512
	// minSeam is the least that is copied from a larger chunk.
	minSeam = 64
)

// A Feed turns chunks into windows, and holds back the end of the text for as long as the
// search needs it. The zero value is at the start of a text.
//
// Over a whole text it copies O(1) bytes for each byte pushed, however small the chunks
// are, and it holds O(1) bytes for each byte that the search keeps.
type Feed struct {
	held   Buffer // ends where the text so far ends, and reaches back at least to needed
	needed int64  // the offset from which the search needs the text
	end    int64  // the length of the text so far
}

// Reset prepares f for a new text.
func (f *Feed) Reset() {
	f.held.KeepLast(0)
	f.needed = 0
	f.end = 0
}

// Wipe resets f, and clears its copy of the text.
func (f *Feed) Wipe() {
	f.held.Wipe()
	f.Reset()
}

// Size returns the bytes of memory that f holds.
func (f *Feed) Size() int { return f.held.Size() }

// Idle reports whether the search needs none of the text so far.
func (f *Feed) Idle() bool { return f.needed == f.end }

// Push adds chunk to the text, and calls handle with at least one window. It stops and returns
// false if handle does. It does not retain chunk.
func (f *Feed) Push(chunk []byte, next Next, handle Handler) bool {
	base := f.end
	from := 0 // how much of the chunk has been copied

	// While the search needs bytes from before the chunk, its windows must be copies.
	for f.needed < base {
		from += f.extendHeld(chunk[from:])
		seamBase := f.end - int64(f.held.Len())
		seamNext := next
		if from < len(chunk) {
			seamNext = next.beforeLastWindow()
		}
		keep, ok := handle(Window{Text: f.held.Bytes(), Base: seamBase, Next: seamNext})
		f.needed = seamBase + int64(keep)
		if !ok || from == len(chunk) {
			return ok
		}
	}

	keep, ok := handle(Window{Text: chunk, Base: base, Next: next})
	f.needed = base + int64(keep)
	f.end = base + int64(len(chunk))
	if ok && next != End {
		f.held.KeepLast(0)
		f.held.Append(chunk[keep:])
	}
	return ok
}

// beforeLastWindow returns what follows a window that leaves some of its chunk unseen.
func (n Next) beforeLastWindow() Next {
	if n == End || n == More {
		return More
	}
	return Pause
}

// extendHeld copies the start of some new text to the held text, and returns how many
// bytes it took. It takes as many as are held, so that the windows double until the search
// gets past the seam.
func (f *Feed) extendHeld(text []byte) int {
	needed := int(f.end - f.needed)
	if len(text) > needed+smallChunk {
		text = text[:max(needed, minSeam)]
	}
	// Dropping what is not needed at every push would take quadratic time. So wait until that
	// frees more bytes than it moves.
	if f.held.Len() > 2*needed {
		f.held.KeepLast(needed)
	}
	f.held.Append(text)
	f.end += int64(len(text))
	return len(text)
}
