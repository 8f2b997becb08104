package layout

import (
	"slices"

	"priceindex/report/internal/cells"
)

// spread returns the rows of a header with each group's label over all its columns.
func spread(grid *cells.Sheet, tiers []cells.Row) []cells.Row {
	const widest = 1000
	all := slices.Clone(tiers)
	for i := len(all) - 1; i >= 0; i-- {
		row := &all[i]
		row.Cells = slices.Clone(row.Cells)
		merged := false
		for _, m := range mergesIn(grid, row.Number) {
			if m.Right == m.Left || isEmpty(row.At(m.Left)) {
				continue
			}
			merged = true
			for j := m.Left + 1; j <= min(m.Right, m.Left+widest); j++ {
				if i+1 < len(all) && !isEmpty(all[i+1].At(j)) {
					put(row, j, row.At(m.Left))
				}
			}
		}
		if !merged && i+1 < len(all) {
			spreadUnmerged(row, &all[i+1], all[:i])
		}
	}
	return all
}

// spreadUnmerged carries a label to the right for as long as the row below goes on,
// and no row above starts another group.
func spreadUnmerged(row, below *cells.Row, above []cells.Row) {
	for j := 1; j < len(below.Cells); j++ {
		starts := slices.ContainsFunc(above, func(r cells.Row) bool { return !isEmpty(r.At(j)) })
		continues := !isEmpty(below.At(j)) && !isEmpty(below.At(j-1))
		if isEmpty(row.At(j)) && continues && !starts {
			put(row, j, row.At(j-1))
		}
	}
}

// tiersAround returns the first and last rows of the header that has a row.
func (s *cutter) tiersAround(grid *cells.Sheet, at, free int) (first, last int) {
	const mostTiers = 4
	rows := grid.Rows
	first = at
	last = at
	for last+1 < len(rows) && last-first+1 < mostTiers && s.isLowerTier(grid, first, last+1) {
		last++
	}
	for first > free && last-first+1 < mostTiers && s.isUpperTier(grid, first-1) {
		first--
	}
	return first, last
}

// isLowerTier reports whether a row goes on with the header above it: it is made
// of names, units or labels over amounts, and it has nothing under 提交者 or 日期.
func (s *cutter) isLowerTier(grid *cells.Sheet, first, at int) bool {
	row := &grid.Rows[at]
	if row.Number != grid.Rows[at-1].Number+1 || s.holdsData(row) || s.saysNoPrice(row) || s.isHintRow(row) {
		return false
	}
	if s.count(row, aDate) == 1 && s.count(row, anAmount) > 0 && s.count(row, aKind) > 0 { // a small premium
		return false
	}
	reachesDown := func(m cells.Merge) bool { return m.Bottom >= row.Number }
	if slices.ContainsFunc(mergesIn(grid, grid.Rows[first].Number), reachesDown) {
		return true
	}
	if filled(row) == 1 && firstFilled(row) <= firstFilled(&grid.Rows[first]) {
		return false // a band
	}
	below := grid.Rows[at+1:]
	known := 0
	for j, cell := range row.Cells {
		if isEmpty(cell) {
			continue
		}
		c := s.caption(cell)
		amounts := s.amountsIn(below, j)
		upper := s.caption(grid.Rows[at-1].At(j))
		alone := reach(grid, grid.Rows[at-1].Number, j) == j
		if !c.named() && !amounts && !isOnlyUnit(c) && upper.named() && alone && !upper.priced() {
			return false
		}
		if c.named() || isOnlyUnit(c) || amounts || c.bare && c.facts.Kind != "" {
			known++
		}
	}
	return 2*known > filled(row) && !s.repeats(&grid.Rows[at-1], row)
}

// repeats reports whether a row is the header above it once more.
func (s *cutter) repeats(above, row *cells.Row) bool {
	return rowText(above) == rowText(row)
}

// isUpperTier reports whether a row holds the labels of groups of the columns below.
func (s *cutter) isUpperTier(grid *cells.Sheet, at int) bool {
	row := &grid.Rows[at]
	below := &grid.Rows[at+1]
	isTitle := s.isKeyed(row) || s.givesDay(row) || isHeadline(grid, at)
	if row.Number+1 != below.Number || s.holdsData(row) || isTitle {
		return false
	}
	left := firstFilled(row)
	right := reach(grid, row.Number, left)
	if filled(row) == 1 {
		inner := left > firstFilled(below) && !s.traitsOf(row.At(left)).has(someProse)
		return inner && right < len(below.Cells) && (right > left || s.isLabel(row.At(left)))
	}
	// Two parts of a title, such as its words and a date at the right, head no groups.
	for j, cell := range row.Cells {
		hasRoom := reach(grid, row.Number, j) > j || isEmpty(row.At(j+1)) && !isEmpty(below.At(j+1))
		c := s.caption(cell)
		if !isEmpty(cell) && !hasRoom && !c.named() && !isEmpty(below.At(j)) && isEmpty(row.At(j-1)) {
			return false
		}
	}
	first := s.caption(row.At(left))
	switch {
	case slices.ContainsFunc(row.Cells, func(c cells.Cell) bool { return !isEmpty(c) && s.traitsOf(c).has(someProse) }):
		return false
	case left > firstFilled(below), first.named() && first.strange == "" && !first.priced():
		return true
	default:
		return hasRepeat(texts(below)) || len(mergesIn(grid, row.Number)) >= filled(row) && !s.endsInDate(row)
	}
}

func hasRepeat(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names)
}

// endsInDate finds the title that has its date at the far right.
func (s *cutter) endsInDate(row *cells.Row) bool {
	return s.count(row, aDate) == 1 && s.traitsOf(row.Cells[len(row.Cells)-1]).has(aDate)
}
