package rows_test

import (
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/question"
	"priceindex/report/internal/rows"
)

func TestSurroundings(t *testing.T) {
	check(t, []example{
		{name: "a footnote's terms", cells: `
			日期|指数|价格|提交者
			2026-11-18|PC-01|1500|甲
			注：以上均为不含税承兑价`,
			want: []string{"2026-11-18 PC-01 1500 承兑 未税 甲"}},
		{name: "a footnote's terms for each port", sheet: "焦炭报价", cells: `
			日期|港口|品名|价格|提交者
			2026-11-18|日照港|准一级|1540|甲
			2026-11-18|天津港|准一级|1620|乙
			说明：1.日照港为出库价，现汇；2.天津港为承兑平仓价。`,
			want: []string{
				"2026-11-18 冶金焦 日照港 准一级 报盘 1540 出库 现汇 甲",
				"2026-11-18 冶金焦 天津港 准一级 报盘 1620 平仓 承兑 乙",
			}},
		{name: "a footnote that only compares", cells: `
			日期|指数|价格|提交者
			2026-11-18|PC-01|1500|甲
			注：承兑价比现汇高30元/吨，不含长协。`,
			want: []string{"2026-11-18 PC-01 1500 甲"}},
		{name: "a footnote that is not clear", answers: []question.ChoiceID{"read"}, cells: `
			日期|指数|价格|提交者
			2026-11-18|PC-01|1500|甲
			注：个别小厂报的是不含税价`,
			want: []string{"2026-11-18 PC-01 1500 甲"}},
		{name: "a firm's own ledger", cells: `
			示例孝义焦化有限公司2026年11月焦炭销售台账（出厂承兑）
			日期|客户|品名|数量|单价|金额
			11月18日|示例唐山钢铁|准一级|3000|1500|4500000`,
			want: []string{"2026-11-18 冶金焦 孝义 准一级 成交 1500 3000t 出厂 承兑 示例孝义焦化有限公司 with:示例唐山钢铁"}},
		{name: "common words make no firm, and 陕蒙 no country", cells: `
			陕蒙主要煤矿坑口报价 2026.11.18
			卖方|地区|热值|价格
			甲|神木|5800|640`,
			want: []string{"2026-11-18 动力煤 神木 Q5800 报盘 640 坑口 甲"}},
		{name: "dates, markets and firms written once", sheet: "焦炭出厂报价", cells: `
			日期|地区|企业|品名|价格
			2026-11-17|吕梁|甲|准一级|1500
			|||一级|1600
			|临汾|乙|准一级|1490
			2026-11-18|吕梁|甲|准一级|1510`,
			want: []string{
				"2026-11-17 冶金焦 吕梁 准一级 报盘 1500 出厂 甲", "2026-11-17 冶金焦 吕梁 一级 报盘 1600 出厂 甲",
				"2026-11-17 冶金焦 临汾 准一级 报盘 1490 出厂 乙", "2026-11-18 冶金焦 吕梁 准一级 报盘 1510 出厂 甲",
			}},
		{name: "a gap where dates are repeated is a slip", cells: `
			日期|指数|价格|提交者
			2026-11-18|PC-01|1500|甲
			2026-11-18|PC-01|1510|乙
			|PC-01|1520|丙`,
			want: []string{"2026-11-18 PC-01 1500 甲", "2026-11-18 PC-01 1510 乙", "fault A4"}},
		{name: "other dates settle the day and the month", cells: `
			Date|Series|Price|Source
			09/12/2026|PC-01|1500|A
			10/12/2026|PC-01|1510|A`,
			want: []string{"2026-12-09 PC-01 1500 A", "2026-12-10 PC-01 1510 A"}},
		{name: "one such date is asked about", answers: []question.ChoiceID{"day-first"}, cells: `
			日期|指数|价格|提交者
			03/04/2026|PC-01|1500|甲`,
			want: []string{"2026-04-03 PC-01 1500 甲"}},
		{name: "two-digit years", cells: `
			日期|指数|价格|提交者
			26.12.16|PC-01|1500|甲`,
			want: []string{"2026-12-16 PC-01 1500 甲"}},
		{name: "neighbours settle a dropped zero", file: "2026", cells: `
			日期|指数|价格|提交者
			12.9|PC-01|1500|甲
			12.1|PC-01|1510|甲
			12.11|PC-01|1520|甲`,
			want: []string{"2026-12-09 PC-01 1500 甲", "2026-12-10 PC-01 1510 甲", "2026-12-11 PC-01 1520 甲"}},
		{name: "a month and a day in columns of their own", file: "2026", cells: `
			月|日|指数|价格|提交者
			11|18|PC-01|1500|甲`,
			want: []string{"2026-11-18 PC-01 1500 甲"}},
		{name: "London's clock", cells: `
			Time (GMT)|Series|Price|Source
			2026-11-18 08:30|PC-01|1500|A`,
			want: []string{"2026-11-18 16:30 PC-01 1500 A"}},
		{name: "no date anywhere", answers: []question.ChoiceID{"2026-12-17"}, cells: `
			指数|价格|提交者
			PC-01|1500|甲`,
			want: []string{"2026-12-17 PC-01 1500 甲"}},
		{name: "no firm anywhere", file: "老王那边11.18", answers: []question.ChoiceID{"file"}, cells: `
			指数|价格
			PC-01|1500`,
			want: []string{"2026-11-18 PC-01 1500 老王那边"}},
		{name: "no market anywhere", sheet: "11.18焦炭出厂报价", answers: []question.ChoiceID{"firms"}, cells: `
			企业|品名|价格
			示例孝义焦化|准一级|1500`,
			want: []string{"2026-11-18 冶金焦 孝义 准一级 报盘 1500 出厂 示例孝义焦化"}},
		{name: "no type, where an index needs one", notes: []calc.Topic{rows.MissingFact}, cells: `
			日期|指数|价格|数量|提交者
			2026-11-18|CC-LS|1500|3000|甲`,
			want: []string{"2026-11-18 CC-LS 1500 3000t 甲"}},
		{name: "types in unknown words, under an unknown header", answers: []question.ChoiceID{"column:盘子", "deal"}, cells: `
			日期|指数|盘子|价格|提交者
			2026-11-18|CC-LS|做成|1500|甲`,
			want: []string{"2026-11-18 CC-LS 成交 1500 甲"}},
	})
}

