package tables_test

import (
	"strings"
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/tables"
)

func TestWordings(t *testing.T) {
	const coke = "2026-11-18 14:30 冶金焦 日照港 准一级 A13,S0.7 成交 1640 元/吨 5000t 出库 现汇 甲"
	check(t, []example{
		{name: "cells settle 价格类型 and 报价单位 one way", want: []string{coke}, cells: `
			报价日期|报价时间|商品|港口|级别|化验结果|价格类型|单价|报价单位|成交量(万吨)|交货条件|结算方式|信息来源
			2026.11.18|14：30|焦炭|山东日照港|准一级冶金焦|灰13 硫0.7|实单|1,640|元/吨|0.5|港口出库|电汇|甲`},
		{name: "and the other", want: []string{coke}, cells: `
			采价时间|货种|所在地区|产品名称|灰分Ad(%)|硫分 St,d|成交/报盘|价格（元/吨）|报价单位|重量/吨|价格类型
			2026年11月18日 下午2:30|冶金焦|日照|准一|13|%0.007|已成交|１６４０|甲|5,000|现金含税出库价`},
		{name: "terms in the price's header", want: []string{coke}, cells: `
			日期 Date|时间|省份|港口|品种|规格|出库现汇成交价（元/吨）|吨数|企业名称
			20261118|14时30分|山东|日照港|准一级焦|A≤13%;S≤0.7%|1630-1650左右|0.5万吨|甲`},
		{name: "headers known in part, and borne out", want: []string{strings.Replace(coke, "甲", "示例焦化厂", 1)}, cells: `
			采价当天日期|煤焦品种|港口/产地|品名/品牌|化验指标(%)|价格(含税)|币种/单位|成交吨位|此条类型|交货/提货方式|付款条款|本次询问企业
			2026-11-18 14:30|焦炭|日照港|准一级|A13 S0.7|1640|元/吨|5000|成交|出库|现款|示例焦化厂`},
		{name: "headers known only by a clue", want: []string{coke}, cells: `
			取数日|时刻|货品门类|所处区位|货物档位|化验单据|此单性质|单价数值|价格单位|吨|提货办法|结款办法|受询厂商
			2026-11-18|14:30|焦炭|日照港|准一级|A13 S0.7|成交|1640|元/吨|5000|出库|现款|甲`},
		{name: "headers that list the types", cells: `
			日期|指数|买/卖|成交价/报价|成交量/报盘量|提交者
			2026-11-18|CC-LS|卖|1500|3000|甲`,
			want: []string{"2026-11-18 CC-LS 报盘 1500 3000t 甲"}},
		{name: "heat in the title, beside the row's own sulphur", cells: `
			秦皇岛港Q5000动力煤平仓价 2026年11月18日
			企业|硫分|热值|价格
			甲|0.6||700
			乙|0.6|5050|705`,
			want: []string{"2026-11-18 动力煤 秦皇岛港 Q5000,S0.6 700 平仓 甲", "2026-11-18 动力煤 秦皇岛港 Q5050,S0.6 705 平仓 乙"}},
		{name: "grades of heat across the columns", file: "动力煤平仓价", cells: `
			日期|港口|企业|5500大卡|Q5000
			2026-11-18|秦皇岛|甲|790|700`,
			want: []string{"2026-11-18 动力煤 秦皇岛港 Q5500 790 平仓 甲", "2026-11-18 动力煤 秦皇岛港 Q5000 700 平仓 甲"}},
		{name: "dates within the prices' headers", file: "2026年", cells: `
			指数|企业|价格（11月17日）|11月18日成交价|11月18日成交量
			PC-01|甲|1500|1520|3000`,
			want: []string{"2026-11-17 PC-01 1500 甲", "2026-11-18 PC-01 成交 1520 3000t 甲"}},
		{name: "buyers and sellers over their prices", cells: `
			日期|指数|买方||卖方||提交者
			||价格|数量|价格|数量
			2026-11-18|CC-LS|1490|3000|1510|4000|甲
			@A1:A2 B1:B2 C1:D1 E1:F1 G1:G2`,
			want: []string{"2026-11-18 CC-LS 询盘 1490 3000t 甲", "2026-11-18 CC-LS 报盘 1510 4000t 甲"}},
		{name: "a domestic origin is the market of goods sold there", cells: `
			日期|产地|品名|价格|价格属性|提交者
			2026-11-18|临汾|主焦煤|1500|出厂|甲
			2026-11-18|临汾|主焦煤|1650|到厂|甲
			2026-11-18|蒙古国|主焦煤|1200|车板|甲`,
			want: []string{"2026-11-18 炼焦煤 临汾 主焦煤 1500 出厂 甲", "2026-11-18 炼焦煤 主焦煤 1650 到厂 甲", "2026-11-18 炼焦煤 主焦煤 1200 车板 甲"}},
		{name: "a commodity's name gives way to a grade", cells: `
			日期|市场|品名|煤种|价格|提交者
			2026-11-18|山西省临汾市安泽县|焦煤|肥精煤|1400|甲`,
			want: []string{"2026-11-18 炼焦煤 安泽 肥煤 1400 甲"}},
		{name: "dry quenching in its own column or in the name", cells: `
			日期|市场|品名|熄焦方式|价格|提交者
			2026-11-18|潍坊|准一级|干熄|1900|甲
			2026-11-18|潍坊|干熄准一级焦||1910|乙`,
			want: []string{"2026-11-18 冶金焦 潍坊 准一级干熄 1900 甲", "2026-11-18 冶金焦 潍坊 准一级干熄 1910 乙"}},
		{name: "heat in the name or on its own", cells: `
			日期|港口|品名|规格|平仓价|提交者
			2026-11-18|秦皇岛|5500大卡动力煤||790|甲
			2026-11-18|秦港|电煤|5000|700|乙`,
			want: []string{"2026-11-18 动力煤 秦皇岛港 动力煤 Q5500 790 平仓 甲", "2026-11-18 动力煤 秦皇岛港 动力煤 Q5000 700 平仓 乙"}},
		{name: "a floating cargo between two parties", cells: `
			成交日期|品牌|卸货港|成交价|装期|卖方|买方|数量
			2026-11-18|61.5%PB粉|青岛|1月指数+1.5|12月20日-12月30日|甲|乙|17万吨`,
			want: []string{"2026-11-18 铁矿石 to:青岛港 PBF Fe61.5 成交 1.5 170000t on:2026-12-25 month:2027-01-01 甲 with:乙"}},
		{name: "a price with and without tax is one sample", cells: `
			日期|指数|不含税价|含税价|提交者
			2026-11-18|PC-01|1000|1130|甲
			2026-11-18|PC-01|1010||乙`,
			want: []string{"2026-11-18 PC-01 1130 甲", "2026-11-18 PC-01 1010 未税 乙"}},
		{name: "lowest and highest", cells: `
			日期|指数|最低价|最高价|提交者
			2026-11-18|PC-01|1500|1520|甲`,
			want: []string{"2026-11-18 PC-01 1510 甲"}},
		{name: "yesterday's price is not read", cells: `
			日期|指数|昨日价格|今日价格|涨跌|提交者
			2026-11-18|PC-01|1500|1520|20|甲`,
			want: []string{"2026-11-18 PC-01 1520 甲"}},
		{name: "an analyst's marks", cells: `
			日期|指数|价格|提交者|企业性质|剔除原因|人工保留
			2026-11-18|PC-01|1500|甲|煤企|否|已核对合同；审核人：老李
			2026-11-18|PC-01|1500|乙|贸易公司|未核实
			2026-11-18|PC-01|1500|丙||停产`,
			want: []string{"2026-11-18 PC-01 1500 甲 煤矿 已核对合同 老李", "2026-11-18 PC-01 1500 乙 贸易商 struck", "2026-11-18 PC-01 1500 丙 struck"}},
	})
}

