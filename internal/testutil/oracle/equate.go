package oracle

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// typography is what the option name "IgnoreTypography" stands for.
var typography = Mode{
	"Equate:'=\u2018\u2019\u201a\u201b\u02bc",
	"Equate:\"=\u201c\u201d\u201e\u201f\u00ab\u00bb",
	"Equate:-=\u2010\u2011\u2012\u2013\u2014\u2015\u2212",
	"Equate:...=\u2026",
	"Equate: =\u00a0\u2007\u2009\u202f",
	"Equate:oe=\u0153", "Equate:OE=\u0152", "Equate:ae=\u00e6", "Equate:AE=\u00c6",
}

// Equation returns the arguments of an option name such as "Equate:oe=œ". It takes "Skip:-"
// for "Equate:=-". For any other option, chars is empty.
func Equation(name string) (to, chars string) {
	switch option, arguments, _ := strings.Cut(name, ":"); option {
	case "Skip":
		chars = arguments
	case "Equate":
		to, chars, _ = strings.Cut(arguments, "=")
	}
	return to, chars
}

// equations map the key of each character that Skip or Equate names to the text it counts as.
type equations map[string]string

// equations returns those of the mode.
func (m Mode) equations() equations {
	all := equations{}
	add := func(name string) {
		to, chars := Equation(name)
		for char := range strings.SplitSeq(chars, "") {
			key := m.key(m.decompose(char))
			// To count as its own normal form does not save a character from being skipped.
			addsNothing := m.normalizes() && char != to && key == m.key(m.decompose(to))
			if !addsNothing || !all.skip(key) {
				all[key] = to
			}
		}
	}
	for _, name := range m {
		add(name)
		if name == "IgnoreTypography" {
			for _, name := range typography {
				add(name)
			}
		}
	}
	return all
}

func (e equations) skip(key string) bool {
	to, found := e[key]
	return found && to == ""
}

// unskipped returns some decomposed runes without those that are skipped.
func (m Mode) unskipped(named equations, runes string) (rest string) {
	for r := range strings.SplitSeq(runes, "") {
		if !named.skip(m.key(r)) {
			rest += r
		}
	}
	return rest
}

// spaced returns some runes with each run of white space as one space, if the mode has AnySpace.
func (m Mode) spaced(runes string) string {
	if !m.has("AnySpace") {
		return runes
	}
	// The brackets keep the white space at both ends from being dropped.
	bracketed := strings.Join(strings.Fields("["+runes+"]"), " ")
	return bracketed[1 : len(bracketed)-1]
}

// kept returns the runes that a character counts as, and whether it combines with the
// character before it.
func (m Mode) kept(named equations, char string) (runes string, combining bool) {
	for r := range strings.SplitSeq(m.decompose(char), "") {
		to, found := named[m.key(r)]
		if !found {
			runes += r
			continue
		}
		runes += m.unskipped(named, m.decompose(to))
	}
	lead, _ := utf8.DecodeRuneInString(runes + norm.NFKD.String(char))
	return m.spaced(runes), m.normalizes() && unicode.IsMark(lead)
}

// segmentKey returns the key of a segment of a text. A character that decomposes to several
// runes is equated only here, where it is a whole segment.
func (m Mode) segmentKey(named equations, text string, s segment) string {
	written := m.unskipped(named, m.decompose(text[s.start:s.end]))
	if to, found := named[m.key(written)]; found && utf8.RuneCountInString(written) > 1 {
		return m.key(m.spaced(m.unskipped(named, m.decompose(to))))
	}
	return m.key(s.runes)
}
