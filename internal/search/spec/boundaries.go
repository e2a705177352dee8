package spec

import "github.com/strmatch/strmatch/internal/text/words"

// Boundaries say where a match may start and end. The zero value allows any offset.
//
// Two things can forbid an offset: a rule for whole words, and normalization, after which
// an offset may lie inside what was one character of the original text.
type Boundaries struct {
	Words WordRule // nil unless matches must be whole words
	// Original is set if the text being searched is a normalized one. It then answers
	// in place of Words, since words must be judged in the original text.
	Original OriginalText
}

// A WordRule is a [words.Rule]. It is an interface so that the linker leaves Unicode's tables
// out of a program that only calls strmatch.Index.
type WordRule interface {
	CanStart(text []byte, i int) bool
	CanEnd(text []byte, i int) bool
	Settled(text []byte) int
}

// WordBoundaries returns the Boundaries of a rule, which may be nil.
func WordBoundaries(rule *words.Rule) Boundaries {
	if rule == nil {
		return Boundaries{}
	}
	return Boundaries{Words: rule}
}

// An OriginalText answers questions about the text that a normalized text was made from.
// Its arguments are offsets in the normalized text.
type OriginalText interface {
	CanStart(offset int) bool
	CanEnd(offset int) bool
	// Followed reports whether the character after an offset has arrived in full.
	Followed(offset int) bool
	// Verbatim reports whether nothing but case was changed from start to end.
	Verbatim(start, end int) bool
}

// Enabled reports whether any offset can be forbidden.
func (b *Boundaries) Enabled() bool { return b.Words != nil || b.Original != nil }

// Allow reports whether text[start:end] may be a match.
func (b *Boundaries) Allow(text []byte, start, end int) bool {
	return !b.Enabled() || b.CanStart(text, start) && b.CanEnd(text, end)
}

// CanStart reports whether a match may start at text[i]. b must be enabled.
func (b *Boundaries) CanStart(text []byte, i int) bool {
	if b.Original != nil {
		return b.Original.CanStart(i)
	}
	return b.Words.CanStart(text, i)
}

// CanEnd reports whether a match may end just before text[i]. b must be enabled.
func (b *Boundaries) CanEnd(text []byte, i int) bool {
	if b.Original != nil {
		return b.Original.CanEnd(i)
	}
	return b.Words.CanEnd(text, i)
}

// Awaits reports whether a match at the very end of an incomplete text must wait for the
// next character, which could continue its word.
func (b *Boundaries) Awaits(text []byte) bool {
	if b.Words == nil {
		return false
	}
	return b.Original == nil || !b.Original.Followed(len(text))
}

// Settled returns the offset in an incomplete text before which more text cannot change
// any answer. A normalized text is all settled, since the normalizer holds back the rest.
func (b *Boundaries) Settled(text []byte) int {
	if b.Words == nil || b.Original != nil {
		return len(text)
	}
	return b.Words.Settled(text)
}

// Context returns how many bytes before a match b may read.
func (b *Boundaries) Context() int {
	if b.Words == nil || b.Original != nil {
		return 0
	}
	return words.Context
}
