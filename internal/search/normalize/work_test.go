package normalize

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/strmatch/strmatch/internal/search/spec"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

// The tests in this file count work, so that they fail if a fast path stops being taken.

// repeats is how many times runRepeated repeats its line.
const repeats = 1000

// runRepeated normalizes many copies of a line, in a search for a pattern.
func runRepeated(opts spec.Options, pattern, line string) *Normalizer {
	r, _ := compile(opts, pattern)
	n, _ := run(r, bytes.Repeat([]byte(line), repeats))
	return n
}

func TestASCIIIsNeitherScannedNorCopied(t *testing.T) {
	n := runRepeated(normalForm, "word", "Plain English.\n")
	assert.Zero(t, n.work.scanned)
	assert.Zero(t, cap(n.builder.out))

	// The detector would now find the "a", if IsCanonical asked it.
	n.rules.detector.addByte('a')
	assert.True(t, n.rules.IsCanonical([]byte("a line")))
}

func TestCommonCharactersAreChangedInBlocks(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, n := range []*Normalizer{
			runRepeated(ignoreCase, "жук", "ЖУК и жук "),
			runRepeated(ignoreAccents, "prilis", "příliš "),
			runRepeated(normalForm, "a,b", "你好，世界 "),
		} {
			// What is left is the end of the text, and a few characters at the end of a block.
			assert.Less(t, n.work.visited, repeats/10)
		}
	})
}

func TestSkippedASCIIIsDroppedInBulk(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		assert.Zero(t, runRepeated(skipHyphens, "ACGT", "GATTACA-").work.scanned)
	})
}

func TestSkippedASCIIIsDroppedInBulkAmongOtherScripts(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		assert.Less(t, runRepeated(skipHyphens, "кто", "кто-то ").work.scanned, repeats/10)
	})
}

func TestCharactersThatCanBeInNoMatchAreNotRewritten(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, c := range []struct {
			opts          spec.Options
			pattern, line string
		}{
			{normalForm, "世界", "他说，“你好，世界。”\u00a0"},
			{normalForm, "Debian", "《你好》，世界。──"},
			{typography, "it's", "“Don’t,” she said. "},
			{typography, "of the", "“Don’t,” she said. "},
			{typography, `"Yes"`, "“Don’t,” she said. "},
		} {
			r, _ := compile(c.opts, c.pattern)
			// The ends of a text are left to the coarse Teddy.
			n, _ := run(r, []byte("Start "+strings.Repeat(c.line, repeats)+" the end"))
			assert.Zero(t, cap(n.builder.out), c.pattern)
			assert.Less(t, n.work.visited, repeats/10, c.pattern)
			assert.True(t, r.IsCanonical([]byte(c.line)), c.pattern)
		}
	})
}

func TestEquationsThatNoPatternUsesAreDropped(t *testing.T) {
	r, _ := compile(typography, "government")
	assert.Nil(t, r)
	r, _ = compile(typography, "of the")
	assert.False(t, r.Expands())
}

func TestMappingsAreCached(t *testing.T) {
	n := runRepeated(spec.Options{NormalForms: normalForm.NormalForms, Skip: "-"}, "fi", "ﬁ")
	assert.GreaterOrEqual(t, n.work.visited, repeats)
	assert.Equal(t, 1, n.segmenter.reads)
}

func TestCommonOptionsShareTheirMappings(t *testing.T) {
	runRepeated(normalForm, "fi", "ﬁ")
	assert.Zero(t, runRepeated(normalForm, "fin", "ﬁ").segmenter.reads)
}

func TestDetectorPassesOverWhatCannotMatter(t *testing.T) {
	testkit.EachKernel(t, func(t *testing.T) {
		for _, c := range []struct {
			opts          spec.Options
			pattern, text string
		}{
			{ignoreAccents, "слово", "мой дом"}, // й changes, but и is not in the pattern
			{normalForm, "世界", "你好世界"},
			{ignoreCase, "жук", "Ωμέγα"},
			{anySpace, "a b", "lone spaces"},
		} {
			r, _ := compile(c.opts, c.pattern)
			assert.True(t, r.IsCanonical([]byte(c.text)), c.text)
		}
	})
}

func TestSimplePatternsNeedNoSegmenter(t *testing.T) {
	reads := func(opts spec.Options, pattern string) int {
		r := newRules(&opts, false)
		s := segmenter{eq: &r.equivalence}
		r.appendPattern(&s, nil, bytes.Repeat([]byte(pattern), repeats))
		return s.reads
	}
	assert.Zero(t, reads(normalForm, "word"))
	assert.LessOrEqual(t, reads(ignoreCase, "Жук"), 3)
}

func TestAlphabetReportsEachCharacterOnce(t *testing.T) {
	var a alphabet
	var fresh []rune
	for _, c := range "жужжу" {
		if a.add(c) {
			fresh = append(fresh, c)
		}
	}
	assert.Equal(t, "жу", string(fresh))
	assert.False(t, a.mayHave('к'))
}
