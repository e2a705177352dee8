package verify

// duplicates links each pattern to the next equal one. The zero value has no links.
type duplicates struct {
	// linked has a bit for each pattern that has a link. Unlike next, it stays in the
	// cache, so one duplicate in a long list does not slow every match.
	linked bitmap
	next   []int32
}

// link records that q is the next pattern to equal p, in a list of the given length.
func (d *duplicates) link(p, q, patterns int32) {
	if d.next == nil {
		d.next = make([]int32, patterns)
	}
	d.linked.set(int(p))
	d.next[p] = q
}

func (d *duplicates) after(p int32) int32 {
	if !d.linked.has(int(p)) {
		return None
	}
	return d.next[p]
}

func (d *duplicates) size() int { return 8*cap(d.linked) + 4*cap(d.next) }