func TestDoubtsAreNamedAndNeverGuessed(t *testing.T) {
	const head = "日期|指数|样本类型|价格|数量|付款方式|规格|提交者\n"
	for _, c := range []struct{ row, cell, says string }{
		{"2026-11-31|CC-LS|成交|1500|3000|||甲", "A2", "不存在"},
		{"03/04/2026|CC-LS|成交|1500|3000|||甲", "A2", "分不清月和日"},
		{"11.1|CC-LS|成交|1500|3000|||甲", "A2", "10 日"},
		{"|CC-LS|成交|1500|3000|||甲", "A2", "没有采集日期"},
		{"2026-11-18|CC-LS|未谈成|1500|3000|||甲", "C2", "类别“样本类型”"},
		{"2026-11-18|CC-LS|成交|#REF!|3000|||甲", "D2", "#REF!"},
		{"2026-11-18|CC-LS|成交|=|3000|||甲", "D2", "没有保存计算结果"},
		{"2026-11-18|CC-LS|成交|1500/1520|3000|||甲", "D2", "只留一个价格"},
		{"2026-11-18|CC-LS|成交|1500-20|3000|||甲", "D2", "由低到高"},
		{"2026-11-18|CC-LS|成交|1.640|3000|||甲", "D2", "千分位"},
		{"2026-11-18|CC-LS|成交|1500承兑|3000|现汇||甲", "D2", "只留一个"},
		{"2026-11-18|CC-LS|成交||3000|||甲", "D2", "没有价格"},
		{"2026-11-18|CC-LS|成交|1500|2船|||甲", "E2", "不是吨数"},
		{"2026-11-18|CC-LS|成交|1500|0.5|||甲", "E2", "万吨"},
		{"2026-11-18|CC-LS|成交|1500|3000|月结||甲", "F2", "写法“月结”"},
		{"2026-11-18|CC-LS|成交|1500|3000||S0,72|甲", "G2", "小数点"},
		{"2026-11-18|CC-LS|成交|1500|3000||A0.105|甲", "G2", "不合常理"},
	} {
		r := reader().Read("表.xlsx", []*cells.Sheet{grid("", head+c.row)}, calc.Date(2026, 12, 18))
		if len(r.Samples) != 1 || r.Samples[0].Source.Cell() != c.cell || !strings.Contains(r.Samples[0].Fault, c.says) {
			t.Errorf("%s: got %+v, want a fault at %s that says %q", c.row, r.Samples, c.cell, c.says)
		}
	}
	check(t, []example{
		{name: "an unknown column", cells: "日期|指数|路数|价格|提交者\n2026-11-18|CC-LS|成交|1500|甲",
			want: []string{"2026-11-18 CC-LS 1500 甲"}, notes: []calc.Topic{tables.UnknownColumn}},
		{name: "a place that need not be the market", cells: "日期|指数|发运港口|价格|提交者\n2026-11-18|PC-01|日照港|1500|甲",
			want: []string{"2026-11-18 PC-01 1500 甲"}, notes: []calc.Topic{tables.UnknownColumn}},
		{name: "yesterday's type, and a tax column that asks the opposite", cells: "日期|指数|昨日类型|未开税票|价格|提交者\n2026-11-18|PC-01|成交|是|1500|甲",
			want: []string{"2026-11-18 PC-01 1500 甲"}, notes: []calc.Topic{tables.UnknownColumn, tables.UnknownColumn}},
		{name: "wet tonnes that could be a price or a quantity", cells: "日期|指数|湿吨|价格|提交者\n2026-11-18|PC-01|5000|1500|甲",
			want: []string{"2026-11-18 PC-01 1500 甲"}, notes: []calc.Topic{tables.UnknownColumn}},
		{name: "an unknown kind of submitter", cells: "日期|指数|价格|提交者|企业类型\n2026-11-18|PC-01|1500|甲|散户",
			want: []string{"2026-11-18 PC-01 1500 甲 散户"}, notes: []calc.Topic{tables.DoubtfulCell}},
		{name: "an unknown price column", cells: "日期|指数|到手数|提交者\n2026-11-18|CC-LS|1500|甲", notes: []calc.Topic{tables.UnknownColumn, tables.NoTable}},
		{name: "two columns of prices", cells: "日期|指数|单价|结算价|提交者\n2026-11-18|CC-LS|1500|1480|甲", want: []string{"fault C2"}},
		{name: "a footnote that changes the prices", cells: "日期|指数|价格|提交者\n2026-11-18|PC-01|1500|甲\n注：以上均为不含税价",
			want: []string{"2026-11-18 PC-01 1500 甲"}, notes: []calc.Topic{tables.DoubtfulCell}},
		{name: "a remark that does", cells: "日期|指数|价格|提交者|备注\n2026-11-18|PC-01|1500|甲|不含税",
			want: []string{"2026-11-18 PC-01 1500 甲"}, notes: []calc.Topic{tables.DoubtfulCell}},
		{name: "a stray year is held back", cells: "日期|指数|价格|提交者\n2026-11-18|PC-01|1500|甲\n2025-11-18|PC-01|1500|乙\n2026-11-18|PC-01|1500|丙",
			want: []string{"2026-11-18 PC-01 1500 甲", "fault C3", "2026-11-18 PC-01 1500 丙"}},
		{name: "a stray month is queried", cells: "日期|指数|价格|提交者\n2026-11-18|PC-01|1500|甲\n2026-10-18|PC-01|1500|乙\n2026-11-18|PC-01|1500|丙",
			want: []string{"2026-11-18 PC-01 1500 甲", "2026-10-18 PC-01 1500 乙", "2026-11-18 PC-01 1500 丙"}, notes: []calc.Topic{tables.StrayDate}},
	})
}

