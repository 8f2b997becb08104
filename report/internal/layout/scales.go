package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
)

// Tonnes reads a cell of a column of quantities. A unit that the cell shows, typed
// or by its number format, beats the scale.
func Tonnes(cell cells.Cell, scale int32) (decimal.Decimal, error) {
	if cell.Format == nil {
		return words.Quantity(cell.Text, scale)
	}
	if isShownAsTonnes(cell) {
		return words.Quantity(strings.TrimPrefix(cell.Shown(), cell.Format.Prefix), scale)
	}
	if scale == words.Tonnes { // what is stored is tonnes, however it is shown
		return words.Quantity(cell.Text+cell.Format.Suffix, scale)
	}
	return words.Quantity(cell.Text, scale+int32(cell.Format.Scale))
}

// The sizes of cargoes, in tonnes, by which a unit that is not stated is told.
var (
	anyLot      = words.Range{Low: words.LeastTonnes, High: words.MostTonnes}
	inlandLot   = words.Range{Low: 200, High: 300_000}
	anyCargo    = words.Range{Low: 500, High: words.MostTonnes}
	seaborneLot = words.Range{Low: 10_000, High: 420_000}
)

// doubtScales settles the unit of each quantity by its header, or else by its size.
func (d measuring) doubtScales() *doubt {
	for _, i := range d.meaning(Quantity) {
		c := &d.columns[i]
		if c.caption.scaled {
			c.Scale = c.caption.scale
		}
		if d.has(QuantityUnit) || c.decided && c.caption.scaled || d.isSettled(d.scaleQuestion(i)) {
			continue
		}
		scale, sure := d.scaleOf(c)
		c.Scale = scale
		if !sure {
			return d.scaleDoubt(i)
		}
	}
	return nil
}

func (d measuring) scaleOf(c *column) (scale int32, sure bool) {
	fit := func(scale int32, lot words.Range) float64 { return shareWithin(c.profile.cells, scale, lot) }
	seaborne := d.says(func(f words.Facts) bool { return words.Seaborne(f.Terms) || f.Unit.Currency == calc.Dollar }) ||
		d.inEnglish() && d.tiers != nil
	switch {
	case c.caption.scaled && seaborne && fit(c.caption.scale, anyCargo) == 0:
		return c.caption.scale, false
	case c.caption.scaled: // a slip in some rows is those rows' fault
		return c.caption.scale, fit(c.caption.scale, anyLot) > 0 || len(c.profile.cells) == 1
	case d.around.scale != 0 && fit(d.around.scale, anyLot) > 0.5:
		return d.around.scale, true
	case fit(words.Tonnes, inlandLot) > 0 && !seaborne, fit(words.Tonnes, seaborneLot) > 0:
		return words.Tonnes, true
	case seaborne:
		thousands := fit(words.Thousands, seaborneLot) == 1
		if thousands == (fit(words.TenThousands, seaborneLot) == 1) {
			return words.Tonnes, fit(words.Tonnes, words.Range{Low: 1000, High: words.MostTonnes}) > 0
		}
		if thousands {
			return words.Thousands, true
		}
		return words.TenThousands, true
	case fit(words.Tonnes, anyLot) > 0.5, len(c.profile.values) == 0:
		return words.Tonnes, true
	}
	// Whole numbers this small could count trains or ships, and fractions cannot.
	fractional := slices.ContainsFunc(c.profile.values, func(v float64) bool { return v != float64(int(v)) })
	if fractional && len(c.profile.values) > 1 && fit(words.TenThousands, inlandLot) == 1 {
		return words.TenThousands, true
	}
	return words.Tonnes, false
}

// shareWithin returns the share of the quantities that a scale makes lots of a size.
// Those that state their own unit, and zeros, do not count.
func shareWithin(all []cells.Cell, scale int32, lot words.Range) float64 {
	var judged, within float64
	for _, cell := range all {
		tonnes, err := Tonnes(cell, scale)
		other, _ := Tonnes(cell, scale+1)
		if err != nil || tonnes.Equal(other) {
			continue
		}
		judged++
		if lot.Holds(tonnes.InexactFloat64()) {
			within++
		}
	}
	if judged == 0 {
		return 1
	}
	return within / judged
}

func (d measuring) scaleQuestion(at int) question.ID {
	return question.NewID(UnknownColumn, append(d.signature(), "scale", keyOf(&d.columns[at]))...)
}

func (d measuring) scaleDoubt(at int) *doubt {
	q := &doubt{
		id: d.scaleQuestion(at), topic: UnknownColumn, column: at, holds: true,
		text: fmt.Sprintf("%s的单位是什么？", d.title(at)),
	}
	for _, choice := range quantityChoices {
		q.offer(choice.ID, choice.Label, func(d *draft) { d.choose(&d.columns[at], choice.ID) })
	}
	q.offer("none", "是车数、船数之类，不是吨数", func(d *draft) { d.columns[at].decide(Beside) })
	return q
}
