package rows_test

import (
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/rows"
)

func TestShapes(t *testing.T) {
	check(t, []example{
		{name: "titles give the date, market, commodity and unit", cells: `
			|2026年11月18日 日照港焦炭采集表
			|单位：元/吨|||制表：小王

			|企业|等级|出库成交价|数量
			|甲|准一|1640|4000
			|合计||1640|4000
			|注：以上均为含税价`,
			want: []string{"2026-11-18 冶金焦 日照港 准一级 成交 1640 元/吨 4000t 出库 甲"}},
		{name: "names give the date and market", file: "临汾炼焦煤2026", sheet: "11.18", cells: `
			时间|煤矿|煤种|报价
			9:30|甲|主焦|1500`,
			want: []string{"2026-11-18 09:30 炼焦煤 临汾 主焦煤 报盘 1500 甲 煤矿"}},
		{name: "a date in the file's name", file: "采集表_20261118(1)", cells: `
			指数|价格|提交者
			CC-LS|1500|甲`,
			want: []string{"2026-11-18 CC-LS 1500 甲"}},
		{name: "keys and values above the table", cells: `
			填报单位：|示例煤业|日期：|2026-11-18
			市场|品名|出厂报价
			临汾|肥煤|1400`,
			want: []string{"2026-11-18 炼焦煤 临汾 肥煤 报盘 1400 出厂 示例煤业"}},
		{name: "two rows of header, with labels merged down", cells: `
			日期|港口|品牌|来源|成交||报盘
			||||价格|数量（万吨）|价格|数量（万吨）
			2026-11-18|日照|PB粉|甲|790|0.5|795|1
			||卡粉|乙|-|-|930|2
			@A1:A2 B1:B2 C1:C2 D1:D2 E1:F1 G1:H1 A3:A4 B3:B4`,
			want: []string{
				"2026-11-18 铁矿石 日照港 PBF 成交 790 元 5000t 甲",
				"2026-11-18 铁矿石 日照港 PBF 报盘 795 元 10000t 甲",
				"2026-11-18 铁矿石 日照港 IOCJ 报盘 930 元 20000t 乙",
			}},
		{name: "types under a merged price and quantity", cells: `
			日期|指数|提交者|价格（元/吨）||数量（万吨）
			|||成交|询盘|成交|询盘
			2026-11-18|CC-LS|甲|1500|1480|0.3|0.6
			@D1:E1 F1:G1`,
			want: []string{"2026-11-18 CC-LS 成交 1500 元/吨 3000t 甲", "2026-11-18 CC-LS 询盘 1480 元/吨 6000t 甲"}},
		{name: "a row of units", cells: `
			日期|指数|提交者|成交价|成交量
			|||元/吨|万吨
			2026-11-18|CC-LS|甲|1500|0.3`,
			want: []string{"2026-11-18 CC-LS 成交 1500 元/吨 3000t 甲"}},
		{name: "a merged quantity counts once", cells: `
			日期|指数|提交者|成交价|成交量
			2026-11-18|CC-LS|甲|1500|6000
			2026-11-18|CC-LS|乙|1510
			@E2:E3`,
			want: []string{"2026-11-18 CC-LS 成交 1500 6000t 甲", "2026-11-18 CC-LS 成交 1510 乙"}, notes: []calc.Topic{rows.DoubtfulCell}},
		{name: "stacked tables do not share a heading", cells: `
			2026年11月18日行情
			一、冶金焦（元/吨）
			市场|品名|价格|提交者
			临汾|二级|1400|甲

			二、其他
			提交者|价格|市场
			乙|700|神木`,
			answers: []question.ChoiceID{"兰炭"},
			want:    []string{"2026-11-18 冶金焦 临汾 二级 1400 元/吨 甲", "2026-11-18 兰炭 神木 700 乙"}},
		{name: "headings among the rows", cells: `
			焦炭 2026-11-18
			企业|品名|价格
			临汾地区
			甲|二级|1400
			吕梁
			乙|二级|1390
			某某新区
			丙|二级|1380`,
			want: []string{"2026-11-18 冶金焦 临汾 二级 1400 甲", "2026-11-18 冶金焦 吕梁 二级 1390 乙", "2026-11-18 冶金焦 二级 1380 丙"}},
		{name: "dates as headings", file: "2026年临汾焦炭", cells: `
			企业|品名|价格
			11月17日
			甲|二级|1400
			11月18日
			甲|二级|1410`,
			want: []string{"2026-11-17 冶金焦 临汾 二级 1400 甲", "2026-11-18 冶金焦 临汾 二级 1410 甲"}},
		{name: "dates across, over the new year", cells: `
			2027年1月 临汾焦炭
			厂家|品名|12月31日|1月4日|涨跌
			甲|二级|1400|暂无|0
			乙|二级|1410|1420|10`,
			want: []string{"2026-12-31 冶金焦 临汾 二级 1400 甲", "2026-12-31 冶金焦 临汾 二级 1410 乙", "2027-01-04 冶金焦 临汾 二级 1420 乙"}},
		{name: "dates across, each with a price and a quantity", cells: `
			指数|提交者|2026-11-17||2026-11-18
			||成交价|数量|成交价|数量
			CC-LS|甲|1500|3000|1510|4000
			@A1:A2 B1:B2 C1:D1 E1:F1`,
			want: []string{"2026-11-17 CC-LS 成交 1500 3000t 甲", "2026-11-18 CC-LS 成交 1510 4000t 甲"}},
		{name: "days across under their month", sheet: "2026年11月", cells: `
			指数|提交者|17日|18日
			PC-01|甲|1500|1510`,
			want: []string{"2026-11-17 PC-01 1500 甲", "2026-11-18 PC-01 1510 甲"}},
		{name: "brands across", sheet: "日照港", cells: `
			日期|贸易商|PB粉|超特粉
			2026-11-18|甲|790|670`,
			want: []string{"2026-11-18 铁矿石 日照港 PBF 790 元 甲 贸易商", "2026-11-18 铁矿石 日照港 SSF 670 元 甲 贸易商"}},
		{name: "tables side by side", file: "焦炭2026-11-18", cells: `
			临汾||||吕梁
			企业|品名|价格||企业|品名|价格
			甲|二级|1400||乙|二级|1390`,
			want: []string{"2026-11-18 冶金焦 临汾 二级 1400 甲", "2026-11-18 冶金焦 吕梁 二级 1390 乙"}},
		{name: "a repeated header, dittos and a hidden row",
			notes: []calc.Topic{rows.HiddenCells}, cells: `
			日期|指数|价格|提交者
			2026-11-18|PC-01|1500|甲
			~同上|〃|1510|乙
			日期|指数|价格|提交者
			2026-11-18|PC-01|1520|丙`,
			want: []string{"2026-11-18 PC-01 1500 甲", "2026-11-18 PC-01 1510 乙", "2026-11-18 PC-01 1520 丙"}},
		{name: "a title names an assessment", cells: `
			中国62%粉矿CFR现货价
			日期|类型|价格|来源
			2026-11-18|意向|104|甲`,
			want: []string{"2026-11-18 AS-IO62 意向 104 甲"}},
		{name: "a sheet of deals", sheet: "成交记录", cells: `
			日期|指数|价格|提交者
			2026-11-18|CC-LS|1500|甲`,
			want: []string{"2026-11-18 CC-LS 成交 1500 甲"}},
		{name: "a list of quotes", file: "每日报价表", cells: `
			日期|指数|价格|提交者
			2026-11-18|PC-01|1500|甲`,
			want: []string{"2026-11-18 PC-01 报盘 1500 甲"}},
		{name: "a terminal's export", cells: `
			指标名称|PB粉：61.5%Fe：品牌价格：日照港：力拓（日）|澳洲粉矿：62%Fe：远期现货价格指数|PB粉：库存：日照港（周）|准一级冶金焦：出库价：日照港（日）
			单位|元/湿吨|美元/干吨|万吨|元/吨
			2026-11-13|784|103.5|300|1650`,
			want: []string{"2026-11-13 IOSB-RZ-PBF 历史价格 784", "2026-11-13 IO-62AU 历史价格 103.5", "2026-11-13 CK-RZ-CK-Q1 历史价格 1650"}},
		{name: "instructions", cells: `
			填表说明
			价格|填含税价
			数量|填吨数`},
	})
}