func TestAStraySeparatorFaultsItsRow(t *testing.T) {
	sheets, err := cells.Read([]byte("日期,指数,价格,提交者\n2026-11-18,PC-01,1,500,甲\n"))
	if err != nil {
		t.Fatal(err)
	}
	if r := reader().Read("表.csv", sheets, 0); len(r.Samples) != 1 || !strings.Contains(r.Samples[0].Fault, "错位") {
		t.Errorf("got %+v", r.Samples)
	}
}

func FuzzTables(f *testing.F) {
	f.Add("日期|港口|品牌|来源|成交||报盘\n||||价格|数量|价格|数量\n2026-11-18|日照|PB粉|甲|790|500|795|1万吨\n@A1:A2 E1:F1 A3:A4")
	f.Add("一、焦炭 11月18日\n企业|规格|11.17|11.18||企业|价格\n临汾\n甲|A13|1400|-||乙|1月指数+1\n注：不含税")
	f.Add("指标名称|PB粉：日照港\n单位|元/湿吨\n2026-11-13|784")
	f.Fuzz(func(t *testing.T, text string) {
		sheet := grid("11.18", text)
		for _, m := range sheet.Merges {
			if m.Top < 1 || m.Left < 0 || m.Bottom < m.Top || m.Right < m.Left {
				t.Skip("no reader of cells gives such a merge")
			}
		}
		for _, s := range reader().Read("表.xlsx", []*cells.Sheet{sheet}, calc.Date(2026, 12, 18)).Samples {
			if s.Source.Row == 0 || s.Fault == "" && (s.Day == 0 || !s.Price.Valid) {
				t.Errorf("a sample with no cell, or with no date or price and no fault: %+v", s)
			}
		}
	})
}
