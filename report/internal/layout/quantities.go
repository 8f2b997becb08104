package layout

import (
	"cmp"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// A measuring settles the quantities of a draft, their units, and a heat that has no known header.
type measuring struct{ *draft }

// doubtQuantities asks about two quantities for one price, and about round lots that
// no header explains in a table that has no quantity.
func (d measuring) doubtQuantities() *doubt {
	d.dropWordyQuantities()
	d.dropStrangeQuantities()
	d.takeOnlyTonnes()
	for _, quote := range quoting(d).quotes() {
		kind := cmp.Or(d.columns[quote.first()].caption.facts.Kind, d.around.Kind)
		twins := without(quote.Quantities, func(i int) bool {
			best := quote.Quantities[0]
			level := d.quantityRank(i, kind) == d.quantityRank(best, kind)
			level = level && d.columns[i].caption.facts.Kind == d.columns[best].caption.facts.Kind
			level = level || d.columns[best].caption.strange != "" // a guess is no better for its rank
			held := ofHolding.MatchString(d.columns[i].Header) && !ofHolding.MatchString(d.columns[best].Header)
			level = level && !held
			return i != best && (!level || !d.clash(i, best) || d.columns[i].caption.scale != d.columns[best].caption.scale)
		})
		if len(twins) > 1 {
			return d.whichQuantityDoubt(twins, d.titlesOf(twins)+"都是数量，该用哪一列？")
		}
	}
	lots := d.with(func(c *column) bool {
		unexplained := !c.caption.hinted(Beside, Ignored, Reading, Price, Low, High) && !c.caption.marks.has(neighbour|past)
		traded := ofTrade.MatchString(c.Header) && !ofPeriod.MatchString(c.Header) || !ofStock.MatchString(c.Header)
		weighs := ofWeight.MatchString(c.Header) && traded && !c.caption.marks.has(past)
		return c.Meaning == Beside && !c.decided && (unexplained || weighs) && c.profile.likeTonnes()
	})

	if lots == nil || d.has(Quantity) || !d.hasPrices() {
		return nil
	}
	q := d.whichQuantityDoubt(lots, d.titlesOf(lots)+"是样本的数量吗？")
	if at := lots[0]; d.columns[at].profile.share(aHeat) == 1 {
		q.offer("heat", d.title(at)+"是发热量", func(d *draft) {
			d.columns[at].decide(Reading)
			d.columns[at].caption.element = calc.Heat
		})
	}
	return q
}

// The parts of a header that tell the tonnes of a cargo from those that a firm holds or makes.
var (
	ofWeight = regexp.MustCompile(`(?i)[量吨]|\b(?:qty|volume|tonn?(?:e|age)s?|[kwd]?mt)\b`)
	ofStock  = regexp.MustCompile(`(?i)[存库港产耗能剩累总关]|[费价额率未]|发运|调[入出]|[日月年]|` +
		`\b(?:stock|inventor|output|capacit|total|freight|cost)`)
	ofHolding = regexp.MustCompile(`[存库耗剩余]|[在集到疏]港|[日月年]产`)
	ofPeriod  = regexp.MustCompile(`[累总周月年额价费未]`)
	ofTrade   = regexp.MustCompile(`[售卖销买购订签报询供]|成交`)
)

func isLikeStock(c *column) bool {
	known := c.decided || c.caption.strange == "" || c.caption.marks.has(secondary)
	guessed := c.Meaning == Quantity && !c.profile.empty() && !known
	return guessed && ofHolding.MatchString(c.Header) && !ofTrade.MatchString(c.Header)
}

func (d measuring) whichQuantityDoubt(possible []int, text string) *doubt {
	q := &doubt{
		id: d.columnsQuestion("quantity", possible), topic: UnknownColumn, column: possible[0], holds: true, text: text,
	}
	dropAll := func(d *draft) {
		for _, i := range possible {
			d.columns[i].decide(Beside)
		}
	}
	for _, at := range possible {
		q.offer(d.choiceOf("quantity", at), d.title(at)+"是数量", func(d *draft) {
			dropAll(d)
			d.columns[at].decide(Quantity)
		})
	}
	q.offer("none", "都不是样本的数量", dropAll)
	return q
}

// dropWordyQuantities sets aside a column such as "Lot" that holds names, beside one that
// holds tonnes.
func (d measuring) dropWordyQuantities() {
	counted := without(d.meaning(Quantity), func(i int) bool { return d.support(&d.columns[i], Quantity) == 0 })
	for _, i := range d.meaning(Quantity) {
		if c := &d.columns[i]; counted != nil && !slices.Contains(counted, i) && !c.decided {
			c.Meaning = Aside
			c.Evidence = "没有吨数"
		}
	}
}

// dropStrangeQuantities sets aside the tonnes under a header that is not understood and
// speaks of no trade, beside those under one that is. They must not stand in for a blank.
func (d measuring) dropStrangeQuantities() {
	for _, i := range d.with(isLikeStock) {
		d.setBeside(i, "是库存或产量")
	}
	strange := func(i int) bool {
		return d.columns[i].caption.strange != "" && !ofTrade.MatchString(d.columns[i].Header)
	}
	if without(d.meaning(Quantity), strange) == nil {
		return
	}
	for _, i := range d.meaning(Quantity) {
		if strange(i) && ofStock.MatchString(d.columns[i].Header) {
			d.setBeside(i, "旁边有样本的数量")
		}
	}
}

// takeOnlyTonnes finds the quantity of a table that has none, in the one column whose cells
// say that they are tonnes and whose header speaks of no stock.
func (d measuring) takeOnlyTonnes() {
	weighed := d.with(func(c *column) bool {
		explained := c.decided || c.caption.marks.has(neighbour|past) || ofStock.MatchString(c.Header)
		return !explained && c.profile.share(someTonnes) == 1
	})
	if len(weighed) == 1 && !d.has(Quantity) {
		d.columns[weighed[0]].Meaning = Quantity
		d.columns[weighed[0]].Evidence = "只有这一列是吨数"
	}
}
