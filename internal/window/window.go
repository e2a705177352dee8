// Package window turns the chunks of a stream into overlapping windows, so that
// a search sees every match whole. Only the seams are copied.
package window

// Next says what follows a window.
type Next uint8

// What can follow.
const (
	More   Next = iota // more text, at once: what is undecided can wait for it
	Pause              // perhaps more, later: decide what can be, within Patience
	Broken             // more that will never arrive: decide all that can be
	End
)

// A Window is the latest part of a text.
type Window struct {
	Text []byte
	Base int64 // the offset of Text in the whole
	Next Next
}

// Patience returns how many new bytes a search should let pass before it begins
// afresh on a window, if beginning costs it the m bytes of a pattern. That keeps
// it linear when chunks are tiny. Short patterns never wait.
func Patience(m int) int {
	const prompt, wasteRatio = 64, 4
	return max(m-prompt, 0) / wasteRatio
}

// A Feed makes windows. Each one has the last keep bytes of the one before, or
// all of it if it is shorter.
type Feed struct {
	keep int
	tail []byte // the end of the text so far
	end  int64
}

// Reset prepares f for a new text.
func (f *Feed) Reset(keep int) { f.keep, f.tail, f.end = keep, f.tail[:0], 0 }

// Len returns the length of the text so far.
func (f *Feed) Len() int64 { return f.end }

// Push extends the text by chunk, which it does not retain, and calls search on
// one or two windows. It stops and returns false if search does.
//
// It copies O(len(chunk)) bytes, amortised, and holds O(keep).
func (f *Feed) Push(chunk []byte, next Next, search func(Window) bool) bool {
	// Up to this many bytes, copying is cheaper than a second window.
	const small = 512
	start := f.end
	f.end += int64(len(chunk))
	if start > 0 {
		if len(f.tail) > 2*f.keep {
			f.retain(f.tail)
		}
		base := start - int64(len(f.tail))
		if len(chunk) <= f.keep+small {
			f.tail = append(f.tail, chunk...)
			return search(Window{f.tail, base, next})
		}
		f.tail = append(f.tail, chunk[:f.keep]...)
		if !search(Window{f.tail, base, More}) {
			return false
		}
	}
	if next != End {
		f.retain(chunk)
	}
	return search(Window{chunk, start, next})
}

func (f *Feed) retain(text []byte) { f.tail = append(f.tail[:0], text[max(len(text)-f.keep, 0):]...) }
