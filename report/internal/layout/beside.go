package layout

import (
	"slices"

	"priceindex/report/internal/cells"
)

// panes cuts a sheet at each empty column that has a table of its own on either side.
func (s *cutter) panes(sheet *cells.Sheet) []*cells.Sheet {
	for _, gap := range gaps(sheet) {
		left := pane(sheet, func(j int) bool { return j < gap })
		right := pane(sheet, func(j int) bool { return j > gap })
		if !s.standApart(s.downBlocks(left), s.downBlocks(right)) {
			continue
		}
		shareTitles(left, right, s.downBlocks(left)[0])
		return append([]*cells.Sheet{left}, s.panes(right)...)
	}
	return []*cells.Sheet{sheet}
}

// gaps returns the first of each run of columns in which no wide row has a value.
func gaps(sheet *cells.Sheet) (found []int) {
	const mostJudged, mostGaps, titleCells = 200, 8, 2
	rows := sheet.Rows[:min(len(sheet.Rows), mostJudged)]
	used := make([]bool, width(rows))
	for i := range rows {
		if filled(&rows[i]) <= titleCells {
			continue
		}
		for j, c := range rows[i].Cells {
			used[j] = used[j] || !isEmpty(c)
		}
	}
	for j := 1; j < len(used) && len(found) < mostGaps; j++ {
		if used[j-1] && !used[j] && !sheet.ColumnHidden(j) && slices.Contains(used[j:], true) {
			found = append(found, j)
		}
	}
	return found
}

func pane(sheet *cells.Sheet, keep func(int) bool) *cells.Sheet {
	part := *sheet
	part.Rows = only(sheet.Rows, keep)
	return &part
}

// standApart reports whether two panes hold tables of their own, and are not the
// halves of one table with an empty column in it.
func (s *cutter) standApart(left, right []*block) bool {
	if left == nil || right == nil {
		return false
	}
	a := left[0]
	b := right[0]
	if !s.isWhole(a.tiers, nil) && !s.isWhole(b.tiers, nil) {
		return false
	}
	lastRow := func(b *block) int { return b.tiers[len(b.tiers)-1].Number }
	shared := slices.ContainsFunc(s.subjects(b.tiers, nil), func(m Meaning) bool {
		return slices.Contains(s.subjects(a.tiers, nil), m)
	})
	if s.isWhole(a.tiers, nil) && s.isWhole(b.tiers, nil) {
		// A date that is written only on the left belongs to both.
		return !s.hasDate(a.tiers) || s.hasDate(b.tiers) || lastRow(a) != lastRow(b) || !shared
	}
	return lastRow(a) != lastRow(b) || shared
}

func (s *cutter) hasDate(tiers []cells.Row) bool {
	for j := range width(tiers) {
		if c := s.captionAt(tiers, j); c.hinted(Collected, Dated, Happened) {
			return true
		}
	}
	return false
}

// subjects returns which of firm, goods and market some columns name. With no
// indexes it looks at all.
func (s *cutter) subjects(tiers []cells.Row, indexes []int) (found []Meaning) {
	for j := range width(tiers) {
		c := s.captionAt(tiers, j)
		switch {
		case !c.named() || indexes != nil && !slices.Contains(indexes, j):
		case c.hinted(Submitter, Company, Seller, Buyer):
			found = append(found, Company)
		case c.hinted(Series, Commodity, Product, Spec) && !c.hinted(Kind):
			found = append(found, Product)
		case c.hinted(Market):
			found = append(found, Market)
		}
	}
	return found
}

// isWhole reports whether some columns have both a price and what it is of.
func (s *cutter) isWhole(tiers []cells.Row, indexes []int) bool {
	for j := range width(tiers) {
		if c := s.captionAt(tiers, j); c.priced() && (indexes == nil || slices.Contains(indexes, j)) {
			return s.subjects(tiers, indexes) != nil
		}
	}
	return false
}

// shareTitles gives the right pane those titles of the left that have nothing beside them.
func shareTitles(left, right *cells.Sheet, first *block) {
	for _, title := range first.above {
		at := rowFrom(right.Rows, title.Number)
		if rowNumbered(right.Rows, title.Number) == nil {
			right.Rows = slices.Insert(right.Rows, at, title)
		} else if own := &right.Rows[at]; filled(own) == 1 && isAddendum(rowText(own)) {
			// A unit or a date at the far right completes the title on the left.
			rowNumbered(left.Rows, title.Number).Cells = slices.Concat(title.Cells, own.Cells)
			own.Cells = slices.Concat(title.Cells, own.Cells)
		}
	}
}

func isAddendum(text string) bool {
	key, _, keyed := cutKey(text)
	return keyed && (key == "单位" || key == "日期")
}
