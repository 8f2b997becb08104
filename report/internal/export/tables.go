package export

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/document"
	"priceindex/report/internal/params"
	"priceindex/report/internal/store"
)

var text = document.Text

// Prices starts the table that [AddPrices] fills.
func Prices() document.Table {
	return document.Table{Columns: document.Columns(
		"date:6 code:8 line:12 name:20 unit:6 value:5n change:5n basis:6 submitters:5n samples:5n volume:5n low:5n high:5n mean:5n status:5 version:4n")}
}

// AddPrices appends a day's prices.
func AddPrices(t *document.Table, rules *calc.Rules, prices []store.Price) {
	for _, p := range prices {
		name, unit, places, finer := "", "", int32(-1), int32(-1)
		if s := rules.Series(p.Code); s != nil {
			name, unit, places, finer = s.Name, s.Unit.String(), s.Places(), s.Unit.Places()
		}
		status, version := "draft", document.Cell{}
		if p.Version > 0 {
			status, version = map[bool]string{false: "published", true: "corrected"}[p.Corrected], document.Count(p.Version)
		}
		t.Rows = append(t.Rows, []document.Cell{
			document.Day(p.Day), text(p.Code), text(p.Line), text(name), text(unit), document.Number(document.Amount, p.Value, places),
			document.Optional(document.Change, p.Change, places), text(string(p.Basis)), document.Count(p.Submitters), document.Count(p.Samples),
			document.Number(document.Tonnes, p.Volume, 0), document.Optional(document.Amount, p.Low, finer), document.Optional(document.Amount, p.High, finer),
			document.Optional(document.Amount, p.Mean, finer), text(status), version,
		})
	}
}

// Periods returns the period prices of every daily series, from its closes.
func Periods(m *calc.Method, period calc.Period, closes map[calc.Key][]calc.Close, asOf calc.Day) document.Table {
	t := document.Table{Columns: document.Columns("period:6 code:8 line:12 name:20 unit:6 price:5n average:5n days:4n status:6")}
	keys, rules := slices.Collect(maps.Keys(closes)), m.On(asOf)
	slices.SortFunc(keys, func(a, b calc.Key) int { return cmp.Or(cmp.Compare(a.Code, b.Code), cmp.Compare(a.Line, b.Line)) })
	for _, key := range keys {
		s := rules.Series(key.Code)
		if s == nil || s.Frequency != calc.Daily {
			continue
		}
		for _, p := range m.Holidays.PeriodPrices(s, period, closes[key], asOf) {
			t.Rows = append(t.Rows, []document.Cell{
				text(period.Label(p.First)), text(key.Code), text(key.Line), text(s.Name), text(s.Unit.String()),
				document.Optional(document.Amount, p.Price, s.Unit.Places()), document.Number(document.Amount, p.Average, s.Unit.Places()),
				document.Count(p.Days), text(map[bool]string{false: "complete", true: "to-date"}[p.ToDate]),
			})
		}
	}
	slices.SortStableFunc(t.Rows, func(a, b []document.Cell) int { return cmp.Compare(a[0].Text, b[0].Text) })
	return t
}

// Catalogue returns the series.
func Catalogue(all []*calc.Series) (t document.Table) {
	for _, c := range params.SeriesColumns() {
		t.Columns = append(t.Columns, document.Column{Title: c.Alias})
	}
	for _, s := range all {
		var row []document.Cell
		for _, cell := range params.SeriesRow(s) {
			row = append(row, text(cell))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Samples returns rows as they were read, under headers that read back the same.
// Where a row stood is left out, so that two forms of one table compare equal.
func Samples(samples []*calc.Sample) document.Table {
	t := document.Table{Columns: document.Columns("编号 采集时间 指数 品种 市场 产地 品名 规格 样本类型 价格 单位 数量 价格属性 付款方式 含税 交货地 交货日期 计价月份 " +
		"提交者 提交者类型 交易对手 已核实 关联交易 标准条款 剔除原因 人工保留 审核人 采集人 渠道 原始记录 备注 问题")}
	when := func(condition bool, word string) string { return map[bool]string{true: word}[condition] }
	for _, s := range samples {
		collected := s.Day.String() + when(s.Time != 0, fmt.Sprintf(" %s:%02d", s.Time, s.Time%60))
		spec := s.Grade + when(s.Grade != "" && s.Assay != nil, ",") + s.Assay.String()
		var row []document.Cell
		for _, cell := range [...]string{
			s.ID, collected, s.Series, string(s.Commodity), s.Market, s.Origin, s.Product, spec, string(s.Kind), "", s.Unit.String(), "",
			string(s.Terms) + when(s.Premium, "溢价"), string(s.Payment), when(s.Untaxed, "否"), s.Place, s.Delivery.String(),
			when(s.PricingMonth != 0, calc.Monthly.Label(s.PricingMonth)), s.Submitter, string(s.Role), s.Counterparty, string(s.Verified),
			when(s.Affiliated, "是"), when(s.NonStandard, "否"), s.Struck, s.KeptFor, s.KeptBy, s.Collector, s.Channel, s.Record, s.Remark, s.Fault,
		} {
			row = append(row, text(cell))
		}
		const price, quantity = 9, 11
		row[price], row[quantity] = document.Optional(document.Amount, s.Price, -1), document.Optional(document.Amount, s.Quantity, -1)
		t.Rows = append(t.Rows, row)
	}
	return t
}
