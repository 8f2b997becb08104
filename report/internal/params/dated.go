package params

import (
	"slices"

	"github.com/shopspring/decimal"

	"priceindex/calc"
)

func (l *loader) loadRelated() {
	from := map[string]*Table{}
	for _, r := range l.rows(RelatedSheet) {
		code, related := r.code("指数"), r.code("相关指数")
		if from[code] != r.table { // a later workbook's list replaces an earlier one's
			from[code], l.Method.Related[code] = r.table, nil
		}
		l.Method.Related[code] = append(l.Method.Related[code], related)
	}
}

func (l *loader) loadLines() {
	for _, r := range l.rows(LineSheet) {
		r.required("适用")
		scope, _ := r.scope()
		l.Method.Lines = append(l.Method.Lines, calc.DeclaredLine{
			From: r.day(effective), Scope: scope, Name: r.required("行名"), Product: l.Reader.Lexicon.Goods(r.text("品名")).Product, Spec: r.spec("规格"),
		})
	}
}

// listing reads rows of which a bad one is listed and passed over, since it
// spoils one price and not the method.
func (l *loader) listing(sheet string, read func(*row)) {
	for _, r := range l.rows(sheet) {
		read(r)
	}
	for _, p := range l.problems {
		p.Topic, p.Text = DoubtfulParameter, p.Text+"（这一行未使用）"
		l.Notes = append(l.Notes, p)
	}
	l.problems = nil
}

// price reads a price, which only a premium may have at or below zero.
func (r *row) price(code string) decimal.Decimal {
	price := r.number("价格")
	if s := r.Reader.Lexicon.Catalogue[code]; !r.bad && !price.IsPositive() && s.Rule != calc.Premium {
		r.fail("价格", "价格须大于零")
	}
	return price
}

func (l *loader) loadJudgements() {
	l.listing(JudgementSheet, func(r *row) {
		j := calc.Judgement{
			Source: r.at("价格"), Day: r.requiredDay("日期"), Key: calc.Key{Code: r.code("指数"), Line: r.text("报价行")},
			Category: r.text("原因类别"), Grounds: r.text("依据"), Author: r.text("判断人"), Approver: r.text("审核人"),
		}
		j.Price = r.price(j.Code)
		twice := slices.ContainsFunc(l.Method.Judgements, func(o calc.Judgement) bool {
			return o.Day == j.Day && o.Key == j.Key && o.Price.Equal(j.Price) && o.Approver == j.Approver && o.Grounds == j.Grounds && o.Category == j.Category
		})
		if !r.bad && !twice {
			l.Method.Judgements = append(l.Method.Judgements, j)
		}
	})
}

func (l *loader) loadHistory() {
	l.listing(HistorySheet, func(r *row) {
		s := calc.Sample{Source: r.at("价格"), Facts: calc.Facts{Day: r.requiredDay("日期"), Series: r.code("指数"), Product: r.text("报价行"), Kind: calc.Historical}}
		if s.Price = decimal.NewNullDecimal(r.price(s.Series)); !r.bad && l.Reader.Lexicon.Catalogue[s.Series].Rule.Lined() != (s.Product != "") {
			r.fail("指数", "行情表和企业出厂价须在“报价行”列写明是哪一行，其他指数须留空")
		}
		if !r.bad {
			l.Method.Imports = append(l.Method.Imports, s)
		}
	})
	slices.Reverse(l.Method.Imports) // the engine takes the first, and the later workbook should win
}

func (l *loader) loadHolidays() {
	for _, r := range l.rows(HolidaySheet) {
		table := l.Method.Holidays.China
		if oneOf(r, "地区", "中国", "新加坡") == "新加坡" {
			table = l.Method.Holidays.Singapore
		}
		table[r.requiredDay("日期")] = oneOf(r, "安排", "放假", "上班") == "放假"
	}
}
