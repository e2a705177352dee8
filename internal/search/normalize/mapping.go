package normalize

import (
	"encoding/binary"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search/spec"
)

// A letter says what becomes of a character, if that does not depend on its
// neighbours: up to six bytes of spelling, their number, a fate, and by how many
// bytes its case can vary. Zero means that it has not been worked out yet.
type letter uint64

type fate uint8

const (
	kept     fate = iota + 1
	recased       // or bared of an accent, to as many bytes, each of which still stands for one of the text
	replaced      // by its spelling
	dropped
	involved // with its neighbours, or too long: ask the speller
)

func (l letter) fate() fate  { return fate(l >> 56 & 7) }
func (l letter) length() int { return int(l >> 48 & 7) }
func (l letter) growth() int { return int(l >> 60) }

// appendTo appends the spelling of a character that is not involved.
func (l letter) appendTo(out, character []byte) []byte {
	if l.fate() == kept {
		return append(out, character...)
	}
	return binary.LittleEndian.AppendUint64(out, uint64(l))[:len(out)+l.length()]
}

// letters holds them by pages of 256 runes, made as they are met. Any goroutine may
// fill one in, since all would write the same.
type letters struct {
	pages [256]atomic.Pointer[[256]atomic.Uint64]

	census lazy.Value[census]
}

// shared has the tables of the common options: by folding, then by normal form.
var shared [3][3]letters

func (r *Rules) lettersToShare() *letters {
	switch {
	case r.anySpace || r.lowers || r.skips():
		return new(letters)
	case r.accents:
		return &shared[r.folding][2]
	case r.normalizer != nil:
		return &shared[r.folding][1]
	}
	return &shared[r.folding][0]
}

// known returns the letter of a character in the first plane, or 0.
func (t *letters) known(c rune) letter {
	if page := t.pages[uint8(c>>8)].Load(); page != nil {
		return letter(page[uint8(c)].Load())
	}
	return 0
}

// letter returns that of any character.
func (r *Rules) letter(c rune) letter {
	if c > 0xffff {
		return r.workOut(c)
	}
	l := r.letters.known(c)
	if l == 0 {
		page := &r.letters.pages[c>>8]
		if l = r.workOut(c); page.Load() == nil {
			page.CompareAndSwap(nil, new([256]atomic.Uint64))
		}
		page.Load()[uint8(c)].Store(uint64(l))
	}
	return l
}

// A scratch is working memory for one character.
type scratch struct {
	speller
	out      []byte // the character, and then its spelling
	combines bool   // it may join the unit before
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func (r *Rules) workOut(c rune) letter {
	s, _ := scratches.Get().(*scratch)
	s.Rules = r
	l := s.workOut(c)
	s.Rules = nil
	scratches.Put(s)
	return l
}

func (s *scratch) workOut(c rune) letter {
	s.runes, s.out = s.runes[:0], utf8.AppendRune(s.out[:0], c)
	size, combines, f := len(s.out), s.add(c), replaced
	if len(s.runes) > 0 {
		first := s.runes[0]
		combines = combines || s.normalizer != nil && (isVowel(first) || isTail(first)) || s.anySpace && first == ' '
	}
	s.combines = combines
	s.out, _ = s.read(s.out, s.out[:size], 0, maxRun)
	spelt, growth := s.out[size:], 0
	if s.folding == spec.Unicode {
		_, longest := fold(c)
		growth = longest - size
	}
	// No word ends differently for a change from one letter to another of a small alphabet.
	if to, n := utf8.DecodeRune(spelt); n == size && n == len(spelt) && (to == s.foldRune(c) || n == 2 && unicode.IsLetter(c) && unicode.IsLetter(to)) {
		f = recased
	}
	switch {
	case combines || len(spelt) > 6 || len(spelt) == 0 && (s.anySpace || len(s.runes) > 0) || s.skipUnits != nil && s.normalizer != nil:
		f = involved
	case len(spelt) == 0:
		f = dropped
	case string(spelt) == string(s.out[:size]):
		f = kept
	}
	var word [8]byte
	copy(word[:6], spelt)
	word[6], word[7] = byte(len(spelt)), byte(f)|byte(growth)<<4
	return letter(binary.LittleEndian.Uint64(word[:]))
}
