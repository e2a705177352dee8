package scan

// A thread is a partial match: the text from start to pos spells the path to a state of a trie.
type thread struct {
	trie *trie
	state
	start, pos int64

	// What it has passed over since its last byte of a key; see level.maxSpaces.
	spaces, skips int32

	// Only for the unit of a repetition; see endUnit.
	units      int32
	checkpoint int64
}

// isTwin reports whether t and u will match the same text from here on.
func (t *thread) isTwin(u *thread) bool {
	return t.pos == u.pos && t.state == u.state && t.trie == u.trie
}

// absorb makes t stand for its twin too.
func (t *thread) absorb(twin *thread) {
	t.spaces = min(t.spaces, twin.spaces)
	t.skips = min(t.skips, twin.skips)
	earlier, later := min(t.start, twin.start), max(t.start, twin.start)
	t.start = earlier
	// In a gap, ever newer twins could keep an old start alive, and hold a stream back without end.
	if t.trie.repeat == nil && later-earlier > t.trie.maxLead {
		t.start = later
	}

	if twin.units > t.units {
		t.units = twin.units
		t.checkpoint = twin.checkpoint
	} else if twin.units == t.units {
		t.checkpoint = min(t.checkpoint, twin.checkpoint)
	}
}

// before orders threads by position, in such a way that twins are neighbors.
func (t *thread) before(u *thread) bool {
	switch {
	case t.pos != u.pos:
		return t.pos < u.pos
	case t.trie != u.trie:
		return t.trie.serial < u.trie.serial
	case t.node != u.node:
		return t.node < u.node
	}
	return t.next < u.next
}

// A queue is a binary heap of threads. Package container/heap would allocate for each of them.
type queue []thread

func (q *queue) push(t thread) {
	*q = append(*q, t)
	heap := *q
	for i := len(heap) - 1; i > 0 && heap[i].before(&heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

// pop removes the first thread and its twins, and returns them as one.
func (q *queue) pop() thread {
	first := (*q)[0]
	q.dropFirst()
	for len(*q) > 0 && first.isTwin(&(*q)[0]) {
		first.absorb(&(*q)[0])
		q.dropFirst()
	}
	return first
}

func (q *queue) dropFirst() {
	last := len(*q) - 1
	(*q)[0] = (*q)[last]
	*q = (*q)[:last]
	heap := *q
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].before(&heap[child]) {
			child++
		}
		if !heap[child].before(&heap[i]) {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}
