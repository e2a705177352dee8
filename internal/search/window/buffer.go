package window

// A Buffer holds a copy of some text, which may be secret. It leaves no copy behind when
// it grows, and Wipe clears all that it has ever held. The zero value is empty.
type Buffer struct {
	bytes []byte
	// dirty is the greatest length that bytes has been cut down from. Wipe clears no
	// farther, so its cost depends on the latest text, not on the capacity.
	dirty int
}

// Bytes returns the contents, which are valid until the next change.
func (b *Buffer) Bytes() []byte { return b.bytes }

// Len returns the length of the contents.
func (b *Buffer) Len() int { return len(b.bytes) }

// Size returns the bytes of memory that b holds.
func (b *Buffer) Size() int { return cap(b.bytes) }

// Append adds text to the contents.
func (b *Buffer) Append(text []byte) { b.bytes = Append(b.bytes, text) }

// KeepLast drops all but the last n bytes.
func (b *Buffer) KeepLast(n int) {
	b.dirty = max(b.dirty, len(b.bytes))
	if n > 0 {
		copy(b.bytes, b.bytes[len(b.bytes)-n:])
	}
	b.bytes = b.bytes[:n]
}

// Wipe empties b, and clears every byte that it has held.
func (b *Buffer) Wipe() {
	b.KeepLast(0)
	clear(b.bytes[:b.dirty])
	b.dirty = 0
}

// Append is like the built-in append, but clears the old array if it moves to a new one.
func Append(buffer, text []byte) []byte {
	grown := append(buffer, text...) //nolint:gocritic // both slices are needed
	if cap(grown) != cap(buffer) {
		clear(buffer[:cap(buffer)])
	}
	return grown
}
