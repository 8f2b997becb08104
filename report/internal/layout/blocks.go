package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// A block is a header and the rows under it, before any meaning is chosen.
type block struct {
	grid      *cells.Sheet // in the block's direction
	direction Direction
	places    []cells.Position
	rows      cells.Merge // of the sheet, where the direction is not Down

	above   []cells.Row // of the sheet: from the block before to the header
	below   []cells.Row // of the sheet: footnotes
	heading []string    // labels over the whole block, where it stands beside another
	tiers   []cells.Row // of the header, spread
	hints   []cells.Row // under the header: how each column is to be filled
	body    []cells.Row
	indexes []int // of its columns, where it does not have them all
}

// A cutter cuts sheets into blocks.
type cutter struct{ *examiner }

// arrangements returns the ways in which a sheet could be cut into tables, the
// commonest first.
func (s *cutter) arrangements(sheet *cells.Sheet) (all [][]*block) {
	var down []*block
	for _, pane := range s.panes(sheet) {
		for _, b := range s.downBlocks(pane) {
			down = append(down, s.sideBySide(b)...)
		}
	}
	if down == nil {
		down = s.headlessBlocks(sheet)
	}
	for _, blocks := range [][]*block{down, s.acrossBlocks(sheet), s.formBlocks(sheet)} {
		if blocks != nil {
			all = append(all, blocks)
		}
	}
	return all
}

func width(rows []cells.Row) (widest int) {
	for i := range rows {
		widest = max(widest, len(rows[i].Cells))
	}
	return widest
}

// downBlocks finds the headers in a grid, from the top down.
func (s *cutter) downBlocks(grid *cells.Sheet) []*block {
	var blocks []*block
	rows := grid.Rows
	free := 0 // the first row that belongs to no header yet
	for i := 0; i < len(rows); i++ {
		if !s.isHeader(grid, i, blocks != nil) {
			continue
		}
		first, last := s.tiersAround(grid, i, free)
		b := &block{grid: grid, direction: Down, tiers: spread(grid, rows[first:last+1])}
		b.above = rows[free:first]
		if blocks != nil {
			before := blocks[len(blocks)-1]
			before.body, before.below, b.above = s.partBetween(rows[free:first])
		}
		if last+1 < len(rows) && (s.isHintRow(&rows[last+1]) || s.isLesserHeader(grid, i, last+1)) {
			last++
			b.hints = rows[last : last+1]
		}
		blocks = append(blocks, b)
		free = last + 1
		i = last
	}
	if blocks != nil {
		last := blocks[len(blocks)-1]
		var after []cells.Row
		last.body, last.below, after = s.partBetween(rows[free:])
		last.below = slices.Concat(last.below, after)
	}
	return blocks
}

// partBetween parts the rows between two headers into the first table's body, its
// footnotes, and the second table's titles.
func (s *cutter) partBetween(rows []cells.Row) (body, notes, titles []cells.Row) {
	end := len(rows)
	for end > 0 && s.isProse(&rows[end-1]) {
		end--
	}
	if s.endsInRemark(rows, end) {
		end++
	}
	start := end
	for i := end; i < len(rows); i++ {
		if isFootnote(rowText(&rows[i]), start > end && start == i) {
			start = i + 1
		}
	}
	return rows[:end], rows[end:start], rows[start:]
}

// holdsData is the quick test that tells nearly every record from a header.
func (s *cutter) holdsData(row *cells.Row) bool {
	for _, c := range row.Cells {
		switch {
		case c.Text == "":
		case c.Type == cells.Error, c.Type == cells.Percent:
			return true
		case c.Type == cells.Number && isPlainAmount(c.Text):
			return true
		}
	}
	for _, c := range slices.Backward(row.Cells) { // a serial number comes first, and is new work each time
		if s.isTypedAmount(c) {
			return true
		}
	}
	return false
}

func (s *cutter) isTypedAmount(c cells.Cell) bool {
	if c.Text == "" || c.Text[0] > '9' || c.Type == cells.Date {
		return false
	}
	if _, isUnit := words.Scale(c.Text); isUnit { // '000 t
		return false
	}
	if _, number := words.Number(c.Text); number && isPlainAmount(c.Text) {
		return true
	}
	return s.isAmountInWords(c)
}

// isAmountInWords tells 1590元/吨 and 5000吨 from 5500K and from 4.成交价.
func (s *cutter) isAmountInWords(c cells.Cell) bool {
	return s.traitsOf(c).has(anAmount|someTonnes) && !s.caption(c).bare
}

// isPlainAmount reports whether a number is too unlike a date or a heat to head a column.
func isPlainAmount(number string) bool {
	whole, _, fraction := strings.Cut(number, ".")
	switch len(whole) {
	case len("790"), len("170000"):
		return true
	case len("1520"):
		return fraction || whole < "2800"
	default:
		return false
	}
}

// strays returns the rows above a sheet's first header that look like records.
func (s *cutter) strays(b *block) (numbers []int) {
	for i := range b.above {
		row := &b.above[i]
		wide := filled(row) >= max(3, filled(&cells.Row{Cells: lastTier(b)})/2)
		figures := slices.ContainsFunc(row.Cells, func(c cells.Cell) bool { return s.caption(c).marks.has(neighbour) })
		if wide && s.holdsData(row) && !s.isKeyed(row) && !figures {
			numbers = append(numbers, row.Number)
		}
	}
	return numbers
}

func lastTier(b *block) []cells.Cell {
	if b.tiers == nil {
		return nil
	}
	return b.tiers[len(b.tiers)-1].Cells
}
