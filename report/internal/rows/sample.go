package rows

import (
	"cmp"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/field"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/words"
)

// emit completes a sample from its record, its price and what stands around them.
func (t *tableReader) emit(d *draft, p *price) *calc.Sample {
	own := p.header
	if p.worded {
		own = p.Over(own)
	} else {
		d.places.withTerms = cmp.Or(p.Market, d.places.withTerms)
		own.Product = cmp.Or(p.Product, own.Product)
		own.Assay = words.Fill(p.Assay, own.Assay)
	}
	around := t.around(d, &own)
	d.Price.Decimal = p.Price
	d.Price.Valid = p.err == nil
	d.fail(p.column, p.err)
	d.Quantity = p.Quantity
	if !d.Quantity.Valid {
		d.Quantity = d.goods.quantity
	}
	if !d.Quantity.Valid && t.hasOnePrice() {
		d.Quantity = d.remark.Quantity
	}
	dealt := cmp.Or(p.Kind, d.phrase.Kind, own.Kind, around.Kind) == calc.Deal
	if !d.Quantity.Valid && around.Lot.Valid && !dealt && !t.table.Has(layout.Quantity) {
		d.Quantity = around.Lot
	}
	d.ID = cmp.Or(d.ID, d.ordinal)
	d.doubt(own.Standing, p.column)
	d.doubt(around.Standing, p.column)
	d.doubtIsShared = d.verdict == own.Standing || d.verdict == around.Standing

	t.completePhrase(d, p, &around)
	t.completeGoods(d, &own, &around)
	d.settlePickUp()
	t.completeDates(d, p, &own, &around)
	d.heedCorrections(t.hasOnePrice())
	t.completeStanding(d, p)
	d.completeFirms(&own, &around)
	d.Role = cmp.Or(d.Role, t.table.Directory[d.Submitter].Role)
	placing{t}.completePlaces(d, &own, &around)

	s := new(calc.Sample)
	*s = d.Sample
	s.Source = t.at(p.column)
	if !mayCount(s) { // it needs no more than to be listed under its day
		d.faults = slices.DeleteFunc(slices.Clone(d.faults), fault.isBesidePriceAndDay)
	}
	t.writeFaults(s, d.faults)
	t.writeWaits(s, d.waits)
	t.Samples = append(t.Samples, s)
	return s
}

// around returns what the titles and footnotes say of a sample, and settles its series.
func (t *tableReader) around(d *draft, own *words.Facts) words.Facts {
	around := *t.record.Facts
	if t.table.Provisos != nil {
		around = t.provisosFor(d, own, &around).Over(around)
	}
	d.Series = cmp.Or(d.Series, own.Series)
	if named := t.Catalogue[around.Series]; d.Series == "" && named != nil {
		// Any other series' name in a title only describes the rows, if they can be placed.
		if named.Rule.Traits().Assessment || cmp.Or(d.Market, d.Place, own.Market, around.Market) == "" {
			d.Series = around.Series
		}
	}
	if d.Series != "" { // a title cannot contradict the series that a row names
		kept := words.Facts{Date: around.Date, Firm: around.Firm, Role: around.Role, Standing: around.Standing}
		kept.Phrase = around.Phrase
		kept.Terms = ""
		return kept
	}
	return around
}

// writeFaults tells all of a row's faults at once, at the cell of the first.
func (t *tableReader) writeFaults(s *calc.Sample, faults []fault) {
	for i, f := range faults {
		if i == 0 {
			s.Source = t.at(f.column)
			s.Fault = f.err.Error()
		} else {
			s.Fault += "。另，" + t.at(f.column).Cell() + "：" + f.err.Error()
		}
		for _, code := range f.fields {
			if !slices.Contains(s.Unread, code) {
				s.Unread = append(s.Unread, code)
			}
		}
		if slices.Contains(f.fields, field.Price) && !f.disputed {
			s.Price.Valid = false
		}
	}
}
