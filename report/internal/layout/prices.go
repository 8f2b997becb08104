package layout

import (
	"math"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// A pricing settles which columns of a draft hold the prices of samples.
type pricing struct{ *draft }

// doubtPrices tells the prices of samples from the prices that stand beside them.
func (d pricing) doubtPrices() *doubt {
	d.recallEmptyChoice()
	d.takeRuling()
	d.takeOnlyPrice()
	d.takePricesInTurn()
	d.dropNeighbourPrices()
	d.matchForms()
	d.takeSideForDeal()
	d.takeListingsForOffers()
	unsure := d.with(func(c *column) bool {
		return c.Meaning == Price && !c.profile.empty() && d.isUnsure(c)
	})
	sure := without(d.prices(), func(i int) bool { return slices.Contains(unsure, i) })
	switch {
	case sure == nil && unsure == nil:
		return d.noPriceDoubt()
	case len(sure) == 0 && len(unsure) == 1 && !d.columns[unsure[0]].caption.marks.has(averaged),
		len(sure) == 0 && d.areOfDistinctKinds(unsure):
		return nil
	case len(sure) == 0:
		return d.whichPriceDoubt(unsure, "哪一列是样本的价格？")
	default:
		return d.extraPriceDoubt(slices.Concat(unsure, d.lookAlikes(sure)), sure)
	}
}

// lookAlikes returns the columns that no header explains and that hold numbers close to the prices.
func (d pricing) lookAlikes(prices []int) []int {
	const within = 0.2 // of the price
	alike := d.with(func(c *column) bool {
		explained := c.caption.named() || c.caption.marks.has(neighbour|past|averaged|secondary)
		explained = explained || c.Header == "" && weighing(d).standsAside(c)
		unused := c.Meaning.among(Beside, Aside) && !c.decided
		if !unused || explained || c.profile.likeTonnes() || c.profile.values == nil {
			return false
		}
		return slices.ContainsFunc(prices, func(i int) bool {
			return math.Abs(c.profile.median()/d.columns[i].profile.median()-1) < within
		})
	})
	return without(alike, func(i int) bool { return d.isSummaryOf(i, prices) })
}

// isUnsure reports whether a price's header has words that are not understood, or
// calls it an average of no one knows what.
func (d pricing) isUnsure(c *column) bool {
	plainAverage := c.caption.marks.has(averaged) && c.caption.facts.Kind == "" && !c.caption.marks.has(dealt)
	return !c.decided && (c.caption.strange != "" || plainAverage) && d.Standing(c.Header) != words.NonStandard
}

// noPriceDoubt asks about a table with no known price, if it has numbers that could be one.
func (d pricing) noPriceDoubt() *doubt {
	headed := d.with(func(c *column) bool { return c.Meaning.IsPrice() && !c.caption.bare })
	if d.has(Message) || headed != nil && !d.hasLoosePrices() {
		return nil
	}
	possible := d.loosePrices()
	if possible == nil {
		d.leaveUnread("没有价格")
		return nil
	}
	q := d.whichPriceDoubt(possible, "没有认出价格列。哪一列是样本的价格？")
	q.topic = NoTable
	return q
}

func (d pricing) hasLoosePrices() bool {
	return slices.ContainsFunc(d.loosePrices(), func(i int) bool { return !d.columns[i].caption.named() })
}

// loosePrices returns the columns of numbers that no header explains and that are of the
// size of prices. In a table of firms and goods, prices of any name are offered too.
func (d pricing) loosePrices() []int {
	inRange := d.priceRange()
	likeSamples := d.hasFirm() && d.commodities() != nil && !d.hasSamples()
	// Beside the samples, a file has lists of stocks and of telephone numbers.
	ofGoods := d.has(Series, Commodity, Product, Spec, Reading, Terms, Kind) || d.isTitledPrices()
	return d.with(func(c *column) bool {
		if d.hasSamples() && !ofGoods && !strings.Contains(c.Header, "价") {
			return false
		}
		compared := c.caption.marks.has(neighbour | past)
		unexplained := !compared && (!c.caption.named() || d.hasFirm() && !c.caption.hinted(Beside, Ignored))
		oddLots := c.Meaning == Quantity && (!c.profile.likeTonnes() || c.caption.strange != "")
		priced := strings.Contains(c.Header, "价") || c.profile.mostly(aUnitPrice)
		worded := likeSamples && priced || c.caption.marks.has(averaged) && !d.hasSamples() && !compared
		priceLike := c.profile.share(anAmount) >= enough && inRange.Holds(c.profile.median())
		unused := c.Meaning.among(Beside, Ignored, Aside) || oddLots
		// Prices may be written in a way that is not understood.
		figured := !c.profile.empty() && words.HasDigit(c.profile.cells[0].Text) && c.profile.share(anAmount|aDate) == 0
		misread := (figured && c.caption.hasClue(Price) || c.profile.share(aMessage) > 0) && !compared && d.hasFirm()
		return !c.decided && (misread || unused && priceLike && (unexplained || worded))
	})
}

func (d pricing) whichPriceDoubt(possible []int, text string) *doubt {
	q := &doubt{
		id: d.columnsQuestion("price", possible), topic: UnknownColumn, column: possible[0], holds: true, text: text,
	}
	if len(possible) == 1 {
		q.text = d.title(possible[0]) + "是样本的价格吗？"
	}
	for _, at := range possible {
		q.offer(d.choiceOf("price", at), d.title(at)+"是价格", func(d *draft) { d.keepOnly(at, possible) })
	}
	if len(possible) > 1 {
		q.offer("firms", "每一列是一家企业的价格，表头是企业名", func(d *draft) {
			d.decideAll(possible, func(c *column) { c.caption.facts.Firm = c.Header })
		})
		q.offer("all", "每一列都是价格，各算一个样本", func(d *draft) { d.decideAll(possible, func(*column) {}) })
	}
	return q
}

func (d *draft) decideAll(columns []int, name func(*column)) {
	for _, i := range columns {
		d.columns[i].decide(Price)
		name(&d.columns[i])
	}
}

// keepOnly makes one of some columns the price. In a table with no header, that leaves
// the one column of round lots to be the quantity.
func (d *draft) keepOnly(price int, among []int) {
	for _, i := range among {
		d.setBeside(i, "人工确认")
	}
	d.columns[price].decide(Price)
	lots := d.with(func(c *column) bool { return c.Meaning == Beside && c.profile.likeTonnes() })
	if d.tiers == nil && len(lots) == 1 {
		d.columns[lots[0]].decide(Quantity)
	}
}

// extraPriceDoubt asks about a price of an unknown name beside ones that are known.
func (d pricing) extraPriceDoubt(unsure, sure []int) *doubt {
	unsure = without(unsure, func(i int) bool { return d.isSettled(d.columnsQuestion("extra", []int{i})) })
	if len(unsure) == 0 {
		return nil
	}
	at := unsure[0]
	// A deal's price stands whatever is beside it, and so does any beside a mere number.
	typed := !slices.ContainsFunc(sure, func(i int) bool { return !d.isDealPrice(i) }) || d.columns[at].Meaning != Price
	q := &doubt{
		id: d.columnsQuestion("extra", []int{at}), topic: UnknownColumn, column: at, holds: !typed,
		text: d.title(at) + "也像是价格，它是什么？",
	}
	d.setBeside(at, "有待确认")
	q.offer("beside", "只供参考，不是样本", func(d *draft) { d.columns[at].decide(Beside) })
	q.offer("instead", "它才是样本的价格，不用"+d.titlesOf(sure), func(d *draft) { d.keepOnly(at, sure) })
	q.offer("also", "是另一个样本的价格", func(d *draft) { d.columns[at].decide(Price) })
	for _, kind := range []calc.Kind{calc.Deal, calc.Offer, calc.Bid} {
		q.offer("also-"+KindCode(kind), "是另一个样本的价格，类型是"+string(kind), func(d *draft) {
			d.columns[at].decide(Price)
			d.columns[at].caption.facts.Kind = kind
		})
	}
	return q
}

// doubtTwinPrices asks about two columns that claim to be the same price, and differ.
func (d pricing) doubtTwinPrices() *doubt {
	for _, quote := range quoting(d).quotes() {
		for _, first := range quote.Prices {
			twins := without(quote.Prices, func(other int) bool {
				sameForm := formOf(&d.columns[other]) == formOf(&d.columns[first])
				return other != first && (!sameForm || !d.clash(first, other))
			})
			if len(twins) > 1 && !d.isSettled(d.columnsQuestion("price", twins)) {
				return d.whichPriceDoubt(twins, d.titlesOf(twins)+"都是价格，该用哪一列？")
			}
		}
	}
	return nil
}

// areOfDistinctKinds reports whether each of some headers names a type that no other does.
func (d pricing) areOfDistinctKinds(columns []int) bool {
	seen := []calc.Kind{""}
	for _, i := range columns {
		kind := d.columns[i].caption.facts.Kind
		if slices.Contains(seen, kind) {
			return false
		}
		seen = append(seen, kind)
	}
	return true
}

// recallEmptyChoice keeps to the column that a person has chosen on a day when it is not yet
// filled in. No doubt arises on that day, and the column that was refused would be read.
func (d pricing) recallEmptyChoice() {
	all := d.with(func(c *column) bool { return c.Meaning == Price })
	for _, at := range all {
		if !d.columns[at].profile.empty() {
			continue
		}
		rivals := [][]int{all}
		for _, other := range d.meaning(Price) {
			rivals = append(rivals, []int{at, other})
		}
		for _, among := range rivals {
			if len(among) > 1 && d.answer(d.columnsQuestion("price", among)) == d.choiceOf("price", at) {
				d.keepOnly(at, among)
			}
		}
		if d.answer(d.columnsQuestion("extra", []int{at})) == "instead" {
			d.keepOnly(at, all)
		}
	}
}
