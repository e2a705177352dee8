// Package window lets a search of slices work on a text that arrives in chunks.
//
// A match may straddle two chunks, so the search is shown windows that overlap. After each
// window it says from which offset it still needs the text, and the next window begins no
// later than that. Searching for "cat" in two chunks goes like this:
//
//	chunk     window    the search keeps
//	"a ca"    "a ca"    "ca", which could become a match
//	"t sat"   "cat sat" nothing
//
// A [Feed] makes the windows. It copies only the seams between chunks: once the search is
// past a seam, it is shown the rest of the chunk in place.
//
// A text in memory is simply one window, so every search takes a [Window]. That is why
// this package lies below all the others of the search.
package window

// A Window is the latest part of a text. Window{Text: text} is a whole text.
type Window struct {
	Text []byte
	Base int64 // the offset of Text[0] in the whole text
	Next Next
}

// Next says what follows a window.
type Next uint8

const (
	// End means that the text ends with this window.
	End Next = iota
	// More means that another window follows at once, so a search may leave whatever is
	// hard to decide until then.
	More
	// Pause means that more text may come later, so a search must decide all that it can.
	Pause
	// Broken is like Pause, but the reader has failed and the rest will never come.
	Broken
)

// A Handler searches a window. It returns the offset in the window from which it needs
// the text again, and whether to go on.
type Handler = func(Window) (keep int, ok bool)
