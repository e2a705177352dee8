// Package rarity guesses how common each byte is in a text.
//
// The guess is for prose, source code and logs. It only decides where a search begins:
// each prefilter that uses it changes course if the text proves it wrong.
//
// The tables are generated, so that they cost nothing at start-up. maketables.go has
// the reasons for their values.
package rarity

//go:generate go run maketables.go
