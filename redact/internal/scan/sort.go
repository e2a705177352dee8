package scan

import (
	"bytes"
	"cmp"
	"slices"
)

const (
	// So few keys would not pay for the counters of a radix pass. Both limits are guesses.
	maxCompared = 10
	// Past this depth keys are compared, which crosses a long common prefix faster.
	maxRadixDepth = 8
)

// sortKeys sorts keys by their bytes, and equal keys by their secret. They must agree in their first
// depth bytes. It is the American flag sort of McIlroy, Bostic and McIlroy (1993).
func (l *level) sortKeys(keys []key, depth uint32) {
	if len(keys) <= maxCompared || depth == maxRadixDepth {
		slices.SortFunc(keys, func(a, b key) int {
			return cmp.Or(bytes.Compare(l.bytes(a), l.bytes(b)), cmp.Compare(a.secret, b.secret))
		})
		return
	}

	// Bucket 0 is for the keys that have ended.
	bucketOf := func(k key) int {
		if k.from+depth >= k.to {
			return 0
		}
		return 1 + int(l.store[k.from+depth])
	}
	var sizes, next [257]int32
	used := make([]int, 0, len(sizes))
	for _, k := range keys {
		bucket := bucketOf(k)
		if sizes[bucket] == 0 {
			used = append(used, bucket)
		}
		sizes[bucket]++
	}
	slices.Sort(used)
	start := int32(0)
	for _, bucket := range used {
		next[bucket] = start
		start += sizes[bucket]
	}

	start = 0
	for _, bucket := range used {
		end := start + sizes[bucket]
		for next[bucket] < end {
			i := next[bucket]
			home := bucketOf(keys[i])
			keys[i], keys[next[home]] = keys[next[home]], keys[i]
			next[home]++
		}
		if end-start > 1 {
			l.sortKeys(keys[start:end], depth+1)
		}
		start = end
	}
}