func TestHiddenAndIgnoredSheetsAreNotRead(t *testing.T) {
	const table = "日期|指数|价格\n2026-11-18|CC-LS|1500"
	hidden := grid("旧表", table)
	hidden.Hidden = true
	r := reader()
	r.Rules = []rows.SheetRule{{Sheet: "草稿*", Ignore: true}, {File: "台账", Sheet: "焦煤", Kind: calc.Deal, Submitter: "甲"}}
	reading := r.Read("台账.xlsx", []*cells.Sheet{hidden, grid("草稿2", table), grid("焦煤", table)}, 0)
	if len(reading.Samples) != 1 || summary(reading.Samples[0]) != "2026-11-18 CC-LS 成交 1500 甲" {
		t.Errorf("read %d samples, the first %+v", len(reading.Samples), reading.Samples)
	}
	if len(reading.Notes) != 1 || reading.Notes[0].Topic != rows.HiddenCells {
		t.Errorf("notes: %v", reading.Notes)
	}
}

func TestARecordThatAddsUpByChanceIsNoTotal(t *testing.T) {
	const top = "2026-11-18 临汾二级焦成交\n企业|价格|数量\n甲|1400|3000\n"
	const sample = "2026-11-18 冶金焦 临汾 二级 成交 "
	check(t, []example{
		{name: "a name", cells: top + "乙|1410|2000\n宏达|1404|5000",
			want: []string{sample + "1400 3000t 甲", sample + "1410 2000t 乙", sample + "1404 5000t 宏达"}},
		{name: "a merged name", cells: top + "|1410|2000\n|1404|5000\n@A3:A5",
			want: []string{sample + "1400 3000t 甲", sample + "1410 2000t 甲", sample + "1404 5000t 甲"}},
		{name: "but a word for all is one", cells: top + "乙|1410|2000\n全市|1404|5000",
			want: []string{sample + "1400 3000t 甲", sample + "1410 2000t 乙"}},
	})
}
