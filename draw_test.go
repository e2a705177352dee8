package strmatch_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
)

func drawings(x string) map[string]func(io.Writer) error {
	return map[string]func(io.Writer) error{
		"automaton":        must(strmatch.NewAutomaton(x)).WriteDOT,
		"simon":            strmatch.NewSimon(x).WriteDOT,
		"morris-pratt":     strmatch.NewMorrisPratt(x).WriteDOT,
		"kmp":              strmatch.NewKMP(x).WriteDOT,
		"bom":              strmatch.NewBOM(x).WriteDOT,
		"aho-corasick":     must(strmatch.NewAhoCorasick(strings.Fields(x))).WriteDOT,
		"suffix-automaton": must(strmatch.NewSuffixAutomaton(x)).WriteDOT,
		"suffix-tree":      must(strmatch.NewMcCreight(x)).WriteDOT,
		"suffix-trie":      func(w io.Writer) error { return strmatch.WriteSuffixTrieDOT(w, x) },
	}
}

func drawn(t *testing.T, draw func(io.Writer) error) string {
	var out strings.Builder
	require.NoError(t, draw(&out))
	return out.String()
}

var edgeLine = regexp.MustCompile(`(\d+) -> (\d+) \[label=" ?(.*?) ?"(.*dashed)?`)

// The edges below were worked out from the definitions. A tilde is a dashed link.
func TestDrawnEdges(t *testing.T) {
	for name, want := range map[string]string{
		"automaton":        "0a1 1a2 2b3 0b0 1b0 2a2 3a1 3b0",
		"simon":            "0a1 1a2 2b3 2a2 3a1",
		"morris-pratt":     "0a1 1a2 2b3 1~0 2~1 3~0",
		"kmp":              "0a1 1a2 2b3 2~1 3~0",
		"bom":              "0b1 1a2 2a3 0a2",
		"aho-corasick":     "0a1 1a2 2b3 2~1",
		"suffix-automaton": "0a1 1a2 2b3 0b3 1b3",
		"suffix-tree":      "0a1 1ab$2 1b$3 0b$4 1~0",
		"suffix-trie":      "0a1 0b2 1a3 1b4 3b5",
	} {
		var got []string
		for _, m := range edgeLine.FindAllStringSubmatch(drawn(t, drawings("aab")[name]), -1) {
			if m[4] != "" {
				m[3] = "~"
			}
			got = append(got, m[1]+m[3]+m[2])
		}
		assert.ElementsMatch(t, strings.Fields(want), got, name)
	}
}

func TestDrawingLimitsAndFaults(t *testing.T) {
	for name, draw := range drawings(strings.Repeat("ab", 250)) {
		require.ErrorIs(t, draw(testkit.WriterFunc(func([]byte) (int, error) { return 0, testkit.ErrFault })), strmatch.ErrTooLarge, name)
	}
	require.ErrorIs(t, strmatch.WriteSuffixTrieDOT(io.Discard, sample.AllBytes[:40]), strmatch.ErrTooLarge)
	for name, draw := range drawings("") {
		require.Same(t, testkit.ErrFault, draw(testkit.WriterFunc(func([]byte) (int, error) { return 0, testkit.ErrFault })), name)
	}
	for _, zero := range []interface{ WriteDOT(io.Writer) error }{
		new(strmatch.Automaton), new(strmatch.Simon), new(strmatch.MorrisPratt), new(strmatch.KMP),
		new(strmatch.AhoCorasick), new(strmatch.SuffixAutomaton), new(strmatch.SuffixTree),
	} {
		assert.Contains(t, drawn(t, zero.WriteDOT), "\t0 [")
	}
}

// rendered returns the texts that Graphviz shows.
func rendered(t *testing.T, graph string) (texts []string) {
	cmd := exec.Command("dot", "-Tsvg")
	var complaints bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(graph), &complaints
	var svg struct {
		Texts []string `xml:"g>g>text"`
	}
	require.NoError(t, xml.Unmarshal(must(cmd.Output()), &svg))
	require.Empty(t, complaints.String())
	for _, text := range svg.Texts {
		texts = append(texts, strings.TrimSpace(text))
	}
	return texts
}

func TestLabelsStayText(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil || testing.Short() {
		t.Skip("needs Graphviz")
	}
	const hostile = "\"\\N&lt;$\x00\xff"
	for name, draw := range drawings(hostile) {
		texts := rendered(t, drawn(t, draw))
		if name == "suffix-tree" {
			assert.Contains(t, texts, `"\\N&lt;\$\x00\xff$`)
		} else {
			assert.Subset(t, texts, []string{`"`, `\\`, "N", "&", `\$`, `\x00`, `\xff`}, name)
		}
	}
	labels := map[string]bool{}
	for _, text := range rendered(t, drawn(t, must(strmatch.NewAhoCorasick(cut([]byte(sample.AllBytes), 1))).WriteDOT)) {
		labels[text] = true
	}
	assert.Len(t, labels, 257+256-10, "every state and every byte has its own label, but for the digits")
}
