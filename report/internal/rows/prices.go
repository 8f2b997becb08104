package rows

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A quoting gives a sample for each price in a record.
type quoting struct{ *tableReader }

// A price is one price of a record, with what its cell and its header say of it.
type price struct {
	words.Quote
	column    *layout.Column
	header    words.Facts
	decisive  words.Phrase
	weighedAs calc.Kind // by the header of its quantity
	worded    bool      // it was found in a sentence
	err       error
}

// A priceCell is what the text of a price's cell says.
type priceCell struct {
	quotes []words.Quote // none if it says that there is no price
	aside  string        // the words in brackets after it
	err    error
}

func (f *fileReader) parsePrice(text string) priceCell {
	if f.NoPrice(text) || !words.HasDigit(text) && f.standing(text) != "" {
		return priceCell{}
	}
	p, err := f.Price(text)
	if err == nil {
		said := words.Facts{Phrase: p.Phrase, Market: p.Place}
		return priceCell{quotes: []words.Quote{{Facts: said, Price: p.Value, Month: p.Month}}}
	}
	if before, aside := words.CutAside(text); aside != "" {
		if own := f.parsePrice(before); own.err == nil {
			own.aside = aside
			return own
		}
	}
	m := f.Message(text, words.Facts{})
	if m.Quotes != nil && m.Rest == "" && !m.Unsure && areDistinct(m.Quotes) {
		return priceCell{quotes: m.Quotes}
	}
	return priceCell{err: err}
}

// areDistinct reports whether the prices in one cell each say what they are: 报1620/成交1590
// does, and 1500/1520 does not.
func areDistinct(quotes []words.Quote) bool {
	if len(quotes) == 1 {
		return quotes[0].Quantity.Valid || !quotes[0].Empty()
	}
	seen := map[calc.Kind]bool{"": true}
	for _, q := range quotes {
		if seen[q.Kind] {
			return false
		}
		seen[q.Kind] = true
	}
	return true
}

// priceCell reads a column's price in the record.
func (t quoting) priceCell(c *layout.Column) priceCell {
	cell, whole := c.In(&t.record.Row)
	if cell.Type == cells.Text && words.Unchanged(cell.Text) {
		cell = t.earlierPrice(c, cell)
	}
	switch {
	case cell.Text == "":
		return priceCell{}
	case broken(cell) != nil:
		return priceCell{err: broken(cell)}
	case cell.Type == cells.Date, cell.Type == cells.Percent:
		return priceCell{err: fmt.Errorf("价格被设成了日期或百分比（%s）；请把单元格格式改为“常规”后重填", cell.String())}
	case !whole && !t.NoPrice(cell.Text):
		return priceCell{err: fmt.Errorf("价格“%s”与表头“%s”的项数不符，分不清是哪一项", cell.Text, c.Header)}
	case cell.Type == cells.Number && cell.Format == nil:
		return remember(t.memo.numbers, cell.Text, numberPrice)
	case cell.Type == cells.Number:
		shown := numberPrice(cell.Text)
		shown.quotes[0].Phrase = t.shownUnit(cell)
		return shown
	default:
		return remember(t.memo.prices, cell.Text, t.parsePrice)
	}
}

// numberPrice reads a real number, in which the point of 1.125 is beyond doubt.
func numberPrice(text string) priceCell {
	value, _ := words.Number(text)
	return priceCell{quotes: []words.Quote{{Price: value}}}
}

// shownUnit returns what a price's number format says of it. Excel's currency button
// puts ¥ before dollars too, so that sign alone says nothing.
func (t quoting) shownUnit(cell cells.Cell) words.Phrase {
	if cell.Format == nil || cell.Format.Scale != 0 {
		return words.Phrase{}
	}
	return t.whereabouts(strings.Trim(cell.Format.Prefix, "¥￥ ") + " " + cell.Format.Suffix).Phrase
}

func (t quoting) earlierPrice(c *layout.Column, unchanged cells.Cell) cells.Cell {
	for _, index := range c.Earlier {
		if cell := t.record.At(index); cell.Text != "" && !words.Unchanged(cell.Text) {
			return cell
		}
	}
	return unchanged
}

// readPrices gives a sample for each of the record's prices. It reports whether the
// record is accounted for though it may have given none.
func (t quoting) readPrices(d *draft) (accounted bool) {
	item, itemised := t.item()
	switch {
	case d.goods.other != "" && d.Series == "":
		t.list(SkippedRows, "“"+d.goods.other+"”不是编制价格的品种")
		return true
	case itemised && item.Meaning == layout.Quantity:
		t.takeItemQuantities(item)
		return true
	case itemised && item.Meaning != layout.Price:
		t.list(SkippedRows, "不是价格或数量，未读取")
		return true
	}
	for i := range t.table.Columns {
		if c := &t.table.Columns[i]; c.Meaning == layout.Message {
			t.readMessage(c, d)
		}
	}
	for i := range t.table.Quotes {
		accounted = t.readQuote(i, item.Facts, d) || accounted
	}
	t.hasPriced = true
	if t.ahead != nil {
		t.readItemQuantities(*t.ahead)
		t.ahead = &weighing{}
	}
	return accounted
}

