package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// Each suite checks the counts of all its entrants, so running a few cells of
// each shows that the harness and the peers still agree.
func TestSuites(t *testing.T) {
	b := &bench{
		texts: []text{{name: "made", whole: sample.Prose(sample.Rand(1), searchedBytes/4)}},
		seed:  1, rounds: 1, only: regexp.MustCompile(`^(made|Count dense 24|Write HTML 100|five words|made URL|10 for routes|three.32 made|made.1|1 of 12|made\.(10|12|16)|a\^m\.16|a\^m\.b\+a\.8|made.50 k=(2|12)|SuffixArray made)$`),
	}
	for _, s := range suites {
		if err := s.run(b); err != nil {
			t.Errorf("%s: %v", s.name, err)
		}
	}
}

func TestWrongCounts(t *testing.T) {
	table := (&bench{rounds: 1, only: regexp.MustCompile("")}).table("Test", "")
	right := entrant{run: func() int { return 1 }}
	wrong := entrant{name: "wrong", run: func() int { return 2 }}
	if err := table.row("ours", 1, right, wrong); err == nil {
		t.Error("a wrong count of our own was accepted")
	}
	wrong.isPeer = true
	if err := table.row("peer", 1, right, wrong); err != nil || !strings.Contains(strings.Join(table.notes, ""), "wrong counted 2") {
		t.Errorf("a peer's wrong count gave error %v and notes %q", err, table.notes)
	}
}
