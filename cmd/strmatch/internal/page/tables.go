package page

import (
	"slices"
	"strconv"
	"strings"
)

// A table holds values that an algorithm shifts by. If the library does not publish the table,
// it has only the entries that this search was seen to use.
type table struct {
	Name  string      `json:"name"`
	Cells [][2]string `json:"cells"` // each a key and a value
}

// An entry identifies a cell by the index of its table, and its index in that table.
type entry struct {
	Table int `json:"table"`
	Cell  int `json:"cell"`
}

// A tableSet collects the tables of one algorithm.
type tableSet struct{ all []*table }

// entry returns the entry for a key and a value. It adds the cell and the table if they are new.
func (s *tableSet) entry(name, key string, value int) *entry {
	tableIndex := slices.IndexFunc(s.all, func(t *table) bool { return t.Name == name })
	if tableIndex < 0 {
		tableIndex = len(s.all)
		s.all = append(s.all, &table{Name: name})
	}
	t := s.all[tableIndex]

	cell := [2]string{key, strconv.Itoa(value)}
	cellIndex := slices.Index(t.Cells, cell)
	if cellIndex < 0 {
		cellIndex = len(t.Cells)
		t.Cells = append(t.Cells, cell)
	}
	return &entry{Table: tableIndex, Cell: cellIndex}
}

// addByPosition adds a whole table whose keys are 0, 1, 2 and so on. It returns a function that
// gives the entry for a key.
func (s *tableSet) addByPosition(name string, values []int) func(i int) *entry {
	t := &table{Name: name}
	for i, value := range values {
		t.Cells = append(t.Cells, [2]string{strconv.Itoa(i), strconv.Itoa(value)})
	}
	tableIndex := len(s.all)
	s.all = append(s.all, t)
	return func(i int) *entry { return &entry{Table: tableIndex, Cell: i} }
}

// addByLetter adds a whole table whose keys are the letters of word, and "other". The value of a
// letter comes from its last position in word, which is -1 for the others. It returns a function
// that gives the entry for a letter.
func (s *tableSet) addByLetter(name, word string, valueAt func(last int) int) func(c byte) *entry {
	entryOf := func(c byte) *entry {
		last := strings.LastIndexByte(word, c)
		if last < 0 {
			return s.entry(name, "other", valueAt(-1))
		}
		return s.entry(name, Letter(c), valueAt(last))
	}
	letters := []byte(word)
	slices.Sort(letters)
	for _, c := range slices.Compact(letters) {
		entryOf(c)
	}
	s.entry(name, "other", valueAt(-1))
	return entryOf
}
