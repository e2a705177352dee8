package sais

import "github.com/strmatch/strmatch/internal/simd"

// A reach is how much of its suffixes a group has in common.
type reach struct {
	symbols int
	bits    int // of the next symbol, where a key is too small for a whole one
}

func (s *prefixSorter[S]) position(item uint64) int { return int(item & (1<<(s.positionBits&63) - 1)) }

// fetch gives items the keys that follow a reach. A symbol counts as one more
// than it is, so that zero can stand for the end of the text.
func (s *prefixSorter[S]) fetch(items []uint64, r reach) {
	text, perKey, symbolBits, positionBits := s.text[min(r.symbols, len(s.text)):], s.perKey, s.symbolBits&63, s.positionBits&63
	for i, item := range items {
		p, key := s.position(item), uint64(0)
		switch {
		case perKey == 2 && p+1 < len(text):
			key = (uint64(text[p])+1)<<symbolBits + uint64(text[p+1]) + 1
		case perKey == 3 && p+2 < len(text):
			key = ((uint64(text[p])+1)<<symbolBits+uint64(text[p+1])+1)<<symbolBits + uint64(text[p+2]) + 1
		case perKey > 0 && p+perKey <= len(text):
			for _, c := range text[p : p+perKey] {
				key = key<<symbolBits + uint64(c) + 1
			}
		default:
			key = s.oddKey(text[min(p, len(text)):], r)
		}
		items[i] = key<<positionBits | uint64(p)
	}
}

// oddKey returns a key that the end of the text cuts short, or that is part of a symbol.
func (s *prefixSorter[S]) oddKey(rest []S, r reach) (key uint64) {
	for i := range max(s.perKey, 1) {
		if key <<= s.symbolBits; i < len(rest) {
			key += uint64(rest[i]) + 1
		}
	}
	if s.perKey == 0 {
		key = key << (64 - s.symbolBits + r.bits) >> (64 - itemBits + s.positionBits)
	}
	return key
}

// after returns the reach of items whose keys at r are equal.
func (s *prefixSorter[S]) after(r reach) reach {
	if s.perKey > 0 {
		return reach{symbols: r.symbols + s.perKey}
	}
	if r.bits += itemBits - s.positionBits; r.bits >= s.symbolBits {
		return reach{symbols: r.symbols + 1}
	}
	return r
}

// fetchGroups fetches the keys of some items while it prefetches for the next ones.
func (s *prefixSorter[S]) fetchGroups(groups []group, r reach) {
	var ready []group
	for len(groups) > 0 || len(ready) > 0 {
		wanted, coming := s.wanted[:0], 0
		for ; coming < len(groups) && len(wanted) < step; coming++ {
			wanted = s.appendPositions(wanted, s.items[groups[coming].from:groups[coming].to])
		}
		text := s.text[min(r.symbols, len(s.text)):]
		simd.Prefetch(text, wanted, 0, 0)
		for _, g := range ready {
			items := s.items[g.from:g.to]
			for ; len(items) > step; items = items[step:] {
				simd.Prefetch(text, s.appendPositions(wanted[:0], items[step:]), 0, 0)
				s.fetch(items[:step], r)
			}
			s.fetch(items, r)
		}
		ready, groups = groups[:coming], groups[coming:]
	}
}

// appendPositions appends those of a block of items at most.
func (s *prefixSorter[S]) appendPositions(positions []int, items []uint64) []int {
	for _, item := range items[:min(len(items), step)] {
		positions = append(positions, s.position(item))
	}
	return positions
}
