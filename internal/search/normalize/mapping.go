package normalize

import (
	"bytes"
	"encoding/binary"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/search/spec"
)

// An action says what to do with a character of a text.
type action uint8

const (
	// unknown is the action of a character that is not in the table yet.
	unknown action = iota
	// keep is for a character that is canonical already.
	keep
	// overwrite is for a character that becomes another one of the same size, as Ж becomes ж.
	// Offsets do not shift, so the offset map need not be told.
	overwrite
	// replace is for a character with any other canonical form, as ﬁ becomes fi.
	replace
	// drop is for a skipped character.
	drop
	// resegment is for a character that the segmenter must read in its context, because it may
	// join the segment before it. It is also for a form that is too long for a mapping.
	resegment
)

// A mapping says what becomes of one character. It is packed into a word, so that it can be
// loaded atomically, and its canonical form can be written with one store.
//
//	bits  0-47  the canonical form, first byte lowest
//	bits 48-55  the size of that form
//	bits 56-59  the action
//	bits 60-63  how many bytes longer than the character its longest case variant is
type mapping uint64

const (
	maxMappedSize = 6

	sizeShift   = 48
	actionShift = 56
	growthShift = 60
)

func newMapping(a action, canonical []byte, growth int) mapping {
	var form [8]byte
	size := copy(form[:maxMappedSize], canonical)
	return mapping(binary.LittleEndian.Uint64(form[:])) |
		mapping(size)<<sizeShift | mapping(a)<<actionShift | mapping(growth)<<growthShift
}

func (m mapping) size() int      { return int(m >> sizeShift & 7) }
func (m mapping) action() action { return action(m >> actionShift & 0xf) }
func (m mapping) growth() int    { return int(m >> growthShift) }

// appendTo appends the canonical form. The action must not be resegment.
func (m mapping) appendTo(out []byte) []byte {
	return binary.LittleEndian.AppendUint64(out, uint64(m))[:len(out)+m.size()]
}

// computeMapping works out the mapping of c, by having s read c as a text of its own. It
// leaves the results of that read in s, and returns the segment too.
func computeMapping(s *segmenter, c rune) (mapping, segment) {
	var buffer [utf8.UTFMax]byte
	original := utf8.AppendRune(buffer[:0], c)
	seg := s.read(original, 0, maxRun)

	eq := s.eq
	skipped := len(s.canonical) == 0
	// Whether a whole segment is skipped can depend on the marks that follow. And under
	// AnySpace, the white space on both sides of a skipped character is one run.
	skipNeedsContext := eq.skip.segments != nil && eq.forms != nil || skipped && (eq.anySpace || len(s.runes) > 0)

	var a action
	switch {
	case s.mayJoinPrevious(seg) || s.mayJoinNextUnseen(seg) || skipNeedsContext || len(s.canonical) > maxMappedSize:
		a = resegment
	case skipped:
		a = drop
	case bytes.Equal(s.canonical, original):
		a = keep
	case canOverwrite(eq, c, s.canonical):
		a = overwrite
	default:
		a = replace
	}
	growth := 0
	if eq.folding == spec.Unicode {
		growth = longestCaseVariant(c) - len(original)
	}
	return newMapping(a, s.canonical, growth), seg
}

// canOverwrite reports whether c can be changed to its canonical form with no entry in the
// offset map. The form must be one character of the same size. It must also have the same word
// boundaries, since [Normalizer.Verbatim] will not see the change. That holds for a change of
// case. It also holds where a normal form changes one two-byte letter to another, since none of
// those is in a script written without spaces.
func canOverwrite(eq *equivalence, c rune, canonical []byte) bool {
	to, size := utf8.DecodeRune(canonical)
	if size != len(canonical) || size != utf8.RuneLen(c) {
		return false
	}
	twoByteLetters := size == 2 && unicode.IsLetter(c) && unicode.IsLetter(to)
	return to == eq.fold(c) || twoByteLetters && eq.equated.isEmpty()
}

// maxBMP is the last character of Unicode's Basic Multilingual Plane.
const maxBMP = 0xffff

// A mappingTable caches the mappings of the Basic Multilingual Plane under one equivalence.
// It is filled as characters are met, in pages of 256. It is safe for concurrent use with no
// lock, because goroutines that race to fill an entry all store the same value.
type mappingTable struct {
	pages [256]atomic.Pointer[mappingPage]
}

type mappingPage [256]atomic.Uint64

// cached returns the mapping of c, which must not exceed maxBMP. Its action is unknown if c
// has not been met.
func (t *mappingTable) cached(c rune) mapping {
	page := t.pages[uint8(c>>8)].Load()
	if page == nil {
		return 0
	}
	return mapping(page[uint8(c)].Load())
}

// lookUp returns the mapping of any character. It uses s to compute what is not cached.
func (t *mappingTable) lookUp(s *segmenter, c rune) mapping {
	if c > maxBMP {
		m, _ := computeMapping(s, c)
		return m
	}
	if m := t.cached(c); m.action() != unknown {
		return m
	}
	m, _ := computeMapping(s, c)
	page := &t.pages[c>>8]
	if page.Load() == nil {
		page.CompareAndSwap(nil, new(mappingPage))
	}
	page.Load()[uint8(c)].Store(uint64(m))
	return m
}

// sharedTables are the tables that depend on nothing but the case folding and the normal
// form. All searches with those options share them, which makes compiling ten Russian words
// with IgnoreCase twice as fast.
type sharedTables struct {
	mappings mappingTable
	changes  lazy.Value[formChanges]
}

// sharedByFolding is indexed by spec.Folding.
var sharedByFolding [spec.Unicode + 1]struct{ plain, normalized, unaccented sharedTables }

// shared returns the tables for the case folding and the normal form of e.
func (e *equivalence) shared() *sharedTables {
	tables := &sharedByFolding[e.folding]
	switch {
	case e.ignoreAccents:
		return &tables.unaccented
	case e.forms != nil:
		return &tables.normalized
	}
	return &tables.plain
}

// mappingTable returns a table for e, which is a shared one if possible.
func (e *equivalence) mappingTable() *mappingTable {
	if e.anySpace || e.lowersASCII || e.namedRunes != nil {
		return new(mappingTable)
	}
	return &e.shared().mappings
}
