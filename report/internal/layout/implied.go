package layout

import (
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

var soldTonnes = regexp.MustCompile(`^(?:[本今当][次日笔]|已)(?:卖出|买入)`)

// sidePrice is a price named only for the side that got or paid it.
var sidePrice = regexp.MustCompile(`(?i)[买卖][入出]?单?价|收购价|\b(?:buy|sell)(?:ing)? p`)

// takeSideForDeal reads the one 卖价 of a list of deals as what was got, and no offer.
// So are the tonnes under 卖出, beside one price that has no type.
func (d pricing) takeSideForDeal() {
	if prices := d.meaning(Price); len(prices) == 1 && d.columns[prices[0]].caption.facts.Kind == "" {
		for _, i := range d.meaning(Quantity) {
			if c := &d.columns[i]; soldTonnes.MatchString(c.Header) {
				c.caption.facts.Kind = calc.Deal
			}
		}
	}
	if prices := d.meaning(Price); len(prices) == 1 && d.kind() == calc.Deal {
		if c := &d.columns[prices[0]]; !c.decided && sidePrice.MatchString(c.Header) {
			c.caption.facts.Kind = calc.Deal
		}
	}
}

// takeListingsForOffers reads 挂牌价 as an offer where the title speaks of offers, or tonnes
// are for sale at it. Elsewhere it is a guide price.
func (d pricing) takeListingsForOffers() {
	forSale := d.with(func(c *column) bool { return c.Meaning == Quantity && strings.Contains(c.Header, "可售") }) != nil
	for _, i := range d.meaning(Price) {
		c := &d.columns[i]
		listed := c.caption.facts.Kind == calc.Guide && strings.Contains(c.Header, "挂牌") && !c.decided
		if listed && (forSale || d.around.Kind == calc.Offer) {
			c.caption.facts.Kind = calc.Offer
		}
	}
}

var ruling = regexp.MustCompile(`以[“"「]?([^，,。；以“”"]{2,10}?)[”"」]?(?:一?[列栏])?为准`)

// takeRuling follows a title or a note that says which of several prices counts: 以复核价为准.
func (d pricing) takeRuling() {
	m := ruling.FindStringSubmatch(d.textAround())
	if m == nil {
		return
	}
	named := without(d.meaning(Price), func(i int) bool { return !strings.Contains(d.columns[i].Header, m[1]) })
	if len(named) != 1 {
		return
	}
	c := &d.columns[named[0]]
	c.caption.strange = ""
	for _, i := range d.meaning(Price) {
		if i != named[0] && d.columns[i].caption.facts.Kind == c.caption.facts.Kind {
			d.setBeside(i, m[0])
		}
	}
}

// takeOnlyPrice finds the price of a table that is plainly one of samples, under a header
// that is not understood: no other column has numbers that could be one.
func (d pricing) takeOnlyPrice() {
	if d.hasPrices() || !d.hasFirm() || d.commodities() == nil {
		return
	}
	possible := d.loosePrices()
	if len(possible) != 1 {
		return
	}
	c := &d.columns[possible[0]]
	worded := c.caption.facts.Phrase != words.Phrase{} || d.statesKinds() || d.has(Terms)
	if worded && !c.profile.likeTonnes() && !c.caption.marks.has(neighbour|past|averaged|secondary) {
		c.Meaning = Price
		c.Evidence = "只有这一列的数值在价格的范围内"
	}
}

// takePricesInTurn finds a column that is called a price or a premium, and is filled only
// where no other price is. Whatever else its header says, it is the price of those rows.
func (d pricing) takePricesInTurn() {
	prices := d.prices()
	for _, i := range d.meaning(Beside) {
		c := &d.columns[i]
		facts := &c.caption.facts
		quoted := strings.HasSuffix(c.Header, "报价") && d.priceRange().Holds(c.profile.median())
		beside := d.sharesRows(i, prices)
		if !facts.Premium && !quoted || prices == nil || beside || c.decided || c.caption.marks.has(past) {
			continue
		}
		c.Meaning = Price
		c.Evidence = "只在没有别的价格的行里有数"
		c.caption.strange = ""
		facts.Assay = nil
		if quoted {
			facts.Kind = calc.Offer
		}
	}
}

// sharesRows reports whether a column has a figure in some row in which one of the others has.
func (d pricing) sharesRows(at int, others []int) bool {
	return slices.ContainsFunc(others, func(j int) bool { return d.pairs(at, j) != nil })
}

// doubtUnpricedRows asks about a column that was set aside, and has figures of the size of
// prices in rows that have no price.
func (d pricing) doubtUnpricedRows() *doubt {
	prices := d.prices()
	for _, at := range d.meaning(Beside) {
		c := &d.columns[at]
		if prices == nil || c.decided || c.caption.marks.has(past) || !priceWords.MatchString(c.Header) {
			continue
		}
		if !d.sharesRows(at, prices) && d.priceRange().Holds(c.profile.median()) {
			if q := d.extraPriceDoubt([]int{at}, prices); q != nil {
				return q
			}
		}
	}
	return nil
}
