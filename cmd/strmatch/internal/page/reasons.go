package page

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/strmatch/strmatch"
)

// A table is one that an algorithm shifts by. Those that the library does not publish have
// only the entries that this search was seen to use.
type table struct {
	Name  string      `json:"name"`
	Cells [][2]string `json:"cells"` // a key and a value
}

// An entry is a cell of a table, by their indexes.
type entry struct {
	Table int `json:"table"`
	Cell  int `json:"cell"`
}

// reasons says why each shift of a trace is what it is.
type reasons struct {
	x, text string
	steps   []strmatch.Step
	tables  []*table
}

// A shift is one, with the reads on either side of it.
type shift struct {
	from, by   int
	last, next strmatch.Step
	matched    bool // the window that it leaves
}

// failedAt returns the place in the pattern of the last read.
func (s shift) failedAt() int { return s.last.Offset - s.from }

// state returns the length of the prefix that a search from the left had matched.
func (s shift) state() int {
	if s.last.OK {
		return s.failedAt() + 1
	}
	return s.failedAt()
}

func (r *reasons) windowBefore(i int) int {
	if i == 0 {
		return 0
	}
	return r.steps[i-1].Window
}

// shiftAt describes step i. A trace neither begins nor ends with a shift.
func (r *reasons) shiftAt(i int) shift {
	s := shift{from: r.windowBefore(i), last: r.steps[i-1], next: r.steps[i+1]}
	if s.by, s.matched = r.steps[i].Window-s.from, s.last.Kind == strmatch.StepMatch; s.matched {
		s.last = r.steps[i-2]
	}
	return s
}

// cell returns an entry, and adds it if it is new.
func (r *reasons) cell(name, key string, value int) *entry {
	t := slices.IndexFunc(r.tables, func(t *table) bool { return t.Name == name })
	if t < 0 {
		t, r.tables = len(r.tables), append(r.tables, &table{Name: name})
	}
	cells, cell := &r.tables[t].Cells, [2]string{key, strconv.Itoa(value)}
	if !slices.Contains(*cells, cell) {
		*cells = append(*cells, cell)
	}
	return &entry{t, slices.Index(*cells, cell)}
}

// numbered adds a whole table, and returns its entries.
func (r *reasons) numbered(name string, values []int) func(i int) *entry {
	t := &table{Name: name}
	for i, v := range values {
		t.Cells = append(t.Cells, [2]string{strconv.Itoa(i), strconv.Itoa(v)})
	}
	index := len(r.tables)
	r.tables = append(r.tables, t)
	return func(i int) *entry { return &entry{index, i} }
}

// lettered adds a table with a value for where each letter of a word last occurs.
func (r *reasons) lettered(name, word string, value func(last int) int) func(c byte) *entry {
	for _, c := range slices.Compact(slices.Sorted(slices.Values([]byte(word)))) {
		r.cell(name, Letter(c), value(strings.LastIndexByte(word, c)))
	}
	other := r.cell(name, "other", value(-1))
	return func(c byte) *entry {
		if last := strings.LastIndexByte(word, c); last >= 0 {
			return r.cell(name, Letter(c), value(last))
		}
		return other
	}
}

// A reason returns a sentence on a shift, and the entry that decided it, if any did.
type reason func(shift) (string, *entry)

func (r *reasons) of(algorithm string) reason {
	switch algorithm {
	case "morris-pratt":
		return byBorder("GoodPrefix", r.numbered("GoodPrefix", strmatch.GoodPrefix(r.x)))
	case "kmp":
		return byBorder("BestPrefix", r.numbered("BestPrefix", strmatch.BestPrefix(r.x)))
	case "simon", "aho-corasick":
		return r.byFallingBack
	case "automaton", "shift-and":
		return r.byTransition
	case "bdm", "bndm", "bom":
		return r.byPrefixSeen
	case "boyer-moore":
		return r.byLargerRule()
	case "horspool":
		return r.byLastLetter()
	case "two-way":
		return r.byCut
	}
	return func(shift) (string, *entry) { return "It has no table, and tries every window.", nil }
}

func byBorder(name string, cell func(int) *entry) reason {
	return func(s shift) (string, *entry) {
		i := s.state()
		return fmt.Sprintf("With %d matched, %s[%d] = %d, and the shift is the difference.", i, name, i, i-s.by), cell(i)
	}
}

func (r *reasons) byFallingBack(s shift) (string, *entry) {
	q := s.state()
	cell := r.cell("Fall-backs used, by state", strconv.Itoa(q), q-s.by)
	if q < s.by {
		return fmt.Sprintf("State %d has no shorter prefix to try with this letter.", q), cell
	}
	return fmt.Sprintf("State %d falls back on the prefix of length %d.", q, q-s.by), cell
}

func (r *reasons) byTransition(s shift) (string, *entry) {
	reached := func(read strmatch.Step) int {
		if read.OK {
			return read.Offset + 1 - read.Window
		}
		return 0
	}
	from, c, to := reached(s.last), Letter(r.text[s.next.Offset]), reached(s.next)
	return fmt.Sprintf("The next letter, %s, turns a longest prefix of %d into one of %d.", c, from, to),
		r.cell("Transitions used, by state and letter", fmt.Sprintf("%d %s", from, c), to)
}

func (r *reasons) byPrefixSeen(s shift) (string, *entry) {
	length := len(r.x) - s.by
	cell := r.cell("Shifts used, by the letters read at the last final state", strconv.Itoa(length), s.by)
	if length == 0 {
		return "No shorter prefix of the pattern ends the window.", cell
	}
	return fmt.Sprintf("The last final state before the end came after reading %d: a prefix may begin there.", length), cell
}

func (r *reasons) byLargerRule() reason {
	good := strmatch.GoodSuffix(r.x)
	goodCell := r.numbered("GoodSuffix", good)
	lastCell := r.lettered("Last occurrence", r.x, func(last int) int { return last })
	return func(s shift) (string, *entry) {
		if s.matched {
			return "That is the period, GoodSuffix[0]. The overlap is not compared again.", goodCell(0)
		}
		i, c := s.failedAt(), r.text[s.last.Offset]
		last := strings.LastIndexByte(r.x, c)
		note := fmt.Sprintf("GoodSuffix[%d] allows %d, and the last %s allows %d; the larger wins.", i, good[i], Letter(c), i-last)
		if good[i] == s.by {
			return note, goodCell(i)
		}
		return note, lastCell(c)
	}
}

func (r *reasons) byLastLetter() reason {
	end := len(r.x) - 1
	cell := r.lettered("Shift", r.x[:end], func(last int) int { return end - last })
	return func(s shift) (string, *entry) {
		c := r.text[s.from+end]
		return fmt.Sprintf("That is the entry for the window's last letter, %s.", Letter(c)), cell(c)
	}
}

func (r *reasons) byCut(s shift) (string, *entry) {
	const name = "Factorisation"
	cut := r.steps[0].Offset // where the first window is first compared
	cell := r.cell(name, "cut", cut)
	if !s.last.OK && s.failedAt() >= cut {
		return fmt.Sprintf("The right part failed at %d, so the cut moves past that letter.", s.failedAt()), cell
	}
	return "The right part matched, which allows the period, or a bound on it.", r.cell(name, "period", s.by)
}
