//go:build !purego

package sais

import "unsafe"

const (
	// lookAhead is how far past an entry the kernels read.
	lookAhead = 64
	// maxSpan keeps a call, which is not preempted, under a millisecond.
	maxSpan = 1 << 15
)

// induceMost does the start of a pass, and returns how many entries it took.
//
// The kernels prefetch between one entry and the next, which hides twice as much
// of the wait for memory as a block at a time does. They are sound because every
// entry is a position in text and every letter has a cursor; only a cursor could
// stray, if the caller changed the text meanwhile, and they check those.
func induceMost[S Symbol, I Index](text []S, cursors, sa []I, fromRight bool, keep I) (done int) {
	var kernels [2]func(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
	switch sizes := [2]uintptr{unsafe.Sizeof(text[0]), unsafe.Sizeof(sa[0])}; {
	case sizes == [2]uintptr{1, 4} && len(cursors) == 256:
		kernels[0], kernels[1] = induceLBytes, induceSBytes
	case sizes == [2]uintptr{4, 4} && len(cursors) > cachedEntries:
		kernels[0], kernels[1] = induceLManyNames, induceSManyNames
	case sizes == [2]uintptr{4, 4}:
		kernels[0], kernels[1] = induceLNames, induceSNames
	default:
		return 0
	}
	for done < len(sa)-lookAhead {
		kernel, from, count := kernels[0], done, min(len(sa)-lookAhead-done, maxSpan)
		if fromRight {
			kernel, from = kernels[1], len(sa)-1-done
		}
		kernel(unsafe.Pointer(&text[0]), unsafe.Pointer(&cursors[0]), unsafe.Pointer(&sa[0]), len(sa), from, count, int(keep))
		done += count
	}
	return done
}

// Each kernel takes count entries, beginning with sa[from].

func induceLBytes(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
func induceSBytes(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
func induceLNames(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
func induceSNames(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
func induceLManyNames(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
func induceSManyNames(text, cursors, sa unsafe.Pointer, length, from, count, keep int)
