package main

import (
	"errors"
	"regexp"
	"slices"
	"testing"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/regexset"
)

// TestRealRules compares regexset with the plain loop on each real set of rules. The rules
// seldom match their usual texts, so each rule is also given strings that were made from it.
func TestRealRules(t *testing.T) {
	b := &bench{seed: 1, texts: []text{{whole: sample.Prose(sample.Rand(1), 1<<16)}}}
	for _, s := range ruleSets {
		t.Run(s.name, func(t *testing.T) {
			rules, texts, err := s.load(b)
			if errors.Is(err, errNoRules) {
				t.Skip(err)
			}
			if err != nil || len(rules) < 100 {
				t.Fatalf("read %d rules, with error %v", len(rules), err)
			}
			set := must(regexset.New(rules))
			compiled := compileAll(rules, regexp.MustCompile)
			r := sample.Rand(1)
			matched := make(map[int]bool)
			for i, rule := range rules {
				around := texts[i%len(texts)]
				around = around[:min(len(around), 600)]
				made := sample.MatchOf(r, rule)
				for _, text := range [][]byte{made, slices.Concat(around, []byte(" "), made)} {
					for _, index := range checkRules(t, set, compiled, text) {
						matched[index] = true
					}
				}
			}
			if len(matched) < len(rules)/2 {
				t.Errorf("only %d of the %d rules ever matched", len(matched), len(rules))
			}
		})
	}
}

// checkRules returns the rules that match text.
func checkRules(t *testing.T, set *regexset.Set, compiled []*regexp.Regexp, text []byte) (matching []int) {
	t.Helper()
	var all []strmatch.Match
	for i, re := range compiled {
		for j, want := range re.FindAllSubmatchIndex(text, -1) {
			if j == 0 {
				matching = append(matching, i)
			}
			m := strmatch.Match{Start: want[0], End: want[1], Pattern: i}
			all = append(all, m)
			if got := set.Submatches(text, m); !slices.Equal(got, want) {
				t.Fatalf("Submatches(%q, %v) = %v, want %v", text, m, got, want)
			}
		}
	}
	if got := set.AppendMatching(nil, text); !slices.Equal(got, matching) {
		t.Fatalf("AppendMatching(%q) = %v, want %v", text, got, matching)
	}
	if got := slices.Collect(set.All(text)); !slices.Equal(got, all) {
		t.Fatalf("All(%q) = %v, want %v", text, got, all)
	}
	if first := append(matching, -1)[0]; set.First(text) != first || set.Match(text) != (first >= 0) {
		t.Fatalf("First(%q) = %d and Match = %t, want %d", text, set.First(text), set.Match(text), first)
	}
	return matching
}
