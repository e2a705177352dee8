package strmatch

import "github.com/strmatch/strmatch/internal/view"

// LyndonFactors returns the one factorisation of x into Lyndon words that never increase
// (la factorisation de Lyndon). A Lyndon word is less than all its other rotations. The
// factors are parts of x, and there are none if it is empty.
//
// Letters are bytes, so a factor may split a UTF-8 character; [CommonFactor] and
// [CommonSubsequence] are the functions that keep characters whole.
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

// lyndonRun reads xx from start, up to limit, for as long as that is a prefix of a power of
// one Lyndon word. It returns where it stopped, and the length of that word.
func lyndonRun(x []byte, start, limit int) (end, period int) {
	at := func(i int) byte {
		if i >= len(x) {
			i -= len(x)
		}
		return x[i]
	}
	for end, period = start+1, 1; end < limit && at(end) >= at(end-period); end++ {
		if at(end) > at(end-period) { // all that has been read is now one Lyndon word
			period = end + 1 - start
		}
	}
	return end, period
}

// LeastRotation returns the first offset i for which x[i:] followed by x[:i] is least in
// lexicographic order (le conjugué minimal). It returns 0 if x is empty.
//
// Letters are bytes, so i may split a UTF-8 character; [CommonFactor] and
// [CommonSubsequence] are the functions that keep characters whole.
//
// It takes O(len(x)) time, and no space.
func LeastRotation[T Text](x T) (least int) {
	// It is where the last run of equal Lyndon factors of xx begins, of those that begin in x.
	for start := 0; start < len(x); {
		end, period := lyndonRun(view.Bytes(x), start, 2*len(x))
		least, start = start, end-(end-start)%period
	}
	return least
}
