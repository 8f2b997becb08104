package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// yieldEach yields a record, or one for each of the prices that it stacks in a cell, a
// line to each, beside as many lines of goods, types or firms.
func (t *Table) yieldEach(r Record, yield func(Record) bool) bool {
	count := t.stackedIn(&r.Row)
	if count < 2 {
		return yield(r)
	}
	for line := range count {
		if !yield(t.lineOf(r, line, count)) {
			return false
		}
	}
	return true
}

// stackedIn returns how many prices a row stacks, if its labels tell them apart.
func (t *Table) stackedIn(row *cells.Row) int {
	count := 0
	for _, quote := range t.Quotes {
		for _, at := range quote.Prices {
			lines := linesIn(row.At(t.Columns[at].Index))
			if len(without(lines, words.HasDigit)) < len(lines)-1 { // 632 over 坑口含税 is one price
				count = max(count, len(lines))
			}
		}
	}
	if count < 2 {
		return 0
	}
	labelled := slices.ContainsFunc(t.Columns, func(c Column) bool {
		tells := c.Meaning.isGoods() || c.Meaning.isFirm() || c.Meaning.among(Reading, Kind, Market, Terms, Payment)
		return tells && len(linesIn(row.At(c.Index))) == count
	})
	if !labelled {
		return 0
	}
	return count
}

// linesIn returns the lines of a cell that has several.
func linesIn(c cells.Cell) []string {
	if c.Type != cells.Text || !strings.Contains(c.Text, "\n") {
		return nil
	}
	return strings.Split(words.TidyLines(c.Text), "\n")
}

// lineOf returns one of the records in a row. A cell of one line is as if merged over them all.
func (t *Table) lineOf(r Record, line, count int) Record {
	r.Cells = slices.Clone(r.Cells)
	r.Merged = slices.Clone(r.Merged)
	for j, c := range r.Cells {
		if lines := linesIn(c); len(lines) == count {
			r.Cells[j].Text = lines[line]
		} else if line > 0 && !isEmpty(c) {
			r.Merged = append(r.Merged, j)
		}
	}
	return r
}
