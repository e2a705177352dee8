//go:build purego || !amd64

package simd

import "strings"

// This file stands in for the kernels that only amd64 has.

// Direct reports whether IndexDirect takes these arguments. Here that needs a short text
// and a pattern that is not empty.
func Direct(text, pattern string) bool { return pattern != "" && len(text) <= ShortText }

// IndexDirect is strings.Index for arguments that satisfy Direct.
func IndexDirect(text, pattern string) int { return strings.Index(text, pattern) }

// TryFirst returns what FirstBlock would, or Declined.
func TryFirst(_, _ string) int64 { return Declined }

// TryLast returns a Block that holds the last occurrence, or zero, or Declined.
func TryLast(_, _ string) int64 { return Declined }

// TryCount returns the number of occurrences, overlapping ones too, or Declined.
func TryCount(_, _ string) int64 { return Declined }

// TryCountByte is TryCount for a pattern of one byte.
func TryCountByte(string, byte) int64 { return Declined }

// TryShortScan returns the first Block that has candidates, or zero, or Declined. The end
// of the text counts as a position too. The text must satisfy FitsShortScan.
func (*Prefilter) TryShortScan(string) int64 { return Declined }

func asciiBlocks(text []byte) int { return asciiPortable(text) }

// hasStripKernel keeps stripBlocks from being called.
const hasStripKernel = false

func (*ASCIISet) stripBlocks(_, _ []byte, _ []uint64) (done, written int) { return 0, 0 }

// copyBlocks is never called, because Helps is false.
func (*Remap) copyBlocks(_, _ []byte) {}
