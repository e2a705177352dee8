package engine

// This file is step 3. It leaves the submatches of one match to package regexp.

import (
	"regexp"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/internal/lazy"
	"github.com/strmatch/strmatch/internal/text/char"
	"github.com/strmatch/strmatch/regexset/internal/derive"
)

// A submatcher runs an expression on one match.
//
// Package regexp cannot be told to start in the middle of a text. So it is given the match
// with the rune on either side, which is all that assertions see, and an expression that is
// framed to take those runes too: `\A.(expression).\z`. The way of matching that regexp
// prefers in the whole text ends where the frame demands, so it is preferred here as well.
type submatcher struct {
	needsContext bool
	// framed is indexed by the number of runes before the match, and then after it.
	framed [2][2]lazy.Value[framed]
}

// A framed expression is nil if its frame takes it past one of the parser's limits.
type framed struct{ *regexp.Regexp }

func frame(source string, before, after int) *framed {
	context := [2]string{"", "(?s:.)"}
	// The source may end in the middle of a \Q, which would quote the frame.
	for _, endQuote := range []string{"", `\E`} {
		re, err := regexp.Compile(`\A` + context[before] + "(" + source + endQuote + ")" + context[after] + `\z`)
		if err == nil {
			return &framed{re}
		}
	}
	return &framed{}
}

// Submatches returns the entry of FindAllSubmatchIndex for a match that All has yielded. It
// returns nil if the expression cannot match that span.
func (e *Engine) Submatches(text []byte, m strmatch.Match) []int {
	inRange := 0 <= m.Pattern && m.Pattern < len(e.exprs) && 0 <= m.Start && m.Start <= m.End && m.End <= len(text)
	if !inRange || char.UTF8.Start(text, m.Start) != m.Start || char.UTF8.Start(text, m.End) != m.End {
		return nil
	}
	x := &e.exprs[m.Pattern]
	s := x.submatches.Get(func() *submatcher { return &submatcher{needsContext: derive.HasAssertion(x.parse())} })

	from, to := m.Start, m.End
	if s.needsContext {
		from, to = char.UTF8.Back(text, from, 1), char.UTF8.Forward(text, to, 1)
	}
	before, after := min(m.Start-from, 1), min(to-m.End, 1)
	re := s.framed[before][after].Get(func() *framed { return frame(x.source, before, after) })
	if re.Regexp == nil || x.regexpOnly {
		return x.submatchesInWholeText(text, m)
	}

	found := re.FindSubmatchIndex(text[from:to])
	if found == nil {
		return nil
	}
	groups := found[2:] // the frame's group is the expression's whole match
	for i, offset := range groups {
		if offset >= 0 {
			groups[i] = from + offset
		}
	}
	return groups
}

func (x *expression) submatchesInWholeText(text []byte, m strmatch.Match) []int {
	for _, groups := range x.compiled().FindAllSubmatchIndex(text, -1) {
		if groups[0] == m.Start && groups[1] == m.End {
			return groups
		}
	}
	return nil
}
