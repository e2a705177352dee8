package simd

const (
	// Classes is the number of groups of patterns that a gate of trigrams tells apart.
	Classes = 4
	// TrigramSpread is more than any two of its offsets differ by.
	TrigramSpread = 8
	// TrigramLetters is how many letters it tells apart: a byte's low five bits count.
	TrigramLetters = 32
)

// NewTrigrams returns a gate for patterns of mixed lengths. It looks up the three
// bytes at each position of the text once, in a table that has two flags for each
// class. A position passes if, for some class, the trigram at the offset first has
// the first flag and that at the class's own offset has the second. So each class
// can use as much of its patterns as they all have.
func NewTrigrams(first int, second [Classes]int) Prefilter {
	g := Prefilter{kind: trigrams, tables: make([]byte, TrigramLetters*TrigramLetters*TrigramLetters)}
	for _, offset := range append(second[:], first) {
		g.addProbe(offset, 3)
	}
	g.hi = g.lo + TrigramSpread + 5 // the kernels look up a run of trigrams from lo
	return g
}

func trigramIndex(a, b, c byte) int { return int(a%32) | int(b%32)<<5 | int(c%32)<<10 }

// AllowTrigram sets one of a class's two flags, for each trigram that has gram at an
// offset in it.
func (g *Prefilter) AllowTrigram(class int, second bool, gram []byte, at int) {
	flag := uint8(1) << class
	if second {
		flag <<= Classes
	}
	var padded, known [3]byte
	copy(padded[at:], gram)
	copy(known[at:], "\xff\xff\xff"[:len(gram)])
	index, free := trigramIndex(padded[0], padded[1], padded[2]), trigramIndex(^known[0], ^known[1], ^known[2])
	for others := free; ; others = (others - 1) & free {
		if g.tables[index|others] |= flag; others == 0 {
			return
		}
	}
}

func (g *Prefilter) trigramsMask(text []byte, from int) (mask uint64) {
	var flags [BlockSize + TrigramSpread]byte
	table, t := (*[1 << 15]byte)(g.tables), (*[len(flags) + 2]byte)(text[from+g.lo:])
	index := uint(trigramIndex(0, t[0], t[1]))
	for i := range flags {
		index = (index>>5 | uint(t[i+2])<<10) % (1 << 15)
		flags[i] = table[index]
	}
	for pos := 0; pos < BlockSize; pos += 8 {
		var second uint64
		for class, offset := range g.offsets[:Classes] {
			second |= word(flags[:], pos+offset-g.lo) >> Classes & (lowBits << class)
		}
		mask |= zeros(second&word(flags[:], pos+g.offsets[Classes]-g.lo)) << pos
	}
	return ^mask
}
