package strmatch

// Periods returns the periods of x (périodes in French texts) in ascending
// order: each p in 1..len(x) such that x[i] == x[i+p] wherever both exist.
// It returns nil if x is empty.
//
// It takes O(len(x)) time and space.
func Periods[T Text](x T) []int {
	periods := Borders(x)
	for i, border := range periods {
		periods[i] = len(x) - border
	}
	return periods
}

// Period returns the smallest of the [Periods] of x (pér(x) in French texts),
// or 0 if x is empty.
//
// It takes O(len(x)) time and space.
func Period[T Text](x T) int {
	if len(x) == 0 {
		return 0
	}
	return len(x) - GoodPrefix(x)[len(x)]
}
