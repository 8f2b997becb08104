// Package params reads the team's parameters: the built-in tables, overlaid by
// the sheets of the same names in workbooks.
package params

import (
	"priceindex/calc"
	"priceindex/report/internal/words"
)

// FormatVersion is the version of the parameter workbook that this program
// writes, and the newest that it reads.
const FormatVersion = 1

// The sheets.
const (
	TeamSheet      = "设置"
	BandSheet      = "升贴水"
	ParamSheet     = "参数"
	RelatedSheet   = "相关市场"
	JudgementSheet = "主观判断"
	HistorySheet   = "历史价格"
	SeriesSheet    = "指数"
	ProductSheet   = "品牌"
	LineSheet      = "报价行"
	SpreadSheet    = "价差"
	HolidaySheet   = "节假日"
	PlaceSheet     = "地点"
	WordSheet      = "词汇"
	RuleSheet      = "工作表"
	SubmitterSheet = "提交者"
	MarketSheet    = "市场规模"
	ComplaintSheet = "投诉"
	RecipientSheet = "收件人"
	ClassSheet     = "煤类"
	TariffSheet    = "关税"

	// GuideSheet and CatalogueSheet are for people, and are not read.
	GuideSheet     = "说明"
	CatalogueSheet = "内置指数"
)

// A Column is one column of a sheet.
type Column struct {
	Name     string
	Alias    string // another accepted header
	Required bool   // the header must be there
	Date     bool
	Choices  []string
}

// A Schema describes one sheet.
type Schema struct {
	Name    string
	Help    string
	Columns []Column
	Private bool // read from the desk's own workbook only
	Shown   bool // a new workbook starts with the built-in rows, to be edited
}

const effective, exampleFlag = "生效日期", "示例"

var (
	fromColumn    = Column{Name: effective, Date: true}
	exampleColumn = Column{Name: exampleFlag, Choices: []string{"是"}}
	yesNo         = []string{"是", "否"}
	rules         = []calc.Rule{
		calc.Ladder, calc.Tiers, calc.Premium, calc.Settlement, calc.Table, calc.OneGroup, calc.TwoGroup, calc.ExWorks,
		calc.Assessed, calc.Composite, calc.Contract, calc.Netback,
	}
	calendars   = []calc.Calendar{calc.ChinaWork, calc.ChinaTrade, calc.ChinaSingapore}
	frequencies = []calc.Period{calc.Daily, calc.Weekly, calc.Monthly, calc.Quarterly}
	statuses    = []string{"正常", "暂停", "新投产", "检修"}
)

func need(name string) Column { return Column{Name: name, Required: true} }

func texts[T ~string](values []T) []string {
	out := make([]string, len(values))
	for i, v := range values {
		out[i] = string(v)
	}
	return out
}

