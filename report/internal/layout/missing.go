package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// An inquiry asks for what a draft needs and its table does not plainly say.
type inquiry struct{ *draft }

// ofTheDay is what changes in a name or a title from day to day. The 2 of 报价2 may tell two firms apart.
var ofTheDay = regexp.MustCompile(`\d+(?:[-./:_年月]\d+)+[日号]?|\d{3,}年?|\d+[年月日号周期时]|\(\d+\)|副本|copy|` +
	`(?:星期|周)[一二三四五六日天]|[-_()]`)

// factDoubt starts the question about a fact that a table gives nowhere. One template
// may serve many firms and markets, so the answer stands only under the same names.
func (d inquiry) factDoubt(fact, text string) *doubt {
	names := words.Fold(ofTheDay.ReplaceAllString(words.Plain(d.around.wording), ""))
	return &doubt{
		id:    question.NewID(MissingFact, append(d.signature(), fact, names)...),
		topic: MissingFact, column: -1, holds: true, text: text,
		reach: "回答会记住，以后表头、标题和文件名（日期除外）都相同的表照此读取",
	}
}

// confirm returns what applies an answer about a fact, and records it as evidence.
func confirm(text string, set func(*words.Facts)) func(*draft) {
	return func(d *draft) {
		set(&d.around.Facts)
		d.around.told = append(d.around.told, "人工确认 → "+text)
	}
}

func (d *draft) hasFirm() bool {
	return d.has(Submitter, Company, Seller, Buyer) || d.says(namesFirm) || d.hasSender() || d.pricesNameFirms()
}

func (d *draft) hasSender() bool {
	return d.hasEnvelope(func(e words.Envelope) bool { return e.Sender != "" })
}

// pricesNameFirms finds 813（示例矿贸） in a table that has no column of firms.
func (d *draft) pricesNameFirms() bool {
	return !d.has(Submitter, Company, Seller) && d.pricesHaveFirms()
}

func (d *draft) pricesHaveFirms() bool {
	return slices.ContainsFunc(d.prices(), func(i int) bool {
		return d.columns[i].profile.shareWith(func(c cells.Cell) bool {
			_, aside := words.CutAside(c.Text)
			return aside != "" && d.IsFirm(aside)
		}) >= enough
	})
}

// hasEnvelope reports whether what stands before some message passes a test.
func (d *draft) hasEnvelope(test func(words.Envelope) bool) bool {
	return slices.ContainsFunc(d.meaning(Message), func(i int) bool {
		return slices.ContainsFunc(d.columns[i].profile.cells, func(c cells.Cell) bool { return test(d.Envelope(c.Text)) })
	})
}

func (d inquiry) doubtFirm() *doubt {
	parties(d).settleParties()
	if d.hasFirm() || d.around.source != "" || !d.hasPrices() || d.onlyHistory() {
		return nil
	}
	q := d.factDoubt("firm", "表里没有写这些价格是哪家企业提供的。提交者是谁？")
	q.offerTyped(question.Name, "整张表来自一家，填写它的名称", func(d *draft, name string) {
		confirm(name, func(f *words.Facts) { f.Firm = name })(d)
	})
	unused := d.with(func(c *column) bool {
		likeNames := !c.profile.empty() && c.profile.share(anAmount|someProse) == 0
		spare := c.Meaning.among(Aside, Ignored, Counterparty, FirmRole, collector, channel)
		return likeNames && (spare || c.caption.hinted(Submitter, Company))
	})
	for _, at := range unused {
		q.offer(d.choiceOf("column", at), d.title(at)+"是提交者", func(d *draft) { d.columns[at].decide(Submitter) })
	}
	offerName := func(id question.ChoiceID, name string) {
		_, name = words.CutDate(name, true)
		if name := strings.Trim(name, " -_()（）"); name != "" {
			q.offer(id, "整张表来自一家，记作“"+name+"”", confirm(name, func(f *words.Facts) { f.Firm = name }))
		}
	}
	offerName("file", stem(d.file))
	if !strings.HasPrefix(words.Fold(d.grid.Name), "sheet") {
		offerName("sheet", d.grid.Name)
	}
	for i, name := range parties(d).namesInTitles() {
		offerName(question.ChoiceID("title-"+strconv.Itoa(i+1)), name)
	}
	return q
}

// onlyHistory reports whether the rows are imported prices, which have no submitter.
func (d inquiry) onlyHistory() bool { return d.around.Kind == calc.Historical }

