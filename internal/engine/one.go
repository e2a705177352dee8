package engine

import (
	"unicode/utf8"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/single"
	"github.com/strmatch/strmatch/internal/window"
)

// A oneCursor applies the options to the occurrences of one pattern, over the
// windows of a text.
type oneCursor struct {
	searcher single.Searcher
	opts     rule.Options
	next     int64 // the first start not yet decided
}

func (c *oneCursor) keep() int {
	m := len(c.searcher.Pattern())
	return m + window.Patience(m) + 3*utf8.UTFMax
}

func (c *oneCursor) advance(w window.Window, yield rule.Yield) bool {
	m, from, end := len(c.searcher.Pattern()), int(c.next-w.Base), len(w.Text)
	if w.Next != window.End && c.opts.Words {
		end = rule.Complete(w.Text) - 1
	}
	starts := end - m + 1 - from
	if starts <= 0 || w.Next <= window.Pause && starts <= window.Patience(m) {
		return true
	}
	resume := 0
	ok := c.searcher.Each(w.Text[from:end], func(start int) bool {
		start += from
		if start < resume || c.opts.Words && (rule.WordBefore(w.Text, start) || rule.WordAfter(w.Text, start+m)) {
			return true
		}
		if c.opts.Choice != rule.Overlapping {
			resume = start + m
		}
		return yield(rule.Match{Start: w.Base + int64(start), End: w.Base + int64(start+m)})
	})
	c.next = w.Base + int64(max(from+starts, resume))
	return ok
}
