package tables

import (
	"regexp"
	"slices"
	"strings"

	"priceindex/report/internal/cells"
)

// A header is one or two rows that name columns.
type header struct {
	first, last int // positions in the sheet's rows
	columns     []column
}

func (s *sheetReader) findHeaders() []header {
	var found []header
	rows := s.sheet.Rows
	for i := 0; i < len(rows); i++ {
		if !s.mayBeHeader(&rows[i]) {
			continue
		}
		h := header{first: i, last: i}
		top := s.spread(&rows[i])
		for j, cell := range top {
			h.columns = append(h.columns, s.describe(cell, s.sheet))
			h.columns[j].index = j
		}
		if i+1 < len(rows) && rows[i+1].Number == rows[i].Number+1 && s.continues(h.columns, &rows[i+1]) {
			h.last, h.columns = i+1, nil
			for j := range max(len(top), len(rows[i+1].Cells)) {
				h.columns = append(h.columns, s.under((&cells.Row{Cells: top}).At(j), rows[i+1].At(j), s.sheet))
				h.columns[j].index = j
			}
		} else {
			h.columns = slices.DeleteFunc(h.columns, func(c column) bool { return rows[i].At(c.index).Text == "" })
		}
		h.columns = slices.DeleteFunc(h.columns, func(c column) bool { return c.header == "" })
		if convincing(h.columns, found != nil) {
			found, i = append(found, h), h.last
		}
	}
	return found
}

// mayBeHeader is the quick test that nearly every row of data fails.
func (s *sheetReader) mayBeHeader(row *cells.Row) bool {
	for _, c := range row.Cells {
		if c.Type == cells.Error || c.Text != "" && c.Text[0] <= '9' && isNumber(c) && !mayBeDate(c.Text) {
			return false
		}
	}
	keys := 0
	for _, c := range row.Cells {
		if strings.TrimSpace(c.Text) != "" && s.Blank(c.Text) {
			return false
		} else if keyCell.MatchString(c.Text) {
			keys++
		}
	}
	return filled(row) >= 2 && 3*keys < filled(row)
}

// keyCell is a title's "填报单位：" or "单位：元/吨".
var keyCell = regexp.MustCompile(`^\s*\p{Han}{2,6}\s*[：:]`)

// mayBeDate reports whether a number could be 11.16, 20261116 or a day number.
func mayBeDate(number string) bool {
	whole, fraction, _ := strings.Cut(number, ".")
	return len(whole) <= 2 && fraction != "" && len(fraction) <= 2 && (len(whole) == 1 || whole <= "12") ||
		len(number) == 8 && strings.HasPrefix(number, "20") || len(number) == 5 && number[0] == '4' && fraction == ""
}

// spread returns a row's cells with those merged across filled in.
func (s *sheetReader) spread(row *cells.Row) []cells.Cell {
	const widest = 1000
	spread := slices.Clone(row.Cells)
	first, _ := slices.BinarySearchFunc(s.merges, row.Number, func(m cells.Merge, top int) int { return m.Top - top })
	for _, m := range s.merges[first:] {
		if m.Top != row.Number {
			break
		}
		for j := m.Left + 1; j <= min(m.Right, m.Left+widest) && row.At(m.Left).Text != ""; j++ {
			spread = append(spread, make([]cells.Cell, max(0, j+1-len(spread)))...)
			spread[j] = row.At(m.Left)
		}
	}
	return spread
}

// continues reports whether a row is the lower half of a header: it has header
// words or units, and none stands under a label such as 提交者.
func (s *sheetReader) continues(top []column, row *cells.Row) bool {
	// A title has no header word that reaches down, or across its neighbour.
	if !slices.ContainsFunc(top, func(c column) bool {
		return c.maybe != nil && (row.At(c.index).Text == "" || spansColumns(top, c.index) || !c.bare)
	}) {
		return false
	}
	known := 0
	for j, cell := range row.Cells {
		if strings.TrimSpace(cell.Text) == "" {
			continue
		}
		lower := s.describe(cell, s.sheet)
		if j < len(top) && top[j].maybe != nil && !top[j].priced() && !top[j].is(quantityField, specField, elementField, ignoredField) &&
			(lower.maybe == nil || lower.priced() && !top[j].is(timeField, productField, commodityField, marketField, buyerField, sellerField) || lower.priced() && !spansColumns(top, j)) {
			return false
		}
		if lower.maybe == nil && isNumber(cell) || lower.date.Day != 0 && j < len(top) && top[j].date.Day != 0 {
			return false
		}
		if lower.maybe != nil || lower.scaled || trailingUnit.MatchString(cell.Text) {
			known++
		}
	}
	return known > 0 && 2*known >= filled(row)
}

// spansColumns reports whether an upper header is merged over its neighbour, as
// 日期 is over a run of dates.
func spansColumns(top []column, j int) bool {
	return j > 0 && top[j-1].header == top[j].header || j+1 < len(top) && top[j+1].header == top[j].header
}

// convincing tells a header from a title, and from a row of data whose cells
// (煤矿, 成交, a date) could each be a header's word.
func convincing(columns []column, afterTable bool) bool {
	var names, prices, bare, unknown int
	var hasDates, namesDate bool
	for i := range columns {
		switch c := &columns[i]; {
		case c.maybe == nil:
			unknown++
		case c.priced() && c.bare:
			bare++
		case c.priced():
			prices++
		default:
			names++
		}
		hasDates = hasDates || columns[i].date.Day != 0
		namesDate = namesDate || columns[i].is(collectedField, timeField)
	}
	switch {
	case hasDates && namesDate && prices == 0 && names < 3:
		return false // 日期 | 2026-11-18
	case afterTable && names < 2:
		return names == 1 && unknown == 0 && prices+bare > 0
	case prices+bare == 0:
		return names >= 3 && names > unknown // its price column is unknown, which the table will say
	default:
		return names >= 1 && (prices > 0 || names+bare > unknown)
	}
}

// split parts tables that stand side by side with a blank column between them.
func split(columns []column) [][]column {
	complete := func(part []column) bool {
		return slices.ContainsFunc(part, func(c column) bool { return c.priced() }) &&
			slices.ContainsFunc(part, func(c column) bool {
				return c.is(submitterField, companyField, sellerField, productField, marketField, unitField)
			})
	}
	for i := 1; i < len(columns); i++ {
		if columns[i].index > columns[i-1].index+1 && complete(columns[:i]) && complete(columns[i:]) &&
			slices.ContainsFunc(columns[:i], func(c column) bool { return c.header == columns[i].header }) {
			return append([][]column{columns[:i]}, split(columns[i:])...)
		}
	}
	return [][]column{columns}
}
