package words

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// A Message is what a sentence says, as one pasted from a chat: 青岛港PB粉793成交1万吨.
type Message struct {
	Quotes []Quote
	Rest   string // the words that are not understood
	// Unsure marks a message that has a number too many, or a price that may not be today's.
	Unsure bool
}

// A Quote is one price in a message, with what is said of it.
type Quote struct {
	Facts
	Price    decimal.Decimal
	Quantity decimal.NullDecimal
	Month    Date // of a floating price
	priced   bool
}

var (
	// bystanders are numbers that are no prices: changes, times, dates and stocks.
	bystanders = regexp.MustCompile(`(?:[涨跌降]了?|上调|下调|[↑↓]|\b(?:up|down))\s*\d{1,3}(?:\.\d+)?\s*(?:元|块)?(?:/吨)?` +
		`(?:$|[^\d.])|\d{1,2}:\d\d(?::\d\d)?|` +
		`(?:库存|运费|汇率|产量|日产|盘面|期货|主力|合约|连铁|收盘|掉期|基差|成本)\p{Han}{0,3}\s*[\d.]+(?:万吨?|吨)?` +
		`|20\d\d[-/.]\d{1,2}[-/.]\d{1,2}|20\d\d年` +
		`|\d{1,2}月\d{1,2}(?:[-~]\d{1,2})?[日号]?|\d{1,2}月[上中下]旬|\d{1,2}(?:-\d{1,2})? ?` + monthName + `\b` +
		`|\b` + monthName + ` ?\d{1,2}(?:-\d{1,2})?\b|\d{1,2}[日号点天]|第.轮|(?:欢迎|来电|请)\p{Han}{0,2}[询报出]价`)
	floatingInText = regexp.MustCompile(`(?:\d{1,2}月|\b` + monthName + `\b) ?(?:普氏|指数|均价|index|iodex|avg| )+` +
		`[-+加减] ?\$?\d+(?:\.\d+)?`)
	hearsay = regexp.MustCompile(`听说|据说|传|预计|估计|可能|看到|目标|如果|打算|准备|考虑|不[卖出接收]|没[人卖出成接]|未成|吗|[?]|` +
		`\b(?:expect\w*|rumou?r\w*|maybe|could|would)\b`)
	onMood         = regexp.MustCompile(`^\p{Han}{0,3}(?:询盘|询价|成交|报价)\p{Han}?(?:` + mood + `)\p{Han}?$`)
	notSold        = regexp.MustCompile(`[未没无]有?(?:成交|新?签)`)
	messageClasses = slices.Concat([]Class{Product, Commodity, Place}, PhraseClasses(), []Class{Verb})
)

// Message reads a sentence. around is what is already known of the goods.
func (l *Lexicon) Message(text string, around Facts) Message {
	r := messageReader{Lexicon: l, around: around}
	for _, clause := range Clauses(withoutOldPrices(spell(text).plain)) {
		r.readClause(clause)
	}
	r.close()
	// Terms that end a message, as in "…，都是车板价", hold for all its prices.
	for i := len(r.Quotes) - 2; i >= 0; i-- {
		later := r.Quotes[i+1].Phrase
		later.Premium = false
		r.Quotes[i].Phrase = r.Quotes[i].Or(later)
	}
	return r.message()
}

// A messageReader gathers quotes from left to right.
type messageReader struct {
	*Lexicon
	around Facts
	Quotes []Quote
	open   Quote // what has been said since the last quote was closed
	rest   string
	unsure bool
}

func (r *messageReader) message() Message {
	return Message{Quotes: r.Quotes, Rest: r.rest, Unsure: r.unsure && r.Quotes != nil}
}

func (r *messageReader) readClause(clause string) {
	floats := floatingInText.FindString(clause)
	clause = floatingInText.ReplaceAllString(clause, " ")
	clause = bystanders.ReplaceAllStringFunc(clause, keepLastLetter)
	pieces := r.split(clause, messageClasses, r.figureAt)
	r.markPrices(pieces)
	priced := floats != "" || slices.ContainsFunc(pieces, isPrice)
	onMarket := notSold.MatchString(clause) && r.open.Kind != calc.Deal || onMood.MatchString(clause)
	if onMarket && !priced && r.open.priced {
		return
	}
	if otherTime.MatchString(clause) && r.open.priced {
		return // a comparison with an earlier price
	}
	if priced && (hearsay.MatchString(clause) || otherTime.MatchString(clause)) {
		r.unsure = true
	}
	if priced && r.open.priced {
		r.close()
	}
	for i := range pieces {
		r.take(pieces, i)
	}
	if price, _, err := readPrice(floats); floats != "" && err == nil {
		r.setPrice(price.Value)
		r.open.Month = price.Month
	}
}

