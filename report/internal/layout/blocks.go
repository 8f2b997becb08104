package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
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

// isProse reports whether a row is a title or a note, and no record.
func (s *cutter) isProse(row *cells.Row) bool {
	const mostCells = 8 // in a line of keys and values
	text := rowText(row)
	n := filled(row)
	if n <= mostCells && isFootnote(text, false) {
		return true
	}
	if s.isRowOfFigures(row) {
		return true
	}
	for _, c := range row.Cells {
		if !isEmpty(c) && (s.Blank(c.Text) || s.traitsOf(c).has(anAmount|aMessage)) {
			return false
		}
	}
	return n == 1 || n == 2 && !s.traitsOf(row.At(firstFilled(row))).has(aFirm) || n <= mostCells && s.isKeyed(row)
}

// isRowOfFigures finds a line such as 锚地船舶|86|调入|152 under a table.
func (s *cutter) isRowOfFigures(row *cells.Row) bool {
	values := without(row.Cells, isEmpty)
	for i, c := range values {
		key := s.caption(c)
		if i%2 == 0 && !key.marks.has(neighbour) && key.first() != Beside {
			return false
		}
		if i%2 == 1 && !s.traitsOf(c).has(anAmount|someTonnes) {
			return false
		}
	}
	return len(values) > 2
}

var (
	footnote = regexp.MustCompile(`^[(]?(?:(?:注|备注|说明|附注|注释|注意|口径|notes?|remarks?|nb|sources?)\d?(?:[:.\s]|$)|` +
		`制表|审核|填表|数据来源|来源|免责|声明|以上|上述|本表|表中|[*※]|all prices|prices are)`)
	noteItem = regexp.MustCompile(`^(?:\(?\d{1,2}[.、)]|[①-⑩])\D`)
)

// isFootnote reports whether a line is a note. A numbered one is so after another.
func isFootnote(text string, afterNote bool) bool {
	text = strings.TrimSpace(words.Plain(text))
	return footnote.MatchString(text) || afterNote && noteItem.MatchString(text)
}

// isKeyed reports whether a row is pairs such as 填报单位：|示例煤业.
func (s *cutter) isKeyed(row *cells.Row) bool {
	all := texts(row)
	keys := 0
	for _, text := range all {
		if _, _, keyed := cutKey(text); keyed {
			keys++
		}
	}
	return 3*keys >= len(all) || s.isPaired(row)
}

// isPaired reports whether names and their values take turns in a row, without colons.
func (s *cutter) isPaired(row *cells.Row) bool {
	values := without(row.Cells, isEmpty)
	borne := 0
	for i := 0; i+1 < len(values); i += 2 {
		key := s.caption(values[i])
		value := s.caption(values[i+1])
		switch {
		case !key.named(), isKeyAndValue(values[i+1]):
			return false
		case s.traitsOf(values[i+1]).has(key.first().nature().bears):
			borne++
		case key.first() == Beside && s.traitsOf(values[i+1]).has(anAmount|someTonnes):
			borne++
		case value.named():
			return false
		}
	}
	return len(values)%2 == 0 && borne > 0
}

func isKeyAndValue(c cells.Cell) bool {
	_, value, keyed := cutKey(c.Text)
	return keyed && value != ""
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
