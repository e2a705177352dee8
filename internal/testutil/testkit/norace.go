//go:build !race

package testkit

// UnderRace is set when the race detector is on.
const UnderRace = false
