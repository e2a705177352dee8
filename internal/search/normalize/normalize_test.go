package normalize

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/search/normalize/unorm"
	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/search/window"
)

var (
	ignoreCase     = spec.Options{Folding: spec.Unicode}
	normalForm     = spec.Options{NormalForms: unorm.Data{}}
	normalCaseless = spec.Options{NormalForms: unorm.Data{}, Folding: spec.Unicode}
	ignoreAccents  = spec.Options{NormalForms: unorm.Data{}, IgnoreAccents: true}
	anySpace       = spec.Options{AnySpace: true}
	skipHyphens    = spec.Options{Skip: "-"}
	typography     = spec.Options{Equate: spec.Equation("'", "’") + spec.Equation(`"`, "“”") +
		spec.Equation(" ", "\u2009") + spec.Equation("oe", "œ")}
)

// compile returns the rules for one pattern, and its canonical form.
func compile(opts spec.Options, pattern string) (*Rules, string) {
	r, canonical, _ := New([][]byte{[]byte(pattern)}, &opts, false)
	return r, string(canonical[0])
}

// run normalizes a whole text in one piece.
func run(r *Rules, text []byte) (*Normalizer, []byte) {
	n := new(Normalizer)
	n.Reset(r, nil)
	end := n.Open(window.Window{Text: text})
	piece := n.Piece(end, end, true)
	return n, piece
}

// runByteByByte normalizes a text that arrives one byte at a time.
func runByteByByte(r *Rules, text []byte) []byte {
	var n Normalizer
	n.Reset(r, nil)
	var out []byte
	for size := range len(text) + 1 {
		w := window.Window{Text: text[:size], Next: window.Pause}
		if size == len(text) {
			w.Next = window.End
		}
		end := n.Open(w)
		piece := n.Piece(end, end, w.Next == window.End)
		out = append(out, piece...)
	}
	return out
}

// Each input has the same canonical form as a pattern, as a whole text, and as a stream.
func TestCanonicalForms(t *testing.T) {
	for _, c := range []struct {
		why         string
		opts        spec.Options
		input, want string
	}{
		{"case folds to lower case", ignoreCase, "ЖуК", "жук"},
		{"folding can shorten a character", ignoreCase, "\u212a", "k"},
		{"simple folding keeps ß", ignoreCase, "ẞ", "ß"},
		{"full folding expands it", normalCaseless, "ẞ", "ss"},
		{"the iota subscript folds to a letter", normalCaseless, "ῳ", "ωι"},

		{"a mark is composed with its letter", normalForm, "e\u0301", "é"},
		{"marks are put in order first", normalForm, "e\u0302\u0323", "ệ"},
		{"a mark stays if there is no composed form", normalForm, "q\u0301", "q\u0301"},
		{"compatibility characters are decomposed", normalForm, "ﬁ Ａ ①", "fi A 1"},
		{"Hangul jamo form a syllable", normalForm, "\u1100\u1161\u11a8", "각"},
		{"ignorable characters are skipped", normalForm, "co\u00adop", "coop"},
		{"even between a letter and its mark", normalForm, "e\u200b\u0301", "é"},
		{"no mark joins a line break", normalForm, "\n\u0301", "\n\u0301"},

		{"accents are skipped", ignoreAccents, "café cafe\u0301", "cafe cafe"},
		{"so are strokes", ignoreAccents, "Łódź", "Lodz"},
		{"and the iota subscript", ignoreAccents, "ῳ", "ω"},
		{"but not a kana voicing mark", ignoreAccents, "か\u3099", "が"},

		{"a run of white space is one space", anySpace, "a \t\r\n b\u3000c", "a b c"},
		{"skipped characters go", skipHyphens, "-5-5--5-", "555"},
		{"white space joins across them", spec.Options{AnySpace: true, Skip: "-"}, "a - b", "a b"},
		{"Skip takes what is equal to its characters", spec.Options{NormalForms: unorm.Data{}, Skip: "-"}, "a－b", "ab"},
		{"Skip of é leaves e alone", spec.Options{NormalForms: unorm.Data{}, Skip: "é"}, "ee\u0301é", "e"},

		{"an invalid byte is escaped", ignoreCase, "a\xa9", "a\xc0\xa9"},
		{"so skipping cannot make a character", skipHyphens, "\xc3-\xa9", "\xc1\x83\xc0\xa9"},
	} {
		t.Run(c.why, func(t *testing.T) {
			r, pattern := compile(c.opts, c.input)
			assert.Equal(t, c.want, pattern, "as a pattern")
			_, text := run(r, []byte(c.input))
			assert.Equal(t, c.want, string(text), "as a text")
			assert.Equal(t, c.want, string(runByteByByte(r, []byte(c.input))), "as a stream")
		})
	}
}