func TestSeveralFactsInOneCell(t *testing.T) {
	check(t, []example{
		{name: "port, grade and brand", cells: `
			日期|单位|港口/品种|车板成交价
			2026-11-18|示例矿业（贸易商）|青岛港 61.5%PB粉|790`,
			want: []string{"2026-11-18 铁矿石 青岛港 PBF Fe61.5 成交 790 车板 示例矿业 贸易商"}},
		{name: "terms with their port, and a loose arrival", cells: `
			Date|Source|Type|Brand|Qty|Price|Basis|ETA
			2026-12-09|A|Trade|Saraji|75|211|CFR Rizhao|15-24 Jan
			2026-12-09|B|Firm bid|Peak Downs|80|212|CFR China|H2 Jan`,
			want: []string{
				"2026-12-09 炼焦煤 日照港 Saraji 成交 211 75000t CFR on:2027-01-19 A",
				"2026-12-09 炼焦煤 京唐港 Peak Downs 询盘 212 80000t CFR on:2027-01-23 B",
			}},
		{name: "a price with its type and tonnes", cells: `
			日期|指数|提交者|价格
			2026-11-18|CC-LS|甲|成交1590（5000吨）
			2026-11-18|CC-LS|乙|报1620/成交1600
			2026-11-18|CC-LS|丙|报价1610(+20)`,
			want: []string{
				"2026-11-18 CC-LS 成交 1590 5000t 甲", "2026-11-18 CC-LS 报盘 1620 乙", "2026-11-18 CC-LS 成交 1600 乙",
				"2026-11-18 CC-LS 报盘 1610 丙",
			}},
		{name: "parts that the header names", cells: `
			日期|指数|提交者|灰/硫/挥发|Bid/Offer
			2026-11-18|CC-LS|甲|10/0.6/22|1480/1520
			2026-11-18|CC-LS|乙|9.5/0.5/21|-/1530`,
			want: []string{
				"2026-11-18 CC-LS A10,V22,S0.6 询盘 1480 甲", "2026-11-18 CC-LS A10,V22,S0.6 报盘 1520 甲",
				"2026-11-18 CC-LS A9.5,V21,S0.5 报盘 1530 乙",
			}},
		{name: "names that only hold a brand are not that brand", sheet: "青岛港车板成交", cells: `
			日期|品种|价格|提交者
			2026-11-18|FMG超特|680|甲
			2026-11-18|巴西卡粉|890|甲
			2026-11-18|SP10粉|700|甲`,
			want: []string{
				"2026-11-18 铁矿石 青岛港 SSF 成交 680 车板 甲", "2026-11-18 铁矿石 青岛港 IOCJ 成交 890 车板 甲",
				"2026-11-18 青岛港 SP10粉 成交 700 车板 甲",
			},
			notes: []calc.Topic{rows.UnknownWord}},
		{name: "a name like a known one is asked about", sheet: "青岛港铁矿石车板成交", answers: []question.ChoiceID{"JMBF"}, cells: `
			日期|品种|价格|提交者
			2026-11-18|金布吧粉|740|甲`,
			want: []string{"2026-11-18 铁矿石 青岛港 JMBF 成交 740 车板 甲"}},
	})
}