// hasDays reports whether a column gives the day of each row.
func (d *draft) hasDays() bool {
	return slices.ContainsFunc(d.meaning(Collected, Dated, Happened, Entered), func(i int) bool {
		return d.columns[i].hasDays()
	})
}

func (c *column) hasDays() bool {
	if c.profile.share(aDate) > 0 {
		return true
	}
	isClock := strings.Contains(c.Header, "时") || strings.Contains(words.Plain(c.Header), "time")
	counted := c.profile.share(aDayNumber) > 0 && c.profile.median() > 10_000
	return counted || !isClock && c.profile.share(aTime) == 0 && !c.profile.empty()
}

// doubtDay asks for a date that is nowhere given. The answer stands only for these very
// cells, as tomorrow's rows may come under the same name.
func (d inquiry) doubtDay() *doubt {
	dated := func(f words.Facts) bool { return f.Date.Day != 0 }
	if d.hasDays() || d.says(dated) || d.around.stamped.Day != 0 || !d.hasPrices() || d.hasDatedMessages() {
		return nil
	}
	contents := []string{"day", d.file, d.grid.Name}
	for i := range d.sample {
		contents = append(contents, rowText(&d.sample[i]))
	}
	q := d.factDoubt("day", "表里、工作表名和文件名里都没有日期。这些价格是哪一天采集的？")
	q.id = question.NewID(MissingFact, contents...)
	q.reach = "回答只用于这个文件里的这些行"
	setDay := func(d *draft, typed string) {
		day, _ := words.ParseDate(typed) // it was checked when it was given
		confirm(day.String(), func(f *words.Facts) { f.Date = day })(d)
	}
	const offered = 7 // days back from today
	for day := d.today; day > d.today-offered; day-- {
		q.offer(question.ChoiceID(day.String()), day.String(), func(d *draft) { setDay(d, day.String()) })
	}
	q.offerTyped(question.Date, "别的日期", setDay)
	return q
}

func (d inquiry) hasDatedMessages() bool {
	return d.hasEnvelope(func(e words.Envelope) bool { return e.When.Day != 0 })
}

// namesSeries reports whether the rows say which series they feed, or say it in words
// that only the reading of each can find.
func (d inquiry) namesSeries() bool {
	return d.has(Series, Message) || d.says(func(f words.Facts) bool { return f.Series != "" }) || !d.hasPrices()
}

func (d inquiry) doubtCommodity() *doubt {
	if d.namesSeries() || d.commodities() != nil {
		return nil
	}
	q := d.factDoubt("commodity", "看不出这张表是什么品种的价格。是哪一种？")
	for _, name := range d.Meanings(words.Commodity) {
		q.offer(question.ChoiceID(name), name, confirm(name, func(f *words.Facts) { f.Commodity = calc.Commodity(name) }))
	}
	return q
}

func (d inquiry) doubtMarket() *doubt {
	parties(d).takePlacesOfFirms()
	placed := d.has(Market, Place, Loading, Destination) || d.around.home != "" || d.around.Origin != ""
	atHome := func(place string) bool { return !d.Places[place].Abroad }
	if d.namesSeries() || placed || d.listsPlaces() || slices.ContainsFunc(d.markets(), atHome) || d.atSea() {
		return nil
	}
	q := d.factDoubt("market", "表里没有写市场或港口。这些价格是哪里的？")
	firms := d.meaning(Submitter, Company, Seller)
	if firms != nil && d.homeOf(d.columns[firms[0]].profile.cells[0].Text) != "" {
		q.offer("firms", "各行不同，就是企业名称里的地名", func(d *draft) { d.table.HomeMarkets = true })
	}
	for _, place := range Markets(d.Lexicon, d.commodities()) {
		q.offer(question.ChoiceID(place), place, confirm(place, func(f *words.Facts) { f.Market = place }))
	}
	q.offer(Read, "不属于任何一个市场，照常读取", func(*draft) {})
	return q
}

// atSea reports whether the prices are on terms that need no market, or imply one.
func (d inquiry) atSea() bool {
	for _, i := range d.meaning(Terms) {
		if words.Seaborne(d.Whereabouts(d.columns[i].profile.cells[0].Text).Terms) {
			return true
		}
	}
	return d.says(func(f words.Facts) bool { return words.Seaborne(f.Terms) })
}

