package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// fail records a row's first fault, at the cell that it is about.
func (t *table) fail(s *calc.Sample, c *column, err error) {
	if err != nil && s.Fault == "" {
		s.Fault, s.Source = err.Error(), t.at(t.memo.row, c.index)
	}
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

// readSamples reads a row's labels once, and a sample for each price in it.
func (t *table) readSamples(row *cells.Row, inherited []int) {
	t.memo.row = row.Number
	var d draft
	for i := range t.columns {
		c := &t.columns[i]
		cell := row.At(c.index)
		if cell.Text == "" {
			continue
		}
		read := readers[c.field]
		if read == nil || t.blank(cell.Text) && (c.field != struckField || len(cell.Text) <= len("无")) {
			continue
		}
		if err := broken(cell); err == nil {
			t.fail(&d.Sample, c, read(t, c, cell, &d))
		} else if c.field != remarkField && c.field != ordinalField {
			t.fail(&d.Sample, c, err)
		}
	}
	if last := &t.columns[len(t.columns)-1]; t.sheet.Delimiter != 0 && t.alone && len(row.Cells) > last.index+1 && len(row.Cells) > t.width() {
		d.Fault = ""
		t.fail(&d.Sample, last, fmt.Errorf("这一行比表头多出单元格，多半是某格里有未加引号的“%c”，后面各列已错位；请加上引号", t.sheet.Delimiter))
	}
	for _, q := range t.quotes {
		t.readQuote(q, row, inherited, d)
	}
}

// width returns the most cells that the first rows agree on having, so that a
// last column without a header is not taken for a shift.
func (t *table) width() int {
	width := len(t.rows[0].Cells)
	for _, row := range t.rows[:min(len(t.rows), 5)] {
		width = min(width, len(row.Cells))
	}
	if len(t.rows) < 5 {
		return 0
	}
	return width
}

func (q *quote) filled(row *cells.Row) bool {
	has := func(c *column) bool { return c != nil && strings.TrimSpace(row.At(c.index).Text) != "" }
	return slices.ContainsFunc(q.prices, has) || has(q.low) || has(q.high)
}

func (t *table) readQuote(q *quote, row *cells.Row, inherited []int, d draft) {
	s := &d.Sample
	c, price, found, err := t.priceOf(q, row)
	var quantity cells.Cell
	if q.quantity != nil && !t.blank(row.At(q.quantity.index).Text) {
		quantity = row.At(q.quantity.index)
	}
	sharedQuantity := quantity.Text != "" && slices.Contains(inherited, q.quantity.index)
	switch {
	case !found && (q.filled(row) || quantity.Text == "" || sharedQuantity || len(t.quotes) > 1 && q.quantity.Kind == ""):
		return
	case !found:
		err = errors.New("有数量但没有价格，请补填")
	case slices.Contains(inherited, c.index) && (sharedQuantity || quantity.Text == ""):
		t.skip(row.Number, "价格与上一行合并，只计一次")
		return
	}
	if s.Fault == "" {
		s.Source = t.at(row.Number, c.index)
	}
	if q.fault != "" {
		err = errors.New(q.fault)
	}
	t.fail(s, c, cmp.Or(err, d.phrase.Merge(price.Phrase)))
	s.Price = decimal.NullDecimal{Decimal: price.Value, Valid: found && err == nil}
	if sharedQuantity {
		t.note(calc.Check, DoubtfulCell, t.at(row.Number, q.quantity.index), "数量与上一行合并，只计入了第一行；请取消合并，分别填写")
	} else if quantity.Text != "" {
		t.fail(s, q.quantity, t.readQuantity(q.quantity, quantity, &d))
	}
	if price.Month.Month != 0 {
		d.month = price.Month
	}
	t.complete(&d, c)
	sample := d.Sample
	t.Samples = append(t.Samples, &sample)
}

// priceOf returns a quote's price in a row, and the column that gave it.
func (t *table) priceOf(q *quote, row *cells.Row) (c *column, price words.Price, found bool, err error) {
	read := func(c *column) (words.Price, bool, error) {
		if c == nil || t.blank(row.At(c.index).Text) {
			return words.Price{}, false, nil
		}
		cell := row.At(c.index)
		if cell.Type == cells.Date || cell.Type == cells.Percent {
			return words.Price{}, true, fmt.Errorf("价格被设成了日期或百分比（%s）；请把单元格格式改为“常规”后重填", cell.Text)
		}
		price, err := remember(&t.memo.prices, cell.Text, t.Price)
		if err != nil && cell.Type == cells.Number { // in a real number, the point of 1.125 is beyond doubt
			if value, ok := words.Number(cell.Text); ok {
				price, err = words.Price{Value: value}, nil
			}
		}
		return price, true, cmp.Or(broken(cell), err)
	}
	for _, c := range q.prices {
		if price, found, err = read(c); found {
			return c, price, true, err
		}
	}
	price, found, err = read(q.low)
	high, both, highErr := read(q.high)
	switch {
	case !both:
		return cmp.Or(q.low, q.first()), price, found, err
	case !found:
		return q.high, high, true, highErr
	}
	price.Value = price.Value.Add(high.Value).Mul(decimal.New(5, -1))
	return q.low, price, true, cmp.Or(err, highErr)
}

// Bounds on a believable quantity, which catch 万吨 where 吨 was meant and the reverse.
var leastTonnes, mostTonnes = decimal.New(20, 0), decimal.New(3, 6)

func (t *table) readQuantity(c *column, cell cells.Cell, d *draft) error {
	if err := broken(cell); err != nil {
		return err
	}
	scale := t.around.scale
	if d.scaled {
		scale = d.scale
	} else if c.scaled {
		scale = c.scale
	}
	tonnes, err := words.Quantity(cell.Text, scale)
	if err != nil || tonnes.IsZero() {
		return err
	}
	if tonnes.LessThan(leastTonnes) || tonnes.GreaterThan(mostTonnes) {
		return fmt.Errorf("数量“%s”读作 %s 吨，不合常理，吨与万吨可能写混；请在格内写明单位，如 5000吨 或 0.5万吨", cell.Text, tonnes)
	}
	d.Quantity = decimal.NewNullDecimal(tonnes)
	return nil
}