func TestFurtherShapes(t *testing.T) {
	check(t, []example{
		{name: "a form", cells: `
			焦炭价格报送表
			报送单位|示例鲁港贸易|报送日期|2026-11-18
			港口|日照港|品名|准一级
			成交价|1540|成交量|3000
			交货方式|出库|付款方式|现汇`,
			want: []string{"2026-11-18 冶金焦 日照港 准一级 成交 1540 3000t 出库 现汇 示例鲁港贸易"}},
		{name: "fields down the side, with their units", sheet: "11.18日照港焦炭出库", cells: `
			项目|单位|示例甲贸易|示例乙贸易|平均
			品名||准一级|一级
			硫分|%|0.7|0.65
			成交价|元/吨|1540|1640|1590
			成交量|万吨|0.3|0.2`,
			want: []string{
				"2026-11-18 冶金焦 日照港 准一级 S0.7 成交 1540 元/吨 3000t 出库 示例甲贸易",
				"2026-11-18 冶金焦 日照港 一级 S0.65 成交 1640 元/吨 2000t 出库 示例乙贸易",
			}},
		{name: "a row of prices and a row of tonnes", cells: `
			指数|企业|项目|2026-11-17|2026-11-18
			CC-LS|甲|成交价|1500|1510
			||成交量(吨)|3000|4000
			||库存(吨)|2000|1500
			@A2:A4 B2:B4`,
			want: []string{"2026-11-17 CC-LS 成交 1500 3000t 甲", "2026-11-18 CC-LS 成交 1510 4000t 甲"}},
		{name: "three rows of header", sheet: "焦炭出库", cells: `
			日期|企业|日照港||||青岛港
			||准一级||一级||准一级
			||成交价|数量|成交价|数量|成交价|数量
			2026-11-18|甲|1540|3000|1640|2000|1545|5000
			@A1:A3 B1:B3 C1:F1 G1:H1 C2:D2 E2:F2 G2:H2`,
			want: []string{
				"2026-11-18 冶金焦 日照港 准一级 成交 1540 3000t 出库 甲", "2026-11-18 冶金焦 日照港 一级 成交 1640 2000t 出库 甲",
				"2026-11-18 冶金焦 青岛港 准一级 成交 1545 5000t 出库 甲",
			}},
		{name: "side by side with no gap, and one date", sheet: "车板报价", cells: `
			日期|青岛港|||日照港
			|贸易商|品种|价格|贸易商|品种|价格
			2026-11-18|甲|PB粉|790|乙|超特粉|680
			2026-11-18|丙|卡粉|890
			@A1:A2 B1:D1 E1:G1`,
			want: []string{
				"2026-11-18 铁矿石 青岛港 PBF 报盘 790 车板 甲 贸易商", "2026-11-18 铁矿石 青岛港 IOCJ 报盘 890 车板 丙 贸易商",
				"2026-11-18 铁矿石 日照港 SSF 报盘 680 车板 乙 贸易商",
			}},
		{name: "a summary beside the list", cells: `
			日期|指数|成交价|提交者
			2026-11-18|CC-LS|1500|甲||指数|样本数|均价
			2026-11-18|CC-LS|1510|乙||CC-LS|2|1505`,
			want: []string{"2026-11-18 CC-LS 成交 1500 甲", "2026-11-18 CC-LS 成交 1510 乙"}},
		{name: "a questionnaire", cells: `
			序号|提交答卷时间|所用时间|来源|来自IP|1、您的企业名称|2、所在地区|3、煤种|4、今日成交价格是多少（元/吨）？|5、成交数量（吨）|6、交货方式|7、您对后市的看法
			1|2026/11/18 10:21:33|65秒|微信|10.0.0.1(山西-临汾)|示例甲煤业|山西-临汾-安泽县|A.主焦煤|1500|3000|出厂|预计下周取消优惠`,
			want: []string{"2026-11-18 10:21 炼焦煤 安泽 主焦煤 成交 1500 元/吨 3000t 出厂 示例甲煤业"}},
		{name: "unchanged from the day before", cells: `
			指数|企业|2026-11-17|2026-11-18
			PC-01|甲|1500|持平`,
			want: []string{"2026-11-17 PC-01 1500 甲", "2026-11-18 PC-01 1500 甲"}},
		{name: "a firm to a column, one of them of no usual name", sheet: "秦皇岛港Q5500平仓报价", cells: `
			日期|示例秦海煤炭|示例山海|均价
			2026-11-18|820|822|821
			周均价|820|822|821`,
			want: []string{
				"2026-11-18 动力煤 秦皇岛港 Q5500 报盘 820 平仓 示例秦海煤炭", "2026-11-18 动力煤 秦皇岛港 Q5500 报盘 822 平仓 示例山海",
			}},
		{name: "a total with no label", cells: `
			日期|指数|成交价|数量|提交者
			2026-11-18|CC-LS|1500|3000|甲
			|CC-LS|1510|3000|乙
			||1505|6000`,
			want: []string{"2026-11-18 CC-LS 成交 1500 3000t 甲", "2026-11-18 CC-LS 成交 1510 3000t 乙"}},
		{name: "no header at all", sheet: "成交", answers: []question.ChoiceID{"price:#4"}, cells: `
			2026-11-18|示例甲贸易|日照港|准一级|1540|3000|出库
			2026-11-18|示例乙贸易|日照港|一级|1640|2000|出库`,
			want: []string{
				"2026-11-18 冶金焦 日照港 准一级 成交 1540 3000t 出库 示例甲贸易",
				"2026-11-18 冶金焦 日照港 一级 成交 1640 2000t 出库 示例乙贸易",
			}},
		{name: "a side beside a deal's price is no bid", cells: `
			日期|指数|方向|成交价|提交者
			2026-11-18|CC-LS|买入|1500|甲`,
			want: []string{"2026-11-18 CC-LS 成交 1500 甲"}},
		{name: "a price plus freight is no second sample", sheet: "焦炭成交", cells: `
			日期|地区|品名|出厂价|运费|到厂价|提交者
			2026-11-18|吕梁|准一级|1500|180|1680|甲`,
			want: []string{"2026-11-18 冶金焦 吕梁 准一级 成交 1500 出厂 甲"}},
	})
}

