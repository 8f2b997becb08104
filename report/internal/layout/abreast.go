package layout

import (
	"slices"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// sideBySide parts the tables that share the rows of one header. Each keeps the
// columns that belong to none, such as a date on the far left.
func (s *cutter) sideBySide(b *block) []*block {
	groups := s.labelledGroups(b.tiers)
	if groups == nil {
		groups = s.repeatedGroups(b.tiers)
	}
	if groups == nil {
		return []*block{b}
	}
	var common []int
	for j := range width(b.tiers) {
		if !slices.Contains(slices.Concat(groups...), j) && s.captionAt(b.tiers, j).text != "" {
			common = append(common, j)
		}
	}
	var parts []*block
	for _, own := range groups {
		parts = append(parts, b.part(own, common))
	}
	return parts
}

// repeatedGroups cuts a header wherever its first repeated name comes again.
func (s *cutter) repeatedGroups(tiers []cells.Row) [][]int {
	names := lowestNames(tiers)
	start := -1
	for j, name := range names {
		if name != "" && slices.Contains(names[j+1:], name) {
			start = j
			break
		}
	}
	if start < 0 {
		return nil
	}
	var groups [][]int
	for j := start; j < len(names); j++ {
		if names[j] == names[start] {
			groups = append(groups, nil)
		}
		last := len(groups) - 1
		trailing := !slices.Contains(names[j:], names[start]) && len(groups[last]) >= len(groups[0])
		if !trailing || slices.Contains(names[start:j], names[j]) {
			groups[last] = append(groups[last], j)
		}
	}
	if s.isFolded(tiers, groups) {
		return groups
	}
	return s.ifWhole(tiers, s.startingWithFirms(tiers, groups), s.hasOwnLabel)
}

// isFolded reports whether a header is written out several times from its first column,
// as that of a list that is folded to fit a page.
func (s *cutter) isFolded(tiers []cells.Row, groups [][]int) bool {
	const fewest = 3
	names := lowestNames(tiers)
	sameName := func(a, b int) bool { return names[a] == names[b] }
	other := func(g []int) bool { return !slices.EqualFunc(g, groups[0], sameName) }
	fromStart := groups[0][0] == firstFilled(&tiers[len(tiers)-1])
	return len(tiers) == 1 && fromStart && len(groups[0]) >= fewest && !slices.ContainsFunc(groups, other)
}

// startingWithFirms moves the cuts to the left where each group starts with a firm under a
// name of its own, as 买家 and 卖家 do.
func (s *cutter) startingWithFirms(tiers []cells.Row, groups [][]int) [][]int {
	isFirm := func(j int) bool {
		c := s.captionAt(tiers, j)
		return c.hinted(Submitter, Company, Seller, Buyer)
	}
	if groups[0][0] == 0 || slices.ContainsFunc(groups, func(g []int) bool { return !isFirm(g[0] - 1) }) {
		return groups
	}
	for i, g := range groups {
		if i+1 < len(groups) {
			g = g[:len(g)-1]
		}
		groups[i] = append([]int{groups[i][0] - 1}, g...)
	}
	return groups
}

// hasOwnLabel reports whether a group has a price and some words to go with it.
func (s *cutter) hasOwnLabel(tiers []cells.Row, indexes []int) bool {
	lowest := tiers[len(tiers)-1:]
	return s.isWhole(lowest, indexes) || slices.ContainsFunc(indexes, func(j int) bool {
		c := s.captionAt(lowest, j)
		return c.hinted(Kind, Terms, Payment, Spec, Reading, Remark, Dated, Happened)
	}) && slices.ContainsFunc(indexes, func(j int) bool {
		c := s.captionAt(tiers, j)
		return c.priced()
	})
}

// labelledGroups cuts a header by the labels of its top row.
func (s *cutter) labelledGroups(tiers []cells.Row) [][]int {
	if len(tiers) < 2 {
		return nil
	}
	var groups [][]int
	top := &tiers[0]
	for j, cell := range top.Cells {
		switch {
		case isEmpty(cell) || isEmpty(tiers[1].At(j)):
		case groups == nil || cell.Text != top.At(j-1).Text:
			groups = append(groups, []int{j})
		default:
			groups[len(groups)-1] = append(groups[len(groups)-1], j)
		}
	}
	return s.ifWhole(tiers[1:], groups, s.isWhole)
}

func (s *cutter) ifWhole(tiers []cells.Row, groups [][]int, whole func([]cells.Row, []int) bool) [][]int {
	if len(groups) < 2 || slices.ContainsFunc(groups, func(g []int) bool { return !whole(tiers, g) }) {
		return nil
	}
	return groups
}

// slotNumber ends the headers 品种1 and 报价1, which go together.
var slotNumber = regexp.MustCompile(`^(\p{Han}{2,}|[a-z]{4,})\(?[1-9一二三四五]\)?$`)

// lowestNames returns the lowest text of each column's header.
func lowestNames(tiers []cells.Row) []string {
	names := make([]string, width(tiers))
	for _, row := range tiers {
		for j, cell := range row.Cells {
			if !isEmpty(cell) {
				names[j] = slotNumber.ReplaceAllString(words.Fold(cell.Text), "$1")
			}
		}
	}
	return names
}

// part returns the block of some columns. A label over all of them is its heading.
func (b *block) part(own, common []int) *block {
	part := *b
	part.indexes = slices.Sorted(slices.Values(slices.Concat(own, common)))
	inOwn := func(j int) bool { return slices.Contains(own, j) }
	part.tiers = slices.Clone(b.tiers)
	for i := range len(b.tiers) - 1 {
		row := only(b.tiers[i:i+1], inOwn)
		if row == nil || len(slices.Compact(texts(&row[0]))) > 1 || filled(&row[0]) < 2 {
			continue
		}
		part.heading = append(part.heading, texts(&row[0])[0])
		part.tiers[i].Cells = nil
		for _, j := range common {
			put(&part.tiers[i], j, b.tiers[i].At(j))
		}
	}
	part.body = nil
	for _, row := range b.body {
		// A band across the sheet belongs to every part.
		if kept := only([]cells.Row{row}, func(j int) bool { return slices.Contains(part.indexes, j) }); kept != nil {
			part.body = append(part.body, kept[0])
		} else if filled(&row) == 1 && reach(b.grid, row.Number, firstFilled(&row)) >= own[0] {
			part.body = append(part.body, row)
		}
	}
	return &part
}
