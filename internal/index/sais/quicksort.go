package sais

import "math/bits"

// A short list is sorted by comparing every pair of items, which has no branch to
// mispredict. These are the longest such lists. Both limits are guesses.
const (
	maxRankSort       = 16
	maxKernelRankSort = 48
)

// sortItems sorts items by their keys. The order of items with equal keys is not defined.
func sortItems(items []uint64, positionBits int) {
	if !rankSort(items) {
		quicksort(items, 1<<positionBits, 0, 1<<itemBits, 2*bits.Len(uint(len(items))))
	}
}

// quicksort sorts items by item/unit. unit is a power of two, and each item must be at
// least lo and less than hi.
//
// After pivotsLeft levels it stops taking pivots from the items, and halves the range of
// values instead. So even on the worst input, an item is moved only a few times for each
// of its bits.
func quicksort(items []uint64, unit, lo, hi uint64, pivotsLeft int) {
	for hi-lo > unit && !rankSort(items) {
		var pivot uint64
		if pivotsLeft > 0 {
			n := len(items)
			pivot = median(items[n/4], items[n/2], items[n-n/4])
			pivotsLeft--
		} else {
			pivot = lo + (hi-lo)/2
		}
		// Round the pivot down to a whole key. If that is the least key possible, take the
		// next key, so that the items with the least key are split off and are done.
		pivot = max(pivot&-unit, lo+unit)
		less := partition(items, pivot)
		quicksort(items[:less], unit, lo, pivot, pivotsLeft)
		items = items[less:]
		lo = pivot
	}
}

func median(a, b, c uint64) uint64 { return max(min(a, b), min(max(a, b), c)) }

// partition moves the items that are less than pivot to the front, and counts them.
// It swaps every item, so that it needs no branch.
func partition(items []uint64, pivot uint64) (less int) {
	for i, item := range items {
		items[i] = items[less]
		items[less] = item
		less += int((item - pivot) >> 63) // 1 if item < pivot
	}
	return less
}

// rankSort sorts distinct items by counting, for each, how many others are less.
// If there are too many items, it does nothing and reports false.
func rankSort(items []uint64) (ok bool) {
	if len(items) < 2 {
		return true
	}
	if len(items) <= maxKernelRankSort && rankSortByKernel(items) {
		return true
	}
	if len(items) > maxRankSort {
		return false
	}
	var room [maxRankSort]uint64
	unsorted := room[:copy(room[:], items)]
	for _, item := range unsorted {
		rank := uint64(0)
		for _, other := range unsorted {
			rank += (other - item) >> 63 // 1 if other < item
		}
		items[rank] = item
	}
	return true
}