func TestMessages(t *testing.T) {
	check(t, []example{
		{name: "with no header", sheet: "2026-11-18", cells: `
			[09:41] 示例鲁港矿业：青岛港PB粉793成交1万吨，车板，较昨日涨5
			[09:50] 示例唐港物产：今天没出货，观望
			[10:15] 示例东港期现-王总：日照港超特报680，卡粉报890，都是车板价
			[10:30] 示例秦海煤炭：秦港5500卡 S0.6 平仓 812成交两万吨
			[10:40] 示例日照钢铁：收日照港PB粉785，要5000吨，车板`,
			want: []string{
				"2026-11-18 09:41 铁矿石 青岛港 PBF 成交 793 10000t 车板 示例鲁港矿业",
				"2026-11-18 10:15 铁矿石 日照港 SSF 报盘 680 车板 示例东港期现",
				"2026-11-18 10:15 铁矿石 日照港 IOCJ 报盘 890 车板 示例东港期现",
				"2026-11-18 10:30 动力煤 秦皇岛港 Q5500,S0.6 成交 812 20000t 平仓 示例秦海煤炭",
				"2026-11-18 10:40 铁矿石 日照港 PBF 询盘 785 5000t 车板 示例日照钢铁",
			}},
		{name: "the sender on a line of his own", cells: `
			2026年11月18日
			示例鲁港贸易 09:41
			日照港准一焦1540现汇出库成交3000吨
			示例海岱物产 10:02
			青岛港一级焦报1650，现汇出库`,
			want: []string{
				"2026-11-18 09:41 冶金焦 日照港 准一级 成交 1540 3000t 出库 现汇 示例鲁港贸易",
				"2026-11-18 10:02 冶金焦 青岛港 一级 报盘 1650 出库 现汇 示例海岱物产",
			}},
		{name: "in English", cells: `
			Date|From|Message
			2026-12-16|A|PBF 170kt traded at $104.8/dmt CFR Qingdao, 6-15 Jan loading
			2026-12-16|B|Newman Fines 90kt offered at Jan index +1.2 CFR Qingdao`,
			want: []string{
				"2026-12-16 铁矿石 青岛港 PBF 成交 104.8 美元/干吨 170000t CFR A",
				"2026-12-16 铁矿石 青岛港 NHGF 报盘 1.2 90000t CFR month:2027-01-01 B",
			}},
		{name: "hearsay waits", answers: []question.ChoiceID{"leave-out"}, cells: `
			日期|发送人|消息
			2026-11-18|甲|听说青岛港PB粉车板800成交了`,
			want: []string{"2026-11-18 铁矿石 青岛港 PBF 成交 800 车板 甲 struck"}},
		{name: "a later message takes one back", answers: []question.ChoiceID{"leave-out"}, cells: `
			日期|发送人|消息
			2026-11-18|甲|青岛港PB粉车板793成交1万吨
			2026-11-18|甲|刚才那单作废`,
			want: []string{"2026-11-18 铁矿石 青岛港 PBF 成交 793 10000t 车板 甲 struck"}},
	})
}
