package simd

import "math/bits"

// Spill is how many places past its last candidate Positions may write.
const Spill = 8

// Positions lists a candidate for each bit of masks, with a zero hash. The list
// must have room for every bit, and Spill more.
//
// It writes several at a time, wanted or not: a loop of the exact length would
// be mispredicted for each mask.
func Positions(masks []uint64, list []Candidate) []Candidate {
	_, _ = masks[0], list[64*len(masks)+Spill-1]
	return list[:positions(masks, list)]
}

func positionsPortable(masks []uint64, list []Candidate) (count int) {
	for w, mask := range masks {
		first, end := uint32(64*w), count+bits.OnesCount64(mask)
		for more := true; more; more = mask != 0 {
			out := (*[4]Candidate)(list[count:])
			out[0], mask = Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[1], mask = Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[2], mask = Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			out[3], mask = Candidate{At: first + uint32(bits.TrailingZeros64(mask))}, mask&(mask-1)
			count += len(out)
		}
		count = end
	}
	return count
}
