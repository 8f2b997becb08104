package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/words"
)

// portTerms show that a city's name stands for its port.
var portTerms = []calc.Terms{"平仓", "出库", "CFR", "FOB", "CIF"}

// originTerms show that goods are sold where they come from.
var originTerms = []calc.Terms{"", "出厂", "坑口", "车板"}

// complete fills in what the row leaves to its column's header and its titles.
func (t *table) complete(d *draft, c *column) {
	around := t.around.labels
	s := &d.Sample
	if s.Series = cmp.Or(s.Series, c.series); s.Series == "" && around.series != "" {
		// Any other series' name in a title only describes the rows, if they can be placed.
		if named := t.Catalogue[around.series]; named.Rule == calc.Assessed || cmp.Or(s.Market, s.Place, c.market, around.market) == "" {
			s.Series = around.series
		}
	}
	if s.Series != "" { // a title cannot contradict the series that a row names
		around.commodity, around.market, around.product, around.Terms, around.heat = "", "", "", "", 0
	}
	p := d.phrase.Or(c.Phrase).Or(around.Phrase)
	if len(t.quotes) > 1 && c.Kind != "" {
		p.Kind = c.Kind
	}
	s.Kind, s.Terms, s.Payment, s.Untaxed, s.Unit, s.Premium = p.Kind, p.Terms, p.Payment, p.Taxed == calc.No, p.Unit, p.Premium
	s.ID, s.Market = cmp.Or(s.ID, d.ordinal), cmp.Or(c.market, s.Market, around.market)
	if s.Series == "" && s.Market == "" && s.Place == "" && slices.Contains(originTerms, s.Terms) && t.Domestic(s.Origin) {
		s.Market = s.Origin
	}
	t.completeGoods(d, c, around)
	named := t.Catalogue[s.Series]
	if s.Commodity == calc.IronOre || slices.Contains(portTerms, s.Terms) || named != nil && named.Markets != nil && t.Places[named.Markets[0]].Port {
		s.Market, s.Place = t.PortOf(s.Market), t.PortOf(s.Place)
	}
	d.completeParties(around.submitter)
	t.completeDates(d, c)
	if s.Remark != "" {
		t.queryRemark(s, c)
	}
}

func (t *table) completeGoods(d *draft, c *column, around labels) {
	s := &d.Sample
	if s.Product = cmp.Or(c.product, s.Product); s.Product == "" && (s.Commodity == "" || around.commodity == "" || s.Commodity == around.commodity) {
		s.Product = around.product
	}
	if _, stated := s.Assay.Get(calc.Heat); !stated && cmp.Or(c.heat, around.heat) != 0 {
		s.Assay = append(slices.Clip(s.Assay), calc.Reading{Element: calc.Heat, Value: decimal.NewFromInt(cmp.Or(c.heat, around.heat))})
	}
	if d.quench != "" && words.Quenching(s.Product) == "" {
		s.Product = strings.TrimPrefix(s.Product, string(calc.Coke)) + d.quench
	}
	implied := d.goodsCommodity
	if p := t.Products[s.Product]; p != nil {
		implied = p.Commodity
	} else if words.Quenching(s.Product) != "" {
		implied = calc.Coke
	}
	// A title's commodity holds among coals, whose names overlap, but never makes coal of coke or ore.
	distinct := func(c calc.Commodity) bool { return c == calc.Coke || c == calc.IronOre }
	switch titled := cmp.Or(c.commodity, around.commodity); {
	case s.Commodity != "":
	case s.Series != "" && !distinct(implied):
	case titled == "" || implied != "" && (distinct(implied) || distinct(titled) || d.goodsCommodity != "" && d.goodsCommodity != "无烟煤"):
		s.Commodity = implied
	default:
		s.Commodity = titled
	}
}

func (d *draft) completeParties(titled string) {
	first, second := d.seller, d.buyer
	if first == "" || d.Kind == calc.Bid && second != "" {
		first, second = second, first
	}
	d.Submitter = cmp.Or(d.Submitter, d.company, first, titled)
	for _, party := range [...]string{second, first} {
		if d.Counterparty == "" && party != d.Submitter {
			d.Counterparty = party
		}
	}
}

var telltale = regexp.MustCompile(`不含税|未税|承兑|作废|剔除|关联|未核实|待核实|干熄`)

// queryRemark asks where a remark says what the row's own fields do not.
func (t *table) queryRemark(s *calc.Sample, c *column) {
	word := telltale.FindString(s.Remark)
	told := map[string]bool{
		"": true, "不含税": s.Untaxed, "未税": s.Untaxed, "承兑": s.Payment != "", "作废": s.Struck != "", "剔除": s.Struck != "",
		"关联": t.has(affiliatedField), "未核实": s.Verified != "", "待核实": s.Verified != "", "干熄": words.Quenching(s.Product) != "",
	}[word]
	if !told {
		t.note(calc.Check, DoubtfulCell, t.at(t.memo.row, c.index), "备注提到“%s”，但备注不参与计算；如属实，请写进相应的列（含税、付款方式、剔除原因、关联交易、已核实或品名）", word)
	}
}
