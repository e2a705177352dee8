package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These are the kernels of approx/internal/lanes. That package explains the method, and its
// kernels.go has a portable twin of each kernel.

// The sizes of that package's types.
const (
	laneVectorBytes = 32
	lanePairBytes   = 2 * laneVectorBytes // a difference or a change
	laneChunkSteps  = 8
	laneCodeBits    = 5
	laneCounterBits = 12
	laneRowsAtOnce  = 4
)

func lanesKernels() {
	transposeLanes()
	matchLanes()
	addSwapsLanes()
	advanceLanes()
	countLanes()
}

// laneVector returns the address of vector i in an array.
func laneVector(array reg.Register, i int) Mem {
	return Mem{Base: array, Disp: i * laneVectorBytes}
}

func loadLaneVector(array reg.Register, i int) reg.VecVirtual {
	v := YMM()
	VMOVDQU(laneVector(array, i), v)
	return v
}

// spreadWord returns a vector with the register's value in each of its four words.
func spreadWord(word reg.Register) reg.VecVirtual {
	v := YMM()
	VMOVQ(word, v.AsX())
	VPBROADCASTQ(v.AsX(), v)
	return v
}

// repeatLanes emits body in a loop that runs count times, which must be at least once.
func repeatLanes(label string, count Op, body func()) {
	left := GP64()
	MOVQ(count, left)
	Label(label)
	body()
	DECQ(left)
	JNE(LabelRef(label))
}

// transposeLanes transposes four matrices of 64 by 64 bits, one in each word of the vectors.
// Only eight vectors fit in the registers, so the six rounds are done in two passes of three.
// After the first pass, vector i of each eight has only bit i of any byte. So the vectors for
// the bits that codes do not have are dropped there.
func transposeLanes() {
	TEXT("transposeVectors", NOSPLIT, "func(codes *byte, stride int, planes *[4]uint64)")
	lane, stride, planes := load("codes"), load("stride"), load("planes")
	var wordOffsets [4]reg.Register // of the lanes in words 1 to 3, from the lane in word 0
	for word := 1; word < len(wordOffsets); word++ {
		wordOffsets[word] = GP64()
		IMUL3Q(U32(64*word), stride, wordOffsets[word])
	}
	var vectors [8]reg.VecVirtual

	out := GP64()
	MOVQ(planes, out)
	masks := transposeMasks(1)
	repeatLanes("near", U32(8), func() {
		for i := range vectors {
			vectors[i] = gatherLaneWords(lane, wordOffsets)
			ADDQ(stride, lane)
		}
		transposeRounds(vectors, masks, 1)
		for i, v := range vectors[:laneCodeBits] {
			VMOVDQU(v, laneVector(out, i))
		}
		ADDQ(U32(laneCodeBits*laneVectorBytes), out)
	})

	masks = transposeMasks(8)
	repeatLanes("far", U32(laneCodeBits), func() {
		for i := range vectors {
			vectors[i] = loadLaneVector(planes, laneCodeBits*i)
		}
		transposeRounds(vectors, masks, 8)
		for i, v := range vectors {
			VMOVDQU(v, laneVector(planes, laneCodeBits*i))
		}
		ADDQ(U32(laneVectorBytes), planes)
	})
	VZEROUPPER()
	RET()
}

// gatherLaneWords loads eight bytes from each of four lanes. It uses loads and blends, because
// the gather instruction is slow on many CPUs.
func gatherLaneWords(lane reg.Register, wordOffsets [4]reg.Register) reg.VecVirtual {
	v := YMM()
	VMOVQ(Mem{Base: lane}, v.AsX())
	for word := 1; word < len(wordOffsets); word++ {
		loaded := YMM()
		VPBROADCASTQ(Mem{Base: lane, Index: wordOffsets[word], Scale: 1}, loaded)
		VPBLENDD(U8(3<<(2*word)), loaded, v, v)
	}
	return v
}

