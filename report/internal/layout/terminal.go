package layout

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// terminalExport returns the layout of a data terminal's history, if the sheet is
// one: a row of the series' names, with dates down the side.
func (s *search) terminalExport(sheet *cells.Sheet) *Table {
	const mostParticulars = 15 // rows above the first date
	rows := sheet.Rows
	head := slices.IndexFunc(rows[:min(len(rows), mostParticulars)], namesIndicators)
	if head < 0 {
		return nil
	}
	side := firstFilled(&rows[head])
	first := slices.IndexFunc(rows, func(r cells.Row) bool {
		text, _ := dateText(r.At(side), sheet.Epoch1904)
		d, err := words.ParseDate(text)
		return err == nil && d.Year != 0
	})
	if first <= head {
		return nil
	}
	last := rows[len(rows)-1].Number
	t := &Table{
		Region:    cells.Merge{Top: rows[head].Number, Left: side, Bottom: last, Right: len(rows[head].Cells) - 1},
		Direction: Down,
		Use:       History,
		Lines: []Span{
			{First: rows[head].Number, Last: rows[first-1].Number, Role: HeaderLine},
			{First: rows[first].Number, Last: last, Role: DataLine},
		},
		Columns: []Column{{Index: side, Header: rows[head].At(side).Text, Meaning: Dated}},
	}
	sample := s.sampleOf(rows[first:])
	for j := side + 1; j < len(rows[head].Cells); j++ {
		if name := words.Tidy(rows[head].At(j).Text); name != "" {
			c := Column{Index: j, Header: name}
			s.matchColumn(t, &c, s.indicatorOf(&c, rows[:first], side, sample))
			t.Columns = append(t.Columns, c)
		}
	}
	return t
}

// namesIndicators finds the row 指标名称, or one of names such as 中国:青岛港:车板价.
func namesIndicators(row cells.Row) bool {
	all := texts(&row)
	if len(all) < 2 {
		return false
	}
	const parts = 3
	plain := slices.ContainsFunc(all[1:], func(name string) bool {
		return strings.Count(words.Plain(name), ":") < parts-1 || name[0] <= '9' && strings.Count(name, ":") == 2
	})
	corner := words.Fold(all[0])
	return corner == "指标名称" || !plain && slices.Contains([]string{"日期", "时间", "指标", "date"}, corner)
}

// An indicator is what a terminal says of one of its columns.
type indicator struct {
	words.Facts
	name     string
	period   calc.Period
	seaborne bool
	median   float64
	strange  string // the part of the name that is not understood
}

var (
	notAPrice = regexp.MustCompile(`期货|合约|掉期|库存|涨跌|均价|平均|折|价差|基差|成交量|数量|产量|运费|运价|利润|成本|` +
		`最高|最低|环比|同比|开工|率|日耗|量(?:[:(]|$)`)
	frequency = regexp.MustCompile(`[(:]([日周月季年旬])度?\)?(?:$|[(:])|^([日周月季年旬])[度频]?$`)
	periods   = map[string]calc.Period{"日": "day", "周": "week", "月": "month", "季": "quarter", "年": "year", "旬": "ten days"}
	// terminalFillers are the parts of names that tell one series from no other.
	terminalFillers = regexp.MustCompile(`品牌|汇总|远期|价格指数|指数|力拓|必和必拓|淡水河谷|fmg|bhp|罗伊山|动力|末煤|粉矿|矿|产|焦|煤|[日周月]度?`)
)

func (s *search) indicatorOf(c *Column, particulars []cells.Row, side int, sample []cells.Row) indicator {
	in := indicator{name: words.Fold(c.Header), period: "day"}
	stated := in.name
	var unit words.Phrase
	for i := range particulars {
		switch value := particulars[i].At(c.Index).Text; words.Fold(particulars[i].At(side).Text) {
		case "单位":
			unit, _, _ = s.Phrase(value)
		case "频率", "频度":
			stated = cmp.Or(words.Fold(value), stated)
		}
	}
	if m := frequency.FindStringSubmatch(stated); m != nil {
		in.period = periods[m[1]+m[2]]
	}
	var pieces []words.Piece
	in.Facts, pieces = s.Names(strings.ReplaceAll(in.name, ":", " "), words.Filler)
	in.Phrase = unit.Or(in.Phrase)
	in.strange = terminalFillers.ReplaceAllString(words.Unexplained(pieces), "")
	if strings.Contains(in.name, "动力") {
		in.Commodity = calc.ThermalCoal
	}
	if iron, stated := in.Assay.Get(calc.Iron); stated {
		if product, ok := s.Lookup(words.Product, iron.String()+"%"+in.Product); ok {
			in.Product = product
		}
	}
	in.seaborne = strings.Contains(in.name, "远期") || words.Seaborne(in.Terms) || in.Unit.Currency == calc.Dollar
	p := s.profileOf(c, sample)
	in.median = p.median()
	return in
}

// seriesTests are what a series must pass to be an indicator's, each with what it
// would otherwise differ in.
var seriesTests = []struct {
	differs string
	passes  func(*search, *indicator, *calc.Series) bool
}{
	{"品种", func(_ *search, in *indicator, series *calc.Series) bool {
		return in.Commodity == "" || in.Commodity == series.Commodity
	}},
	{"品名", (*search).sameGoods},
	{"市场", (*search).sameMarket},
	{"币种", func(_ *search, in *indicator, series *calc.Series) bool {
		return in.seaborne == (series.Unit.Currency == calc.Dollar) && in.Premium == series.Rule.Traits().Premium
	}},
	{"计价单位", func(_ *search, in *indicator, series *calc.Series) bool {
		return in.Unit.Per == "" || in.Unit.Per == calc.Tonne || in.Unit.Per == series.Unit.Per
	}},
	{"价格属性", func(_ *search, in *indicator, series *calc.Series) bool {
		paid := in.Payment == "" || series.Payment == "" || in.Payment == series.Payment
		return paid && in.Taxed != calc.No && (in.Terms == "" || slices.Contains(series.Terms, in.Terms))
	}},
	{"频率", samePeriod},
	{"数值的大小", sameSize},
}

