package rows

import (
	"cmp"
	"errors"
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A weighing is a row of quantities, with what its label says of them.
type weighing struct {
	record layout.Record
	item   layout.Column
}

// takeItemQuantities gives a row of quantities to the prices in the row above it, or keeps
// it for those below in a table that has its quantities first.
func (t quoting) takeItemQuantities(item layout.Column) {
	w := weighing{record: t.record, item: item}
	if t.ahead != nil || !t.hasPriced {
		t.ahead = &w
		return
	}
	t.readItemQuantities(w)
}

func (t quoting) readItemQuantities(w weighing) {
	item := w.item
	for i, quote := range t.table.Quotes {
		c := &t.table.Columns[quote.Columns()[0]]
		s := t.priced[i]
		cell := w.record.At(c.Index)
		if s == nil || t.blank(cell.Text) || s.Quantity.Valid {
			continue
		}
		tonnes, err := layout.Tonnes(cell, item.Scale)
		if err == nil && !tonnes.IsZero() {
			err = words.CheckTonnes(cell.Text, tonnes)
			s.Quantity.Decimal = tonnes
			s.Quantity.Valid = err == nil
			s.Kind = cmp.Or(s.Kind, item.Facts.Kind)
		}
		if err != nil {
			t.lose(c, err)
		}
	}
}

// quantityColumn returns the first of a quote's quantities that is filled, and is not
// for another type of sample.
func (t quoting) quantityColumn(quote *layout.Quote, kind calc.Kind) *layout.Column {
	var found *layout.Column
	for _, at := range quote.Quantities {
		c := &t.table.Columns[at]
		cell, whole := c.In(&t.record.Row)
		switch {
		case !whole || cell.Text == "0" || cell.Type == cells.Text && t.Blank(cell.Text):
		case c.Facts.Kind == kind && kind != "", len(quote.Quantities) == 1:
			return c
		case found == nil && (c.Facts.Kind == "" || kind == ""):
			found = c
		}
	}
	return found
}

var (
	soldOut = regexp.MustCompile(`(?i)^已?(?:售完|售罄|卖完|订完|出完)$|^sold out$`)
	// openEnded is how a quote says that it is for no quantity in particular.
	openEnded = regexp.MustCompile(`(?i)^(?:不限量?|不定|若干|少量|大量|充足|按需|可[议谈]|未[说定知]|没说|不详|保密|any|neg\w*)$`)
)

func (t quoting) readQuantity(c *layout.Column, p *price, d *draft) {
	if c == nil {
		return
	}
	if t.sheet.Comments != nil {
		t.readComment(c, d)
	}
	cell, _ := c.In(&t.record.Row)
	scale := c.Scale
	if d.scaled {
		scale = d.scale
	}
	tonnes, err := t.tonnes(cell, scale)
	p.weighedAs = c.Facts.Kind
	switch {
	case t.isWeighedAlready(c, cmp.Or(p.Kind, d.phrase.Kind, p.header.Kind)):
		t.lose(c, errors.New("数量与上一行合并，只计入了第一行；请取消合并，分别填写"))
	case broken(cell) != nil:
		d.fail(c, broken(cell))
	case tonnes.IsNegative():
		d.fail(c, err)
	case err != nil && soldOut.MatchString(words.Tidy(cell.Text)):
		d.doubt(words.Verdict{Standing: words.Void, Words: words.Tidy(cell.Text)}, c)
	case err != nil && (openEnded.MatchString(words.Tidy(cell.Text)) || t.SaysNone(cell.Text)):
	case err != nil:
		t.lose(c, err)
	case tonnes.IsZero():
	default:
		err := words.CheckTonnes(cell.Text, tonnes)
		d.fail(c, err)
		p.Quantity.Decimal = tonnes
		p.Quantity.Valid = err == nil
		if cell.Struck {
			d.doubt(words.Verdict{Standing: words.Unclear, Words: "数量" + struckOut}, c)
		}
	}
}

// isWeighedAlready reports whether a quantity that is merged over several rows has gone to
// an earlier one of this type. An offer, a bid and a deal are for the same cargo.
func (t quoting) isWeighedAlready(c *layout.Column, kind calc.Kind) bool {
	if !slices.Contains(t.record.Merged, c.Index) {
		t.weighed[c] = append(t.weighed[c][:0], kind)
		return false
	}
	already := slices.Contains(t.weighed[c], kind) && kind != calc.Offer && kind != calc.Bid
	t.weighed[c] = append(t.weighed[c], kind)
	return already
}

// quantityBeside reads the tonnes that have a column of their own beside a message.
func (t quoting) quantityBeside(d *draft) decimal.NullDecimal {
	var p price
	for i := range t.table.Columns {
		c := &t.table.Columns[i]
		if c.Meaning == layout.Quantity && !p.Quantity.Valid && !t.blank(t.record.At(c.Index).Text) {
			t.readQuantity(c, &p, d)
		}
	}
	return p.Quantity
}
