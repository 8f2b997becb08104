package layout

import (
	"cmp"
	"math"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// matchForms takes 不含税单价 beside 含税车板单价 for the same price in another form, and
// gives each header what the other says of it.
func (d pricing) matchForms() {
	prices := d.meaning(Price)
	for _, i := range prices {
		c := &d.columns[i]
		if c.caption.facts.Taxed == "" && slices.ContainsFunc(prices, func(j int) bool { return d.isWithTax(j, i) }) {
			c.caption.facts.Taxed = calc.No
		}
		fuller := without(prices, func(j int) bool { return !d.isFullerForm(&d.columns[j], c) })
		if len(fuller) > 1 { // each of several prices has its other form beside it
			fuller = without(fuller, func(j int) bool { return j != i-1 })
		}
		if len(fuller) == 1 {
			facts := d.columns[fuller[0]].caption.facts
			facts.Taxed = ""
			facts.Payment = ""
			facts.Unit = calc.Unit{}
			c.caption.facts = c.caption.facts.Over(facts)
		}
	}
}

// isFullerForm reports whether a header says all that another does and more, but of
// another tax, payment or currency.
func (d pricing) isFullerForm(full, short *column) bool {
	a := full.caption.facts
	b := short.caption.facts
	taxed := (a.Taxed == calc.No) != (b.Taxed == calc.No)
	paid := a.Payment != b.Payment && b.Payment != ""
	converted := a.Unit.Currency != b.Unit.Currency && a.Unit.Currency != "" && b.Unit.Currency != ""
	whole := d.subjectOf(full)
	part := d.subjectOf(short)
	return (taxed || paid || converted) && isWithin(part, whole) && len(part) < len(whole)
}

// isWithTax reports whether one column's prices are another's with the tax added.
func (d pricing) isWithTax(taxed, bare int) bool {
	const withTax = 1.13
	pairs := d.pairs(taxed, bare)
	same := isWithin(d.subjectOf(&d.columns[bare]), d.subjectOf(&d.columns[taxed]))
	return taxed != bare && same && pairs != nil && !slices.ContainsFunc(pairs, func(pair [2]float64) bool {
		return math.Abs(pair[0]-withTax*pair[1]) > rounding
	})
}

// formOf returns what a header says of its prices, which are taxed unless it says otherwise.
func formOf(c *column) words.Phrase {
	form := c.caption.facts.Phrase
	form.Taxed = cmp.Or(form.Taxed, calc.Yes)
	return form
}
