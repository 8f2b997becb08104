package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
)

// byCells returns the meanings that a column's cells show, whatever its header.
func (d weighing) byCells(c *column) (all []candidate) {
	p := &c.profile
	add := func(meaning Meaning, weight, share float64) {
		if share >= enough {
			score := weight*(share-closedMiss*(1-share)) + bonus(meaning, p)
			all = append(all, candidate{meaning: c.caption.marks.turn(meaning), score: score, share: share})
		}
	}
	for _, n := range natures() {
		if n.evident && (n.meaning != Company || d.mayHoldFirms(c)) {
			add(n.meaning, cellsAlone, p.share(n.bears&^aHeat))
		}
	}
	if c.caption.marks.turn(Market) == Market {
		add(Origin, cellsAlone/2+cellsAlone/2*p.share(aCountry), p.share(aSource))
		add(Place, cellsAlone/2-nearlyAsGood, p.share(aPlace))
	}
	if p.share(aFirm) >= unused && p.against(aFirm) == 0 && d.mayHoldFirms(c) { // many firms' names have no usual ending
		add(Company, cellsAlone, max(p.share(aFirm), enough))
	}
	if d.mayHoldFirms(c) {
		add(Counterparty, freeText, p.share(aFirm))
	}
	add(Quantity, cellsAlone, p.share(someTonnes))
	if !d.hasPricedHeader() {
		add(Price, cellsAlone, p.share(aUnitPrice))
	}
	add(Dated, cellsAlone, p.shareOf(func(t traits) bool { return t.has(aTime) && !t.has(aDate) }))
	add(Ordinal, cellsAlone, p.shareWith(func(cell cells.Cell) bool { return numberedRecord.MatchString(cell.Text) }))
	add(channel, cellsAlone, p.share(aChannel))
	add(Aside, cellsAlone-nearlyAsGood, p.share(aStatus))
	if c.Index == d.columns[0].Index && !c.caption.named() {
		add(Dated, cellsAlone, p.shareWith(func(cell cells.Cell) bool { return monthAndDay.MatchString(cell.Text) }))
	}
	switch {
	case c.caption.hinted(identifier, Ordinal): // an order's number may start with its day
	case c.Index == d.columns[0].Index:
		add(Happened, cellsAlone, p.share(aDate))
	default:
		add(Happened, unused/2, p.share(aDate))
	}
	if c.caption.bare && c.caption.facts.Kind != "" && d.countsTonnes(c) {
		add(Quantity, cellsAlone, p.share(anAmount))
	}
	weighs := slices.ContainsFunc(p.cells, func(cell cells.Cell) bool { return strings.Contains(cell.Text, "量") })
	if d.hasBarePrices() && p.share(anItem) >= enough && (weighs || p.share(aKind|anyTerms) < 1) {
		add(Item, 2*cellsAlone, p.share(anItem))
	}
	plainPrices := c.caption.priced() && p.mostly(anAmount)
	if p.share(aMessage) >= unused && !plainPrices { // many messages are only talk
		all = append(all, candidate{meaning: Message, score: freeText, share: p.share(aMessage)})
	}
	return all
}

// standsAside reports whether a column lies past an empty one, to the right of the prices,
// and does not fill every row. Its cells are of a small table of their own.
func (d weighing) standsAside(c *column) bool {
	priced := false
	for i := 1; i < len(d.columns) && d.columns[i].Index <= c.Index; i++ {
		left := &d.columns[i-1]
		priced = priced || left.caption.priced()
		if priced && d.columns[i].Index > left.Index+1 && !d.grid.ColumnHidden(left.Index+1) && d.indexes == nil {
			return len(c.profile.cells) < len(d.sample)
		}
	}
	return false
}

// monthAndDay is a date that has become a number.
var monthAndDay = regexp.MustCompile(`^(?:1[012]|[1-9])\.(?:[012]?\d|3[01])$`)

// numberedRecord is what heads a record where the fields go down the side.
var numberedRecord = regexp.MustCompile(`^(?:(?:样本|记录|方案|(?i:sample|deal|lot)) ?[\d一二三四五六七八九十]+|第.{1,2}[笔单条批])$`)

// mayHoldFirms reports whether a column's cells alone can show it to be of firms. They
// cannot under a plain header of another meaning, where the firms have a header of their own.
func (d weighing) mayHoldFirms(c *column) bool {
	taken := slices.ContainsFunc(d.columns, func(other column) bool {
		return other.Index != c.Index && other.caption.hinted(Submitter, Company, Seller)
	})
	plain := len(c.caption.hints) == 1 && c.caption.hints[0].strength == byName && !c.caption.first().isFirm()
	return (!taken || !plain) && !d.isSeldomFilled(c)
}

// isSeldomFilled finds a column of notes, of which one may end as a firm's name does. Firms
// that are written once for several rows stand to the left of their prices.
func (d weighing) isSeldomFilled(c *column) bool {
	return d.followsPrice(c) && 2*len(c.profile.cells) <= len(d.sample)
}

func (d *draft) followsPrice(c *column) bool {
	return slices.ContainsFunc(d.columns, func(other column) bool {
		return other.Index < c.Index && other.caption.priced()
	})
}

func (d weighing) hasPricedHeader() bool {
	return slices.ContainsFunc(d.columns, func(c column) bool { return c.caption.priced() && c.profile.mostly(anAmount) })
}

func (d weighing) hasBarePrices() bool {
	return slices.ContainsFunc(d.columns, func(c column) bool { return c.caption.bare && c.profile.mostly(anAmount) })
}
