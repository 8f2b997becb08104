package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// mostFields is the most rows of a sheet whose fields go down the side.
const mostFields = 400

// acrossBlocks finds the tables whose fields go down the side.
func (s *cutter) acrossBlocks(sheet *cells.Sheet) []*block {
	const mostIndent = 4 // columns
	if len(sheet.Rows) > mostFields {
		return nil
	}
	for side := range mostIndent {
		if s.namesFields(sheet.Rows, side) {
			return s.cutAcross(sheet, side)
		}
	}
	return nil
}

// namesFields reports whether a column is made of different names of fields, with
// several prices beside that of the price.
func (s *cutter) namesFields(rows []cells.Row, side int) bool {
	const headerNames = 3 // in a row, they make it a header
	var labels []Meaning
	var names, others, prices, namesBeside int
	for i := range rows {
		row := &rows[i]
		beside := cells.Row{Cells: row.Cells[min(side+1, len(row.Cells)):]}
		if isEmpty(row.At(side)) || filled(&beside) == 0 || s.hasPairs(row) {
			continue
		}
		c := s.caption(row.At(side))
		amounts := s.count(&beside, anAmount)
		switch {
		case s.fieldNamesIn(&beside) >= headerNames:
			return false
		case c.priced() && amounts > 0 && (!c.bare || c.facts.Phrase != words.Phrase{}):
			prices = max(prices, amounts)
			names++
		case c.bare && amounts > 1: // prices of several grades may share their column's labels
			prices = max(prices, amounts)
		case !c.named():
			others++
		case s.fieldNamesIn(&beside) > 0:
			namesBeside++
		default:
			names++
			if m := c.first(); !m.among(Quantity, Beside, Ignored) && !slices.Contains(labels, m) {
				labels = append(labels, m)
			}
		}
	}
	return prices >= 2 && len(labels) >= 2 && names > 2*others && namesBeside <= 1
}

// hasPairs reports whether a row is several names that each have their value, as a title is.
func (s *cutter) hasPairs(row *cells.Row) bool { return filled(row) > 2 && s.isPaired(row) }

// fieldNamesIn counts the cells that can only be the names of fields.
func (s *cutter) fieldNamesIn(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if s.isLabel(c) && s.traitsOf(c)&^(anItem|someProse) == 0 && s.caption(c).strange == "" {
			n++
		}
	}
	return n
}

func (s *cutter) isLabel(c cells.Cell) bool {
	if isEmpty(c) || c.Type != cells.Text {
		return false
	}
	own := s.caption(c)
	return own.named()
}

// cutAcross makes a block of each run of fields. The next starts where the first
// field's name comes again.
func (s *cutter) cutAcross(sheet *cells.Sheet, side int) (blocks []*block) {
	rows := sheet.Rows
	isField := func(row cells.Row) bool {
		if s.hasPairs(&row) {
			return false
		}
		if len(row.Cells) > side+1 && !s.isProse(&row) {
			return true
		}
		_, value, keyed := cutKey(row.At(firstFilled(&row)).Text)
		forAll := reach(sheet, row.Number, side+1) > side+1 || universal.MatchString(row.At(side+1).Text)
		return (!keyed || value == "") && s.isLabel(row.At(side)) && filled(&row) > 1 && !forAll
	}
	for len(rows) > 0 {
		first := slices.IndexFunc(rows, isField)
		if first < 0 {
			break
		}
		last := first
		for i := first + 1; i < len(rows); i++ {
			if name := rows[i].At(side).Text; name != "" && name == rows[first].At(side).Text {
				break
			}
			if isField(rows[i]) {
				last = i
			}
		}
		blocks = append(blocks, acrossBlock(sheet, side, rows[:first], rows[first:last+1], s))
		rows = rows[last+1:]
	}
	if blocks != nil {
		blocks[len(blocks)-1].below = rows
	}
	return blocks
}

func acrossBlock(sheet *cells.Sheet, side int, above, fields []cells.Row, s *cutter) *block {
	top := fields[0].Number
	bottom := fields[len(fields)-1].Number
	grid := transposed(sheet, top, bottom)
	end := rowFrom(grid.Rows, side+2)
	if end < len(grid.Rows) && s.isUnitLine(&grid.Rows[end]) {
		end++
	}
	tiers := without(grid.Rows[:end], func(r cells.Row) bool { return s.count(&r, anAmount) > 1 })
	for _, tier := range tiers[min(1, len(tiers)):] {
		for j, c := range tier.Cells {
			if isUnitLabel(c) {
				tier.Cells[j] = cells.Cell{}
			}
		}
	}
	return &block{
		grid: grid, direction: Across, rows: cells.Merge{Top: top, Bottom: bottom},
		above: above, tiers: spread(grid, tiers), body: grid.Rows[end:],
	}
}

