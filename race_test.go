//go:build race

package strmatch_test

// underRace is set when sync.Pool drops items on purpose, and so allocates.
const underRace = true
