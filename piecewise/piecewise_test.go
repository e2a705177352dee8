package piecewise_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/strmatch/strmatch/internal/testutil/sample"
	"github.com/strmatch/strmatch/internal/testutil/testkit"
	"github.com/strmatch/strmatch/piecewise"
)

func ExampleTestable() {
	// The words over a (0) and b (1) in which some a comes before some b.
	fmt.Println(piecewise.Testable(piecewise.DFA{
		Next:   [][]int{{1, 0}, {1, 2}, {2, 2}},
		Accept: []bool{false, false, true},
	}))
	// The words that end in a.
	fmt.Println(piecewise.Testable(piecewise.DFA{
		Next:   [][]int{{1, 0}, {1, 0}},
		Accept: []bool{false, true},
	}))
	// Output:
	// true <nil>
	// false <nil>
}

// An action is what a word does to each state.
type action [4]byte

func (x action) then(y action) action { return action{y[x[0]], y[x[1]], y[x[2]], y[x[3]]} }

// omega returns the idempotent power. On four states, the twelfth is.
func (x action) omega() action {
	cube := x.then(x).then(x)
	sixth := cube.then(cube)
	return sixth.then(sixth)
}

func monoid(next [][]int) []action {
	all, seen := []action{{0, 1, 2, 3}}, map[action]bool{{0, 1, 2, 3}: true}
	for i := 0; i < len(all); i++ {
		for c := range next[0] {
			letter := all[0]
			for q, row := range next {
				letter[q] = byte(row[c])
			}
			if x := all[i].then(letter); !seen[x] {
				all, seen[x] = append(all, x), true
			}
		}
	}
	return all
}

// satisfiesIdentities checks (xy)^ω x = (xy)^ω = y (xy)^ω in the syntactic monoid,
// where two words are equal if no context tells them apart.
func satisfiesIdentities(d piecewise.DFA, all []action) bool {
	var reached [4]bool
	var apart [4][4]bool
	for _, x := range all {
		reached[x[d.Start]] = true
		for p := range d.Next {
			for q := range d.Next {
				apart[p][q] = apart[p][q] || d.Accept[x[p]] != d.Accept[x[q]]
			}
		}
	}
	for _, x := range all {
		for _, y := range all {
			e := x.then(y).omega()
			for q := range d.Next {
				if reached[q] && (apart[e[q]][e.then(x)[q]] || apart[e[q]][y.then(e)[q]]) {
					return false
				}
			}
		}
	}
	return true
}

// isCanonical reports whether the states are all reached, in the order of their
// numbers. Any other DFA is one of those renumbered, or has states to spare.
func isCanonical(table []byte, letters int) bool {
	seen := 1
	for i, target := range table {
		if i/letters >= seen || int(target) > seen {
			return false
		}
		seen = max(seen, int(target)+1)
	}
	return true
}

func TestAllSmallDFAs(t *testing.T) {
	sizes := [][2]int{{1, 0}, {2, 0}, {1, 2}, {4, 1}, {2, 2}, {2, 3}, {3, 2}, {3, 3}, {4, 2}}
	if !testkit.Long() {
		sizes = sizes[:7]
	}
	verdicts := map[bool]int{}
	for _, size := range sizes {
		states, letters := size[0], size[1]
		for table := range sample.Words("\x00\x01\x02\x03"[:states], states*letters) {
			if len(table) < states*letters || len(table) > 6 && !isCanonical(table, letters) {
				continue
			}
			d := piecewise.DFA{Next: make([][]int, states), Accept: make([]bool, states)}
			for i, target := range table {
				d.Next[i/letters] = append(d.Next[i/letters], int(target))
			}
			all := monoid(d.Next)
			for finals := range 1 << states {
				for q := range d.Accept {
					d.Accept[q] = finals>>q&1 == 1
				}
				for _, d.Start = range slices.Compact([]int{0, states - 1}) {
					got, err := piecewise.Testable(d)
					verdicts[got]++
					if err != nil || got != satisfiesIdentities(d, all) {
						t.Fatalf("%+v: got %v, %v", d, got, err)
					}
				}
			}
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 1000)
}

func TestWorkedLanguages(t *testing.T) {
	for name, d := range map[string]piecewise.DFA{
		"(ab)*": {Next: [][]int{{1, 2}, {2, 0}, {2, 2}}, Accept: []bool{true, false, false}},
		"(aa)*": {Next: [][]int{{1}, {0}}, Accept: []bool{true, false}},
		"aA*":   {Next: [][]int{{1, 2}, {1, 1}, {2, 2}}, Accept: []bool{false, true, false}},
	} {
		got, err := piecewise.Testable(d)
		require.NoError(t, err)
		assert.False(t, got, name)
	}
}

func TestLongChain(t *testing.T) {
	const n = 100_000
	d := piecewise.DFA{Accept: make([]bool, n)}
	for q := range n {
		d.Next = append(d.Next, []int{min(q+1, n-1), q})
	}
	d.Accept[n-1] = true
	got, err := piecewise.Testable(d)
	require.NoError(t, err)
	assert.True(t, got)
	d.Next[n/2][1] = 0
	got, _ = piecewise.Testable(d)
	assert.False(t, got)
}

func TestMalformed(t *testing.T) {
	one := []bool{true}
	for _, d := range []piecewise.DFA{
		{}, {Next: [][]int{{0}}}, {Next: [][]int{{1}}, Accept: one}, {Next: [][]int{{-1}}, Accept: one},
		{Next: [][]int{{0}}, Accept: one, Start: 1}, {Next: [][]int{{0}}, Accept: one, Start: -1},
		{Next: [][]int{{0}, {0, 1}}, Accept: []bool{true, true}},
	} {
		_, err := piecewise.Testable(d)
		require.ErrorIs(t, err, piecewise.ErrMalformed, "%+v", d)
	}
}
