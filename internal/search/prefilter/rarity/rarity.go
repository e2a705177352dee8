// Package rarity guesses how common each byte is in a text.
package rarity

import "math"

// commonASCII lists the printable bytes that prose, source code and logs use
// most, roughly from the commonest. It is only a first guess: a search adds
// probes when the text proves it wrong.
const commonASCII = " etaoinsr\nlcdhu\t0pmf.,g1y-b/w2_=v\":)(k3x546879ETSAICRNODPLMF'*;B[]{}<>UHGWV\r"

// Ranks ranks the bytes from 0 to under 100: the higher, the less often one is expected in a text
// that is searched for it.
var Ranks = func() (rank [256]uint8) {
	for c := range rank {
		switch {
		case c == 0 || c == 0xff: // padding in binary data
			rank[c] = 8
		case c >= 0xc0: // a script has few UTF-8 lead bytes, and each is everywhere
			rank[c] = 0
		case c >= 0x80:
			rank[c] = 24
		default:
			rank[c] = uint8(len(commonASCII) + 1)
		}
	}
	for i := range len(commonASCII) {
		rank[commonASCII[i]] = uint8(i + 1)
	}
	return rank
}()

// Shares has the share of such a text that each byte is expected to be.
var Shares = func() (shares [256]float32) {
	for c, rank := range Ranks {
		shares[c] = float32(0.095 * math.Exp2(-float64(rank)/8))
	}
	return shares
}()