// transposeMasks returns the masks for the rounds whose widths are 1, 2 and 4 times unit. In
// each mask, runs of ones and zeros of that width alternate, starting with ones.
func transposeMasks(unit int) (masks [3]reg.VecVirtual) {
	for round := range masks {
		width := unit << round
		word := GP64()
		MOVQ(U64(^uint64(0)/(1<<width+1)), word)
		masks[round] = spreadWord(word)
	}
	return masks
}

// transposeRounds does three rounds on eight rows of the matrix that are unit rows apart.
func transposeRounds(vectors [8]reg.VecVirtual, masks [3]reg.VecVirtual, unit int) {
	for round, mask := range masks {
		apart, width := 1<<round, U8(unit<<round)
		for i, upper := range vectors {
			if i&apart != 0 {
				continue
			}
			lower, differ := vectors[i+apart], YMM()
			VPSRLQ(width, upper, differ)
			VPXOR(lower, differ, differ)
			VPAND(mask, differ, differ)
			VPXOR(differ, lower, lower)
			VPSLLQ(width, differ, differ)
			VPXOR(differ, upper, upper)
		}
	}
}

func matchLanes() {
	TEXT("matchVectors", NOSPLIT, "func(planes *[4]uint64, code uint64, others *[4]uint64, mask *[4]uint64, steps int)")
	planes, code, others, mask := load("planes"), load("code"), load("others"), load("mask")
	var flips [laneCodeBits]reg.VecVirtual // all ones where the code's bit is 0
	for bit := range flips {
		word := GP64()
		MOVQ(code, word)
		ANDQ(U8(1), word)
		DECQ(word)
		flips[bit] = spreadWord(word)
		SHRQ(U8(1), code)
	}
	repeatLanes("step", load("steps"), func() {
		equal := YMM()
		VPXOR(laneVector(planes, 0), flips[0], equal)
		for bit := 1; bit < len(flips); bit++ {
			agrees := YMM()
			VPXOR(laneVector(planes, bit), flips[bit], agrees)
			VPAND(agrees, equal, equal)
		}
		VPOR(laneVector(others, 0), equal, equal)
		VMOVDQU(equal, laneVector(mask, 0))
		ADDQ(U32(len(flips)*laneVectorBytes), planes)
		ADDQ(U32(laneVectorBytes), others)
		ADDQ(U32(laneVectorBytes), mask)
	})
	VZEROUPPER()
	RET()
}

func addSwapsLanes() {
	TEXT("addSwapsVectors", NOSPLIT, "func(own *[4]uint64, above *[4]uint64, last *[4]uint64, mask *[4]uint64, steps int)")
	own, above, last, mask := load("own"), load("above"), load("last"), load("mask")
	previous := loadLaneVector(last, 0)
	repeatLanes("step", load("steps"), func() {
		free := YMM()
		VPAND(laneVector(above, 0), previous, free)
		VMOVDQU(laneVector(own, 0), previous)
		VPOR(previous, free, free)
		VMOVDQU(free, laneVector(mask, 0))
		for _, array := range []reg.Register{own, above, mask} {
			ADDQ(U32(laneVectorBytes), array)
		}
	})
	VMOVDQU(previous, laneVector(last, 0))
	VZEROUPPER()
	RET()
}

