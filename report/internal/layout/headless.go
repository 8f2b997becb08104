package layout

import (
	"slices"

	"priceindex/report/internal/cells"
)

// headlessBlocks takes rows of messages, or of records, that have no header.
func (s *cutter) headlessBlocks(sheet *cells.Sheet) []*block {
	const mostJudged = 200 // rows
	first := -1
	records := 0
	judged := sheet.Rows[:min(len(sheet.Rows), mostJudged)]
	for i := range judged {
		row := &judged[i]
		isMessage := slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
			return !isEmpty(c) && s.traitsOf(c).has(aMessage)
		})
		if !isMessage && (filled(row) < 2 || !s.holdsData(row)) {
			continue
		}
		records++
		if first < 0 {
			first = i
		}
	}
	const fewest = 4 // a sheet of instructions may have an example among as many lines
	if records == 0 || records == 1 && len(judged) > fewest {
		return nil
	}
	for first > 0 && s.Envelope(rowText(&judged[first-1])).Sender != "" {
		first--
	}
	b := &block{grid: sheet, direction: Down, above: sheet.Rows[:first]}
	if first > 0 && s.standsAsHeader(&judged[first-1], &judged[first]) {
		b.tiers = judged[first-1 : first]
		b.above = sheet.Rows[:first-1]
	}
	var after []cells.Row
	b.body, b.below, after = s.partBetween(sheet.Rows[first:])
	b.below = slices.Concat(b.below, after)
	return []*block{b}
}

// standsAsHeader reports whether a row has a text over nearly every value of the first
// record, and so is its header though few of its words are known.
func (s *cutter) standsAsHeader(row, record *cells.Row) bool {
	const fewest = 3
	return filled(row) >= max(fewest, filled(record)-1) && !s.isKeyed(row) && s.count(row, aDate) == 0
}
