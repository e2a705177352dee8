// Package regexset searches for many regular expressions at once, with exactly the syntax and
// the results of package [regexp]. It suits secret scanners, web firewalls, routers and
// parsers of user agents, which would otherwise try each of hundreds of rules in a loop.
//
//	rules, err := regexset.New([]string{`ghp_[0-9A-Za-z]{36}`, `(?i)password\s*=\s*\S+`})
//	...
//	for m := range rules.All(file) {
//		fmt.Printf("rule %d: %s\n", m.Pattern, file[m.Start:m.End])
//	}
//
// # How it works
//
// Most expressions cannot match without some literal, such as "ghp_". One pass with a
// [strmatch.Set] finds the literals of all the expressions. Each expression whose literals are
// there is then confirmed by a small automaton (a DFA) of its own, which reads only the text
// around them. An expression with no useful literal has to look at the whole text, and is the
// slower for it; [Set.Literals] shows which those are.
//
// # Time and memory
//
// [Set.Match], [Set.First] and [Set.AppendMatching] take time linear in the text for each
// expression. [Set.All] has the worst case of [regexp.Regexp.FindAllIndex], which may read
// far beyond each match.
//
// The states of a DFA are built when a text first needs them, so the first searches are the
// slowest. Once the states are there, those three methods allocate nothing. [CacheSize] bounds
// their memory. If an expression needs new states all the time, package regexp searches for it
// instead, so no text is much slower than with a loop over the expressions.
package regexset
