package calc

import "github.com/shopspring/decimal"

// A Setting names a parameter.
type Setting string

// The parameters. Shares and rates are fractions of one.
const (
	VAT               Setting = "增值税率"
	Discount          Setting = "贴现息"
	PlaceDifferential Setting = "地点价差"
	TermStructure     Setting = "期限结构"
	FloatingBase      Setting = "浮动基准"
	Freight           Setting = "海运费"
	CompositeWeight   Setting = "综合权重"
	PitheadWeight     Setting = "坑口权重"
	ExchangeRate      Setting = "汇率"
	PortFee           Setting = "港杂费"
	ContractMode      Setting = "合约算法"
	AssessmentDays    Setting = "评估窗口天数"
	MoveCap           Setting = "涨跌幅上限"
	LeastFence        Setting = "最小围栏宽度"
	ExcludeBlank      Setting = "缺项剔除"
	TimingDays        Setting = "期限基准天数"
	HeatAdjustment    Setting = "热值折算"
	QuoteWeight       Setting = "无数量报价权重"
	LadderWeight      Setting = "阶梯权重"
	TierWeight        Setting = "层级权重"
	AssessedWeight    Setting = "评估权重"
	ExclusiveQuartile Setting = "四分位不含端点"
	PopulationSD      Setting = "总体标准差"
	LineCarryDays     Setting = "报价行沿用天数"
	QueryShare        Setting = "偏离提醒比例"
	MoveShare         Setting = "涨跌提醒比例"
	DominanceShare    Setting = "集中度提醒比例"
	StreakDays        Setting = "连续天数提醒"
	MethodReviewDays  Setting = "方法复核天数"
	MethodReviewed    Setting = "方法已复核"
	SubmitterDays     Setting = "提交者复核天数"
	ExclusionShare    Setting = "剔除率提醒比例"
)

type settingKey struct {
	name   Setting
	object string
}

// defaults are the decisions that the methodologies leave open. A setting that
// is not here has no default, and its absence never counts as zero.
var defaults = func() map[settingKey]decimal.Decimal {
	values := map[settingKey]decimal.Decimal{}
	for name, text := range map[Setting]string{
		TermStructure: "0", TimingDays: "35", HeatAdjustment: "1", ContractMode: "1", LineCarryDays: "19",
		QueryShare: "0.05", MoveShare: "0.05", DominanceShare: "0.5", ExclusionShare: "0.5",
		StreakDays: "20", MethodReviewDays: "183", SubmitterDays: "365",
	} {
		values[settingKey{name, ""}] = decimal.RequireFromString(text)
	}
	for name, weights := range map[Setting]map[Kind]int{
		LadderWeight:   {Deal: 60, Bid: 20, Offer: 20},
		TierWeight:     {Deal: 50, Tradable: 30, Bid: 10, Offer: 10},
		AssessedWeight: {Deal: 4, Tradable: 3, Bid: 3, Offer: 3, Indicative: 2, Guide: 2, Opinion: 1},
	} {
		for kind, weight := range weights {
			values[settingKey{name, string(kind)}] = count(weight)
		}
	}
	return values
}()

// Default returns the value that applies until the team sets its own.
func (s Setting) Default(object string) (decimal.Decimal, bool) {
	value, ok := defaults[settingKey{s, object}]
	return value, ok
}
