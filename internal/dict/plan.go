package dict

import (
	"slices"

	"github.com/strmatch/strmatch/internal/rule"
	"github.com/strmatch/strmatch/internal/simd"
)

const (
	// A filter sees only as much of each pattern as the shortest has, so those
	// shorter than tooShort would make it pass nearly everything.
	tooShort = 4
	// Up to maxOutliers of the shortest patterns may be given a filter of their
	// own, which costs about outliersCost, to let the one for the rest see more.
	maxOutliers  = 12
	outliersCost = 15
)

// A filter finds the patterns of its group at the anchors of a block.
type filter interface {
	// scan records them in b, and reports false if it gives up.
	scan(b *block) bool
	// reach is how many bytes next to an anchor it may read before it compares.
	reach() int
	// cost estimates the cycles for 64 bytes of text.
	cost() float64
	engine() rule.Engine
	size() int
}

func totalCost(filters []filter) (total float64) {
	for _, f := range filters {
		total += f.cost()
	}
	return total
}

// plan returns the filters for a group of patterns, which come shortest first.
func (d *Dict) plan(group []int32, forced rule.Engine) []filter {
	if forced == rule.Teddy {
		return []filter{newTeddy(d, group)}
	}
	vectors := forced == rule.Best && simd.Active() != simd.Portable
	var few *teddy
	if vectors && len(group) <= maxTeddy {
		few = newTeddy(d, group)
	}
	whole := shapeGate(d, group)
	cut := d.chooseCut(group, vectors, whole)
	if cut == 0 || cut == len(group) {
		if few != nil && (few.cost() <= whole.cost || whole.span == 1) { // on one byte it is exact
			return []filter{few}
		}
		return []filter{newHash(d, group, whole)}
	}
	parts := append(d.plan(group[:cut], forced), d.plan(group[cut:], forced)...)
	if few != nil && few.cost() <= totalCost(parts) {
		return []filter{few}
	}
	return parts
}

// chooseCut returns how many of the shortest patterns to filter apart.
func (d *Dict) chooseCut(group []int32, vectors bool, whole shape) int {
	shorterThan := func(m int) int {
		n, _ := slices.BinarySearchFunc(group, m, func(p int32, m int) int { return d.length(p) - m })
		return n
	}
	shortest := d.length(group[0])
	switch {
	case !vectors || shorterThan(tooShort) > maxTeddy:
		return shorterThan(tooShort)
	case shortest < tooShort:
		return shorterThan(shortest + 1) // one more vector pass costs next to nothing
	case len(group) <= maxOutliers:
		return 0
	}
	outliers := shorterThan(d.length(group[maxOutliers]))
	if shapeGate(d, group[outliers:]).cost+outliersCost < whole.cost {
		return outliers
	}
	return 0
}
