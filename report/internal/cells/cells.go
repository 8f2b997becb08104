// Package cells reads the cells of a workbook, whatever its format, and knows
// nothing of what they mean.
package cells

import (
	"bytes"
	"cmp"
	"slices"
)

// A Type says what kind of value a cell holds.
type Type uint8

// The types.
const (
	Text     Type = iota
	Number        // plain decimal, at most 15 significant digits
	Percent       // a Number that is shown as a percentage: 0.13 for 13%
	Date          // "2026-11-18", "2026-11-18 14:30:00" or "14:30:00"
	Error         // #DIV/0! and the like
	NoResult      // a formula that was saved without its result
)

// A Cell is a raw value, never the text that a number format would show.
type Cell struct {
	Text string
	Type Type
}

// A Row is a row that has at least one value.
type Row struct {
	Number int // from 1
	Hidden bool
	Cells  []Cell // from column A to the last value
}

// At returns the cell in a column, counted from 0.
func (r *Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// A Merge is an inclusive range of merged cells. Rows count from 1 and columns
// from 0. Only its first cell has a value.
type Merge struct{ Top, Left, Bottom, Right int }

// A Sheet is one worksheet.
type Sheet struct {
	Name      string // blank in a text file
	Hidden    bool
	Rows      []Row // in order
	Merges    []Merge
	Epoch1904 bool
	Delimiter rune // of a text file, in which a stray one shifts the cells after it
}

// Read returns the sheets of a file, telling its format by its content. Any
// error is a [*Refusal].
func Read(data []byte) ([]*Sheet, error) {
	b := &budget{}
	switch {
	case len(data) == 0:
		return nil, refuse(Empty, "文件是空的（0 字节）")
	case len(data) > MaxFileBytes:
		return nil, tooLarge()
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		return readXLSX(data, b)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return readCompound(data, b)
	}
	text, err := decodeText(data)
	if err != nil {
		return nil, err
	}
	if looksLikeMarkup(text) {
		return readHTML(text, b)
	}
	return readDelimited(text, b)
}

// A builder collects one sheet's cells, which formats give mostly in order.
type builder struct {
	sheet  *Sheet
	budget *budget
	width  int         // of the row before, as a guess at the next
	index  map[int]int // row number → position, once a row has come out of order
}

func (b *builder) set(number, column int, c Cell) error {
	if c.Text == "" && c.Type == Text {
		return nil
	}
	if number < 1 || column < 0 || column >= maxColumns {
		return damaged("单元格位置无效")
	}
	row, err := b.row(number)
	if err != nil {
		return err
	}
	if grow := column + 1 - len(row.Cells); grow > 0 {
		if b.budget.cells += grow; b.budget.cells > maxCells {
			return tooLarge()
		}
		row.Cells = append(row.Cells, make([]Cell, grow)...)
	}
	row.Cells[column] = c
	return nil
}

func (b *builder) row(number int) (*Row, error) {
	rows := b.sheet.Rows
	last := len(rows) - 1
	if last >= 0 && rows[last].Number == number {
		return &rows[last], nil
	}
	if last >= 0 && rows[last].Number > number && b.index == nil {
		b.index = map[int]int{}
		for i := range rows {
			b.index[rows[i].Number] = i
		}
	}
	if i, seen := b.index[number]; seen {
		return &rows[i], nil
	}
	if b.budget.rows++; b.budget.rows > maxRows {
		return nil, tooLarge()
	}
	if b.index != nil {
		b.index[number] = len(rows)
	}
	if last >= 0 {
		b.width = min(len(rows[last].Cells), 64)
	}
	b.sheet.Rows = append(b.sheet.Rows, Row{Number: number, Cells: make([]Cell, 0, b.width)})
	return &b.sheet.Rows[last+1], nil
}

// finish puts the rows in order and marks the hidden ones.
func (b *builder) finish(hidden map[int]bool) {
	if b.index != nil {
		slices.SortFunc(b.sheet.Rows, func(x, y Row) int { return cmp.Compare(x.Number, y.Number) })
	}
	for i := 0; i < len(b.sheet.Rows) && len(hidden) > 0; i++ {
		b.sheet.Rows[i].Hidden = hidden[b.sheet.Rows[i].Number]
	}
}

func (b *builder) merge(m Merge) error {
	if m.Top < 1 || m.Left < 0 || m.Bottom < m.Top || m.Right < m.Left {
		return nil
	}
	if b.budget.cells++; b.budget.cells > maxCells {
		return tooLarge()
	}
	b.sheet.Merges = append(b.sheet.Merges, m)
	return nil
}