// item returns what the record's numbers are, if a column says so.
func (t quoting) item() (layout.Column, bool) {
	for i := range t.table.Columns {
		if c := &t.table.Columns[i]; c.Meaning == layout.Item {
			return c.Items[t.record.At(c.Index).Text], true
		}
	}
	return layout.Column{}, false
}

// findPrice returns a quote's price in the record, and the place of its column.
func (t quoting) findPrice(quote *layout.Quote) (at int, found priceCell) {
	for _, at := range quote.Prices {
		if found := t.priceCell(&t.table.Columns[at]); found.quotes != nil || found.err != nil {
			return at, found
		}
	}
	at = quote.Columns()[0]
	for _, bound := range quote.Bounds {
		switch own := t.priceCell(&t.table.Columns[bound]); {
		case own.err != nil:
			return bound, own
		case own.quotes == nil:
		case found.quotes == nil:
			at = bound
			found = own
		default:
			middle := found.quotes[0]
			middle.Price = words.Middle(middle.Price, own.quotes[0].Price)
			found.quotes = []words.Quote{middle}
		}
	}
	return at, found
}

// readQuote reads one quote of the record. It reports whether that accounts for the record.
func (t quoting) readQuote(place int, item words.Facts, record *draft) (accounted bool) {
	quote := &t.table.Quotes[place]
	at, found := t.findPrice(quote)
	c := &t.table.Columns[at]
	t.priced[place] = nil
	p := price{column: c, header: c.Facts, decisive: t.decisive[at], err: found.err}
	if t.table.Has(layout.Item) {
		p.header = item.Over(c.Facts)
	}
	weight := t.quantityColumn(quote, cmp.Or(p.decisive.Kind, record.phrase.Kind, p.header.Kind))
	ownWeight := weight != nil && !slices.Contains(t.record.Merged, weight.Index)
	isZero := len(found.quotes) == 1 && found.quotes[0].Price.IsZero() && !t.isPremium(&p, &found.quotes[0], record)
	switch {
	case found.err != nil:
	case isZero && !ownWeight, found.quotes == nil && !t.lacksPrice(quote, weight, record):
		return false
	case found.quotes == nil:
		p.err = errors.New("有数量但没有价格，请补填")
	case slices.Contains(t.record.Merged, c.Index) && !ownWeight:
		t.list(SkippedRows, "价格与上一行合并，只计一次")
		return true
	}
	if found.quotes == nil {
		found.quotes = []words.Quote{{}}
	}
	for _, q := range found.quotes {
		d := &t.drafts.price
		*d = *record
		p.Quote = q
		p.worded = len(found.quotes) > 1
		t.readAroundPrice(c, found.aside, d)
		if !q.Quantity.Valid && (!p.worded || q.Kind == calc.Deal) {
			t.readQuantity(weight, &p, d)
		}
		t.priced[place] = t.emit(d, &p)
	}
	return true
}

func (t quoting) isPremium(p *price, q *words.Quote, d *draft) bool {
	return q.Premium || q.Month.Month != 0 || p.header.Premium || d.phrase.Premium ||
		t.record.Facts.Premium || d.dates.pricing.Month != 0
}

// lacksPrice reports whether a quote has a quantity of its own and an empty cell for its
// price, in a record that gives no reason for that.
func (t quoting) lacksPrice(quote *layout.Quote, weight *layout.Column, d *draft) bool {
	if weight == nil || slices.Contains(t.record.Merged, weight.Index) || d.verdict.Standing != "" || d.Struck != "" {
		return false
	}
	if slices.ContainsFunc(t.record.Cells, saysNotYet) || t.SaysNone(t.record.At(weight.Index).Text) {
		return false
	}
	// An unknown word in place of its type may be the reason.
	if slices.ContainsFunc(d.waits, func(w wait) bool { return w.column.Meaning == layout.Kind }) {
		return false
	}
	if weight != &t.table.Columns[quote.Quantities[0]] { // it is what was on offer
		return false
	}
	for i, other := range t.table.Quotes {
		shares := slices.ContainsFunc(other.Quantities, func(at int) bool { return &t.table.Columns[at] == weight })
		if shares && &t.table.Quotes[i] != quote {
			return false
		}
	}
	return !slices.ContainsFunc(quote.Columns(), func(at int) bool {
		return t.record.At(t.table.Columns[at].Index).Text != ""
	})
}

// notYet is a reason for having no price, in whichever cell of the row.
var notYet = regexp.MustCompile(`(?i)[未没无不待][报出点定有给]?价|价格?[未没待]|待[点定]|` +
	`\bno (?:price|level|quote)|\b(?:unpriced|tb[acd])\b`)

func saysNotYet(c cells.Cell) bool { return notYet.MatchString(c.Text) }

// readAroundPrice takes a line through a price, the words after it, and its comment.
func (t quoting) readAroundPrice(c *layout.Column, aside string, d *draft) {
	if t.record.At(c.Index).Struck || t.struckThrough() {
		d.doubt(words.Verdict{Standing: words.Void, Words: "已划掉"}, c)
	}
	if aside != "" && t.table.PricesNameFirms && t.IsFirm(aside) {
		d.firms.submitter.name, d.firms.submitter.role = t.Firm(aside)
	} else if aside != "" {
		t.takeRemark(c, aside, d)
	}
	if t.sheet.Comments != nil {
		t.readComment(c, d)
	}
}
