package tables

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// readTerminalExport imports a data terminal's history, if the sheet is one: a
// 指标名称 row of series names, with dates down the side.
func (s *sheetReader) readTerminalExport() bool {
	rows := s.sheet.Rows
	side := -1
	at := slices.IndexFunc(rows[:min(len(rows), 10)], func(r cells.Row) bool {
		side = slices.IndexFunc(r.Cells, func(c cells.Cell) bool { return c.Text != "" })
		return words.Fold(r.At(side).Text) == "指标名称"
	})
	if at < 0 {
		return false
	}
	firstDated := slices.IndexFunc(rows, func(r cells.Row) bool { d, err := dateIn(r.At(side), s.sheet); return err == nil && d.Year != 0 })
	if firstDated <= at {
		return false
	}
	head := &rows[at]
	told := Table{First: s.at(head.Number, side), Last: s.at(rows[len(rows)-1].Number, len(head.Cells)-1)}
	codes := s.matchColumns(rows[at:firstDated], side, &told)
	for i := firstDated; i < len(rows); i++ {
		date, err := dateIn(rows[i].At(side), s.sheet)
		if err != nil || date.Year == 0 {
			s.skip(rows[i].Number, "没有日期，未导入")
			continue
		}
		for j, code := range codes {
			cell := rows[i].At(j)
			if code == "" || s.Blank(cell.Text) {
				continue
			}
			if value, ok := words.Number(cell.Text); !ok || value.IsZero() {
				s.note(calc.Check, DoubtfulCell, s.at(rows[i].Number, j), "历史价格“%s”不是有效的价格，未导入", cell.Text)
			} else {
				told.Samples++
				s.Samples = append(s.Samples, &calc.Sample{
					Source: s.at(rows[i].Number, j), Price: decimal.NewNullDecimal(value),
					Facts: calc.Facts{Day: date.Resolve(0), Series: code, Kind: calc.Historical},
				})
			}
		}
	}
	s.told.Tables = append(s.told.Tables, told)
	s.listSkipped()
	return true
}

// matchColumns returns each column's series. head is the row of names and the
// rows of particulars under it.
func (s *sheetReader) matchColumns(head []cells.Row, side int, told *Table) []string {
	codes := make([]string, len(head[0].Cells))
	for j := side + 1; j < len(codes); j++ {
		name, unit := words.Tidy(head[0].At(j).Text), ""
		if name == "" {
			continue
		}
		for i := range head {
			if words.Fold(head[i].At(side).Text) == "单位" {
				unit = head[i].At(j).Text
			}
		}
		at, code, meaning := s.at(head[0].Number, j), s.seriesCalled(name, unit), "未识别，未导入"
		switch {
		case code == "":
			s.note(calc.Check, UnknownColumn, at, "“%s”不对应任何指数，未导入；如需导入，请%s", name, words.Teach(words.Series, name, "指数代码"))
		case code == words.Ignored:
			meaning = code
		case slices.Contains(codes, code):
			s.note(calc.Check, UnknownColumn, at, "“%s”与左边的一列都对应 %s，未导入；请删去多余的一列", name, code)
		default:
			codes[j], meaning = code, "历史价格 "+code
		}
		told.Columns = append(told.Columns, Column{at, name, meaning})
	}
	return codes
}

var (
	notAPrice   = regexp.MustCompile(`期货|合约|掉期|库存|涨跌|均价|平均|折|价差|基差|成交量|数量|运费|利润|成本|最高|最低|环比|同比|\((?:周|月|季|年)\)`)
	ironContent = regexp.MustCompile(`(\d\d(?:\.\d)?)%?fe|fe(\d\d(?:\.\d)?)`)
)

// seriesCalled finds the one series that a terminal's name describes, such as
// PB粉：61.5%Fe：品牌价格：日照港：力拓（日）.
func (s *sheetReader) seriesCalled(name, unit string) string {
	folded := words.Fold(name)
	if code, ok := s.Lookup(words.Series, folded); ok {
		return code
	} else if code, ok := s.Lookup(words.Series, strings.TrimSuffix(folded, "(日)")); ok {
		return code
	}
	said := s.contextOf(strings.ReplaceAll(folded, ":", " "), fromTitle, "")
	if notAPrice.MatchString(folded) || said.Taxed == calc.No {
		return ""
	}
	if m := ironContent.FindStringSubmatch(folded); m != nil {
		if product, ok := s.Lookup(words.Product, m[1]+m[2]+"%"+said.product); ok {
			said.product = product
		}
	}
	stated, _, _ := s.Phrase(unit)
	said.Phrase = stated.Or(said.Phrase)
	seaborne := strings.Contains(folded, "远期") || said.Terms == "CFR" || said.Unit.Currency == calc.Dollar
	found := ""
	for code, series := range s.Catalogue {
		typical, byHeat := series.Spec.Typical(calc.Heat)
		switch {
		case series.Rule.Lined() || series.Rule == calc.Assessed || series.Rule.Derived() || len(series.Markets) > 1 && said.product == "":
		case strings.TrimSuffix(series.Product, "湿熄") != said.product, byHeat && typical.IntPart() != said.heat, said.commodity != "" && said.commodity != series.Commodity:
		case seaborne != (series.Unit.Currency == calc.Dollar), said.Premium != (series.Rule == calc.Premium):
		case said.Unit.Per != "" && said.Unit.Per != calc.Tonne && said.Unit.Per != series.Unit.Per:
		case said.Terms != "" && !slices.Contains(series.Terms, said.Terms), said.Payment != "" && series.Payment != "" && said.Payment != series.Payment:
		case !slices.Contains(series.Markets, said.market) && !slices.Contains(series.Markets, s.PortOf(said.market)) && (!seaborne || s.Places[said.market].Port):
		case found != "":
			return ""
		default:
			found = code
		}
	}
	return found
}
