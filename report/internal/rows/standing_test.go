package rows_test

import (
	"strings"
	"testing"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/rows"
)

func TestWhatARemarkSaysOfItsRow(t *testing.T) {
	const plain = "2026-11-18 CC-LS 成交 1500 3000t 甲"
	for want, remarks := range map[string][]string{
		plain: {
			"非长协", "非关联方", "无关联关系", "不含长协", "长协为主，现货少量", "高于长协价30", "上周流拍，本周降价成交",
			"取消优惠", "未取消", "承兑加30", "可承兑", "不含税价1327", "出货正常", "生产不正常", "已与买方核实",
			"not a term cargo", "heard from buyer", "库存5000吨", "昨日报价1520", "长协外现货", "不含运费", "听说下周提涨",
		},
		plain + " struck": {
			"作废", "买方毁单，未执行", "合同没签成", "该单已取消", "重复录入", "流拍", "withdrawn", "Deal cancelled by seller",
			"因环保限产合同作废", "不计入指数",
		},
		plain + " non-standard":               {"长协", "年度长协价，非现货", "执行年度合同", "term contract", "保供煤"},
		plain + " affiliated":                 {"集团内部调拨", "关联方", "卖给子公司", "intra-group transfer"},
		plain + " unverified":                 {"未核实", "市场传闻", "unconfirmed"},
		"2026-11-18 CC-LS 成交 1500 3000t 未税 甲": {"不含税", "此单为不含税价", "不含税1500", "ex-VAT"},
		"2026-11-18 CC-LS 成交 1500 3000t 承兑 甲": {"承兑", "半年承兑结算，质量好"},
	} {
		for _, remark := range remarks {
			check(t, []example{{
				name:  remark,
				cells: "日期|指数|成交价|数量|提交者|备注\n2026-11-18|CC-LS|1500|3000|甲|" + remark,
				want:  []string{want},
			}})
		}
	}
}

func TestAnUnclearRemarkHoldsItsRowUntilAnswered(t *testing.T) {
	const plain = "2026-11-18 CC-LS 成交 1500 3000t 甲"
	for _, remark := range []string{
		"可能毁单", "昨日那单已作废", "部分取消", "价格存疑", "毁单后重新签订", "含运费80", "上周五的单", "补11月4日", "仅供参考", "车辆订单取消了两台",
		// No word of these is in the vocabulary.
		"这单泡汤了", "客户没打款", "抄错了", "卖给自家焦化厂", "不进指数", "seller rescinded", "sold to sister company",
	} {
		table := "日期|指数|成交价|数量|提交者|备注\n2026-11-18|CC-LS|1500|3000|甲|" + remark
		check(t, []example{
			{name: remark, cells: table, want: []string{plain + " struck"}, notes: []calc.Topic{rows.UnclearRow}},
			{name: remark, cells: table, answers: []question.ChoiceID{"count"}, want: []string{plain}},
			{name: remark, cells: table, answers: []question.ChoiceID{"leave-out"}, want: []string{plain + " struck"}},
		})
	}
}

func TestARemarkThatCorrectsAValueMakesItAFault(t *testing.T) {
	for want, remarks := range map[calc.Field][]string{
		"price":    {"应为1450", "实为1450", "不是1540是1450", "改1450", "按1450结算", "客户说是1450", "实际成交1480", "价格有误"},
		"quantity": {"数量应为2000", "实为2000吨", "数量不对"},
		"":         {"实为1540", "按40吨一车", "昨天说是1450", "价格有误，已更正", "应为3000吨"},
	} {
		for _, remark := range remarks {
			r := example{cells: "日期|指数|成交价|数量|提交者|备注\n2026-11-18|CC-LS|1540|3000|甲|" + remark}.read(nil)
			var got calc.Field
			if unread := r.Samples[0].Unread; unread != nil {
				got = unread[0]
			}
			if got != want || want != "" && r.Questions != nil {
				t.Errorf("%s: the fault is of %q, not %q; questions %v", remark, got, want, r.Questions)
			}
		}
	}
}

func TestAnAnswerAboutOneRowsDoubtGoesNoFurther(t *testing.T) {
	const header = "日期|指数|成交价|提交者|备注\n"
	for remark, wanted := range map[string]int{"待确认": 3, "有返利": 1} {
		r := example{cells: header + "2026-11-18|CC-LS|1500|甲|" + remark +
			"\n2026-11-18|CC-LS|1500|乙|" + remark + "\n2026-11-19|CC-LS|1500|甲|" + remark}.read(nil)
		if len(r.Questions) != wanted {
			t.Errorf("%s: %d questions, want %d", remark, len(r.Questions), wanted)
		}
	}
}

func TestAMergedQuantityGoesToOneDealBesideOtherPrices(t *testing.T) {
	check(t, []example{{
		name: "beside offers",
		cells: "日期|指数|提交者|成交价|成交量|报盘价|报盘量\n" +
			"2026-11-18|CC-LS|甲|1500|3000|1520|1000\n2026-11-18|CC-LS|甲|1510||1530|2000\n@E2:E3",
		want: []string{
			"2026-11-18 CC-LS 成交 1500 3000t 甲", "2026-11-18 CC-LS 报盘 1520 1000t 甲",
			"2026-11-18 CC-LS 成交 1510 甲", "2026-11-18 CC-LS 报盘 1530 2000t 甲",
		},
		notes: []calc.Topic{rows.DoubtfulCell},
	}})
}

