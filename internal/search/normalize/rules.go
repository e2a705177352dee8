// Package normalize lets a search for bytes find text as people write it. Patterns and
// texts are both rewritten so that whatever the options equate has one spelling.
//
// A text is a row of units, with characters that are passed over between them. A unit
// is a character, with the marks that combine with it under Normalize, or a run of white
// space under AnySpace. unit.go defines how one is spelt. All else is there to call it
// seldom: a vector scan spots the few characters that might change (spot.go), a table
// remembers what becomes of each (letters.go), and the stretches between them are left
// as they are (rewriter.go). ASCII case is left to the search.
package normalize

import (
	"math"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
	"github.com/strmatch/strmatch/internal/text/words"
)

const (
	// maxRun bounds a run of white space, or of characters that are passed over.
	maxRun = 256
)

// Rules say how to rewrite the texts for a list of patterns. They are safe for
// concurrent use.
type Rules struct {
	folding    spec.Folding
	normalizer spec.NormalForms
	accents    bool // are passed over
	anySpace   bool
	skipRunes  []rune   // each as it is spelt, in order
	skipUnits  []string // the skipped characters that are spelt with several runes, or none
	skipASCII  simd.ASCIISet
	skipBytes  bool
	lowers     bool // ASCII case is not left to the search
	escapes    bool // some pattern has invalid bytes, so the text's must be told from characters
	flags      bool // a match could split a flag, and must not
	barrier    byte // stands for a run that is too long; no pattern has it

	letters *letters
	spotter spots
	remap   *simd.Remap // the changes of case that can be made in bulk
	// spotsASCII is set if a text of only ASCII can need rewriting.
	spotsASCII bool
}

// Needed reports whether any text can need rewriting under some options.
func Needed(opts *spec.Options) bool {
	return opts.Folding == spec.Unicode || opts.NormalForms != nil || opts.AnySpace || opts.Skip != ""
}

// New returns the patterns as they are spelt, some perhaps empty, and a length that no
// text which matches one exceeds. With lowers set, the rules fold ASCII too. They are
// nil if no text needs rewriting after all.
func New(patterns [][]byte, opts *spec.Options, lowers bool) (r *Rules, spelt [][]byte, maxLen int) {
	r = &Rules{
		folding: opts.Folding, normalizer: opts.NormalForms, accents: opts.IgnoreAccents, anySpace: opts.AnySpace,
		skipBytes: opts.SkipBytes || !Needed(opts), lowers: lowers && opts.Folding != spec.Exact,
	}
	r.addSkipped(opts.Skip)
	r.barrier = 0xff // not UTF-8
	if r.skipBytes && opts.Skip != "" {
		r.barrier = opts.Skip[0] // patterns may have any other byte
	}
	r.letters = r.lettersToShare()
	r.spotsASCII = r.lowers || r.anySpace || r.skipASCII != simd.ASCIISet{}

	s, spelt, total := speller{Rules: r}, make([][]byte, len(patterns)), 0
	for _, x := range patterns {
		total += len(x)
	}
	all := make([]byte, 0, total)
	for i, x := range patterns {
		from := len(all)
		all = s.appendPattern(all, x)
		spelt[i] = all[from:]
		maxLen = max(maxLen, r.longestText(spelt[i]))
	}
	r.flags = r.normalizer != nil && words.MayHaveFlag(all)
	if !r.makeSpotter(all) {
		r = nil
	}
	return r, spelt, maxLen
}

// joins reports whether a unit can have several characters.
func (r *Rules) joins() bool { return r.normalizer != nil || r.anySpace }

func (r *Rules) skips() bool { return r.skipRunes != nil || r.skipUnits != nil }

// caseOnly reports whether each character of a text is a unit, and is kept.
func (r *Rules) caseOnly() bool { return !r.joins() && !r.skips() }

// Margin returns how many bytes on either side of a match decide where its units begin
// and end.
func (r *Rules) Margin() int {
	switch {
	case r == nil:
		return 0
	case !r.joins():
		return utf8.UTFMax
	}
	// Whether a character joins a unit depends on the last two that were kept, as in a Hangul
	// syllable, if no run between is too long. A cut before those may spoil one character.
	return 2*(maxRun+utf8.UTFMax) + utf8.UTFMax
}

// longestText bounds the length of a text that is spelt as x.
func (r *Rules) longestText(x []byte) (length int) {
	if !r.caseOnly() {
		// A unit has at most a character and a run, and another run may follow it.
		each := int64(utf8.UTFMax + maxRun)
		if r.joins() {
			each += maxRun
		}
		units := int64(len(x))
		if !r.skipBytes {
			units = int64(utf8.RuneCount(x))
		}
		return int(min(units*each, math.MaxInt/8))
	}
	for i := 0; i < len(x) && r.folding == spec.Unicode; {
		c, size := utf8.DecodeRune(x[i:])
		if size == 1 && c == utf8.RuneError {
			length, size = length-1, 2 // an escape
		} else {
			length += r.letter(c).growth()
		}
		i += size
	}
	return length + len(x)
}

// Size returns the bytes of memory that r holds for itself.
func (r *Rules) Size() int {
	if r == nil {
		return 0
	}
	if r.remap != nil {
		return r.spotter.Size() + simd.RemapSize
	}
	return r.spotter.Size()
}
