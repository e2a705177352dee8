//go:build race

package testkit

// UnderRace is set when sync.Pool drops items on purpose, and so allocates.
const UnderRace = true
