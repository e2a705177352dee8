package sais

import (
	"encoding/binary"
	"math/bits"

	"github.com/strmatch/strmatch/internal/view"
)

// batch is the most LMS positions that are handed over at a time.
const batch = 256

// An lmsSet has a bit for each position of a text, set if it is LMS. Within a
// word they run backwards, as a suffix's type follows from the next one's.
type lmsSet []uint64

// findLMS takes 64 positions at a time. A suffix is S if its letter is less than
// the next, or equal to it when that suffix is S: just how a carry spreads in an
// addition.
func findLMS[S Symbol](text []S) lmsSet {
	set := make(lmsSet, len(text)/64+1)
	bytes := view.IfBytes(text)
	var carry uint64 // the last suffix is L
	for w := len(set) - 1; w >= 0; w-- {
		var less, equal, sum uint64
		if 64*w+64 < len(bytes) {
			less, equal = compareBytes((*[65]byte)(bytes[64*w:]))
		} else {
			less, equal = compareSymbols(text[64*w : min(64*w+65, len(text))])
		}
		sum, carry = bits.Add64(less|equal, less, carry)
		set[w] = less | equal&^sum
	}
	before := uint64(1) // so that position 0 is not LMS
	for w, isS := range set {
		set[w], before = isS&^(isS>>1|before<<63), isS
	}
	return set
}

// compareSymbols compares each of up to 64 letters with the next, from the top bit.
func compareSymbols[S Symbol](letters []S) (less, equal uint64) {
	if len(letters) < 2 {
		return 0, 0
	}
	var greater uint64
	previous := int(letters[0])
	for _, c := range letters[1:] {
		less, greater = less<<1|uint64(negative(previous-int(c))), greater<<1|uint64(negative(int(c)-previous))
		previous = int(c)
	}
	unused := 65 - len(letters)
	return less << unused, ^(less | greater) << unused
}

// compareBytes is compareSymbols for eight bytes at a time.
func compareBytes(letters *[65]byte) (less, equal uint64) {
	const (
		top    = 0x8080808080808080
		gather = 0x0002040810204081 // moves bit 8i+7 to bit 56+i
	)
	var differ uint64
	for i := 0; i < 64; i += 8 {
		a, b := binary.BigEndian.Uint64(letters[i:]), binary.BigEndian.Uint64(letters[i+1:])
		x, lowNotLess := a^b, (a|top)-b&^top
		less = less<<8 | (x&b|^(x|lowNotLess))&top*gather>>56
		differ = differ<<8 | (x&^top+^uint64(top)|x)&top*gather>>56
	}
	return less, ^differ
}

// eachLMS calls f with batches of the positions, from the last to the first.
func eachLMS[I Index](set lmsSet, f func(positions []I)) {
	var found [batch]I
	for end := len(set); end > 0; end -= batch / 32 {
		n := uint(0)
		for w := end - 1; w >= max(end-batch/32, 0); w-- {
			last := I(64*w + 63)
			for mask := set[w]; mask != 0; mask &= mask - 1 {
				found[n%batch] = last - I(bits.TrailingZeros64(mask))
				n++
			}
		}
		f(found[:n])
	}
}