// keepLastLetter blanks a match, but for the character that only ended it.
func keepLastLetter(match string) string {
	runes := []rune(match)
	last := runes[len(runes)-1]
	if isHan(last) && !strings.ContainsRune("元块吨万日号旬点天轮价", last) {
		return " " + string(last)
	}
	return " "
}

const priceFigure Class = "#price"

func isPrice(p Piece) bool { return p.Class == priceFigure }

// markPrices says of each bare number whether it is a price, a heat or an iron content.
func (r *messageReader) markPrices(pieces []Piece) {
	tokens := Tokens(pieces)
	commodity := cmp.Or(r.commodityAmong(tokens), r.commodityOf(r.open.Facts), r.commodityOf(r.last()))
	commodity = cmp.Or(commodity, r.commodityOf(r.around))
	thermal := commodity == "" || commodity == calc.ThermalCoal
	for i, p := range pieces {
		if p.Class != numberFigure && p.Class != percentFigure {
			continue
		}
		named := i+1 < len(pieces) && pieces[i+1].Class == Product || p.Class == percentFigure
		switch {
		case commodity == calc.IronOre && named && IsIron(p.value):
			pieces[i].Token = Token{Class: readingFigure, Meaning: string(calc.Iron)}
		case p.Class == percentFigure:
		case thermal && IsHeat(p.value) && !r.hasHeat(pieces[:i]):
			pieces[i].Token = Token{Class: readingFigure, Meaning: string(calc.Heat)}
			commodity = calc.ThermalCoal
		case PriceRange(commodity, "").Holds(roughly(p.value)) && !isChange(pieces, i, commodity):
			pieces[i].Class = priceFigure
		}
	}
}

// isChange tells the 50 of 让50 or 高50 from a price in dollars.
func isChange(pieces []Piece, i int, commodity calc.Commodity) bool {
	inYuan := PriceRange(commodity, calc.Yuan).Holds(roughly(pieces[i].value))
	return !inYuan && i > 0 && strings.ContainsAny(pieces[i-1].Text, "让高低加减差+-")
}

func (r *messageReader) hasHeat(before []Piece) bool {
	last := len(before) - 1
	return last >= 0 && (isPrice(before[last]) || before[last].Class == Kind && last > 0)
}

func (r *messageReader) commodityAmong(tokens []Token) calc.Commodity {
	for _, t := range tokens {
		switch {
		case t.Class == Product:
			return r.CommodityOf(Goods{Product: t.Meaning})
		case t.Class == Commodity:
			return calc.Commodity(t.Meaning)
		case t.Class == readingFigure && t.Meaning == string(calc.Heat):
			return calc.ThermalCoal
		}
	}
	return ""
}

func (r *messageReader) commodityOf(f Facts) calc.Commodity {
	return cmp.Or(r.CommodityOf(Goods{Product: f.Product}), f.Commodity, CommodityByAssay(f.Assay))
}

func (r *messageReader) last() Facts {
	if r.Quotes == nil {
		return Facts{}
	}
	return r.Quotes[len(r.Quotes)-1].Facts
}

func (r *messageReader) take(pieces []Piece, i int) {
	p := pieces[i]
	if r.open.priced && r.startsAnother(p) && slices.ContainsFunc(pieces[i:], isPrice) {
		r.close()
	}
	q := &r.open
	switch p.Class {
	case priceFigure:
		r.setPrice(p.value)
	case tonnesFigure:
		r.unsure = r.unsure || q.Quantity.Valid
		q.Quantity = decimal.NewNullDecimal(p.value)
	case readingFigure:
		q.Assay = Fill(q.Assay, calc.Assay{p.reading()})
	case numberFigure:
		r.unsure = true
	case Product:
		q.Product = cmp.Or(r.Narrower(q.Product, p.Meaning), q.Product)
	case Commodity:
		q.Commodity = calc.Commodity(p.Meaning)
	case Place:
		r.takePlace(p.Meaning)
	case Verb:
		r.takeVerb(pieces, i)
	case Kind:
		// 卖 alone is an offer, but it starts many words that are not.
		runsOn := i+1 < len(pieces) && pieces[i+1].Class == Unknown && pieces[i+1].start == p.end
		r.unsure = r.unsure || runsOn && len(p.Text) == len("卖") && isHan([]rune(p.Text)[0])
		r.takeKind(calc.Kind(p.Meaning), p.Text)
	case Unknown:
		r.takeUnknown(pieces, i)
	default:
		r.unsure = q.Merge(p.phrase()) != nil || r.unsure
	}
}