// Schemas lists the sheets in the order of the workbook.
func Schemas() []Schema {
	return []Schema{
		{Name: TeamSheet, Private: true, Help: "本单位的名称、联系方式和发信设置。邮箱密码不写在这里，请运行 mail setup。",
			Columns: []Column{need("项目"), need("内容"), {Name: "说明"}}},
		{Name: BandSheet, Shown: true, Help: "质量升贴水。每档：A、V 为 0.1，S、P 为 0.01，其余为 1。同一适用和指标的各区间一起生效。填好本单位的数值后，请清空“示例”列。",
			Columns: []Column{fromColumn, need("适用"), {Name: "指标", Required: true, Choices: []string{"A", "S", "V", "G", "CSR", "HGI", "Fe", "SiO2", "Al2O3", "P"}},
				need("下限"), need("上限"), need("每档价值"), exampleColumn}},
		{Name: ParamSheet, Shown: true, Help: "贴现息、地点价差、权重等数值；各名称的含义见“说明”表。适用留空表示所有指数。填好本单位的数值后，请清空“示例”列。",
			Columns: []Column{fromColumn, {Name: "名称", Required: true, Choices: settingNames()}, {Name: "适用"}, {Name: "对象"}, need("数值"), exampleColumn}},
		{Name: RelatedSheet, Help: "没有样本时跟随哪个指数的涨跌。同一指数可写多行，靠前的优先。",
			Columns: []Column{need("指数"), need("相关指数")}},
		{Name: JudgementSheet, Help: "须写明依据，审核人不能是判断人。煤焦价格只在没有样本且原因类别为“政策”时采用。依据会公开披露。",
			Columns: []Column{{Name: "日期", Required: true, Date: true}, need("指数"), need("价格"), {Name: "原因类别", Choices: []string{"政策", "其他"}},
				need("依据"), {Name: "判断人"}, {Name: "审核人"}, {Name: "报价行"}}},
		{Name: HistorySheet, Help: "启用本程序之前已发布的价格，用于涨跌、均价和走势图。",
			Columns: []Column{{Name: "日期", Required: true, Date: true}, need("指数"), need("价格"), {Name: "报价行"}}},
		{Name: SeriesSheet, Help: "新增指数，或从某日起修改指数。只填要改的列，留空的沿用原值，填“无”则清空；新增时可在“参照”填一个相近指数的代码。",
			Columns: append([]Column{fromColumn, {Name: "参照"}}, SeriesColumns()...)},
		{Name: ProductSheet, Shown: true, Help: "品牌和品级：别名、归入哪个指数（填指数的品名或代码）、典型指标。从某日起修改时另加一行，留空的沿用原值。",
			Columns: []Column{fromColumn, need("品名"), {Name: "品种"}, {Name: "产地"}, {Name: "大类"}, need("归入指数"), {Name: "典型指标"}, exampleColumn, {Name: "别名"}}},
		{Name: LineSheet, Help: "把行情表里化验值落在范围内的样本归为一行。规格写成 A=10[9,11] S=0.6[,0.8]。",
			Columns: []Column{fromColumn, need("适用"), need("行名"), {Name: "品名"}, need("规格")}},
		{Name: SpreadSheet, Shown: true, Help: "报告中的价差：“指数”的价格减去另一个指数的价格。",
			Columns: []Column{need("名称"), need("指数"), need("减去")}},
		{Name: HolidaySheet, Help: "内置中国和新加坡 2023 至 2027 年的安排；其他年份在此补充。",
			Columns: []Column{{Name: "地区", Required: true, Choices: []string{"中国", "新加坡"}}, {Name: "日期", Required: true, Date: true}, {Name: "安排", Required: true, Choices: []string{"放假", "上班"}}}},
		{Name: PlaceSheet, Help: "程序不认识的地名，以及它属于哪个市、省或国家。多个别名以“、”分开。",
			Columns: []Column{need("地点"), need("所属"), {Name: "类型", Choices: []string{"港口", "口岸", "国家"}}, {Name: "别名"}}},
		{Name: WordSheet, Help: "程序不认识的表头或用词。运行时的提示会给出要加的这一行。",
			Columns: []Column{{Name: "类别", Required: true, Choices: texts(words.Classes())}, need("写法"), need("含义")}},
		{Name: RuleSheet, Help: "忽略某些工作表，或给没有相应列的表一个默认值。文件和工作表可用 * 通配，留空表示全部。",
			Columns: []Column{{Name: "文件"}, need("工作表"), {Name: "忽略", Choices: yesNo}, {Name: "默认样本类型", Choices: texts(calc.Kinds())}, {Name: "默认价格属性"}, {Name: "默认提交者"}}},
		{Name: SubmitterSheet, Help: "提交者名册。状态不是“正常”的，其样本从生效日期起不计入；状态变化请另加一行。多个别名以“、”分开。",
			Columns: []Column{fromColumn, need("提交者"), {Name: "类型", Choices: []string{"煤矿", "贸易商", "钢厂", "焦化厂", "洗煤厂", "电厂"}}, {Name: "协议"},
				{Name: "状态", Required: true, Choices: statuses}, {Name: "最近复核", Date: true}, {Name: "别名"}}},
		{Name: MarketSheet, Help: "各指数所代表市场的年交易量，用于合规报告的代表性统计。",
			Columns: []Column{need("指数"), need("年交易量（万吨）"), {Name: "来源"}}},
		{Name: ComplaintSheet, Private: true, Help: "投诉和澄清请求的登记簿，列入合规报告。",
			Columns: []Column{{Name: "收到日期", Required: true, Date: true}, {Name: "类型", Choices: []string{"投诉", "澄清请求"}}, {Name: "提出方"}, {Name: "指数"},
				need("内容"), {Name: "答复日期", Date: true}, {Name: "处理结果"}}},
		{Name: RecipientSheet, Private: true, Help: "订户收到已发布的报告；审核人还会收到 send --draft 发出的草稿。收件人彼此看不到地址。",
			Columns: []Column{need("邮箱"), {Name: "姓名"}, {Name: "角色", Choices: []string{"订户", "审核人", "停发"}}}},
		{Name: TariffSheet, Shown: true, Private: true, Help: "报告附录中的煤炭关税表，取自动力煤估价方法所附的税率，不参与计算；税则调整后请更新。",
			Columns: []Column{need("税则号"), need("商品"), need("最惠国进口税率"), need("普通进口税率"), need("出口税率")}},
		{Name: ClassSheet, Private: true, Help: "没有品名的煤按 GB/T 5751-2009 归类（已内置）；写在这里的条件优先，如 V>10 V<=20 G<=5。",
			Columns: []Column{need("品名"), need("条件")}},
	}
}

// SeriesColumns lists the catalogue's columns; each Alias is its name in CSV.
func SeriesColumns() []Column {
	return []Column{
		{Name: "代码", Alias: "code", Required: true}, {Name: "名称", Alias: "name"}, {Name: "系列", Alias: "family"},
		{Name: "方法", Alias: "method", Choices: texts(rules)}, {Name: "品种", Alias: "commodity"}, {Name: "市场", Alias: "market"},
		{Name: "品名", Alias: "product"}, {Name: "价格属性", Alias: "terms"}, {Name: "付款方式", Alias: "payment", Choices: []string{"现汇", "承兑", none}},
		{Name: "单位", Alias: "unit"}, {Name: "最小变动", Alias: "tick"}, {Name: "最小数量", Alias: "min_qty"}, {Name: "交货天数", Alias: "delivery_days"},
		{Name: "截止时间", Alias: "cutoff"}, {Name: "日历", Alias: "calendar", Choices: texts(calendars)}, {Name: "频率", Alias: "frequency", Choices: texts(frequencies)},
		{Name: "离群值检验", Alias: "outliers", Choices: []string{"iqr", "2sd", none}}, {Name: "规格", Alias: "spec", Required: true}, {Name: "基准", Alias: "base"},
		{Name: "状态", Alias: "status", Choices: []string{"active", "discontinued"}},
	}
}
