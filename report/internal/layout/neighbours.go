package layout

import (
	"math"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// dropNeighbourPrices sets aside the columns that are worded as prices, and are
// plainly made from the real ones or quoted for comparison.
func (d pricing) dropNeighbourPrices() {
	const lesser = secondary | averaged
	inRange := d.priceRange()
	for _, i := range d.meaning(Price) {
		c := &d.columns[i]
		others := without(d.meaning(Price), func(j int) bool {
			offTerms := d.Standing(d.columns[j].Header) == words.NonStandard
			return j == i || offTerms || d.columns[j].caption.marks.has(lesser) && !d.isDealPrice(j)
		})
		switch {
		case c.caption.strange != "" && !inRange.Holds(c.profile.median()) && !c.caption.facts.Premium:
			d.setBeside(i, "数值不在价格的范围内")
		case d.Standing(c.Header) == words.NonStandard && d.statesKinds() && len(d.meaning(Price)) > 1:
			d.setBeside(i, "是长协之类的价格，旁边有各行自己的价格")
		case len(others) == 0:
		case c.caption.marks.has(lesser) && (!d.isDealPrice(i) || slices.ContainsFunc(others, d.isDealPrice)):
			d.setBeside(i, "旁边有实际的价格")
		case d.isOfOtherMonth(c):
			d.setBeside(i, "是另一个月的价格")
		case d.isOfEarlierDay(c, others):
			d.setBeside(i, "是以前的价格")
		case d.isConverted(i, others):
			d.setBeside(i, "是旁边的价格折成的另一种货币")
		case d.isSliver(i, others):
			d.setBeside(i, "比旁边的价格小得多")
		case d.isOpeningPrice(i) && slices.ContainsFunc(others, d.isDealPrice):
			d.setBeside(i, "是竞拍的起价")
		case d.isMarkup(i, others):
			d.setBeside(i, "是旁边的价格高出的部分")
		case d.isWithFreight(i, others):
			d.setBeside(i, "是旁边的价格加上运费")
		}
	}
	if d.has(Price, Low, High) {
		for _, i := range d.meaning(Message) {
			d.columns[i].Meaning = Aside
		}
	}
}

func (d pricing) isDealPrice(at int) bool { return d.columns[at].caption.facts.Kind == calc.Deal }

// isOfOtherMonth finds 11月价格 in a table of December's.
func (d pricing) isOfOtherMonth(c *column) bool {
	date, _ := words.CutDate(c.Header, false)
	return date.Day == 0 && date.Month != 0 && date.Month < d.around.Date.Month
}

// isOfEarlierDay finds 10月16日价格 beside 本次价格.
func (d pricing) isOfEarlierDay(c *column, others []int) bool {
	undated := slices.ContainsFunc(others, func(j int) bool {
		facts := d.columns[j].caption.facts
		return facts.Date.Day == 0 && facts.Kind == c.caption.facts.Kind
	})
	own := c.caption.facts.Date
	return undated && own.Day != 0 && own.Resolve(d.today) < d.around.Date.Resolve(d.today)
}

// isConverted finds a price in another currency, under a header that is not understood,
// that stands beside each price of a known column.
func (d pricing) isConverted(at int, others []int) bool {
	c := &d.columns[at]
	own := c.caption.facts.Unit.Currency
	return c.caption.strange != "" && own != "" && slices.ContainsFunc(others, func(j int) bool {
		other := &d.columns[j].caption
		known := other.strange == "" && other.facts.Unit.Currency != ""
		return known && other.facts.Unit.Currency != own && len(d.pairs(at, j)) == len(c.profile.values)
	})
}

// isSliver finds a change or a fee under a header that is not understood, by its size.
func (d pricing) isSliver(at int, others []int) bool {
	const times = 10 // a price in yuan is some seven times that in dollars
	c := &d.columns[at]
	return c.caption.strange != "" && !c.caption.facts.Premium && slices.ContainsFunc(others, func(j int) bool {
		return times*math.Abs(c.profile.median()) < d.columns[j].profile.median()
	})
}

func (d pricing) isOpeningPrice(at int) bool {
	atAuction := d.around.marks.has(auction) || d.with(func(c *column) bool { return c.caption.marks.has(auction) }) != nil
	return (atAuction || d.around.Kind == calc.Deal) && d.columns[at].caption.facts.Kind == calc.Guide
}

// isMarkup reports whether a premium stands beside the outright price that it is part of.
func (d pricing) isMarkup(at int, others []int) bool {
	c := &d.columns[at]
	if !c.caption.facts.Premium || c.caption.facts.Unit.Per == calc.DryTonneUnit {
		return false
	}
	return slices.ContainsFunc(others, func(j int) bool {
		return !d.columns[j].caption.facts.Premium && len(d.pairs(at, j)) == len(c.profile.values)
	})
}

// isWithFreight reports whether a delivered price is another plus a column beside them.
func (d pricing) isWithFreight(at int, others []int) bool {
	if !words.Delivered(d.columns[at].caption.facts.Terms) {
		return false
	}
	for _, base := range others {
		for _, freight := range d.meaning(Beside) {
			if d.isSum(at, base, freight) {
				return true
			}
		}
	}
	return false
}

func (d pricing) isSum(sum, first, second int) bool {
	rows := 0
	for i := range d.sample {
		a, okA := d.valueIn(i, first)
		b, okB := d.valueIn(i, second)
		total, ok := d.valueIn(i, sum)
		if !okA && !okB && i == len(d.sample)-1 { // a row of averages
			break
		}
		if ok && (!okA || !okB || math.Abs(a+b-total) > rounding) {
			return false
		}
		if ok {
			rows++
		}
	}
	return rows > 0
}