// A text need be canonical only where it could match.
func TestTextsThatDifferFromPatterns(t *testing.T) {
	for _, c := range []struct {
		why                 string
		opts                spec.Options
		pattern, text, want string
	}{
		{"ASCII case is left to the search", ignoreCase, "жk", "KЖ", "Kж"},
		{"a letter that is in no pattern is left alone", ignoreCase, "ж", "ΩЖ", "Ωж"},
		{"so is an invalid byte, if no pattern has one", ignoreCase, "ж", "\xa9Ж", "\xa9ж"},
		{"unless it would complete a character", skipHyphens, "é", "\xc3-\xa9", "\xc3\xc0\xa9"},
		{"the longest run", anySpace, "a b", "a" + strings.Repeat(" ", 256) + "b", "a b"},
		{"a longer run is a barrier", anySpace, "a b", "a" + strings.Repeat(" ", 257) + "b", "a\xffb"},
		{"so is a longer gap", skipHyphens, "ab", "a" + strings.Repeat("-", 257) + "b", "a\xffb"},
	} {
		t.Run(c.why, func(t *testing.T) {
			r, _ := compile(c.opts, c.pattern)
			_, text := run(r, []byte(c.text))
			assert.Equal(t, c.want, string(text))
			assert.Equal(t, c.want, string(runByteByByte(r, []byte(c.text))), "as a stream")
		})
	}
}

// The example of the package comment.
func Example() {
	opts := spec.Options{NormalForms: unorm.Data{}, IgnoreAccents: true, AnySpace: true}
	rules, _, _ := New([][]byte{[]byte("fine")}, &opts, false)

	var n Normalizer
	n.Reset(rules, nil)
	end := n.Open(window.Window{Text: []byte("ﬁ\u00adne\u0301 \tx")})
	canonical := n.Piece(end, end, true)

	fmt.Printf("%q\n", canonical)
	fmt.Println("fine is at", n.Start(0), n.End(4))
	fmt.Println("in may start at 1:", n.CanStart(1))
	// Output:
	// "fine x"
	// fine is at 0 9
	// in may start at 1: false
}

func TestWipeLeavesNoText(t *testing.T) {
	text := []byte(strings.Repeat("sécret-  Ж", 500) + "e\u0301")
	for _, opts := range []spec.Options{ignoreCase, ignoreAccents, anySpace, skipHyphens} {
		r, _ := compile(opts, "sécretж")
		n, _ := run(r, text)
		require.Greater(t, cap(n.builder.out), len(text)/2)
		n.Reset(nil, nil)
		n.Wipe()
		for _, buffer := range [][]byte{n.builder.out, n.remapped, n.segmenter.canonical} {
			assert.Empty(t, strings.Trim(string(buffer[:cap(buffer)]), "\x00"))
		}
		for _, buffer := range [][]rune{n.segmenter.runes, n.segmenter.folded} {
			assert.Empty(t, strings.Trim(string(buffer[:cap(buffer)]), "\x00"))
		}
	}
}
