package main

import (
	bobu "github.com/BobuSumisu/aho-corasick"
	coregx "github.com/coregx/ahocorasick"
	petar "github.com/petar-dambovaliev/aho-corasick"
)

// A goPeer builds a function that lists every overlapping match, in the quickest
// way that its library has, and counts them.
type goPeer struct {
	name  string
	build func(patterns [][]byte) func(text []byte) int
}

var goPeers = []goPeer{
	{"coregx", func(patterns [][]byte) func([]byte) int {
		a := must(coregx.NewBuilder().AddPatterns(patterns).Build())
		return func(text []byte) int { return len(a.FindAllOverlapping(text)) }
	}},
	{"petar-dambovaliev DFA", petarWith(petar.Opts{MatchKind: petar.StandardMatch, DFA: true})},
	{"petar-dambovaliev NFA", petarWith(petar.Opts{MatchKind: petar.StandardMatch})},
	{"BobuSumisu", func(patterns [][]byte) func([]byte) int {
		trie := bobu.NewTrieBuilder().AddPatterns(patterns).Build()
		return func(text []byte) (count int) {
			trie.Walk(text, func(_, _, _ int64) bool {
				count++
				return true
			})
			return count
		}
	}},
}

func petarWith(opts petar.Opts) func([][]byte) func([]byte) int {
	return func(patterns [][]byte) func([]byte) int {
		builder := petar.NewAhoCorasickBuilder(opts)
		a := builder.BuildByte(patterns)
		return func(text []byte) (count int) {
			for matches := a.IterOverlappingByte(text); matches.Next() != nil; {
				count++
			}
			return count
		}
	}
}
