//go:build !race

package strmatch_test

const underRace = false