// advanceLanes keeps four rows in registers while it runs through the steps. Then it goes on
// to the next four rows, for which the changes that it has just written are the row above.
func advanceLanes() {
	TEXT("advanceVectors", NOSPLIT,
		"func(rows *[4]uint64, masks **[4]uint64, rowCount int, top *[4]uint64, bottom *[4]uint64, steps int)")
	rows, masks, above, bottom := load("rows"), load("masks"), load("top"), load("bottom")
	groups, end := load("rowCount"), load("steps")
	SHRQ(U8(2), groups)
	IMUL3Q(U32(laneVectorBytes), end, end)

	repeatLanes("group", groups, func() {
		var plus, minus [laneRowsAtOnce]reg.VecVirtual
		var mask [laneRowsAtOnce]reg.Register
		for row := range laneRowsAtOnce {
			plus[row] = loadLaneVector(rows, 2*row)
			minus[row] = loadLaneVector(rows, 2*row+1)
			mask[row] = GP64()
			MOVQ(Mem{Base: masks, Disp: 8 * row}, mask[row])
		}
		step := GP64() // as an offset in a mask; a change is twice as large
		XORQ(step, step)
		Label("step")
		noRise, fall := YMM(), YMM()
		VMOVDQU(Mem{Base: above, Index: step, Scale: 2}, noRise)
		VMOVDQU(Mem{Base: above, Index: step, Scale: 2, Disp: laneVectorBytes}, fall)
		for row := range laneRowsAtOnce {
			equal := Mem{Base: mask[row], Index: step, Scale: 1}
			noRise, fall = advanceLaneCell(plus[row], minus[row], noRise, fall, equal)
		}
		VMOVDQU(noRise, Mem{Base: bottom, Index: step, Scale: 2})
		VMOVDQU(fall, Mem{Base: bottom, Index: step, Scale: 2, Disp: laneVectorBytes})
		ADDQ(U8(laneVectorBytes), step)
		CMPQ(step, end)
		JNE(LabelRef("step"))

		for row := range laneRowsAtOnce {
			VMOVDQU(plus[row], laneVector(rows, 2*row))
			VMOVDQU(minus[row], laneVector(rows, 2*row+1))
		}
		ADDQ(U32(laneRowsAtOnce*lanePairBytes), rows)
		ADDQ(U8(laneRowsAtOnce*8), masks)
		MOVQ(bottom, above)
	})
	VZEROUPPER()
	RET()
}

// advanceLaneCell updates plus and minus in place, and returns the change of their row.
// VPANDN(a, b, c) sets c to a &^ b.
func advanceLaneCell(plus, minus, noRiseAbove, fallAbove reg.VecVirtual, equal Mem) (noRise, fall reg.VecVirtual) {
	same, noRise, fall := YMM(), YMM(), YMM()
	VPOR(equal, minus, same)
	VPOR(fallAbove, same, same)
	VPAND(plus, same, fall)
	VPOR(plus, same, noRise)
	VPANDN(noRise, minus, noRise)
	VPANDN(same, noRiseAbove, minus)
	VPANDN(noRiseAbove, same, plus)
	VPOR(fallAbove, plus, plus)
	return noRise, fall
}

// countLanes keeps all the bits of the counter in registers, however few of them are needed.
func countLanes() {
	TEXT("countVectors", NOSPLIT, "func(counter *[4]uint64, changes *[4]uint64, found *[4]uint64, chunks int)")
	saved, changes, found := load("counter"), load("changes"), load("found")
	counter := make([]reg.VecVirtual, laneCounterBits)
	for bit := range counter {
		counter[bit] = loadLaneVector(saved, bit)
	}
	sign := counter[laneCounterBits-1]
	repeatLanes("chunk", load("chunks"), func() {
		negative := YMM()
		VPXOR(negative, negative, negative)
		for step := range laneChunkSteps {
			fall := loadLaneVector(changes, 2*step+1)
			carry := YMM()
			VPCMPEQD(carry, carry, carry)
			VPXOR(laneVector(changes, 2*step), carry, carry) // the lanes that rise
			VPOR(fall, carry, carry)
			for _, bit := range counter[:laneCounterBits-1] {
				stops := YMM()
				VPXOR(carry, bit, bit)
				VPXOR(fall, bit, stops)
				VPANDN(carry, stops, carry)
			}
			VPXOR(carry, sign, sign)
			VPOR(sign, negative, negative)
		}
		VMOVDQU(negative, laneVector(found, 0))
		ADDQ(U32(laneChunkSteps*lanePairBytes), changes)
		ADDQ(U8(laneVectorBytes), found)
	})
	for bit, v := range counter {
		VMOVDQU(v, laneVector(saved, bit))
	}
	VZEROUPPER()
	RET()
}
