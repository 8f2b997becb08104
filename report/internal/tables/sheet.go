package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// sheetReader is the state of reading one sheet from the top down.
type sheetReader struct {
	*fileReader
	sheet   *cells.Sheet
	told    *Sheet
	outer   context // from the names, the team's rule and the sheet's titles
	merges  []cells.Merge
	active  []activeMerge
	skipped map[string][]int // row numbers by reason
	reasons []string
}

type activeMerge struct {
	cells.Merge
	value cells.Cell
}

func (s *sheetReader) at(row, column int) calc.Source {
	return calc.Source{File: s.name, Sheet: s.sheet.Name, Row: row, Column: column + 1}
}

func (f *fileReader) readSheet(sheet *cells.Sheet, told *Sheet, outer context) {
	s := &sheetReader{fileReader: f, sheet: sheet, told: told, outer: outer, skipped: map[string][]int{}}
	s.merges = slices.SortedFunc(slices.Values(sheet.Merges), func(a, b cells.Merge) int { return cmp.Compare(a.Top, b.Top) })
	if s.readTerminalExport() {
		return
	}
	// Find every header first, so that each table knows its rows and can settle
	// its columns by them.
	headers := s.findHeaders()
	if headers == nil {
		s.explainNoTable()
		return
	}
	var date context // a date or submitter, unlike a commodity, holds until another is given
	title := s.readTitles(sheet.Rows[:headers[0].first], len(headers) > 1)
	for i, h := range headers {
		end, next := len(sheet.Rows), len(sheet.Rows)
		if i+1 < len(headers) {
			next = headers[i+1].first
			for end = next; end > h.last+1 && s.isTitle(&sheet.Rows[end-1]); {
				end--
			}
		}
		date = context{labels: labels{date: title.over(date).date, submitter: cmp.Or(title.submitter, date.submitter)}}
		s.readTables(h, sheet.Rows[h.last+1:end], title.over(date).over(s.outer))
		if end < next {
			title = context{}
			for j := end; j < next; j++ {
				title = s.titleOf(&sheet.Rows[j]).over(title)
			}
		}
	}
	s.listSkipped()
}

// readTitles reads the lines above the first table. The last is that table's
// own heading if more tables follow; the rest hold for the whole sheet.
func (s *sheetReader) readTitles(rows []cells.Row, stacked bool) (own context) {
	for i := range rows {
		if n := numbersIn(&rows[i]); n > 1 || n == 1 && filled(&rows[i]) > 3 {
			s.note(calc.Check, SkippedRows, s.at(rows[i].Number, -1), "这一行在表头之上，未读取；如是样本，请移到表头下面")
		} else if title := s.contextOf(rowText(&rows[i]), fromTitle, "标题"); stacked && i == len(rows)-1 {
			own = title
		} else {
			s.outer = title.over(s.outer)
		}
	}
	return own
}

var footnote = regexp.MustCompile(`^(?:注|备注|说明|附注|制表|审核|填表|数据来源|来源|免责|声明|\*|※|\d[.、])`)

// titleOf reads a line between two tables, where a footnote belongs to the one above.
func (s *sheetReader) titleOf(row *cells.Row) context {
	if text := rowText(row); !footnote.MatchString(words.Fold(text)) || numbering.MatchString(words.Fold(text)) || s.contextOf(text, fromTitle, "").explained {
		return s.contextOf(text, fromTitle, "标题")
	}
	s.readFootnote(row)
	return context{}
}

// readFootnote skips a footnote, and asks if it changes what the prices mean.
func (s *sheetReader) readFootnote(row *cells.Row) {
	text := rowText(row)
	s.skip(row.Number, "注释行")
	if said := s.contextOf(text, fromTitle, ""); said.Taxed == calc.No || said.scale != 0 || said.Payment != "" || said.Unit.Currency == calc.Dollar {
		s.note(calc.Check, DoubtfulCell, s.at(row.Number, -1), "表下的注释“%s”不用于换算；如它适用于上面的价格，请写进标题、表头或单独一列", text)
	}
}

