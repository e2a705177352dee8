package verify

// This file takes a batch of candidates down a hash table, one level at a time.

import "unsafe"

// batchLevels is how far a batch can go down, at a word for each level.
const batchLevels = Margin / 8

// A hashedBatch is the working memory for a hash table.
type hashedBatch struct {
	deepest [batchSize]sighting // by candidate
	walkers [batchSize]walker
}

// A sighting is the last pattern that a candidate has met on its way down, or 0. Its low
// half is the pattern plus one, as in a node. Its high half is the depth of that node.
type sighting uint64

const unsureSighting sighting = 1<<32 + Unsure + 1 // a low half of Unsure+1, at depth 0

func (s sighting) pattern() int32 { return int32(s) - 1 }

func (s sighting) depth() int { return int(s >> 32) }

// A walker is a candidate on its way down the trie.
type walker struct {
	hash  uint64 // of the node that it has reached
	place place
}

// A place packs the rest of a walker into one register. From the lowest bits, it has a
// byte for the candidate's index, a byte for the node's step, and then the node's depth.
type place uint64

func (p place) candidate() uint8 { return uint8(p) }

func (p place) step() int { return int(p >> 8 & 15) }

func (p place) depth() int { return int(p >> 16) }

// withStep sets the step, which must have been 0.
func (p place) withStep(step int) place { return p | place(step)<<8 }

// stepDown adds the step to the depth, and clears the step.
func (p place) stepDown() place {
	const stepByte = 0xff00
	return p&^stepByte + (p&stepByte)<<8
}

// longestOfManyInHashTable is LongestOfMany for the first n candidates of b, whose positions
// count from origin.
func (t *Trie) longestOfManyInHashTable(text []byte, origin int, b *Batch, n int) (found []Found, lookUps int) {
	words := uncheckedText{unsafe.Pointer(&text[origin+t.offset(0)])}
	const bloomTestsPerLookUp = 4
	lookUps = n / bloomTestsPerLookUp
	n = t.hashed.bloom.keepPassing(words, b, n)

	lookUps += t.walk(words, b, n)
	n = b.keepSighted(n)
	t.confirm(text, origin, b, n)
	return b.found[:n], lookUps + n
}

// walk takes the first n candidates down from the root, and sets their sightings. It
// returns the number of look-ups.
func (t *Trie) walk(text uncheckedText, b *Batch, n int) (lookUps int) {
	for i := range n {
		b.hashed.walkers[uint8(i)] = walker{t.hashed.seed, place(i).withStep(t.hashed.root.step())}
		b.hashed.deepest[uint8(i)] = 0
	}
	for level := 0; level < batchLevels && n > 0; level++ {
		lookUps += n
		n = t.descend(text, b, n)
	}
	for _, w := range b.hashed.walkers[:n] {
		b.hashed.deepest[w.place.candidate()] = unsureSighting
	}
	return lookUps
}

// descend takes the first n walkers down one level. It keeps those that can go further,
// and returns how many there are.
func (t *Trie) descend(text uncheckedText, b *Batch, n int) (kept int) {
	// There are two loops because the variables of both would not fit in registers.
	flip, caseBits := t.flip, t.caseBits
	for i := range n {
		w := &b.hashed.walkers[uint8(i)]
		distance := (w.place.depth() ^ flip) - flip // negated when reading backwards
		key := text.word(int(b.candidates[w.place.candidate()]) + distance)
		if caseBits != 0 {
			key = lower(key, caseBits)
		}
		w.hash = childHash(w.hash, key&t.masks[w.place.step()])
	}
	for i := range n {
		w := b.hashed.walkers[uint8(i)]
		child := t.hashed.lookUp(w.hash)
		ifTagAgrees := node(int64((child^tagOf(w.hash))>>tagShift-1) >> 63)
		child &= ifTagAgrees
		at := w.place.stepDown()

		seen := sighting(uint32(child)) | sighting(at.depth())<<32
		ifHoldsPattern := sighting(-int64(uint32(child)) >> 63)
		deepest := &b.hashed.deepest[at.candidate()]
		*deepest ^= (*deepest ^ seen) & ifHoldsPattern

		b.hashed.walkers[uint8(kept)] = walker{w.hash, at.withStep(child.step())}
		kept += (child.step() + 15) >> 4 // 1 unless the step is 0
	}
	return kept
}

// keepSighted keeps those of the first n candidates that met a pattern, and returns how
// many there are.
func (b *Batch) keepSighted(n int) (kept int) {
	for i := range n {
		seen := b.hashed.deepest[uint8(i)]
		b.candidates[uint8(kept)] = b.candidates[uint8(i)]
		b.hashed.deepest[uint8(kept)] = seen
		kept += oneIfNonzero(uint64(seen))
	}
	return kept
}

// confirm compares the text at each of the first n candidates with the pattern that it
// met, and writes the answers to b.found.
func (t *Trie) confirm(text []byte, origin int, b *Batch, n int) {
	sightings := b.hashed.deepest[:n]
	if len(t.bytes) > cachedBytes {
		var sum int32
		for _, seen := range sightings {
			sum += t.prefetch(max(seen.pattern(), 0))
		}
		b.prefetched = sum
	}
	for i, seen := range sightings {
		f := Found{b.candidates[uint8(i)], seen.pattern()}
		if f.Pattern != Unsure {
			f.Pattern = t.compare(text, origin+int(f.Pos), f.Pattern, seen.depth())
		}
		b.found[uint8(i)] = f
	}
}
