package strmatch

import (
	"bytes"
	"math"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/view"
)

// IsSubsequence reports whether sub is a subsequence of x (un sous-mot): whether
// deleting some letters of x leaves sub.
//
// It takes O(len(x)) time.
func IsSubsequence[T Text](sub, x T) bool {
	rest := view.Bytes(x)
	for _, c := range view.Bytes(sub) {
		i := bytes.IndexByte(rest, c)
		if i < 0 {
			return false
		}
		rest = rest[i+1:]
	}
	return true
}

// LongestCommonSubsequence returns a longest word that is a subsequence of both
// u and v (un plus long sous-mot commun).
//
// It is Hirschberg's method, with each row of lengths computed 64 letters at a
// time. It takes O(len(u)·len(v)/64 + n·log(n)) time and O(n) space, where n is
// the two lengths' sum.
func LongestCommonSubsequence[T Text](u, v T) T {
	s := lcs{carries: make([]byte, len(u)), forward: make([]int, len(v)+1), backward: make([]int, len(v)+1)}
	s.solve(mirror(view.Bytes(u)), mirror(view.Bytes(v)))
	return view.Own[T](s.common)
}

type lcs struct {
	common            []byte
	forward, backward []int
	carries           []byte
	masks             [256]uint64 // zero between uses
}

// solve halves u, and cuts v where the two halves together keep the most.
func (s *lcs) solve(u, v mirrored) {
	if len(u.word) <= 1 || len(v.word) == 0 {
		if IsSubsequence(u.word, v.word) {
			s.common = append(s.common, u.word...)
		}
		return
	}
	uLeft, uRight := u.cut(len(u.word) / 2)
	s.lengths(s.forward, uLeft.word, v.word)
	s.lengths(s.backward, uRight.back, v.back)
	n, best := len(v.word), 0
	for j := range n + 1 {
		if s.forward[j]+s.backward[n-j] > s.forward[best]+s.backward[n-best] {
			best = j
		}
	}
	vLeft, vRight := v.cut(best)
	s.solve(uLeft, vLeft)
	s.solve(uRight, vRight)
}

// lengths sets row[j] to the length of a longest common subsequence of u and v[:j].
// A zero bit of the vector is a step up in the row, after Crochemore, Iliopoulos,
// Pinzon and Reid. The vector is done a word at a time, for all of u, with the
// additions' carries kept for the next word.
func (s *lcs) lengths(row []int, u, v []byte) {
	carries, j := s.carries[:len(u)], 0
	clear(carries)
	for strip := range slices.Chunk(v, 64) {
		for k, c := range strip {
			s.masks[c] |= 1 << k
		}
		vector := uint64(math.MaxUint64)
		for i, c := range u {
			sum, carry := bits.Add64(vector, vector&s.masks[c], uint64(carries[i]))
			vector, carries[i] = sum|vector&^s.masks[c], byte(carry)
		}
		for k, c := range strip {
			s.masks[c] = 0
			row[j+1] = row[j] + int(^vector>>k&1)
			j++
		}
	}
}
