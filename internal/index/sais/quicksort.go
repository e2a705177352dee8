package sais

import "math/bits"

// few is the most items that are sorted by comparing every pair, which has no
// branch to mispredict. Without vectors that pays only for fewer.
const few, fewer = 48, 16

// sortItems sorts items by their keys, the bits from shift up.
func sortItems(items []uint64, shift int) {
	switch {
	case len(items) == 2:
		items[0], items[1] = min(items[0], items[1]), max(items[0], items[1])
	case !sortFew(items):
		quicksort(items, 1<<shift, 0, 1<<itemBits, 2*bits.Len(uint(len(items))))
	}
}

// quicksort sorts items that are from least up to limit by their multiples of unit.
// When its patience runs out it halves that range instead of choosing pivots, so
// an item is moved at most a few times for each of its bits.
func quicksort(items []uint64, unit, least, limit uint64, patience int) {
	for limit-least > unit && !sortFew(items) {
		n := len(items)
		a, b, c := items[n/4], items[n/2], items[n-n/4]
		pivot := max(min(a, b), min(max(a, b), c))
		if patience--; patience < 0 {
			pivot = least + (limit-least)/2
		}
		// A key that is the pivot twice is split off from all that are greater.
		pivot = max(pivot&-unit, least+unit)
		less := partition(items, pivot)
		quicksort(items[:less], unit, least, pivot, patience)
		items, least = items[less:], pivot
	}
}

// partition moves the items that are less than pivot to the front, and counts them.
func partition(items []uint64, pivot uint64) (less int) {
	for i, item := range items {
		items[i] = items[less]
		items[less] = item
		less += int((item - pivot) >> 63)
	}
	return less
}

// sortFew sorts distinct items, or reports that they are too many.
func sortFew(items []uint64) (ok bool) {
	if len(items) < 2 || len(items) <= few && sortFewFast(items) {
		return true
	}
	if len(items) > fewer {
		return false
	}
	var room [fewer]uint64
	unsorted := room[:copy(room[:], items)]
	for _, item := range unsorted {
		rank := uint64(0)
		for _, other := range unsorted {
			rank += (other - item) >> 63
		}
		items[rank] = item
	}
	return true
}