func (s *sheetReader) isTitle(row *cells.Row) bool {
	if numbersIn(row) > 0 || slices.ContainsFunc(row.Cells, func(c cells.Cell) bool { return c.Text != "" && s.Blank(c.Text) }) {
		return false
	}
	return filled(row) <= 2 || strings.ContainsAny(rowText(row), "：") && filled(row) <= 6
}

func filled(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if strings.TrimSpace(c.Text) != "" {
			n++
		}
	}
	return n
}

// numbersIn counts the cells that hold an amount.
func numbersIn(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if isNumber(c) {
			n++
		}
	}
	return n
}

var numberLike = regexp.MustCompile(`^[$¥]?\d[\d,.]*(?:[-~]\d[\d,.]*)?(?:元|美元|左右|/|吨|万|干|湿)*$`)

func isNumber(c cells.Cell) bool {
	if c.Type != cells.Text || c.Text == "" {
		return c.Type == cells.Number || c.Type == cells.Percent
	}
	if _, ok := words.Number(c.Text); ok {
		return true
	}
	return numberLike.MatchString(words.Fold(c.Text)) && strings.Count(c.Text, ".") < 2
}

func rowText(row *cells.Row) string {
	var parts []string
	for _, c := range row.Cells {
		if text := words.Tidy(c.Text); text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " ")
}

// fillDown returns a row with the values of the merged cells that reach down
// into it, and the columns that took one. Rows must come in order.
func (s *sheetReader) fillDown(row *cells.Row) (full cells.Row, inherited []int) {
	for ; len(s.merges) > 0 && s.merges[0].Top <= row.Number; s.merges = s.merges[1:] {
		if m := s.merges[0]; m.Top == row.Number && m.Bottom > m.Top && row.At(m.Left).Text != "" {
			s.active = append(s.active, activeMerge{m, row.At(m.Left)})
		}
	}
	s.active = slices.DeleteFunc(s.active, func(m activeMerge) bool { return m.Bottom < row.Number })
	full = *row
	for _, m := range s.active {
		if m.Top == row.Number {
			continue
		}
		if inherited == nil {
			full.Cells = slices.Clone(row.Cells)
		}
		full.Cells = append(full.Cells, make([]cells.Cell, max(0, m.Left+1-len(full.Cells)))...)
		full.Cells[m.Left], inherited = m.value, append(inherited, m.Left)
	}
	return full, inherited
}

func (s *sheetReader) skip(row int, reason string) {
	rows := s.skipped[reason]
	if rows == nil {
		s.reasons = append(s.reasons, reason)
	}
	if rows == nil || rows[len(rows)-1] != row {
		s.skipped[reason] = append(rows, row)
	}
}

// listSkipped accounts for every row that gave no sample.
func (s *sheetReader) listSkipped() {
	for _, reason := range s.reasons {
		s.note(calc.Info, SkippedRows, s.at(0, -1), "第 %s 行：%s", spans(s.skipped[reason]), reason)
	}
}

// spans writes ascending numbers as "3、7-9".
func spans(numbers []int) string {
	var parts []string
	for i := 0; i < len(numbers); i++ {
		first := i
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		if part := strconv.Itoa(numbers[first]); first == i {
			parts = append(parts, part)
		} else {
			parts = append(parts, part+"-"+strconv.Itoa(numbers[i]))
		}
	}
	return strings.Join(parts, "、")
}

func (s *sheetReader) explainNoTable() {
	rows := 0
	for i := range s.sheet.Rows {
		const shownRows, shownRunes = 3, 100
		row := &s.sheet.Rows[i]
		if filled(row) >= 3 && numbersIn(row) > 0 {
			rows++
		}
		if i < shownRows {
			text := []rune(rowText(row))
			s.told.Start = append(s.told.Start, string(text[:min(len(text), shownRunes)]))
		}
	}
	if rows == 0 {
		s.told.Skipped = "没有表格，视为说明"
		return
	}
	s.told.Skipped = "没有找到表头"
	s.note(calc.Serious, NoTable, s.at(0, -1), "有 %d 行带数字，但没有找到含价格列的表头，均未读取；请%s，或在“工作表”表加一行：工作表“%s”，忽略“是”",
		rows, words.Teach(words.Header, "（价格列的表头）", string(priceField)), cmp.Or(s.sheet.Name, s.name))
}
