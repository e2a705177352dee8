//go:build purego || !amd64

package grams

// skip leaves all the samples to its caller.
func (s *set) skip(_ []byte, pos, _ int) int { return pos }
