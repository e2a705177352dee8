package verify

import "github.com/strmatch/strmatch/internal/simd"

// vectorCells is how many cells the kernel of keep takes at a time.
const vectorCells = 8

// A cellList has room for a cell for each candidate of a batch, and for a vector past the last.
type cellList [batchSize + vectorCells]cell

// owner returns the index that keep has put in place of c's label.
func (c cell) owner() uint8 { return uint8(c) }

// keep fills kept with those of the first n cells that have none of the bits of mustBeClear,
// and returns how many there are. Each of those must have a low byte of 0, which is replaced by
// the low byte of the entry of owners at the same index.
//
// kept may be owners, but not cells. The cells past the first n may be overwritten.
func (kept *cellList) keep(cells, owners *cellList, n int, mustBeClear cell) int {
	if !hasKeepKernel || simd.Active() == simd.Portable {
		return kept.keepPortable(cells, owners, n, mustBeClear)
	}
	// The kernel goes on to the end of a vector, so the cells past n must fail.
	const all = ^cell(0)
	*(*[vectorCells]cell)(cells[n:]) = [...]cell{all, all, all, all, all, all, all, all}
	return keepKernel(kept, cells, owners, n, mustBeClear)
}

func (kept *cellList) keepPortable(cells, owners *cellList, n int, mustBeClear cell) (count int) {
	for i, c := range cells[:n] {
		kept[uint8(count)] = c | owners[i]&labelBits
		count += 1 - oneIfNonzero(uint64(c&mustBeClear))
	}
	return count
}

// indexes is the list of owners in which each cell is owned by its own index. It is written
// out so that importing the package runs no code.
var indexes = cellList{
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
	16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
	32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47,
	48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63,
	64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79,
	80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95,
	96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111,
	112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126, 127,
	128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143,
	144, 145, 146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159,
	160, 161, 162, 163, 164, 165, 166, 167, 168, 169, 170, 171, 172, 173, 174, 175,
	176, 177, 178, 179, 180, 181, 182, 183, 184, 185, 186, 187, 188, 189, 190, 191,
	192, 193, 194, 195, 196, 197, 198, 199, 200, 201, 202, 203, 204, 205, 206, 207,
	208, 209, 210, 211, 212, 213, 214, 215, 216, 217, 218, 219, 220, 221, 222, 223,
	224, 225, 226, 227, 228, 229, 230, 231, 232, 233, 234, 235, 236, 237, 238, 239,
	240, 241, 242, 243, 244, 245, 246, 247, 248, 249, 250, 251, 252, 253, 254, 255,
}
