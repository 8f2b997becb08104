package rows

import (
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// struckThrough reports whether most of the record's own cells have a line through them.
func (t *tableReader) struckThrough() bool {
	var struck, plain int
	for i := range t.table.Columns {
		index := t.table.Columns[i].Index
		switch cell := t.record.At(index); {
		case cell.Text == "" || slices.Contains(t.record.Merged, index):
		case cell.Struck:
			struck++
		default:
			plain++
		}
	}
	return struck > plain
}

// readComments reads the comments on a record's cells as remarks. One on a price or a
// quantity, where the record has several, is left to its own sample.
func (t *tableReader) readComments(d *draft) {
	if text := t.table.Remarks[t.record.Number]; text != "" {
		d.Remark = joinText(d.Remark, text, "；")
		t.takeRemark(&t.table.Columns[0], text, d)
	}
	if t.sheet.Comments == nil {
		return
	}
	for i := range t.table.Columns {
		c := &t.table.Columns[i]
		ownedByQuote := c.Meaning.IsPrice() || c.Meaning == layout.Quantity
		if !ownedByQuote {
			t.readComment(c, d)
		}
	}
	for _, comment := range t.sheet.CommentsIn(t.record.Number) {
		past := comment.Column - t.table.Region.Right
		onEmptyCell := t.record.At(comment.Column).Text == ""
		if t.table.Direction == layout.Down && past > 0 && past <= besideTable && onEmptyCell {
			t.takeRemark(&t.table.Columns[len(t.table.Columns)-1], comment.Text, d)
		}
	}
}

func (t *tableReader) readComment(c *layout.Column, d *draft) {
	at := t.table.Cell(t.record.Number, c.Index)
	for _, comment := range t.sheet.CommentsIn(at.Row) {
		if comment.Position == at {
			t.takeRemark(c, comment.Text, d)
		}
	}
}

// struckOut ends the words of a verdict on one cell that has a line through it.
const struckOut = "被划掉"

// readHiddenCells asks about a row that a hidden column would leave out.
func (t *tableReader) readHiddenCells(d *draft) {
	if t.table.Direction != layout.Down {
		return
	}
	for _, index := range t.sheet.HiddenColumns {
		text := t.hiddenText(t.record.Number, index)
		if text == "" || index < t.table.Region.Left-1 || index > t.table.Region.Right+besideTable {
			continue
		}
		header := t.hiddenText(t.table.HeaderCell(&t.table.Columns[0]).Row, index)
		label, _ := t.Lookup(words.Header, header)
		answer, _ := t.Lookup(words.Answer, text)
		refused := label == layout.Adopted.Label() && calc.Answer(answer) == calc.No
		struck := label == layout.Struck.Label() && !notStruck.MatchString(text)
		if refused || struck || t.standing(text) == words.Void {
			said := "隐藏的“" + header + "”列写着“" + words.Tidy(text) + "”"
			d.doubt(words.Verdict{Standing: words.Unclear, Words: said}, &t.table.Columns[0])
		}
	}
}

// besideTable is how many columns past its last may still speak of a table's rows.
const besideTable = 3

func (t *tableReader) hiddenText(row, index int) string {
	at, found := slices.BinarySearchFunc(t.sheet.Rows, row, func(r cells.Row, row int) int { return r.Number - row })
	if !found || t.sheet.Rows[at].At(index).Type != cells.Text {
		return ""
	}
	return t.sheet.Rows[at].At(index).Text
}
