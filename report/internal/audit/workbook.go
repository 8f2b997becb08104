// Package audit shows the team how a day's prices came about: as a workbook
// that recomputes them, and as text for one series.
package audit

import (
	"cmp"
	"fmt"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/document"
	"priceindex/report/internal/xlsx"
)

const sampleSheet, legSheet = "样本", "分项"

var text = document.Text

// Workbook returns the audit workbook: what needs a look, then the prices, their
// legs and every sample, joined by live formulas from raw price to tick.
func Workbook(r *calc.Result, notes []calc.Note, banner string) ([]byte, error) {
	samples := xlsx.Sheet{Name: sampleSheet, FrozenColumns: 1, Columns: document.Columns(
		"代码:8 报价行:8 结果:5.5 分项:6 原始价格:5n 标准化价格:6n 权重:5n 调整:16 说明:24 位置:16 采集时间:8.5 类型:4 提交者:8 数量:4.5n 单位:5 品名:6 规格:14 市场:4 价格属性:4.5 编号:4 采集人:4 渠道:4 原始记录:6 备注:8")}
	legs := xlsx.Sheet{Name: legSheet, FrozenColumns: 1, Columns: document.Columns("代码:8 报价行:12 分项:7 样本数:4n 加权均值:7n 分项权重:5n")}
	prices := xlsx.Sheet{Name: "价格", FrozenColumns: 1, Columns: document.Columns(
		"代码:8 报价行:12 名称:20 定价依据:7 取整前:7n 最小变动:5n 公式价格:6n 程序价格:6n 差额:4n 涨跌:5n 围栏下限:6n 围栏上限:6n")}
	l := lay(r, samples.FirstRow(), legs.FirstRow(), prices.FirstRow())
	samples.Rows, legs.Rows, prices.Rows = l.sampleRows, slices.Values(l.legs), slices.Values(l.priceRows())
	book := xlsx.Book{Title: "审核表", PageHeader: "内部资料 · " + banner, Sheets: []xlsx.Sheet{review(r.Rules, r.Day.String(), notes, banner), prices, legs, samples}}
	return book.Bytes()
}

// MostSeriousFirst orders notes by level, keeping those of one topic together.
func MostSeriousFirst(notes []calc.Note) []calc.Note {
	first := map[calc.Topic]int{calc.UnreadableRow: -1}
	for i, n := range notes {
		if _, seen := first[n.Topic]; !seen {
			first[n.Topic] = i
		}
	}
	return slices.SortedStableFunc(slices.Values(notes), func(a, b calc.Note) int {
		return cmp.Or(cmp.Compare(b.Level, a.Level), cmp.Compare(first[a.Topic], first[b.Topic]))
	})
}

// Review returns a workbook with nothing but a list of notes.
func Review(rules *calc.Rules, subject string, notes []calc.Note, banner string) ([]byte, error) {
	return (&xlsx.Book{Title: "待核事项", PageHeader: "内部资料 · " + banner, Sheets: []xlsx.Sheet{review(rules, subject, notes, banner)}}).Bytes()
}

func review(rules *calc.Rules, subject string, notes []calc.Note, banner string) xlsx.Sheet {
	counts := map[calc.Level]int{}
	for _, n := range notes {
		counts[n.Level]++
	}
	return xlsx.Sheet{
		Name: "待核事项", Title: subject + " 待核事项", Wrap: true, Columns: document.Columns("级别:4 日期:6.5 代码:8 名称:18 位置:16 事项:40"),
		Above: []string{fmt.Sprintf("%s · 内部资料，含提交者名称，请勿外发。严重 %d 项，请核对 %d 项，提示 %d 项。", banner, counts[calc.Serious], counts[calc.Check], counts[calc.Info])},
		Rows: func(yield func([]document.Cell) bool) {
			for _, n := range MostSeriousFirst(notes) {
				if !yield([]document.Cell{text(n.Level.String()), document.Day(n.Day), text(n.Key.Code), text(rules.Title(n.Key)), text(n.Source.String()), text(n.Text)}) {
					return
				}
			}
		},
	}
}
