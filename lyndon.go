package strmatch

import "github.com/strmatch/strmatch/internal/view"

// LyndonFactors cuts x into Lyndon words, each no greater than the one before (la
// factorisation de Lyndon). There is exactly one way to do so. A Lyndon word is a string that
// is less than all its other rotations. The pieces, or factors, are slices of x. There are
// none if x is empty.
//
// It works on bytes, so a factor may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It is Duval's method, and takes O(len(x)) time.
func LyndonFactors[T Text](x T) (factors []T) {
	for start := 0; start < len(x); {
		end, period := lyndonRun(view.Bytes(x), start, len(x))
		for ; start+period <= end; start += period {
			factors = append(factors, view.Part(x, start, start+period))
		}
	}
	return factors
}

// lyndonRun reads x followed by x, from start up to limit, for as long as it has read only
// repeats of one Lyndon word, of which the last may be incomplete. It returns where it
// stopped, and the length of that word.
func lyndonRun(x []byte, start, limit int) (end, period int) {
	at := func(i int) byte {
		if i >= len(x) {
			i -= len(x)
		}
		return x[i]
	}
	period = 1
	for end = start + 1; end < limit && at(end) >= at(end-period); end++ {
		if at(end) > at(end-period) { // all that has been read is now one Lyndon word
			period = end + 1 - start
		}
	}
	return end, period
}

// LeastRotation returns the first offset i for which x[i:] followed by x[:i] is least in
// lexicographic order (le conjugué minimal). It returns 0 if x is empty.
//
// It works on bytes, so i may split a UTF-8 character. For whole characters,
// see [CommonFactor] and [CommonSubsequence].
//
// It takes O(len(x)) time, and no space.
func LeastRotation[T Text](x T) (least int) {
	// Factorise x followed by x. The answer is the start of the last run of equal Lyndon
	// factors that begins in the first copy.
	for start := 0; start < len(x); {
		end, period := lyndonRun(view.Bytes(x), start, 2*len(x))
		least = start
		start = end - (end-start)%period
	}
	return least
}
