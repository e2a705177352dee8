//go:build !purego

package sais

import (
	"slices"
	"unsafe"
)

// Whether a pass takes an entry is a branch that no CPU predicts. So the kernels
// first copy to a queue the suffixes that a block induces, and then place those,
// prefetching as they go. If one belongs in the block itself, the queue is out of
// date, and the plain loop finishes the block.
//
// They are sound because the queue holds only positions in the text, every letter
// has a cursor, and they check each cursor before they write by it.

const (
	// lookAhead is how far past either end of the queue the kernels read.
	lookAhead = 64
	// A large block hides more of the wait for memory, but is more often out of date.
	minBlock, maxBlock, blocksPerPass = 128, 2048, 2048
)

type drain func(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)

// A pass holds what the kernels need.
type pass[I Index] struct {
	drainL, drainS    drain
	text, cursors, sa unsafe.Pointer
	queue             []I
	size              int // of a block
}

// newPass reports false if no kernel serves, or the array is too short to gain.
func newPass[S Symbol, I Index](text []S, cursors, sa []I) (p pass[I], ok bool) {
	switch symbol := unsafe.Sizeof(text[0]); {
	case !haveKernels() || unsafe.Sizeof(sa[0]) != 4 || len(sa) < 16*minBlock:
		return p, false
	case symbol == 1 && len(cursors) == 256:
		p.drainL, p.drainS = drainLBytes, drainSBytes
	case symbol == 4 && len(cursors) > cachedEntries:
		p.drainL, p.drainS = drainLManyNames, drainSManyNames
	case symbol == 4:
		p.drainL, p.drainS = drainLNames, drainSNames
	default:
		return p, false
	}
	p.text, p.cursors, p.sa = unsafe.Pointer(&text[0]), unsafe.Pointer(&cursors[0]), unsafe.Pointer(&sa[0])
	p.size = min(max(len(sa)/blocksPerPass, minBlock), maxBlock) &^ 7
	p.queue = make([]I, p.size+2*lookAhead)[lookAhead:]
	return p, true
}

// induceMostL does the start of the L pass, and returns the next entry.
func induceMostL[S Symbol, I Index](text []S, heads, sa []I) (next int) {
	p, ok := newPass(text, heads, sa)
	for ; ok && next+p.size <= len(sa); next += p.size {
		end, queue := next+p.size, unsafe.Pointer(&p.queue[0])
		n := enqueueL(unsafe.Pointer(&sa[next]), queue, p.size, &picks[0])
		if n == 0 {
			continue
		}
		if stale := p.drainL(p.text, p.cursors, p.sa, queue, n, end, len(sa)); stale > 0 {
			induceL(text, heads, sa, next+slices.Index(sa[next:end], p.queue[n-stale]+1), end)
		}
	}
	return next
}

// induceMostS does the start of the S pass, and returns how many entries are left.
func induceMostS[S Symbol, I Index](text []S, tails, sa []I) (left int) {
	p, ok := newPass(text, tails, sa)
	for left = len(sa); ok && left >= p.size; left -= p.size {
		start, queue := left-p.size, unsafe.Pointer(&p.queue[0])
		n := enqueueS(unsafe.Pointer(&sa[start]), queue, p.size, &picks[0])
		if n == 0 {
			continue
		}
		// The entries that were not taken after all get their signs back.
		stale, end := p.queue[:p.drainS(p.text, p.cursors, p.sa, queue, n, 0, start)], start
		for ; len(stale) > 0; end++ {
			same := negative(int(sa[end]^(stale[0]+1)) - 1)
			sa[end], stale = sa[end]^-I(same), stale[same:]
		}
		induceS(text, tails, sa, start, end)
	}
	return left
}

// picks lists, a byte each, the bits that are set in its index.
var picks = func() (table [256]uint64) {
	for mask := range table {
		for lane := 7; lane >= 0; lane-- {
			if mask>>lane&1 != 0 {
				table[mask] = table[mask]<<8 | uint64(lane)
			}
		}
	}
	return table
}()

// The enqueue kernels list the suffixes that a block of a multiple of eight entries
// induces, and count them. That of the S pass also leaves each entry as p.

//go:noescape
func enqueueL(block, queue unsafe.Pointer, length int, picks *uint64) int

//go:noescape
func enqueueS(block, queue unsafe.Pointer, length int, picks *uint64) int

// The drain kernels place count suffixes, from the first for L and from the last for S.
// They stop at suffix 0, and at any whose place is not from lo up to hi.

func drainLBytes(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainSBytes(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainLNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainSNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainLManyNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainSManyNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