func (s *search) sameGoods(in *indicator, series *calc.Series) bool {
	typical, byHeat := series.Spec.Typical(calc.Heat)
	if heat, _ := in.Assay.Get(calc.Heat); byHeat && !typical.Equal(heat) {
		return false
	}
	if p := s.Products[in.Product]; p != nil && p.Origin != "" && s.Foreign(in.Origin) && p.Origin != in.Origin {
		return false
	}
	if byHeat && series.Product == "" { // a port's steam coal is mostly fines
		return in.Product == "" || in.Product == "沫煤" || in.Product == "混煤"
	}
	return strings.TrimSuffix(series.Product, "湿熄") == strings.TrimSuffix(in.Product, "湿熄")
}

func (s *search) sameMarket(in *indicator, series *calc.Series) bool {
	if len(series.Markets) > 1 && series.Product == "" {
		return false
	}
	named := slices.Contains(series.Markets, in.Market) || slices.Contains(series.Markets, s.PortOf(in.Market))
	return named || in.seaborne && !s.Places[in.Market].Port
}

func samePeriod(_ *search, in *indicator, series *calc.Series) bool {
	return in.period == series.Frequency
}

func sameSize(_ *search, in *indicator, series *calc.Series) bool {
	isPremium := series.Rule.Traits().Premium || strings.Contains(series.Name, "溢价")
	return in.median == 0 || isPremium || words.PriceRange(series.Commodity, series.Unit.Currency).Holds(in.median)
}

// seriesFor returns the one series that an indicator describes, or else why none does.
func (s *search) seriesFor(in *indicator) (code, why string) {
	var found []string
	furthest := -1
	for _, code := range slices.Sorted(maps.Keys(s.Catalogue)) {
		series := s.Catalogue[code]
		if series.Rule.Lined() || series.Rule.Traits().Assessment || series.Rule.Derived() {
			continue
		}
		passed := 0
		for passed < len(seriesTests) && seriesTests[passed].passes(s, in, series) {
			passed++
		}
		const identifying = 3 // the tests of commodity, goods and market
		switch {
		case passed == len(seriesTests):
			found = append(found, code)
		case passed >= identifying && passed > furthest:
			furthest = passed
			why = fmt.Sprintf("与 %s 的%s不同", code, seriesTests[passed].differs)
		}
	}
	switch len(found) {
	case 0:
		return "", cmp.Or(why, "不对应任何指数")
	case 1:
		return found[0], ""
	default:
		return "", "分不清是 " + strings.Join(found, "、") + " 中的哪一个"
	}
}

// namedSeries returns the series of a name that the catalogue or the team has given.
func (s *search) namedSeries(in *indicator) (code, why string, named bool) {
	code, taught := s.Lookup(words.Series, in.name)
	if !taught {
		code, named = s.Lookup(words.Series, frequency.ReplaceAllString(in.name, ""))
	}
	series := s.Catalogue[code]
	switch {
	case !taught && !named:
		return "", "", false
	case series == nil:
		return "", words.Ignored, true
	case !taught && !samePeriod(s, in, series):
		return "", "与 " + code + " 的频率不同", true
	case !sameSize(s, in, series), in.Unit.Currency != "" && in.Unit.Currency != series.Unit.Currency && !taught:
		return "", "与 " + code + " 的币种或数值的大小不同", true
	default:
		return code, "", true
	}
}

// matchColumn gives a column its series. One that has none is Aside if it holds
// prices, and Beside if it plainly does not.
func (s *search) matchColumn(t *Table, c *Column, in indicator) {
	c.Meaning = Aside
	c.Question = question.NewID(UnknownColumn, "indicator", in.name)
	code, why, named := s.namedSeries(&in)
	if !named {
		code, why = s.seriesFor(&in)
	}
	answer := s.answer(c.Question)
	taken := slices.ContainsFunc(t.Columns, func(other Column) bool { return other.Facts.Series == code })
	switch {
	case why == words.Ignored, answer == question.ChoiceID(Ignored), !named && notAPrice.MatchString(in.name):
		c.Meaning = Beside
	case code == "":
		c.Evidence = why
	case taken:
		c.Evidence = "与左边的一列都对应 " + code
	case !named && in.strange != "" && answer != question.ChoiceID(Price):
		c.Evidence = "名称里的“" + in.strange + "”不认识"
		t.Doubt = cmp.Or(t.Doubt, indicatorDoubt(t, c, code))
	default:
		c.Meaning = Price
		c.Facts.Series = code
		c.Evidence = "名称的各部分、频率和数值的大小"
	}
}

func indicatorDoubt(t *Table, c *Column, code string) *Doubt {
	return &Doubt{
		ID: c.Question, Level: calc.Check, Topic: UnknownColumn, Column: len(t.Columns),
		Text: fmt.Sprintf("“%s”像是 %s，但%s，暂未导入。它是这个指数的历史价格吗？", c.Header, code, c.Evidence),
		Options: []Option{
			{ID: question.ChoiceID(Price), Text: "是，导入为 " + code},
			{ID: question.ChoiceID(Ignored), Text: "不是，不导入"},
		},
	}
}
