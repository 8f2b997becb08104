package layout

import (
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// markets returns the places of the sampled rows, as far as they are known.
func (d inquiry) markets() (found []string) {
	for _, f := range d.allFacts() {
		found = append(found, f.Market)
	}
	for _, i := range d.meaning(Price) {
		price, _ := d.Price(d.columns[i].profile.cells[0].Text) // one that cannot be read names no place
		found = append(found, price.Place)
	}
	for _, i := range d.with(func(c *column) bool { return c.WithPlace }) {
		for _, cell := range d.columns[i].profile.cells {
			_, place := d.FirmAndPlace(cell.Text)
			found = append(found, place)
		}
	}
	for _, i := range d.meaning(Market, Place, Loading, Origin, Terms, Product, Commodity) {
		for _, cell := range d.columns[i].profile.cells {
			if d.columns[i].Meaning.isGoods() {
				goods := d.Goods(cell.Text)
				found = append(found, goods.Market, goods.Origin)
			} else {
				found = append(found, d.placeIn(cell.Text))
			}
		}
	}
	slices.Sort(found)
	return without(slices.Compact(found), func(place string) bool { return place == "" })
}

// Markets lists the markets that the catalogue has for some commodities, or for any.
func Markets(lexicon *words.Lexicon, commodities []calc.Commodity) (all []string) {
	for _, series := range lexicon.Catalogue {
		if takesRows(series) && (commodities == nil || slices.Contains(commodities, series.Commodity)) {
			all = append(all, series.Markets...)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func takesRows(s *calc.Series) bool {
	return !s.Discontinued && !s.Rule.Derived() && !s.Rule.Traits().Assessment
}

// likelySeries returns the indices and quotations of the sampled rows' commodities
// and places, in no order.
func (d inquiry) likelySeries() (found []*calc.Series) {
	for _, i := range d.meaning(Series) {
		for _, cell := range d.columns[i].profile.cells {
			if code, _ := d.Lookup(words.Series, cell.Text); d.Catalogue[code] != nil {
				found = append(found, d.Catalogue[code])
			}
		}
	}
	commodities := d.commodities()
	places := d.markets()
	for _, series := range d.Catalogue {
		if !takesRows(series) || series.Rule.Lined() || !slices.Contains(commodities, series.Commodity) {
			continue
		}
		covers := func(place string) bool {
			return slices.ContainsFunc(series.Markets, func(market string) bool {
				return market == place || market == d.PortOf(place) || !d.Places[place].Port && d.Within(place, market)
			})
		}
		if slices.ContainsFunc(places, covers) {
			found = append(found, series)
		}
	}
	return found
}
