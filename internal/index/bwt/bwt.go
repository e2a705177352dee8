// Package bwt inverts the Burrows-Wheeler transform.
//
// Sort the n+1 suffixes of a text, so that the empty one has rank 0 and the whole text has the
// rank called primary. The transform lists the letter before each suffix but that one. Putting
// the same letter before two suffixes keeps their order. So a counting sort of the transform
// gives each suffix a link: the letter before it, and the rank of the suffix that starts with
// that letter. The links from rank 0 spell the text backwards. The whole text is linked to rank 0
// by a dummy letter, which closes the chain. For "banana", whose transform is "annbaa":
//
//	rank     0    1    2     3       4        5    6
//	suffix        a    ana   anana   banana   na   nana
//	link     a1   n5   n6    b4      $0       a2   a3
//
// Following one link after another would wait for a cache miss at every letter. So the chain is
// cut at every rank that is a multiple of a stride, several of the pieces are followed at once,
// and the pieces are then joined. No two links lead to the same rank, whatever the input. So
// every piece ends, and the time is linear.
//
// See Burrows and Wheeler, "A block-sorting lossless data compression algorithm" (1994). Cutting
// the chain is the list ranking of Helman and JáJá, "Designing practical efficient algorithms for
// symmetric multiprocessors" (1999).
package bwt

// A link has a letter in its low byte, and a rank above that.
type link interface{ uint32 | uint64 }

const (
	letterBits = 8
	// maxNarrowRank is the greatest rank that fits in a link of 32 bits.
	maxNarrowRank = 1<<(32-letterBits) - 1

	// stride is the mean length of a piece. It is a guess.
	stride = 256
	// laneCount is how many pieces are followed at once. From 8 to 32, the speed is about the same.
	laneCount = 16
	// A shorter chain than minCut is not cut, since its links fit in the cache. On English, cutting
	// begins to pay at about this length, and is several times as fast at 4 MiB.
	minCut = 64 << 10
)

// Invert returns the letters that join up from the empty suffix to the rank primary, which must
// be from 0 to len(last). If last is the transform of some text, they are that text. Otherwise
// there are fewer of them than len(last).
func Invert(last []byte, primary int) []byte {
	letters := make([]byte, len(last)+1)
	var dummy int
	switch {
	case len(last) < minCut:
		dummy = spellChain(letters, makeLinks[uint32](last, primary))
	case len(last) <= maxNarrowRank:
		dummy = spellPieces(letters, makeLinks[uint32](last, primary))
	default:
		dummy = spellPieces(letters, makeLinks[uint64](last, primary))
	}
	return letters[dummy+1:]
}

// makeLinks returns the link of each rank.
func makeLinks[L link](last []byte, primary int) []L {
	var next [256]L // for each letter, the link that its next occurrence gets
	for _, c := range last {
		next[c]++
	}
	rank := L(1)
	for c, count := range &next {
		next[c] = rank<<letterBits | L(c)
		rank += count
	}

	links := make([]L, len(last)+1)
	dealLinks(links[:primary], last[:primary], &next)
	dealLinks(links[primary+1:], last[primary:], &next)
	return links
}

func dealLinks[L link](links []L, last []byte, next *[256]L) {
	for i, c := range last {
		links[i] = next[c]
		next[c] += 1 << letterBits
	}
}

// spellChain writes the letters of the chain from rank 0 backwards, from the end of letters. It
// returns the index of the last that it wrote, which is the dummy.
func spellChain[L link](letters []byte, links []L) int {
	i := len(letters)
	for rank := L(0); ; {
		i--
		letters[i] = byte(links[rank])
		rank = links[rank] >> letterBits
		if rank == 0 {
			return i
		}
	}
}

// spellPieces has the effect of spellChain, but is faster if the links do not fit in the cache.
func spellPieces[L link](letters []byte, links []L) int {
	pieces := followPieces(links)
	i := len(letters)
	for p := pieces[0]; ; p = pieces[p.next] {
		for _, c := range p.letters {
			i--
			letters[i] = c
		}
		if p.next == 0 {
			return i
		}
	}
}

// A piece is a part of a chain of links. Piece i starts at rank i*stride.
type piece struct {
	letters []byte
	next    int // the piece that follows, or 0 if the text ends
}

// A lane follows one piece after another.
type lane struct {
	rank    int
	letters []byte // those of all its pieces so far
	piece   int
	start   int // where that piece starts in letters
}

// followPieces returns all the pieces. Its lanes take a step each in turn. Their loads do not
// depend on one another, so the processor overlaps them.
func followPieces[L link](links []L) []piece {
	pieces := make([]piece, (len(links)-1)/stride+1)
	lanes := make([]lane, min(laneCount, len(pieces)))
	// The lanes keep nearly in step, so each gets about an equal share of the letters.
	share := len(links) / len(lanes) * 9 / 8
	for i := range lanes {
		lanes[i] = lane{rank: i * stride, piece: i, letters: make([]byte, 0, share)}
	}

	started := len(lanes)
	for len(lanes) > 0 {
		l := stepUntilCut(links, lanes)
		pieces[l.piece] = piece{letters: l.letters[l.start:], next: l.rank / stride}
		if started < len(pieces) {
			*l = lane{rank: started * stride, piece: started, letters: l.letters, start: len(l.letters)}
			started++
		} else {
			*l = lanes[len(lanes)-1]
			lanes = lanes[:len(lanes)-1]
		}
	}
	return pieces
}

// stepUntilCut advances the lanes in turn until one comes to the end of its piece, and returns it.
func stepUntilCut[L link](links []L, lanes []lane) *lane {
	for {
		for i := range lanes {
			l := &lanes[i]
			next := links[l.rank]
			l.letters = append(l.letters, byte(next))
			l.rank = int(next >> letterBits)
			if l.rank%stride == 0 {
				return l
			}
		}
	}
}
