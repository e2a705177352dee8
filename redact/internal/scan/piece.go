package scan

import "github.com/strmatch/strmatch/redact/internal/visible"

// A piece is a range of the window, as the prefilters see it.
type piece struct {
	from, to int
	visible  []byte // the range without its optional characters, or all of it for literal forms
	literal  bool
	copied   visible.Copy
}

// load makes p the piece of a window that begins at an offset.
func (p *piece) load(text []byte, from int, literal bool) {
	p.from = from
	p.to = min(from+visible.MaxText, len(text))
	p.literal = literal
	p.visible = text[from:p.to]
	if !literal {
		p.copied.Load(p.visible)
		p.visible = p.copied.Bytes
	}
}

func (p *piece) hasEsc() bool { return !p.literal && p.copied.HasEsc }

// offset returns the offset in the window just after the first count visible bytes. The counts
// must not descend until the copy is rewound.
func (p *piece) offset(count int) int {
	if p.literal {
		return p.from + count
	}
	return p.from + p.copied.Offset(count)
}

// tail is like offset, but it fails if that is more than MaxTail bytes from the end.
func (p *piece) tail(count int) (offset int, ok bool) {
	if p.literal {
		return p.from + count, true
	}
	offset, ok = p.copied.Tail(len(p.visible) - count)
	return p.from + offset, ok
}

func (p *piece) wipe() {
	p.copied.Wipe()
	p.visible = nil
}
