package strmatch

import (
	"cmp"

	"github.com/strmatch/strmatch/internal/rule"
)

// An Option changes what a [Finder], a [Set] or a [Replacer] matches. Options
// combine freely; of two that conflict, the later one wins. The zero value
// changes nothing.
type Option struct{ set rule.Options }

// LeftmostFirst reports matches that do not overlap, as an alternation does in
// package regexp: the leftmost start wins, then the earliest-listed pattern, and
// the search goes on at its end. It conflicts with [LeftmostLongest].
func LeftmostFirst() Option { return Option{rule.Options{Choice: rule.LeftmostFirst}} }

// LeftmostLongest is like [LeftmostFirst], but at one start the longest pattern
// wins, and of equal ones the earliest-listed.
func LeftmostLongest() Option { return Option{rule.Options{Choice: rule.LeftmostLongest}} }

// IgnoreASCIICase makes the letters A to Z equal to a to z. Every other byte
// matches only itself. It conflicts with [IgnoreCase].
func IgnoreASCIICase() Option { return Option{rule.Options{Folding: rule.ASCII}} }

// IgnoreCase compares UTF-8 characters under Unicode simple case folding, as
// [strings.EqualFold] does, so a match may differ in length from its pattern.
// A byte that is not valid UTF-8 matches only itself, and never a part of a
// valid character.
func IgnoreCase() Option { return Option{rule.Options{Folding: rule.Unicode}} }

// WholeWords keeps a match only if the characters just before and just after it
// are not a Unicode letter, digit, mark or '_'. It applies before the leftmost
// choice, so a rejected match hides no other. A search may also spend time on
// the occurrences that it rejects.
func WholeWords() Option { return Option{rule.Options{Words: true}} }

func combine(opts []Option) (all rule.Options) {
	for _, o := range opts {
		all = rule.Options{
			Choice:  cmp.Or(o.set.Choice, all.Choice),
			Folding: cmp.Or(o.set.Folding, all.Folding),
			Words:   o.set.Words || all.Words,
			Engine:  cmp.Or(o.set.Engine, all.Engine),
		}
	}
	return all
}
