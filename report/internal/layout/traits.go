package layout

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// traits are the things that a cell could be, one to a bit.
type traits uint64

const (
	anAmount traits = 1 << iota
	someTonnes
	aBound // ≤0.7
	aHeat
	aDate
	aTime
	aDayNumber // a number that is a date if its header says so: 12.15, 46370, 18
	aMonth
	aWindow
	aPlace
	aGateway
	aSource // a place that goods can come from
	aCountry
	aSeries
	aCommodity
	aProduct
	anAssay
	aQuench
	aKind
	someTerms
	aPayment
	aTax
	aUnit
	aScale
	anAnswer
	aStatus
	aRole
	aFirm
	aPerson
	aChannel
	aMessage
	anItem
	someProse
	aUnitPrice // an amount with its currency or its type
)

func (t traits) has(some traits) bool { return t&some != 0 }

// when returns the trait if a condition holds, and none otherwise.
func when(holds bool, t traits) traits {
	if holds {
		return t
	}
	return 0
}

// An examiner sees what cells could be, and remembers it by their text.
type examiner struct {
	*captioner
	traits      map[string]traits
	placeNames  map[string]string
	commodityOf map[string]calc.Commodity
}

func newExaminer(lexicon *words.Lexicon) *examiner {
	return &examiner{
		captioner:   &captioner{Lexicon: lexicon, captions: map[cells.Cell]caption{}},
		traits:      map[string]traits{},
		placeNames:  map[string]string{},
		commodityOf: map[string]calc.Commodity{},
	}
}

func (s *examiner) traitsOf(c cells.Cell) traits {
	switch c.Type {
	case cells.Number, cells.Percent:
		return numberTraits(c.Text) | when(isShownAsTonnes(c), someTonnes)
	case cells.Date:
		return when(c.Text[len("14")] != ':', aDate) | when(strings.Contains(c.Text, ":"), aTime)
	case cells.Error, cells.NoResult:
		return 0
	default:
		found, seen := s.traits[c.Text]
		if !seen {
			found = s.textTraits(c.Text)
			s.traits[c.Text] = found
		}
		return found
	}
}

func isShownAsTonnes(c cells.Cell) bool {
	if c.Format == nil {
		return false
	}
	_, weighs := words.Scale(c.Format.Suffix)
	return weighs
}

// dayNumber is 18, 12.15, 1215, 261215, a day counted from 1900, or a share of one.
var dayNumber = regexp.MustCompile(`^(?:[1-3]?\d|[01]?\d\.[0-3]?\d|[01]?\d[0-3]\d|2\d[01]\d[0-3]\d|` +
	`[345]\d{4}(?:\.\d+)?|0\.\d+)$`)

func numberTraits(text string) traits {
	if len(text) >= len("20261118") && strings.HasPrefix(text, "20") {
		if d, err := words.ParseDate(text); err == nil {
			return aDate | when(d.Timed, aTime)
		}
	}
	value, _ := words.Number(text)
	return anAmount | when(dayNumber.MatchString(text), aDayNumber) | when(words.IsHeat(value), aHeat) |
		when(text == "0" || text == "1", anAnswer)
}

var channels = regexp.MustCompile(`^(?:电话|微信|微信群|邮件|传真|qq|走访|面谈|平台|短信|链接|手机提交|官网|网站|` +
	`phone|call|e-?mail|wechat|whatsapp|chat|im)(?:采集|沟通|询价|回访)?$`)

func (s *examiner) textTraits(text string) traits {
	if _, plain := words.Number(text); plain {
		return numberTraits(strings.TrimSpace(words.Plain(text)))
	}
	found := s.wordTraits(text) | s.phraseTraits(text)
	if (words.HasDigit(text) || strings.ContainsAny(text, "吨万")) && !numberedHeader.MatchString(text) {
		found |= s.figureTraits(text)
	}
	if !found.has(aDate | aTime) {
		_, err := words.Unsettled.Window(text)
		found |= when(err == nil, aWindow)
		_, err = words.Month(text)
		found |= when(err == nil, aMonth)
	}
	if !found.has(aFirm | anAmount | aDate | aTime) {
		found |= s.goodsTraits(text)
	}
	const longestName = 16 // characters
	long := utf8.RuneCountInString(text) > longestName || strings.ContainsAny(text, "，。；")
	return found | when(long && found&^aMessage == 0, someProse)
}

// numberedHeader is 6.含税价格, which is no price of 6.
var numberedHeader = regexp.MustCompile(`^\d{1,2}[.、．]\p{Han}\D*$`)

// withReason is a yes or a no that goes on: 否（偏离市场）.
var withReason = regexp.MustCompile(`^(?:[是否]|(?i:yes|no))\s*[(（,，:：-]`)

// notOfRole finds what makes a sentence of a type of firm: 买方电话, 找不到买方.
var notOfRole = regexp.MustCompile(`[的了不未没已]|电话|确认|反馈|回复`)

func (s *examiner) wordTraits(text string) traits {
	_, scaled := words.Scale(text)
	code, _ := s.Lookup(words.Series, text)
	firm := s.IsFirm(text)
	_, role := s.RoleNamed(text)
	const longestRole = len("国有大型煤炭生产企业")
	role = role && len(text) <= longestRole && !notOfRole.MatchString(text) && (!firm || strings.Contains(text, "型"))
	leading, _ := s.KindAndRest(text)
	return when(s.Catalogue[code] != nil, aSeries) |
		when(leading != "", aKind) |
		when(scaled, aScale) |
		when(!firm && s.KindIn(text) != "", aKind) |
		when(words.Unchanged(text), anAmount) |
		when(s.Is(text, words.Answer) || withReason.MatchString(text), anAnswer) |
		when(s.Is(text, words.Status), aStatus) |
		when(role, aRole) |
		when(firm, aFirm) |
		when(s.IsPerson(text), aPerson) |
		when(channels.MatchString(words.Fold(text)), aChannel) |
		when(s.isItem(text), anItem)
}