// startsAnother reports whether a piece after a price belongs to the next one.
func (r *messageReader) startsAnother(p Piece) bool {
	q := &r.open
	switch p.Class {
	case priceFigure, Product, Place:
		return true
	case readingFigure:
		_, twice := q.Assay.Get(calc.Element(p.Meaning))
		return twice
	case Kind, Verb:
		return q.Kind != "" && p.Meaning != string(q.Kind)
	default:
		return false
	}
}

func (r *messageReader) setPrice(value decimal.Decimal) {
	r.open.Price = value
	r.open.priced = true
}

func (r *messageReader) takePlace(place string) {
	q := &r.open
	switch inner := r.Inner(q.Market, place); {
	case r.Places[place].Abroad:
		q.Origin = place
	case inner != "":
		q.Market = inner
	case r.IsGateway(place) && !r.IsGateway(q.Market):
		q.Origin = q.Market
		q.Market = place
	case r.IsGateway(q.Market) && !r.IsGateway(place):
		q.Origin = place
	default:
		r.unsure = true
	}
}

// takeVerb takes a word of one character, such as 报 or 收, only before a price.
func (r *messageReader) takeVerb(pieces []Piece, i int) {
	p := pieces[i]
	beside := i+1 < len(pieces) && isPrice(pieces[i+1]) || i > 0 && isPrice(pieces[i-1]) && i+1 == len(pieces)
	opens := i == 0 && i+1 < len(pieces) && pieces[i+1].Class != Unknown && !r.open.priced
	if p.Text == "出" && r.open.Kind == calc.Bid { // a seller 出 goods, and a buyer 出 a price
		return
	}
	if beside || opens || len(p.Text) > len("报") {
		r.takeKind(calc.Kind(p.Meaning), p.Text)
	} else {
		r.rest += p.Text
	}
}

func (r *messageReader) takeKind(kind calc.Kind, word string) {
	q := &r.open
	switch {
	case kind == Ignored, q.Kind == kind:
	case strings.HasSuffix(word, "方"), strings.HasSuffix(word, "家"): // who acted, not what was done
	case q.Kind == "", kind == calc.Deal && !q.priced:
		q.Kind = kind
	default:
		r.unsure = true
	}
}

func (r *messageReader) takeUnknown(pieces []Piece, i int) {
	p := pieces[i]
	q := &r.open
	r.rest += p.Text
	if how := Quenching(p.Text); how != "" {
		q.Product = strings.TrimSuffix(q.Product, how) + how
	}
	// 麦克块 and 西皮尔巴拉粉 are not the brands that they hold.
	afterProduct := i > 0 && pieces[i-1].Class == Product && pieces[i-1].end == p.start
	if afterProduct && strings.IndexAny(p.Text, "块球粒丁原") == 0 {
		q.Product = pieces[i-1].Text + string([]rune(p.Text)[:1])
	}
	// A price of goods that have no known name must not pass for the last goods'.
	beforePrice := i+1 < len(pieces) && isPrice(pieces[i+1])
	if beforePrice && q.Product == "" && q.Assay == nil && strings.ContainsAny(p.Text, "粉块球煤焦") {
		q.Product = p.Text
	}
}

// close ends the open quote. What it leaves unsaid is as in the quote before.
func (r *messageReader) close() {
	if !r.open.priced {
		return
	}
	before := r.last()
	if how := Quenching(r.open.Product); how != "" && how == r.open.Product {
		r.open.Product = quenching.ReplaceAllString(before.Product, "") + how
	}
	if r.open.Product != "" && r.open.Product != before.Product {
		before.Assay = nil
		before.Origin = ""
	}
	r.open.Facts = r.open.Over(before)
	r.Quotes = append(r.Quotes, r.open)
	r.open = Quote{}
}
