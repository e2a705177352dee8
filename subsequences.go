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
// Letters are bytes, so it may split a UTF-8 character; [CommonFactor] and
// [CommonSubsequence] are the functions that keep characters whole.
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
// Letters are bytes, so the result may have parts of UTF-8 characters. For whole ones, give
// their runes to [CommonSubsequence].
//
// It is Hirschberg's method, with each row of lengths computed 64 letters at a
// time. It takes O(len(u)·len(v)/64 + n·log(n)) time and O(n) space, where n is
// the two lengths' sum.
func LongestCommonSubsequence[T Text](u, v T) T {
	return view.Own[T](longestCommon(view.Bytes(u), view.Bytes(v), 256))
}

// CommonSubsequence is [LongestCommonSubsequence] for words of any letters, such as runes,
// lines or tokens. It has the same costs.
func CommonSubsequence[S comparable](u, v []S) (common []S) {
	var letters []S
	numbers := map[S]int{}
	var uNumbers, vNumbers []int
	for _, c := range u {
		n, ok := numbers[c]
		if !ok {
			n, numbers[c], letters = len(letters), len(letters), append(letters, c)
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
	s := lcs[S]{carries: make([]byte, len(u)), forward: make([]int, len(v)+1), backward: make([]int, len(v)+1), masks: make([]uint64, alphabet)}
	s.solve(mirror(u), mirror(v))
	return s.common
}

type lcs[S byte | int] struct {
	common            []S
	forward, backward []int
	carries           []byte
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
func (s *lcs[S]) lengths(row []int, u, v []S) {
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
