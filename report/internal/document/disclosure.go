package document

import (
	"fmt"
	"strings"

	"priceindex/calc"
)

var disclosureColumns = Columns("名称:13 价格:4.6n 定价依据:4.9 采集点数量:3.7n 样本量:3.7n 成交量（吨）:4.8n 价格范围:8.6n 平均值:4.6n 单笔成交量（均值）:7.8n 数据形式占比（条数/权重）:9.6 剔除及其他说明:8 主观判断:2.8")

func (b *builder) disclosureChapter() {
	if b.items == nil {
		return
	}
	chapter := Chapter{Title: "信息披露"}
	if b.Period != calc.Daily {
		chapter.Title = "期末日信息披露"
	}
	titles, members := groupBy(b.items, func(it *item) string {
		if it.series.Rule == calc.Table {
			return string(it.series.Commodity) + marketChapter
		}
		return it.series.Family
	})
	for _, title := range titles {
		t := Table{Columns: disclosureColumns}
		for _, it := range members[title] {
			t.Rows = append(t.Rows, b.disclose(it))
		}
		chapter.Sections = append(chapter.Sections, Section{Title: title, Tables: []Table{t}})
	}
	last := &chapter.Sections[len(titles)-1].Tables[0]
	last.Footnotes = []string{"各项只统计计入价格的样本；价格范围和平均值按标准化后的价格计，平均值不加权。"}
	b.Chapters = append(b.Chapters, chapter)
}

func (b *builder) disclose(it *item) []Cell {
	places := it.series.Unit.Places()
	sizes := span(it.DealMin, it.DealMax, 0)
	if strings.Contains(sizes, "~") {
		sizes += "（" + it.DealMean.Decimal.String() + "）"
	}
	shares := make([]string, len(it.Shares))
	for i, s := range it.Shares {
		shares[i] = string(s.Kind) + "\u00A0" + Fixed(s.ByCount, 0) + "%/" + Fixed(s.ByWeight, 0) + "%"
	}
	judged := "否"
	if it.Basis == calc.ByJudgement || it.Basis == calc.ByRelated || it.Kept > 0 {
		judged = "是"
	}
	return []Cell{
		{Text: it.line.Name, Anchor: it.anchor}, Number(Amount, it.Value, it.series.Places()), Text(it.Basis.Label()),
		Count(it.Submitters), Count(it.Samples), Number(Tonnes, it.Volume, 0), Text(span(it.Low, it.High, places)), Optional(Amount, it.Mean, places),
		Text(sizes), Text(strings.Join(shares, " ")), Text(b.remarks(it)), Text(judged),
	}
}

func (b *builder) remarks(it *item) string {
	var parts []string
	add := func(when bool, format string, args ...any) {
		if when {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(it.Excluded != nil, "%s", exclusions(it))
	add(it.Assumed > 0, "%d 条取典型指标", it.Assumed)
	add(it.Kept > 0, "人工保留 %d 条", it.Kept)
	add(it.Grounds != "", "依据：%s", b.censor.Replace(it.Grounds))
	add(it.Followed != "", "参照%s", b.nameOf(it.Followed))
	add(it.CarriedShare.Decimal.IsPositive(), "沿用权重 %s%%", it.CarriedShare.Decimal)
	add(it.Uncapped.Valid, "限幅前 %s", it.Uncapped.Decimal)
	add(it.Examples != nil, "示例参数")
	return strings.Join(parts, "；")
}