func TestRowsThatDoNotCount(t *testing.T) {
	const counted, struck = "2026-11-18 CC-LS 成交 1500 甲", "2026-11-18 CC-LS 成交 1510 乙 struck"
	two := func(header, first, second string) string {
		return "日期|指数|成交价|提交者|" + header + "\n2026-11-18|CC-LS|1500|甲|" + first + "\n2026-11-18|CC-LS|1510|乙|" + second
	}
	both := []string{counted, struck}
	check(t, []example{
		{name: "adopted", cells: two("是否采用", "是", "否"), want: both},
		{name: "adopted, with the reason", cells: two("是否纳入样本", "√", "否（偏离市场）"), want: both},
		{name: "marked only where not", cells: two("是否有效", "", "N"), want: both},
		{name: "ticked only where so", cells: two("采用", "√", ""), answers: []question.ChoiceID{"leave-out"}, want: both},
		{name: "a status", cells: two("单据状态", "已审核", "已作废"), want: both},
		{name: "a status under any header", cells: two("后续", "正常执行", "买方弃标"), want: both},
		{name: "not sold", cells: two("是否成交", "是", "否"), want: both},
		{name: "a term contract", cells: two("是否长协", "否", "是"),
			want: []string{counted, "2026-11-18 CC-LS 成交 1510 乙 non-standard"}},
		{name: "a kind of contract", cells: two("合同类型", "现货", "长协"),
			want: []string{counted, "2026-11-18 CC-LS 成交 1510 乙 non-standard"}},
		{name: "a yes or no that is nothing to a price", cells: two("是否新客户", "是", "否"),
			want: []string{counted, "2026-11-18 CC-LS 成交 1510 乙"}},
		{name: "a yes or no that may be", cells: two("算数", "是", "否"), answers: []question.ChoiceID{"adopted"}, want: both},
		{name: "a line through the price", want: both, cells: `
			日期|指数|成交价|提交者
			2026-11-18|CC-LS|1500|甲
			2026-11-18|CC-LS|^1510|乙`},
		{name: "a line through one of two prices", cells: `
			日期|指数|报价|成交价|提交者
			2026-11-18|CC-LS|1530|^1510|乙`,
			want: []string{"2026-11-18 CC-LS 报盘 1530 乙", struck}},
		{name: "a word after the price", want: both, cells: `
			日期|指数|成交价|提交者
			2026-11-18|CC-LS|1500|甲
			2026-11-18|CC-LS|1510（作废）|乙`},
		{name: "a band", cells: `
			日期|指数|成交价|提交者
			一、现货
			2026-11-18|CC-LS|1500|甲
			二、长协
			2026-11-18|CC-LS|1510|乙`,
			want: []string{counted, "2026-11-18 CC-LS 成交 1510 乙 non-standard"}},
		{name: "a footnote's mark", cells: `
			日期|指数|成交价|提交者
			2026-11-18|CC-LS|1500|甲
			2026-11-18|CC-LS|1510*|乙
			注：带*为长协价`,
			want: []string{counted, "2026-11-18 CC-LS 成交 1510 乙 non-standard"}},
		{name: "a footnote that names a row", answers: []question.ChoiceID{"leave-out"}, want: both, cells: `
			序号|日期|指数|成交价|提交者
			1|2026-11-18|CC-LS|1500|甲
			2|2026-11-18|CC-LS|1510|乙
			注：第2笔已毁单`},
		{name: "a footnote on colours", notes: []calc.Topic{rows.MissingFact}, cells: `
			日期|指数|成交价|提交者
			2026-11-18|CC-LS|1500|甲
			注：红色为已作废的成交`},
		{name: "an unsold lot with its opening price", cells: `
			日期|指数|提交者|挂牌量|起拍价|成交量|成交价|溢价|结果
			2026-11-18|CC-LS|甲|5000|1480|3000|1500|20|部分成交
			2026-11-18|CC-LS|乙|5000|1480||||流拍`,
			want: []string{"2026-11-18 CC-LS 成交 1500 3000t 甲"}},
	})
}

func TestACommentIsARemarkOnItsOwnPrice(t *testing.T) {
	sheet := grid("", "日期|指数|报价|成交价|提交者\n2026-11-18|CC-LS|1530|1510|乙")
	sheet.Comments = []cells.Comment{{Position: cells.Position{Row: 2, Column: 3}, Text: "这单黄了"}}
	r := reader().Read("表.xlsx", []*cells.Sheet{sheet}, today)
	if got := strings.Join(summaries(r), "; "); got != "2026-11-18 CC-LS 报盘 1530 乙; 2026-11-18 CC-LS 成交 1510 乙 struck" {
		t.Errorf("got %s", got)
	}
	if len(r.Notes) != 1 || r.Notes[0].Topic != rows.UncountedRows || r.Notes[0].Level != calc.Info {
		t.Errorf("the row is not listed: %v", r.Notes)
	}
}
