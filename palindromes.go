package strmatch

import "slices"

// PalindromicPrefixes returns the lengths of the non-empty prefixes of x that
// read the same backwards (préfixes palindromes), in ascending order. It returns
// nil if x is empty.
//
// It works on bytes, so a prefix may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It takes O(len(x)) time and space.
func PalindromicPrefixes[T Text](x T) []int {
	// They are the prefixes of x that end x reversed: Morris-Pratt's last state on
	// that text, and its borders.
	good := GoodPrefix(x)
	k := 0
	for j := len(x) - 1; j >= 0; j-- {
		for k >= 0 && x[k] != x[j] {
			k = good[k]
		}
		k++
	}
	var lengths []int
	for ; k > 0; k = good[k] {
		lengths = append(lengths, k)
	}
	slices.Reverse(lengths)
	return lengths
}

// LongestPalindrome returns the longest factor (substring) of x that reads the same
// backwards (le plus long palindrome), as x[start:start+length]. If several are longest,
// it returns the first.
//
// It works on bytes, so the result may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It is Manacher's method, and takes O(len(x)) time and space.
func LongestPalindrome[T Text](x T) (start, length int) {
	// The centre of x[i:j] is i+j, which serves for odd and even lengths alike.
	lengths := make([]int, 2*len(x))
	// Invariant: the palindrome at outer ends at reach, as late as any found.
	outer, reach := 0, 0
	for centre := range lengths {
		n := centre % 2
		if centre < 2*reach { // it mirrors an earlier centre, as far as outer's palindrome goes
			n = min(lengths[2*outer-centre], 2*reach-centre)
		}
		i, j := (centre-n)/2, (centre+n)/2
		for i > 0 && j < len(x) && x[i-1] == x[j] {
			i, j = i-1, j+1
		}
		lengths[centre] = j - i
		if j > reach {
			outer, reach = centre, j
		}
		if j-i > length {
			start, length = i, j-i
		}
	}
	return start, length
}
