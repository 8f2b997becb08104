package layout

import (
	"cmp"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A finishing turns a draft into a plain value.
type finishing struct{ *draft }

// finish returns the draft as a plain value.
func (d finishing) finish() *Table {
	filling(d).findFills()
	t := d.table
	t.Direction = d.direction
	t.Places = d.places
	t.Region = d.region()
	t.Quotes = quoting(d).quotes()
	t.Provisos = d.notes.provisos
	t.Home = d.around.home
	t.Directory = d.directory
	t.PricesNameFirms = d.pricesNameFirms()
	t.Facts = d.facts()
	t.Evidence = slices.Compact(slices.Concat(d.around.told, t.Evidence))
	if t.Facts.Kind != d.around.Kind {
		t.Evidence = append(t.Evidence, "表头或名称的用词 → "+string(t.Facts.Kind))
	}
	t.Bands = slices.Clone(t.Bands)
	for i := range t.Bands {
		t.Bands[i].Facts = t.Bands[i].Facts.Over(t.Facts)
	}
	for i := range d.columns {
		t.Columns = append(t.Columns, d.finishColumn(&d.columns[i]))
	}
	return &t
}

func (d *draft) facts() words.Facts {
	f := d.around.Facts
	f.Kind = d.kind()
	if !d.has(Collected, Dated, Happened, Entered) || !d.hasDays() {
		f.Date = f.Date.Over(d.around.stamped)
	}
	if !d.has(Submitter, Company, Seller, Buyer) {
		f.Firm = cmp.Or(f.Firm, d.around.source)
	}
	if d.has(Seller) && !d.has(Buyer) && !(parties{d}).buysFromSellers() {
		f.Firm = ""
	}
	if d.around.named && d.has(Buyer) && !d.has(Seller) && (parties{d}).listsPurchasers() {
		f.Firm = ""
	}
	if f.Firm == "" && !d.has(Company, Submitter) && !d.says(namesFirm) {
		f.Role = ""
	}
	return f
}

func namesFirm(f words.Facts) bool { return f.Firm != "" }

// kind returns the type of the rows that state none: the titles', else the one
// that the other headers imply, else the one that the names do.
func (d *draft) kind() calc.Kind {
	var implied []calc.Kind
	for i := range d.columns {
		c := &d.columns[i]
		tells := c.Meaning.IsTime() || c.Meaning.among(Quantity, identifier)
		// A quantity that goes with only some of the prices tells nothing of the others.
		tells = tells && (c.Meaning != Quantity || len(d.prices()) == 1 || c.caption.facts.Kind == "")
		if kind := c.caption.impliedKind(); tells && kind != "" {
			implied = append(implied, kind)
		}
	}
	// A blank in a column of types is no more than a blank.
	if len(slices.Compact(implied)) != 1 || d.statesKinds() {
		implied = []calc.Kind{""}
	}
	if d.statesKinds() {
		return d.around.Kind
	}
	if d.listsDeals() {
		return cmp.Or(d.around.Kind, implied[0], d.around.implied, calc.Deal)
	}
	return cmp.Or(d.around.Kind, implied[0], d.around.implied)
}

// listsDeals reports whether a table has what only deals have: money paid, or tonnes that
// went to a named buyer or stand under a title of sales or purchases.
func (d *draft) listsDeals() bool {
	twoSided := d.has(Buyer, Counterparty) && (d.has(Seller, Submitter, Company) || d.around.Firm != "")
	if d.has(Quantity) && (twoSided || d.around.marks.implied() == calc.Deal) {
		return true
	}
	return slices.ContainsFunc(d.columns, func(c column) bool { return paidFor.MatchString(c.Header) })
}

// paidFor finds the headers that only a list of deals has.
var paidFor = regexp.MustCompile(`货款|已收|已付|回款|尚欠|发票号|合同(?:编?号|金额)|订单(?:编?号|金额)|过磅|磅单|装车数`)

// statesKinds reports whether a column gives types, and not only the sides 买 and 卖.
func (d *draft) statesKinds() bool {
	ticked := d.with(func(c *column) bool { return c.Meaning == Flag && c.caption.facts.Kind != "" })
	return ticked != nil || slices.ContainsFunc(d.meaning(Kind), func(i int) bool {
		p := &d.columns[i].profile
		return slices.ContainsFunc(p.cells, func(c cells.Cell) bool {
			return Side(d.Lexicon, c.Text) == "" && d.traitsOf(c).has(aKind)
		})
	})
}

// Side reads a cell that says only which side a firm is on. Beside a deal's price
// it is no bid or offer.
func Side(lexicon *words.Lexicon, text string) calc.Kind {
	meaning, _ := lexicon.Lookup(words.Modifier, text)
	switch marksOf(meaning) & (ofBuyer | ofSeller) {
	case ofBuyer:
		return calc.Bid
	case ofSeller:
		return calc.Offer
	default:
		return ""
	}
}

func (d finishing) finishColumn(c *column) Column {
	done := c.Column
	switch {
	case c.Meaning.IsPrice():
		done.Facts = c.caption.facts
		done.Facts.Unit.Currency = cmp.Or(done.Facts.Unit.Currency, d.currencyBySize(c))
		if d.Standing(c.Header) == words.NonStandard {
			done.Facts.Standing = words.Verdict{Standing: words.NonStandard, Words: c.Header}
		}
		done.Earlier = d.earlierPrices(c)
	case c.Meaning.IsTime():
		done.HasDays = c.hasDays()
	case c.Meaning == Item:
		done.Items = d.itemsIn(c)
	case c.Meaning == Adopted:
		done.Ticked = slices.ContainsFunc(c.profile.cells, d.isYes)
	case c.Meaning == Quantity:
		done.Facts.Kind = c.caption.facts.Kind
	case c.Meaning == Flag, c.Meaning == Message:
		done.Facts = c.caption.facts
	case c.Meaning == Reading:
		done.Element = c.caption.element
		done.Megajoule = done.Element == calc.Heat && inMegajoules(c.Header)
	case c.Meaning.isFirm():
		done.Facts.Role = d.roleIn(c.Header)
	}
	return done
}

// currencyBySize returns the one currency in which a column's prices are possible,
// where neither terms nor a unit tell a cargo at sea from one in port.
func (d *draft) currencyBySize(c *column) calc.Currency {
	stated := d.says(func(f words.Facts) bool { return f.Terms != "" || f.Unit.Currency != "" || f.Premium })
	if stated || d.has(Terms, Unit, Series) || c.profile.values == nil {
		return ""
	}
	all := d.commodities()
	if len(all) != 1 || all[0] != calc.IronOre {
		return ""
	}
	for _, currency := range []calc.Currency{calc.Yuan, calc.Dollar} {
		r := words.PriceRange(all[0], currency)
		if r.Holds(slices.Min(c.profile.values)) && r.Holds(slices.Max(c.profile.values)) {
			return currency
		}
	}
	return ""
}

func (d finishing) region() cells.Merge {
	lines := slices.Concat(d.tiers, d.body[max(len(d.body)-1, 0):], d.body[:min(len(d.body), 1)])
	byNumber := func(a, b cells.Row) int { return a.Number - b.Number }
	if len(lines) == 0 || len(d.columns) == 0 {
		return d.rows
	}
	first := slices.MinFunc(lines, byNumber).Number
	last := slices.MaxFunc(lines, byNumber).Number
	r := d.rows
	switch d.direction {
	case Across:
		r.Left = first - 1
		r.Right = last - 1
	case Form:
		for _, at := range d.places {
			r.Right = max(r.Right, at.Column)
		}
	default:
		r = cells.Merge{Top: first, Left: d.columns[0].Index, Bottom: last, Right: d.columns[len(d.columns)-1].Index}
	}
	return r
}

func (d finishing) isYes(c cells.Cell) bool {
	answer, _ := d.Lookup(words.Answer, c.Text)
	return calc.Answer(answer) == calc.Yes || d.Standing(c.Text) == words.Counts
}

// earlierPrices returns the columns that hold the same price on earlier days.
func (d finishing) earlierPrices(c *column) (indexes []int) {
	undated := func(c *column) string {
		facts := c.caption.facts
		facts.Date = words.Date{}
		return facts.String()
	}
	for i := range d.columns {
		other := &d.columns[i]
		before := other.Meaning == Price && other.Index < c.Index && undated(other) == undated(c)
		yesterday := other.caption.marks.has(past) && d.priceRange().Holds(other.profile.median())
		if before && other.caption.facts.Date.Day != 0 || yesterday && len(d.prices()) == 1 {
			indexes = slices.Insert(indexes, 0, other.Index)
		}
	}
	return indexes
}

// itemsIn reads each text of a column that says what its row's numbers are.
func (d finishing) itemsIn(c *column) map[string]Column {
	items := map[string]Column{}
	d.records(func(row *cells.Row) bool {
		cell := row.At(c.Index)
		own := d.caption(cell)
		item := Column{Meaning: Beside, Facts: own.facts, Scale: own.scale}
		switch {
		case own.priced() && own.strange == "" && (!own.marks.has(averaged) || own.facts.Kind != ""):
			item.Meaning = Price
		case own.hinted(Quantity) && !ofHolding.MatchString(cell.Text):
			item.Meaning = Quantity
		}
		items[cell.Text] = item
		return true
	})
	return items
}