// isUnitLine reports whether a line gives the units of the fields beside it.
func (s *cutter) isUnitLine(line *cells.Row) bool {
	return !s.holdsData(line) && slices.ContainsFunc(line.Cells, isUnitLabel)
}

func isUnitLabel(c cells.Cell) bool {
	return words.Fold(c.Text) == "单位" || strings.EqualFold(c.Text, "unit")
}

var keyValue = regexp.MustCompile(`(?s)^\s*([^\d:：，,。][^:：，,。]{0,23}?)\s*[:：]\s*(.*)$`)

// cutKey splits 填报单位：示例煤业. A time of day is no key.
func cutKey(text string) (key, value string, keyed bool) {
	if !strings.ContainsAny(text, ":：") {
		return "", text, false
	}
	m := keyValue.FindStringSubmatch(text)
	if m == nil || words.HasDigit(m[1][len(m[1])-1:]) {
		return "", text, false
	}
	return m[1], strings.TrimSpace(m[2]), true
}

// formBlocks finds the forms of a sheet: values beside their labels, of which one
// is a price. The next form starts where a label comes again.
func (s *cutter) formBlocks(sheet *cells.Sheet) (blocks []*block) {
	if len(sheet.Rows) > mostFields {
		return nil
	}
	var form *block
	if slices.ContainsFunc(sheet.Rows, s.isHeaderOnly) {
		return nil
	}
	var loose []cells.Row
	for _, row := range sheet.Rows {
		labels, places := s.pairsIn(&row)
		if s.count(&row, anAmount) > len(labels)+1 { // a form has a label for each amount
			return nil
		}
		if labels == nil {
			loose = append(loose, row)
			continue
		}
		if form == nil || slices.Contains(form.tiers[0].Cells, labels[0]) {
			form = &block{direction: Form, above: loose, tiers: []cells.Row{{Number: labelLine}}}
			form.rows.Top = row.Number
			blocks = append(blocks, form)
			loose = nil
		}
		form.tiers[0].Cells = append(form.tiers[0].Cells, labels...)
		form.places = append(form.places, places...)
		form.rows.Bottom = row.Number
	}
	for _, b := range blocks {
		b.body = []cells.Row{formValues(sheet, b.places)}
		b.grid = &cells.Sheet{Name: sheet.Name, Epoch1904: sheet.Epoch1904}
	}
	if !slices.ContainsFunc(blocks, s.isPricedForm) {
		return nil
	}
	form.below = loose
	return blocks
}

func (s *cutter) isPricedForm(b *block) bool {
	for j, label := range b.tiers[0].Cells {
		if c := s.caption(label); c.named() && c.priced() && s.amountsIn(b.body, j) {
			return true
		}
	}
	return false
}

// pairsIn returns a row's labels and the places of their values.
func (s *cutter) pairsIn(row *cells.Row) (labels []cells.Cell, places []cells.Position) {
	add := func(label string, column int) {
		labels = append(labels, cells.Cell{Text: label})
		places = append(places, cells.Position{Row: row.Number, Column: column})
	}
	nextFilled := func(after int) int {
		rest := cells.Row{Cells: row.Cells[after+1:]}
		if at := firstFilled(&rest); at >= 0 {
			return after + 1 + at
		}
		return len(row.Cells)
	}
	for j := nextFilled(-1); j < len(row.Cells); j = nextFilled(j) {
		cell := row.Cells[j]
		key, value, keyed := cutKey(cell.Text)
		if keyed && value != "" && s.isLabel(cells.Cell{Text: key}) {
			add(key, j)
			continue
		}
		next := nextFilled(j)
		beside := cells.Row{Cells: []cells.Cell{row.At(next)}}
		c := s.caption(cell)
		isLabel := c.named() || c.priced() && c.facts.Phrase != words.Phrase{}
		// A label that is not understood still has a value, which may show what it is.
		shown := filled(row) == 2 && !c.bare && s.traitsOf(row.At(next)).has(aPlace|aProduct|aKind|anyTerms|aStatus)
		if next == len(row.Cells) || !isLabel && !shown || s.fieldNamesIn(&beside) > 0 {
			continue
		}
		label := cell.Text
		if unit := s.caption(row.At(next + 1)); unit.text != "" && isOnlyUnit(unit) {
			label += "(" + unit.text + ")"
		}
		add(label, next)
		j = next
	}
	return labels, places
}

// isHeaderOnly reports whether a row is three or more names of fields in a run, which no form has.
func (s *cutter) isHeaderOnly(row cells.Row) bool {
	const run = 3
	if len(row.Cells) < run || s.holdsData(&row) || s.isKeyed(&row) {
		return false
	}
	return s.fieldNamesIn(&row) >= run && 2*s.fieldNamesIn(&row) > filled(&row)+1
}
