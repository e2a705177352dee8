//go:build purego || !amd64

package simd

import "strings"

// TryFirst is FirstBlock, or returns Declined.
func TryFirst(_, _ string) int64 { return Declined }

// Direct reports whether IndexDirect takes these arguments.
func Direct(text, pattern string) bool { return pattern != "" && len(text) <= ShortText }

// IndexDirect is strings.Index.
func IndexDirect(text, pattern string) int { return strings.Index(text, pattern) }

// TryLast is as TryFirst, for the block with the last occurrence.
func TryLast(_, _ string) int64 { return Declined }

// TryCount is as TryFirst, for the number of occurrences, overlapping ones too.
func TryCount(_, _ string) int64 { return Declined }

// TryCountByte is TryCount for a pattern of one byte.
func TryCountByte(string, byte) int64 { return Declined }

// TryShortScan returns the first Block of a Teddy's positions in which any passes, or
// Declined. The text must have 1 to GlanceText bytes, and its end is a position too.
func (*Prefilter) TryShortScan(string) int64 { return Declined }

func asciiBlocks(text []byte) int { return asciiPortable(text) }

// canSqueeze keeps squeezeBlocks from being called.
const canSqueeze = false

func (*ASCIISet) squeezeBlocks(_, _ []byte, _ []uint64) (done, written int) { return 0, 0 }

// copyBlocks is never called, as no Remap helps.
func (*Remap) copyBlocks(_, _ []byte) {}
