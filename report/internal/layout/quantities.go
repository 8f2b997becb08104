package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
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
			level = level && (!ofHolding.MatchString(d.columns[i].Header) || ofHolding.MatchString(d.columns[best].Header))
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

// Tonnes reads a cell of a column of quantities. A unit that the cell shows, typed
// or by its number format, beats the scale.
func Tonnes(cell cells.Cell, scale int32) (decimal.Decimal, error) {
	if cell.Format == nil {
		return words.Quantity(cell.Text, scale)
	}
	if _, weighs := words.Scale(cell.Format.Suffix); weighs {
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
	case c.caption.scaled && seaborne && fit(c.caption.scale, words.Range{High: inlandLot.Low}) == 1:
		return c.caption.scale, fit(c.caption.scale, words.Range{}) == 1 // no ship is so small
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
