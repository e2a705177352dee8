package normalize

import (
	"math"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/internal/text/words"
)

// maxRun is the most bytes of white space, marks or skipped characters that a match can have
// in a row. The number is part of the public contract of the options.
const maxRun = 256

// Rules say how to normalize the texts that are searched for one list of patterns. They are
// safe for concurrent use.
type Rules struct {
	equivalence
	mappings *mappingTable
	detector detector
	// endsStrip detects what dropping skipped ASCII in bulk would get wrong. It may be nil.
	endsStrip *simd.Prefilter
	// remap holds the changes of case that an AVX-512 kernel can make in bulk. It may be nil.
	remap *simd.Remap

	changesASCII   bool // even a text that is all ASCII may have to change
	escapesInvalid bool // every invalid byte of a text must be escaped
	checksFlags    bool // an occurrence could split a flag, and would then be no match
}

// Needed reports whether the options can require any text to be normalized.
func Needed(opts *spec.Options) bool {
	return opts.Folding == spec.Unicode || opts.Expands() || opts.AnySpace || opts.Skip != ""
}

// New compiles the options for a list of patterns. It returns the rules, the canonical forms
// of the patterns, and a length that no match exceeds in the original text. A canonical form
// is empty if every character of its pattern is skipped. The rules are nil if, for these
// patterns, no text needs normalizing.
//
// If the options ignore case, the search must normally ignore ASCII case itself. A search that
// cannot do so sets lowerASCII.
func New(patterns [][]byte, opts *spec.Options, lowerASCII bool) (r *Rules, canonical [][]byte, maxLen int) {
	r = newRules(opts, lowerASCII)
	total := 0
	for _, pattern := range patterns {
		total += len(pattern)
	}
	all := make([]byte, 0, total) // the canonical forms, end to end
	canonical = make([][]byte, len(patterns))
	s := segmenter{eq: &r.equivalence}
	for i, pattern := range patterns {
		start := len(all)
		all = r.appendPattern(&s, all, pattern)
		canonical[i] = all[start:]
		maxLen = max(maxLen, r.longestMatch(&s, canonical[i]))
		if !r.bytewise && !utf8.Valid(pattern) {
			r.escapesInvalid = true
		}
	}
	r.checksFlags = r.forms != nil && words.MayHaveFlag(all)
	r.buildDetector(all, canonical)
	if r.detector.isEmpty() {
		return nil, canonical, maxLen
	}
	return r, canonical, maxLen
}

// newRules sets up the part of the rules that does not depend on the patterns.
func newRules(opts *spec.Options, lowerASCII bool) *Rules {
	r := &Rules{equivalence: equivalence{
		folding:       opts.Folding,
		forms:         opts.NormalForms,
		ignoreAccents: opts.IgnoreAccents,
		anySpace:      opts.AnySpace,
		lowersASCII:   lowerASCII && opts.Folding != spec.Exact,
		bytewise:      !Needed(opts),
	}}
	if opts.Skip != "" || opts.Equate != "" {
		r.addNamed(opts)
	}
	r.mappings = r.mappingTable()
	r.changesASCII = r.lowersASCII || r.anySpace || r.equated.hasBytes || r.skip.ascii != simd.ASCIISet{}
	r.escapesInvalid = !utf8.ValidString(opts.Skip) || !utf8.ValidString(string(opts.Equate))
	return r
}

// appendPattern appends the canonical form of a pattern. Unlike a text, a pattern may have
// runs of any length.
//
// The segmenter alone would give an equivalent result. The first case makes compiling 1,000
// English words with Normalize 1.4 times as fast, and the second makes compiling 1,000 Russian
// words with IgnoreCase 2.1 times as fast.
func (r *Rules) appendPattern(s *segmenter, out, pattern []byte) []byte {
	for i := 0; i < len(pattern); {
		if r.bytewise || r.isASCIISegment(pattern, i) {
			out = r.appendByte(out, pattern[i])
			i++
			continue
		}
		c, next := char.UTF8.At(pattern, i)
		if r.foldsOnly() && c < char.Invalid {
			out = r.mappings.lookUp(s, c).appendTo(out)
			i = next
			continue
		}
		seg := s.read(pattern, i, len(pattern))
		out = append(out, s.canonical...)
		i = seg.next
	}
	return out
}

