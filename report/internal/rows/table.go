package rows

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/field"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// A tableReader is the state of reading one table. A long one has two readers, so
// what one record leaves for the next needs a place in middle or in join.
type tableReader struct {
	*fileReader
	sheet    *cells.Sheet
	table    *layout.Table
	readers  []cellReader   // by column
	decisive []words.Phrase // by column: what tells its prices from the other columns'
	dated    bool           // its records carry their own dates
	width    int            // the cells that its first records have, in a text file

	// drafts are large, so the same two serve every record.
	drafts struct{ record, price draft }

	record    layout.Record
	priced    []*calc.Sample          // by quote: the last that it gave
	lastSaid  map[string]*calc.Sample // by sender
	hasPriced bool                    // a row of prices has been read
	ahead     *weighing               // the row of quantities for the next prices, where those come second
	// weighed holds the types that each column's last quantity has gone to.
	weighed map[*layout.Column][]calc.Kind
	listed  []listing
	losses  []loss
}

func (f *fileReader) tableReader(sheet *cells.Sheet, table *layout.Table) *tableReader {
	t := &tableReader{
		fileReader: f, sheet: sheet, table: table,
		priced: make([]*calc.Sample, len(table.Quotes)), lastSaid: map[string]*calc.Sample{},
		weighed: map[*layout.Column][]calc.Kind{},
	}
	for i := range table.Columns {
		c := &table.Columns[i]
		t.readers = append(t.readers, readerOf(c.Meaning))
		t.decisive = append(t.decisive, decisivePhrase(table, c))
		t.dated = t.dated || c.HasDays
	}
	return t
}

func (t *tableReader) source(at cells.Position) calc.Source {
	return calc.Source{File: t.name, Sheet: t.sheet.Name, Row: at.Row, Column: at.Column + 1}
}

// at returns a column's cell in the record that is being read.
func (t *tableReader) at(c *layout.Column) calc.Source {
	return t.source(t.table.Cell(t.record.Number, c.Index))
}

func (t *tableReader) readRecords() {
	t.width = t.usualWidth()
	if middle, splits := t.middle(); splits {
		t.readHalves(middle)
	} else {
		for record := range t.table.Records(t.sheet) {
			t.readRecord(record)
		}
	}
	t.writeNotes()
}

// readRecord reads a record's labels once, and a sample for each price in it.
func (t *tableReader) readRecord(record layout.Record) {
	t.record = record
	lost := len(t.losses)
	d := &t.drafts.record
	*d = draft{}
	for i, read := range t.readers {
		if read != nil {
			t.readCell(&t.table.Columns[i], read, d)
		}
	}
	t.readComments(d)
	t.readHiddenCells(d)
	t.checkWidth(d)
	if record.Hidden {
		t.askAboutHidden(d)
	}
	before := len(t.Samples)
	accounted := quoting{t}.readPrices(d)
	if len(t.losses) > lost && !slices.ContainsFunc(t.Samples[before:], mayCount) && !t.table.Has(layout.Item) {
		t.losses = t.losses[:lost]
	}
	switch {
	case len(t.Samples) > before && record.Hidden && t.Samples[before].Struck == "":
		t.list(HiddenCells, "是隐藏行，已照常计入")
	case len(t.Samples) == before && !accounted:
		t.list(SkippedRows, "没有价格，不是样本")
	}
}

func (t *tableReader) readCell(c *layout.Column, read cellReader, d *draft) {
	cell, whole := c.In(&t.record.Row)
	switch {
	case cell.Text == "":
		if c.Ticked {
			t.askBlank(c, d)
		}
	case cell.Type == cells.Text && t.blank(cell.Text) && !isReason(c, cell.Text):
	case cell.Struck && !t.struckThrough() && !c.Meaning.IsTime():
		d.doubt(words.Verdict{Standing: words.Unclear, Words: "“" + cell.Text + "”" + struckOut}, c)
		read(t, c, cell, d)
	case !whole:
		d.fail(c, fmt.Errorf("“%s”与表头“%s”的项数不符，请写全", cell.Text, c.Header))
	case broken(cell) != nil:
		if _, matters := fieldsOf[c.Meaning]; matters {
			d.fail(c, broken(cell))
		}
	default:
		read(t, c, cell, d)
	}
}

// isReason reports whether a word such as 停产 is the reason for striking a row.
func isReason(c *layout.Column, text string) bool {
	return c.Meaning == layout.Struck && len(text) > len("无") && strings.Trim(text, "-—–") != ""
}

func broken(cell cells.Cell) error {
	switch cell.Type {
	case cells.Error:
		return fmt.Errorf("单元格是错误值 %s；请改正公式或直接填写", cell.Text)
	case cells.NoResult:
		return errors.New("公式没有保存计算结果；请用 Excel/WPS 打开后重新保存")
	default:
		return nil
	}
}

// usualWidth returns the most cells that a text file's first records agree on having,
// so that a last column without a header is not taken for a shift.
func (t *tableReader) usualWidth() int {
	const judged = 5
	if t.sheet.Delimiter == 0 || t.table.Direction != layout.Down {
		return 0
	}
	headed := 0
	for _, span := range t.table.Lines {
		for _, row := range t.sheet.Rows {
			if span.Role != layout.HeaderLine || row.Number > span.Last {
				break
			}
			if row.Number >= span.First {
				headed = max(headed, len(row.Cells))
			}
		}
	}
	var widths []int
	for record := range t.table.Records(t.sheet) {
		widths = append(widths, len(record.Cells))
		if len(widths) == judged {
			return max(headed, slices.Min(widths))
		}
	}
	return headed
}

func (t *tableReader) checkWidth(d *draft) {
	if t.width == 0 || len(t.record.Cells) <= t.width || t.table.Region.Right+1 < t.width {
		return
	}
	last := &t.table.Columns[len(t.table.Columns)-1]
	d.faults = []fault{{
		column: last,
		fields: []calc.Field{field.Price, field.Quantity, field.Submitter},
		err: fmt.Errorf("这一行比表头多出单元格，多半是某格里有未加引号的“%c”，后面各列已错位；请加上引号",
			t.sheet.Delimiter),
	}}
	d.shifted = true
}
