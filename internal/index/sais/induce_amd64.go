//go:build !purego

package sais

import (
	"slices"
	"unsafe"
)

// Whether an entry induces a suffix is a branch that no CPU predicts. The kernels avoid
// that branch by taking a block of entries in two steps:
//
//  1. Enqueue: copy to a queue the suffixes that the block induces, eight at a time.
//  2. Drain: place the queued suffixes, prefetching for those further along the queue.
//
// If a suffix belongs in the block itself, the queue is out of date, because the new entry
// may induce a suffix too. The drain then stops, and the plain loop finishes the block.
// The gain is 2.3 on English and 2.4 on DNA.
//
// The kernels are sound because the queue holds only positions in the text, every symbol
// has a cursor, and each cursor is checked before it is used to write.

const (
	// A drain kernel reads queueLookAhead entries further along the queue, to prefetch for them.
	queueLookAhead = 64
	// A large block hides more of the wait for memory, but is more often out of date. So
	// a block is a fixed share of the array, within limits. The numbers are guesses.
	blocksPerPass  = 2048
	minKernelBlock = 128
	maxKernelBlock = 2048
	// A shorter array would not repay the allocation of the queue. This is a guess too.
	minKernelArray = 16 * minKernelBlock
)

// A drainKernel places count queued suffixes. It starts from the first in the L pass, and
// from the last in the S pass. It stops at suffix 0, and at any suffix whose slot is not
// in sa[lo:hi]. It returns how many it did not place.
type drainKernel func(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)

// A kernelPass holds what the kernels need for one pass.
type kernelPass[I Index] struct {
	drainL, drainS    drainKernel
	text, cursors, sa unsafe.Pointer
	queue             []I // with a margin of zeros at each end, for the look-ahead
	blockLen          int // a multiple of eight
}

// newKernelPass reports false if there is no kernel for these types, or the array is short.
func newKernelPass[S Symbol, I Index](text []S, cursors, sa []I) (p kernelPass[I], ok bool) {
	if !haveKernels() || unsafe.Sizeof(sa[0]) != 4 || len(sa) < minKernelArray {
		return p, false
	}
	switch symbolSize := unsafe.Sizeof(text[0]); {
	case symbolSize == 1 && len(cursors) == 256:
		p.drainL, p.drainS = drainLBytes, drainSBytes
	case symbolSize == 4 && len(cursors) > cachedEntries: // the cursors need prefetching too
		p.drainL, p.drainS = drainLManyNames, drainSManyNames
	case symbolSize == 4:
		p.drainL, p.drainS = drainLNames, drainSNames
	default:
		return p, false
	}
	p.text = unsafe.Pointer(&text[0])
	p.cursors = unsafe.Pointer(&cursors[0])
	p.sa = unsafe.Pointer(&sa[0])
	p.blockLen = min(max(len(sa)/blocksPerPass, minKernelBlock), maxKernelBlock) &^ 7
	p.queue = make([]I, p.blockLen+2*queueLookAhead)[queueLookAhead:]
	return p, true
}

// induceLByKernels does the L pass for as many whole blocks as it can. It returns the
// index from which induceL must go on.
func induceLByKernels[S Symbol, I Index](text []S, heads, sa []I) (from int) {
	p, ok := newKernelPass(text, heads, sa)
	if !ok {
		return 0
	}
	queue := unsafe.Pointer(&p.queue[0])
	lanes := &setBits()[0]
	for ; from+p.blockLen <= len(sa); from += p.blockLen {
		end := from + p.blockLen
		n := enqueueL(unsafe.Pointer(&sa[from]), queue, p.blockLen, lanes)
		if n == 0 {
			continue
		}
		left := p.drainL(p.text, p.cursors, p.sa, queue, n, end, len(sa))
		if left > 0 {
			// Go on from the entry that induced the first suffix left in the queue.
			resume := from + slices.Index(sa[from:end], p.queue[n-left]+1)
			induceL(text, heads, sa, resume, end)
		}
	}
	return from
}

// induceSByKernels does the S pass for as many whole blocks as it can. It returns the
// index up to which induceS must still read.
func induceSByKernels[S Symbol, I Index](text []S, tails, sa []I) (to int) {
	p, ok := newKernelPass(text, tails, sa)
	if !ok {
		return len(sa)
	}
	queue := unsafe.Pointer(&p.queue[0])
	lanes := &setBits()[0]
	for to = len(sa); to >= p.blockLen; to -= p.blockLen {
		start := to - p.blockLen
		n := enqueueS(unsafe.Pointer(&sa[start]), queue, p.blockLen, lanes)
		if n == 0 {
			continue
		}
		left := p.drainS(p.text, p.cursors, p.sa, queue, n, 0, start)
		if left > 0 {
			end := start + restoreSigns(sa[start:to], p.queue[:left])
			induceS(text, tails, sa, start, end)
		}
	}
	return to
}

// restoreSigns undoes enqueueS for the suffixes that the drain did not place. It complements
// again the entries that induced them, and returns the index after the last such entry.
func restoreSigns[I Index](block, unplaced []I) (end int) {
	for ; len(unplaced) > 0; end++ {
		inducer := unplaced[0] + 1
		isInducer := oneIfLess(int(block[end]^inducer), 1)
		block[end] ^= -I(isInducer)
		unplaced = unplaced[isInducer:]
	}
	return end
}

// The enqueue kernels write to queue the suffixes that a block induces, and return how many
// there are. length must be a multiple of eight, and picks must be the table of setBits.
// enqueueS also turns each entry ^p of the block into p.

//go:noescape
func enqueueL(block, queue unsafe.Pointer, length int, picks *uint64) int

//go:noescape
func enqueueS(block, queue unsafe.Pointer, length int, picks *uint64) int

// These are the drainKernels. Names are the 32-bit symbols of a reduced text.

func drainLBytes(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainSBytes(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainLNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainSNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainLManyNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
func drainSManyNames(text, cursors, sa, queue unsafe.Pointer, count, lo, hi int) (left int)
