package piecewise

// reachable returns the part of d that its start leads to, numbered from there.
func (d DFA) reachable() (part DFA) {
	number := map[int]int{d.Start: 0}
	for queue := []int{d.Start}; len(queue) > 0; queue = queue[1:] {
		row := make([]int, len(d.Next[queue[0]]))
		for c, target := range d.Next[queue[0]] {
			if _, seen := number[target]; !seen {
				number[target], queue = len(number), append(queue, target)
			}
			row[c] = number[target]
		}
		part.Next, part.Accept = append(part.Next, row), append(part.Accept, d.Accept[queue[0]])
	}
	return part
}

// minimal returns the transitions between d's classes of equivalent states. It is
// Moore's algorithm: split the classes by where a letter leads, until none splits.
func (d DFA) minimal() [][]int {
	class, spare := make([]int, len(d.Next)), make([]int, len(d.Next))
	split := func(by func(q int) int) (classes int) {
		numbers := map[[2]int]int{}
		for q := range class {
			key := [2]int{class[q], by(q)}
			if _, seen := numbers[key]; !seen {
				numbers[key] = len(numbers)
			}
			spare[q] = numbers[key]
		}
		class, spare = spare, class
		return len(numbers)
	}
	classes := split(func(q int) int {
		if d.Accept[q] {
			return 1
		}
		return 0
	})
	for before := 0; classes > before; {
		before = classes
		for c := range d.Next[0] {
			classes = split(func(q int) int { return class[d.Next[q][c]] })
		}
	}
	next := make([][]int, classes)
	for q, row := range d.Next {
		next[class[q]] = make([]int, len(row))
		for c, target := range row {
			next[class[q]][c] = class[target]
		}
	}
	return next
}
