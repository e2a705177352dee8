package strmatch

import (
	"bytes"
	"math"
	"math/bits"
	"slices"

	"github.com/strmatch/strmatch/internal/view"
)

// IsSubsequence reports whether sub is a subsequence of x (un sous-mot): whether
// deleting some bytes of x leaves sub.
//
// It works on bytes, so the result may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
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

// LongestCommonSubsequence returns a longest string that is a subsequence of both
// u and v (un plus long sous-mot commun).
//
// It works on bytes, so the result may hold parts of UTF-8 characters. To keep characters
// whole, pass the runes of u and v to [CommonSubsequence].
//
// It is Hirschberg's method, with each row of lengths computed 64 entries at a
// time. It takes O(len(u)·len(v)/64 + n·log(n)) time and O(n) space, where n is
// len(u) + len(v).
func LongestCommonSubsequence[T Text](u, v T) T {
	return view.Own[T](longestCommon(view.Bytes(u), view.Bytes(v), 256))
}

// CommonSubsequence is [LongestCommonSubsequence] for slices of any elements, such as runes,
// lines or tokens. It has the same costs.
func CommonSubsequence[S comparable](u, v []S) (common []S) {
	var letters []S
	numbers := map[S]int{}
	var uNumbers, vNumbers []int
	for _, c := range u {
		n, ok := numbers[c]
		if !ok {
			n = len(letters)
			numbers[c] = n
			letters = append(letters, c)
		}
		uNumbers = append(uNumbers, n)
	}
	for _, c := range v {
		if n, ok := numbers[c]; ok {
			vNumbers = append(vNumbers, n)
		}
	}
	for _, n := range longestCommon(uNumbers, vNumbers, len(letters)) {
		common = append(common, letters[n])
	}
	return common
}

func longestCommon[S byte | int](u, v []S, alphabet int) []S {
	s := lcs[S]{
		forward:  make([]int, len(v)+1),
		backward: make([]int, len(v)+1),
		carries:  make([]byte, len(u)),
		masks:    make([]uint64, alphabet),
	}
	s.solve(mirror(u), mirror(v))
	return s.common
}

// An lcs holds the state of a search for a longest common subsequence.
type lcs[S byte | int] struct {
	common            []S      // the part of the answer found so far
	forward, backward []int    // rows of lengths, for the two halves of u
	carries           []byte   // by position in u; see lengths
	masks             []uint64 // by letter; zero between uses
}

// solve halves u, and cuts v where the two halves together keep the most.
func (s *lcs[S]) solve(u, v mirrored[S]) {
	if len(u.word) <= 1 || len(v.word) == 0 {
		if len(u.word) == 1 && slices.Contains(v.word, u.word[0]) {
			s.common = append(s.common, u.word[0])
		}
		return
	}
	uLeft, uRight := u.cut(len(u.word) / 2)
	s.lengths(s.forward, uLeft.word, v.word)
	s.lengths(s.backward, uRight.back, v.back)
	n := len(v.word)
	best := 0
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
//
// The row is kept as a bit vector, in which a zero means that the length goes up by one,
// after Crochemore, Iliopoulos, Pinzon and Reid. It takes 64 letters of v at a time and
// runs them against all of u, saving the carries of the additions for the next 64.
func (s *lcs[S]) lengths(row []int, u, v []S) {
	carries := s.carries[:len(u)]
	j := 0
	clear(carries)
	for strip := range slices.Chunk(v, 64) {
		for k, c := range strip {
			s.masks[c] |= 1 << k
		}
		vector := uint64(math.MaxUint64)
		for i, c := range u {
			sum, carry := bits.Add64(vector, vector&s.masks[c], uint64(carries[i]))
			vector = sum | vector&^s.masks[c]
			carries[i] = byte(carry)
		}
		for k, c := range strip {
			s.masks[c] = 0
			row[j+1] = row[j] + int(^vector>>k&1)
			j++
		}
	}
}
