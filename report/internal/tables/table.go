package tables

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// A table is a header, the rows under it, and what is known about both.
type table struct {
	*sheetReader
	columns   []column
	headerRow int
	rows      []cells.Row
	alone     bool // no other table stands beside it
	quotes    []*quote
	dated     bool // its rows or columns carry their own dates

	title   context // from above the header
	section context // from the last heading among the rows
	around  context // the two together
	heading int     // the column of that heading
	above   []cells.Cell
	report  Table
	memo    memos
}

func (s *sheetReader) readTables(h header, rows []cells.Row, title context) {
	var tables []*table
	parts := split(h.columns)
	for _, columns := range parts {
		t := &table{sheetReader: s, columns: columns, headerRow: s.sheet.Rows[h.first].Number, rows: rows, alone: len(parts) == 1, title: title, heading: -1}
		if !t.alone && h.first > 0 { // each may have a heading of its own
			above := t.own(&s.sheet.Rows[h.first-1])
			t.title = s.contextOf(rowText(&above), fromTitle, "标题").over(title)
		}
		t.around, t.report.Context = t.title, t.title.told
		t.settle()
		t.findQuotes()
		t.dated = t.hasDates()
		tables = append(tables, t)
	}
	for i := range rows {
		full, inherited := s.fillDown(&rows[i])
		for _, t := range tables {
			if own := t.own(&rows[i]); t.quotes != nil && filled(&own) > 0 {
				t.readRow(&own, &full, inherited)
			}
		}
	}
	for _, t := range tables {
		t.close()
	}
}

// own returns the part of a row that lies in the table.
func (t *table) own(row *cells.Row) cells.Row {
	if t.alone {
		return *row
	}
	own := cells.Row{Number: row.Number, Hidden: row.Hidden, Cells: make([]cells.Cell, t.columns[len(t.columns)-1].index+1)}
	for j := t.columns[0].index; j < len(own.Cells); j++ {
		own.Cells[j] = row.At(j)
	}
	return own
}

func (t *table) close() {
	last := t.headerRow
	if len(t.rows) > 0 {
		last = t.rows[len(t.rows)-1].Number
	}
	t.report.First, t.report.Last = t.at(t.headerRow, t.columns[0].index), t.at(last, t.columns[len(t.columns)-1].index)
	for i := range t.columns {
		c := &t.columns[i]
		t.report.Columns = append(t.report.Columns, Column{t.at(t.headerRow, c.index), c.header, c.meaning()})
	}
	t.told.Tables = append(t.told.Tables, t.report)
	if t.quotes == nil && slices.ContainsFunc(t.rows, func(r cells.Row) bool { return numbersIn(&r) > 0 }) {
		t.note(calc.Serious, NoTable, t.report.First, "这张表没有可识别的价格列，%d 行均未读取；请%s，或在“工作表”表把它设为忽略",
			len(t.rows), words.Teach(words.Header, "（价格列的表头）", string(priceField)))
	}
}

var subtotal = regexp.MustCompile(`^.{0,10}(?:合计|小计|总计|共计|汇总|平均|均价|平均价|平均值|平均价格|最高价?|最低价?|total|average)[:]?$`)

// readRow sorts a row into samples, a heading, or a row to pass over.
func (t *table) readRow(own, full *cells.Row, inherited []int) {
	priced := slices.ContainsFunc(t.quotes, func(q *quote) bool { return q.filled(own) })
	if filled(own) <= 2 && (!priced || filled(own) == 1 && numbersIn(own) == 0 && inherited == nil) && t.readHeading(own) {
		return
	}
	if t.isSubtotal(own) {
		t.skip(own.Number, "合计或平均行，不是样本")
		return
	}
	t.repeatDittos(full)
	before := len(t.Samples)
	t.readSamples(full, inherited)
	if n := len(t.Samples) - before; n == 0 {
		t.skip(own.Number, "没有价格，不是样本")
	} else if t.report.Samples += n; own.Hidden {
		t.skip(own.Number, "是隐藏行，已照常计入；如不应计入，请删除或填写剔除原因")
	}
}

// endsSubtotal spares nearly every cell the pattern.
func endsSubtotal(last rune) bool {
	switch last {
	case '计', '总', '均', '价', '值', '格', '高', '低', 'l', 'L', 'e', 'E':
		return true
	}
	return false
}

func (t *table) isSubtotal(row *cells.Row) bool {
	for j, cell := range row.Cells {
		if last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(cell.Text, " :：")); !endsSubtotal(last) || !subtotal.MatchString(words.Fold(cell.Text)) {
			continue
		}
		if !slices.ContainsFunc(t.columns, func(c column) bool {
			return c.index == j && slices.Contains([]field{remarkField, struckField, keptField, recordField, monthField}, c.field)
		}) {
			return true
		}
	}
	return false
}

// readHeading takes a lone text among the rows as a footnote or as the heading
// of the rows that follow. One that cannot be understood still ends the section
// before it, lest its rows be filed under that.
func (t *table) readHeading(row *cells.Row) bool {
	text := rowText(row)
	column := slices.IndexFunc(row.Cells, func(c cells.Cell) bool { return strings.TrimSpace(c.Text) != "" })
	said := t.contextOf(text, fromTitle, "小标题")
	numbered := numbering.MatchString(words.Fold(text))
	switch {
	case numbersIn(row) > 0 && said.date.Day == 0:
		return false
	case footnote.MatchString(words.Fold(text)) && !said.explained && !numbered:
		t.readFootnote(row)
		return true
	case said.told != nil && (said.explained || numbered || t.mergedAcross(row.Number, column)):
		// Headings nest as date, commodity, market: each ends only its like and those within it.
		kept := labels{date: t.section.date}
		if said.date.Day == 0 && said.commodity == "" {
			kept.commodity = t.section.commodity
			if said.market == "" && !numbered {
				kept.market = t.section.market
			}
		}
		said = said.over(context{labels: kept})
	case column == t.heading || numbered:
		said = context{labels: labels{date: t.section.date}}
	default:
		return false
	}
	t.section, t.heading, t.around = said, column, said.over(t.title)
	t.report.Context = append(t.report.Context, said.told...)
	t.skip(row.Number, "小标题")
	return true
}

func (t *table) mergedAcross(row, column int) bool {
	return slices.ContainsFunc(t.sheet.Merges, func(m cells.Merge) bool { return m.Top == row && m.Left == column && m.Right > m.Left })
}

// repeatDittos replaces 同上 with the value above it.
func (t *table) repeatDittos(row *cells.Row) {
	for j, cell := range row.Cells {
		if (cell.Text == "同上" || cell.Text == "〃") && j < len(t.above) {
			row.Cells = slices.Clone(row.Cells)
			row.Cells[j] = t.above[j]
		}
	}
	t.above = row.Cells
}
