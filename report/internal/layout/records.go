package layout

import (
	"iter"
	"slices"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// A Record is one line of data, with the cells that it takes from those above.
type Record struct {
	cells.Row
	Ordinal int          // from 1
	Merged  []int        // the indexes of the cells that are merged with the line above
	Facts   *words.Facts // of its band, or else of the table
	Banded  bool         // its band gives its date
}

// Records returns the lines of data of the sheet that the table was found in.
func (t *Table) Records(sheet *cells.Sheet) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		grid := t.grid(sheet)
		w := walk{table: t, merges: grid.Merges, bands: t.Bands, facts: &t.Facts}
		for _, span := range t.Lines {
			rows := grid.Rows[rowFrom(grid.Rows, span.First):rowFrom(grid.Rows, span.Last+1)]
			for _, row := range rows {
				w.openMerges(&row)
				if span.Role == DataLine && w.owns(&row) && !t.yieldEach(w.record(row), yield) {
					return
				}
			}
		}
	}
}

// grid returns the cells in the table's direction.
func (t *Table) grid(sheet *cells.Sheet) *cells.Sheet {
	sheet = shown(sheet)
	switch t.Direction {
	case Across:
		return transposed(sheet, t.Region.Top, t.Region.Bottom)
	case Form:
		return &cells.Sheet{Rows: []cells.Row{formValues(sheet, t.Places)}}
	default:
		return sheet
	}
}

// A walk goes down a table's lines, and carries what they hand on.
type walk struct {
	table  *Table
	merges []cells.Merge // still to come
	open   []openMerge
	bands  []Band // still to come
	facts  *words.Facts
	banded bool
	above  cells.Row
	count  int
}

type openMerge struct {
	cells.Merge
	value cells.Cell
}

func (w *walk) openMerges(row *cells.Row) {
	for len(w.merges) > 0 && w.merges[0].Top <= row.Number {
		m := w.merges[0]
		w.merges = w.merges[1:]
		if m.Top == row.Number && m.Bottom > m.Top && !isEmpty(row.At(m.Left)) {
			w.open = append(w.open, openMerge{Merge: m, value: row.At(m.Left)})
		}
	}
	w.open = slices.DeleteFunc(w.open, func(m openMerge) bool { return m.Bottom < row.Number })
}

// owns reports whether a row has anything in the table, and not only beside it.
func (w *walk) owns(row *cells.Row) bool {
	for i := range w.table.Columns {
		if !isEmpty(row.At(w.table.Columns[i].Index)) {
			return true
		}
	}
	return false
}

func (w *walk) record(row cells.Row) Record {
	w.enterBands(row.Number)
	w.count++
	r := Record{Row: row, Ordinal: w.count, Facts: w.facts, Banded: w.banded}
	copied := false
	take := func(index int, c cells.Cell) {
		if !copied {
			r.Cells = slices.Clone(r.Cells)
			copied = true
		}
		c.Struck = false // a line through the row above does not reach this one
		put(&r.Row, index, c)
	}
	for _, m := range w.open {
		if m.Top < row.Number {
			take(m.Left, m.value)
			r.Merged = append(r.Merged, m.Left)
		}
	}
	for i := range w.table.Columns {
		c := &w.table.Columns[i]
		cell := r.At(c.Index)
		fills := c.FillsDown && isEmpty(cell) && w.sameGroup(&row, c)
		if above := w.above.At(c.Index); above.Text != "" && (fills || words.Ditto(cell.Text)) {
			take(c.Index, above)
		}
	}
	w.above = r.Row
	return r
}

// sameGroup reports whether a row goes on with the group above it: it has labels of
// its own, and starts no new market or firm to the left of the column.
func (w *walk) sameGroup(row *cells.Row, c *Column) bool {
	labelled := false
	for i := range w.table.Columns {
		other := &w.table.Columns[i]
		if isEmpty(row.At(other.Index)) {
			continue
		}
		if other.FillsDown && other.Index < c.Index && !c.Meaning.isWhen() && !other.Meaning.isWhen() {
			return false
		}
		labelled = labelled || !other.Meaning.IsPrice() && !other.Meaning.among(Quantity, Beside)
	}
	return labelled
}

func (w *walk) enterBands(line int) {
	for len(w.bands) > 0 && w.bands[0].Line < line {
		band := &w.bands[0]
		w.bands = w.bands[1:]
		newDay := band.Facts.Date != w.facts.Date
		w.facts = &band.Facts
		w.banded = w.banded || newDay
		w.keepOnlyDates(!newDay)
	}
}

// keepOnlyDates ends what is handed on at a band, but for the date if that goes on.
func (w *walk) keepOnlyDates(goesOn bool) {
	var kept cells.Row
	for _, c := range w.table.Columns {
		if goesOn && c.Meaning.isWhen() {
			put(&kept, c.Index, w.above.At(c.Index))
		}
	}
	w.above = kept
}
