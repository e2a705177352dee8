package sais

import (
	"encoding/binary"
	"math/bits"

	"github.com/strmatch/strmatch/internal/view"
)

// findLMS takes 64 positions at a time. A suffix is S if its letter is less than
// the next, or equal to it when that suffix is S: just how a carry spreads in an
// addition, if the positions of a word run backwards.
func findLMS[S Symbol](text []S) marks {
	set := newMarks(len(text))
	var carry uint64 // the last suffix is L
	for w := len(set) - 1; w >= 0; w-- {
		var sum uint64
		less, equal := compare(text[64*w : min(64*w+65, len(text))])
		sum, carry = bits.Add64(less|equal, less, carry)
		set[w] = less | equal&^sum
	}
	before := uint64(1) // so that position 0 is not LMS
	for w, isS := range set {
		set[w], before = bits.Reverse64(isS&^(isS>>1|before<<63)), isS
	}
	return set
}

// compare compares each of up to 64 letters with the next, from the top bit.
func compare[S Symbol](letters []S) (less, equal uint64) {
	if len(letters) < 2 {
		return 0, 0
	}
	if len(letters) == 65 {
		if less, equal, ok := compareFast((*[65]S)(letters)); ok {
			return less, equal
		}
		if bytes := view.IfBytes(letters); bytes != nil {
			return compareBytes((*[65]byte)(bytes))
		}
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

// compareBytes is compare for eight bytes at a time.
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
