package rows

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/field"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// A correction is one that a remark in the record makes.
type correction struct {
	words.Correction
	text   string
	column *layout.Column
}

// heedCorrections makes a fault of each value that a remark says is wrong. It is then amended
// like any other, so that the decision and the value that it replaces are in the trail. In a
// record of several prices, only a figure near a price is known to be about that one.
func (d *draft) heedCorrections(onlyPrice bool) {
	for _, c := range d.corrections {
		code, held := d.correctedBy(c.Correction)
		if code == "" || !onlyPrice && !c.Value.Valid {
			continue
		}
		f, _ := field.Named(string(code))
		err := fmt.Errorf("表里的%s是 %s，备注却说“%s”；请核实后填写正确的%[1]s", f.Title, held, c.text)
		dispute := fault{column: c.column, fields: []calc.Field{code}, err: err, disputed: true}
		d.faults = append(slices.Clip(d.faults), dispute)
		if d.verdict.Standing == words.Unclear && d.verdict.Words == c.text {
			d.verdict = words.Verdict{}
		}
		return
	}
}

// correctedBy returns the field that a correction is about and the value that it has, or ""
// if the correction is of something else, or has been made already.
func (d *draft) correctedBy(c words.Correction) (code calc.Field, held string) {
	price := d.Price.Decimal
	said := c.Value.Decimal
	switch {
	case c.OfQuantity && d.Quantity.Valid && !said.Equal(d.Quantity.Decimal):
		return field.Quantity, d.Quantity.Decimal.String()
	case c.OfQuantity || !d.Price.Valid:
		return "", ""
	case !c.Value.Valid, !said.Equal(price) && said.Sub(price).Abs().LessThan(price.Mul(nearPrice)):
		return field.Price, price.String()
	default:
		return "", ""
	}
}

// nearPrice is the share of a price within which another figure may be meant in its place.
var nearPrice = decimal.New(3, -1)