// isItem reports whether a cell is worded as the header of prices or quantities is.
func (s *examiner) isItem(text string) bool {
	c := s.caption(cells.Cell{Text: text})
	held := c.marks.has(neighbour) && (c.scaled || strings.Contains(text, "产量") || strings.Contains(text, "库存"))
	return held || !c.bare && c.strange == "" && (c.hinted(Price, Quantity) || c.marks.has(neighbour))
}

func (s *examiner) phraseTraits(text string) traits {
	w := s.Whereabouts(text)
	_, whole := s.Lookup(words.Place, text)
	var found traits
	onlyTownship := len(strings.TrimLeft(w.Rest, "省市")) <= len("某某某县") && w.Unit.Currency == ""
	if w.Place != "" && (whole || onlyTownship && !s.IsFirm(text) && !s.IsPerson(w.Rest)) {
		domesticPort := s.Places[w.Place].Port && s.Domestic(w.Place)
		found = aPlace | when(s.IsGateway(w.Place), aGateway) | when(!domesticPort, aSource) |
			when(s.Places[w.Place].Abroad, aCountry)
	}
	if w.Rest != "" || whole {
		return found
	}
	if w.Terms != "" || w.Premium {
		found = found&aGateway | someTerms | when(found.has(aPlace), aPlace)
	}
	if _, weighs := words.Scale(text); weighs {
		return found
	}
	return found | when(w.Kind != "", aKind) | when(w.Payment != "", aPayment) |
		when(w.Taxed != "", aTax) | when(w.Unit.Currency != "" || w.Unit.Per != "" && w.Unit.Per != calc.Tonne, aUnit)
}

// endsInWeight tells 1.5W from the serial number W2611.
var endsInWeight = regexp.MustCompile(`[吨万]|\d.*[tTwW]`)

func (s *examiner) figureTraits(text string) traits {
	var found traits
	for _, order := range []words.Order{words.MonthFirst, words.DayFirst, words.YearFirst} {
		if d, err := order.Date(text); err == nil {
			found |= when(d.Day != 0, aDate) | when(d.Timed, aTime)
		}
	}
	if price, err := s.Price(text); err == nil {
		found |= anAmount | when(price.Unit.Currency != "" || price.Kind != "", aUnitPrice)
	}
	if _, err := words.Quantity(text, words.Tonnes); err == nil && endsInWeight.MatchString(text) {
		found |= when(!strings.ContainsAny(strings.Replace(text, "+/-", "", 1), "元/"), someTonnes)
	}
	if _, err := s.ReadingOf("", text); err == nil {
		found |= aBound
	}
	price, aside := words.CutAside(text)
	if found == 0 && aside != "" && s.traitsOf(cells.Cell{Text: price}).has(anAmount) {
		return anAmount
	}
	if found != 0 || s.IsFirm(text) {
		return found
	}
	return s.messageTraits(text)
}

// messageTraits tells a sentence with a price in it from a price with words beside it.
func (s *examiner) messageTraits(text string) traits {
	m := s.Message(s.Envelope(text).Body, words.Facts{})
	if m.Quotes == nil {
		return 0
	}
	q := m.Quotes[0]
	named := q.Product != "" || q.Commodity != "" || q.Assay != nil || q.Market != ""
	said := q.Kind != "" || q.Quantity.Valid
	if _, _, err := s.Assay(text); err == nil && !said && q.Market == "" && q.Assay != nil {
		return 0
	}
	ofGoods := q.Product != "" || q.Commodity != "" || q.Assay != nil
	return when(named || said, aMessage) | when(!ofGoods && m.Rest == "" && (q.Market == "" || q.Terms != ""), anAmount)
}

func (s *examiner) goodsTraits(text string) traits {
	goods := s.Goods(text)
	quench := words.Quenching(text)
	assay, _, _ := s.Assay(text)
	const longestName = 18 // characters
	likely := goods.Likely != "" && utf8.RuneCountInString(goods.Product) <= longestName/2
	return when(s.Is(text, words.Commodity), aCommodity) |
		when(s.Known(goods) || likely || s.IsOtherGoods(text), aProduct) |
		when(assay != nil || goods.Assay != nil && utf8.RuneCountInString(text) <= longestName, anAssay) |
		when(quench != "" && goods.Product == quench, aQuench)
}

func (s *examiner) placeIn(text string) string {
	place, seen := s.placeNames[text]
	if !seen {
		place = s.Whereabouts(text).Place
		s.placeNames[text] = place
	}
	return place
}

// commodityIn returns the commodity of a series, a product or an assay, or "".
func (s *examiner) commodityIn(text string) calc.Commodity {
	commodity, seen := s.commodityOf[text]
	if seen {
		return commodity
	}
	if code, _ := s.Lookup(words.Series, text); s.Catalogue[code] != nil {
		commodity = s.Catalogue[code].Commodity
	} else {
		goods := s.Goods(text)
		commodity = cmp.Or(s.CommodityOf(goods), words.CommodityByAssay(goods.Assay))
	}
	s.commodityOf[text] = commodity
	return commodity
}

func (s *examiner) count(row *cells.Row, some traits) (n int) {
	for _, c := range row.Cells {
		if !isEmpty(c) && s.traitsOf(c).has(some) {
			n++
		}
	}
	return n
}
