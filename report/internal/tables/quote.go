package tables

import (
	"fmt"
	"slices"

	"priceindex/calc"
)

// A quote is the columns that give one sample of a row.
type quote struct {
	// prices holds one price in its forms: with and without tax, cash and
	// acceptance. The first that is filled counts.
	prices    []*column
	low, high *column
	quantity  *column
	fault     string // why it cannot be told from another
}

func (q *quote) first() *column {
	if q.prices != nil {
		return q.prices[0]
	} else if q.low != nil {
		return q.low
	}
	return q.high
}

// subject is what a column's price is of, apart from the form that it is in.
func subject(c *column) labels {
	l := c.labels
	l.Taxed, l.Payment, l.Unit = "", "", calc.Unit{}
	return l
}

// findQuotes groups the price columns, and gives each group its quantity.
func (t *table) findQuotes() {
	bySubject := map[labels]*quote{}
	var quantities []*column
	for i := range t.columns {
		c := &t.columns[i]
		if c.field == quantityField {
			quantities = append(quantities, c)
		}
		if c.field != priceField && c.field != lowField && c.field != highField {
			continue
		}
		q := bySubject[subject(c)]
		if q == nil {
			q = &quote{}
			bySubject[subject(c)], t.quotes = q, append(t.quotes, q)
		}
		switch twin := slices.IndexFunc(q.prices, func(o *column) bool { return o.labels == c.labels }); {
		case c.field == lowField:
			q.low = c
		case c.field == highField:
			q.high = c
		case twin >= 0:
			q.fault = fmt.Sprintf("“%s”和“%s”两列都是价格，分不清该用哪一列；请改表头，或在“词汇”表把其中一个的含义设为“忽略”", q.prices[twin].header, c.header)
			q.prices = append(q.prices, c)
		case c.Taxed != calc.No && q.prices != nil && q.prices[0].Taxed == calc.No:
			q.prices = slices.Insert(q.prices, 0, c)
		default:
			q.prices = append(q.prices, c)
		}
	}
	for _, c := range quantities {
		t.assignQuantity(c, len(quantities) == 1)
	}
}

// assignQuantity gives a quantity to the prices that its header names; an
// unnamed one of several goes to the price on its left.
func (t *table) assignQuantity(c *column, only bool) {
	var takers []*quote
	for _, q := range t.quotes {
		switch named := subject(c) != (labels{}); {
		case named && matches(subject(c), subject(q.first())), only && (!named || len(t.quotes) == 1):
			takers = append(takers, q)
		case !named && q.first().index < c.index:
			takers = []*quote{q}
		}
	}
	used := false
	for _, q := range takers {
		if q.quantity == nil {
			q.quantity, used = c, true
		}
	}
	if !used {
		c.field = ""
		t.note(calc.Check, UnknownColumn, t.at(t.headerRow, c.index), "列“%s”是数量，但看不出属于哪一列价格，未使用；请把表头写成“成交量”“报盘量”之类", c.header)
	}
}

// matches reports whether all that part says is also what whole says.
func matches(part, whole labels) bool {
	part.qualify(whole)
	return part == whole
}
