package normalize

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/simd"
)

// Typeset English has a curly quote or a dash every hundred bytes or so, and few of them can be
// in a match. In a search for "it's", a ’ matters only between a t and an s. So the fine Teddy
// can test the bytes on both sides of a character, and leave the others as they are. With
// IgnoreTypography, that makes the search of such a text 5 to 10 times as fast.

// neighbourOffsets are those of the probes: the byte before a character, the bytes of one that
// has up to three, and the byte after that.
var neighbourOffsets = [...]int{-1, 0, 1, 2, 3}

// canUseNeighbours reports whether Equate applies, and a match has its characters side by side
// in the text just as in the pattern. The patterns, given end to end, must be ASCII. Then a
// character that is left as it is can be in no match by mistake.
func (r *Rules) canUseNeighbours(patterns []byte) bool {
	onlyReplaces := !r.joinsChars() && r.skip.isEmpty() && !r.changesASCII && !r.escapesInvalid
	return onlyReplaces && !r.equated.isEmpty() && simd.ASCIIPrefix(patterns) == len(patterns)
}

// A spelling is a canonical form, and the characters that change to it.
type spelling struct {
	form  []byte
	chars []rune
}

// detectByNeighbours is buildDetector for the rules that canUseNeighbours accepts.
func (r *Rules) detectByNeighbours(patterns [][]byte) {
	if r.folding != spec.Exact {
		patterns = slices.Clone(patterns)
		for i, pattern := range patterns {
			patterns[i] = bytes.ToLower(pattern)
		}
	}
	spellings := r.spellingsIn(patterns)
	if len(spellings) == 0 {
		return
	}
	r.equated.retain(func(c rune) bool {
		return slices.ContainsFunc(spellings, func(s spelling) bool { return slices.Contains(s.chars, c) })
	})

	// These bytes of a pattern may stand for part of another changed character in the text.
	var respelled simd.ASCIISet
	for _, s := range spellings {
		respelled.Add(s.form[0])
		respelled.Add(s.form[len(s.form)-1])
	}

	const lowOnly = true // five such probes cost less than two of the whole byte
	fine := simd.NewTeddy(neighbourOffsets[:], lowOnly)
	for _, s := range spellings {
		contexts := contextsOf(s.form, patterns, &respelled)
		for _, c := range s.chars {
			r.detector.addChar(c)
			contexts.allow(&fine, c)
		}
	}
	r.detector.fine = fine
}

// spellingsIn lists the characters that change, if some pattern contains their canonical form.
// If case is ignored, the patterns must be in lower case.
func (r *Rules) spellingsIn(patterns [][]byte) (all []spelling) {
	// Only k and s have case variants that are not ASCII.
	chars := withCaseVariants(append([]rune{'k', 's'}, r.namedRunes...))
	slices.Sort(chars)
	s := segmenter{eq: &r.equivalence}
	for _, c := range slices.Compact(chars) {
		if m, _ := computeMapping(&s, c); c < utf8.RuneSelf || m.action() == keep {
			continue
		}
		form := bytes.Clone(s.canonical)
		if r.folding != spec.Exact {
			form = bytes.ToLower(form)
		}
		i := slices.IndexFunc(all, func(other spelling) bool { return bytes.Equal(other.form, form) })
		if i < 0 {
			i = len(all)
			all = append(all, spelling{form: form})
		}
		all[i].chars = append(all[i].chars, c)
	}
	return slices.DeleteFunc(all, func(s spelling) bool {
		return !slices.ContainsFunc(patterns, func(pattern []byte) bool { return bytes.Contains(pattern, s.form) })
	})
}

// A side of a character is open if any byte can be there, as at the end of a pattern. The two
// sides make four kinds of context. They must not share a bucket: in the pattern "Yes" with its
// quotes, one quote is open before and the other after, so together they would pass every quote.
const (
	openBefore   = 1
	openAfter    = 2
	contextKinds = 4
)

// contexts has, for each kind of context, the bytes that can be before and after a character.
type contexts [contextKinds]struct {
	occurs        bool
	before, after simd.ASCIISet // of no use if that side is open
}

// contextsOf returns the contexts of a canonical form, wherever the patterns have it.
func contextsOf(form []byte, patterns [][]byte, respelled *simd.ASCIISet) (all contexts) {
	for _, pattern := range patterns {
		for start := range pattern {
			if pattern[start] != form[0] || !bytes.HasPrefix(pattern[start:], form) {
				continue
			}
			before, after := max(start-1, 0), min(start+len(form), len(pattern)-1)
			kind := 0
			if start == 0 || respelled.Has(pattern[before]) {
				kind |= openBefore
			}
			if start+len(form) == len(pattern) || respelled.Has(pattern[after]) {
				kind |= openAfter
			}
			all[kind].occurs = true
			all[kind].before.Add(pattern[before])
			all[kind].after.Add(pattern[after])
		}
	}
	return all
}

// allow makes a Teddy with neighbourOffsets pass c in each of the contexts.
func (all *contexts) allow(teddy *simd.Prefilter, c rune) {
	encoded := utf8.AppendRune(nil, c)
	for kind, context := range all {
		if !context.occurs {
			continue
		}
		bucket := uint8(1) << kind
		if len(encoded) == 2 { // the byte after it is at another probe
			bucket <<= contextKinds
		}
		for probe, offset := range neighbourOffsets {
			switch {
			case offset == -1 && kind&openBefore == 0:
				allowLetters(teddy, probe, &context.before, bucket)
			case 0 <= offset && offset < len(encoded):
				teddy.Allow(probe, encoded[offset], bucket)
			case offset == len(encoded) && kind&openAfter == 0:
				allowLetters(teddy, probe, &context.after, bucket)
			default:
				teddy.AllowAll(probe, bucket)
			}
		}
	}
}

// allowLetters lets the members of a set pass a probe of a Teddy, in upper case too.
func allowLetters(teddy *simd.Prefilter, probe int, set *simd.ASCIISet, bucket uint8) {
	for c := range byte(utf8.RuneSelf) {
		if set.Has(c) || set.Has(byte(lowerASCII(rune(c)))) {
			teddy.Allow(probe, c, bucket)
		}
	}
}
