//go:build purego || !amd64

package simd

import "strings"

// Direct reports whether IndexDirect takes these arguments.
// It takes no empty pattern.
func Direct(text, pattern string) bool { return len(text) <= ShortText && pattern != "" }

// Tiny reports whether strings.Index is the quickest for a text that is not Direct.
func Tiny(string) bool { return false }

// IndexDirect is IndexShort for arguments that Direct accepts.
func IndexDirect(text, pattern string) int { return strings.Index(text, pattern) }

// IndexShort returns the first offset of pattern in text, or -1, with no set-up.
// Only the lengths bound its time, so the text must be short.
func IndexShort(text, pattern string) int { return strings.Index(text, pattern) }