// isASCIISegment reports whether pattern[i] is an ASCII character that nothing can join.
func (r *Rules) isASCIISegment(pattern []byte, i int) bool {
	if pattern[i] >= utf8.RuneSelf || r.anySpace || r.equated.hasBytes {
		return false
	}
	if r.forms == nil || i+1 == len(pattern) {
		return true
	}
	// A mark could come next, or after a skipped character.
	return pattern[i+1] < utf8.RuneSelf && r.skip.isEmpty()
}

// appendByte appends the canonical form of a byte that is a whole segment.
func (r *Rules) appendByte(out []byte, c byte) []byte {
	if r.skip.ascii.Has(c) {
		return out
	}
	if r.lowersASCII {
		c = byte(lowerASCII(rune(c)))
	}
	return append(out, c)
}

// longestMatch returns a length that no text with the given canonical form exceeds.
func (r *Rules) longestMatch(s *segmenter, canonical []byte) int {
	if r.foldsOnly() {
		return r.longestFolded(s, canonical)
	}
	// Each segment has a character, perhaps a run that joins it, and a skipped run after it.
	perSegment := int64(utf8.UTFMax)
	switch {
	case r.joinsChars():
		perSegment += 2 * maxRun
	case !r.skip.isEmpty():
		perSegment += maxRun
	}
	segments := len(canonical)
	if !r.bytewise {
		segments = utf8.RuneCount(canonical)
	}
	// The cap lets callers add a few such lengths on a 32-bit machine without overflow.
	return int(min(int64(segments)*perSegment, math.MaxInt/8))
}

// longestFolded is longestMatch for rules that change nothing but case.
func (r *Rules) longestFolded(s *segmenter, canonical []byte) int {
	if r.folding != spec.Unicode {
		return len(canonical)
	}
	length := 0
	for i := 0; i < len(canonical); {
		c, next := char.UTF8.At(canonical, i)
		if c >= char.Invalid { // an escape, which stands for one byte
			length++
			i += escapeSize
			continue
		}
		length += next - i + r.mappings.lookUp(s, c).growth()
		i = next
	}
	return length
}

// IsCanonical reports whether a whole text can be searched as it is. It may return false for
// a text that is canonical, and is meant for short texts, which it reads in one scan.
func (r *Rules) IsCanonical(text []byte) bool {
	// Testing for ASCII first makes a search of English lines with Normalize 1.27 times as fast.
	if len(text) == 0 || !r.changesASCII && simd.ASCIIPrefix(text) == len(text) {
		return true
	}
	return r.detector.findsNothing(text)
}

// Expands reports whether a segment may have several characters in its canonical form, so that
// an occurrence could take only a part of it. The rules may be nil.
func (r *Rules) Expands() bool { return r != nil && (r.forms != nil || r.equated.expands) }

// Margin returns how many bytes on either side of a match decide where its segments start
// and end. The rules may be nil.
func (r *Rules) Margin() int {
	switch {
	case r == nil:
		return 0
	case !r.joinsChars():
		return utf8.UTFMax
	}
	// Whether a character joins a segment depends on the two kept characters before it, as in a
	// Hangul syllable, and each may be followed by a skipped run. The margin itself may start
	// inside one more character.
	return 2*(utf8.UTFMax+maxRun) + utf8.UTFMax
}

// Size returns the bytes of memory in the tables that r scans with. The rules may be nil.
func (r *Rules) Size() int {
	if r == nil {
		return 0
	}
	size := r.detector.coarse.Size() + r.detector.fine.Size()
	if r.endsStrip != nil {
		size += r.endsStrip.Size()
	}
	if r.remap != nil {
		size += simd.RemapSize
	}
	return size
}