// doubtKind asks for the type of rows that have none, where an index would take them
// only with one.
func (d inquiry) doubtKind() *doubt {
	inColumn := d.statesKinds() || d.has(Kind, Sold, Message) && !d.mentions(aStatus)
	titled := d.kind() != "" || d.says(func(f words.Facts) bool { return f.Kind != "" })
	inPrices := d.pricesSay(func(p words.Phrase) bool { return p.Kind != "" })
	if inColumn || titled || inPrices || !d.hasPrices() || d.mentions(aKind) {
		return nil
	}
	// A list with no quantities and no column to spare is one of tradable prices.
	spare := d.with(func(c *column) bool { return c.Meaning == Aside && !c.decided && c.profile.likeTypes() })
	if spare == nil && !d.has(Quantity) {
		return nil
	}
	needsType := func(s *calc.Series) bool {
		return !s.Rule.Derived() && !slices.Contains(s.Rule.Traits().Kinds, calc.Tradable)
	}
	hinted := slices.ContainsFunc(spare, func(i int) bool { return d.columns[i].caption.hasClue(Kind) })
	// Tonnes make deals likely, which weigh more. Whoever names the series knows the method.
	weighed := d.has(Quantity) && !d.namesSeries()
	if !hinted && !weighed && !slices.ContainsFunc(d.likelySeries(), needsType) {
		return nil
	}
	q := d.factDoubt("kind", "表里没有写是成交还是报价，暂按可成交价计，不计入只用成交和询报盘的指数。是哪一种？")
	q.holds = false
	for _, at := range spare {
		q.offer(d.choiceOf("column", at), "各行不同，"+d.title(at)+"是样本类型", func(d *draft) { d.columns[at].decide(Kind) })
	}
	for _, kind := range calc.Kinds() {
		q.offer(KindCode(kind), string(kind), confirm(string(kind), func(f *words.Facts) { f.Kind = kind }))
	}
	return q
}

// mentions reports whether any column that is read has cells with a trait.
func (d inquiry) mentions(some traits) bool {
	return d.with(func(c *column) bool { return c.Meaning != Ignored && c.profile.share(some) > 0 }) != nil
}

// doubtTerms asks for the terms of rows that have none, where they decide the series.
func (d inquiry) doubtTerms() *doubt {
	stated := d.has(Terms) || d.mentions(someTerms) || d.says(func(f words.Facts) bool { return f.Terms != "" })
	stated = stated || d.goodsHaveTerms() || d.pricesSay(func(p words.Phrase) bool { return p.Terms != "" })
	if stated || d.namesSeries() || d.notes.provisos != nil {
		return nil
	}
	currency := cmp.Or(d.around.Unit.Currency, d.currencyBySize(&d.columns[d.prices()[0]]), calc.Yuan)
	var all []calc.Terms
	likely := without(d.likelySeries(), func(s *calc.Series) bool { return s.Unit.Currency != currency || s.Terms == nil })
	for _, series := range likely {
		all = append(all, series.Terms...)
	}
	slices.Sort(all)
	all = slices.Compact(all)
	servesAll := func(terms calc.Terms) bool {
		return !slices.ContainsFunc(likely, func(s *calc.Series) bool { return !slices.Contains(s.Terms, terms) })
	}
	if len(all) < 2 || slices.ContainsFunc(all, servesAll) {
		return nil
	}
	q := d.factDoubt("terms", "表里没有写价格属性，无法确定计入哪个指数。是哪一种？")
	q.holds = false
	for _, terms := range all {
		q.offer(question.ChoiceID(terms), string(terms), confirm(string(terms), func(f *words.Facts) { f.Terms = terms }))
	}
	q.offer(Read, "各行不同，照常读取", func(*draft) {})
	return q
}

// pricesSay reports whether the words in some cell of prices pass a test.
func (d inquiry) pricesSay(test func(words.Phrase) bool) bool {
	for _, i := range d.prices() {
		for _, cell := range d.columns[i].profile.cells {
			if cell.Type != cells.Text {
				continue
			}
			if price, err := d.Price(cell.Text); err == nil && test(price.Phrase) {
				return true
			}
			if quotes := d.Message(cell.Text, words.Facts{}).Quotes; quotes != nil && test(quotes[0].Phrase) {
				return true
			}
		}
	}
	return false
}

// goodsHaveTerms finds 准一级 现汇出库 in one cell.
func (d inquiry) goodsHaveTerms() bool {
	return slices.ContainsFunc(d.meaning(Commodity, Product, Spec, Market), func(i int) bool {
		return d.Goods(d.columns[i].profile.cells[0].Text).Terms != ""
	})
}
