package document

import (
	"slices"

	"priceindex/calc"
)

type footnote struct {
	mark, text string
	applies    func(*item) bool
}

var footnotes = []footnote{
	{"更", "已勘误", func(it *item) bool { return it.Corrected }},
	{"判", "主观判断，依据见首页公告和信息披露", func(it *item) bool { return it.Basis == calc.ByJudgement }},
	{"关", "没有样本，按相关市场的涨跌推算", func(it *item) bool { return it.Basis == calc.ByRelated }},
	{"沿", "没有可用样本，沿用上期价格", func(it *item) bool { return it.Basis == calc.ByCarry }},
	{"薄", "样本不足，缺少方法所要求的一类或一组", func(it *item) bool { return it.Thin }},
	{"留", "含经审核保留的离群样本", func(it *item) bool { return it.Kept > 0 }},
	{"限", "已按单日涨跌幅上限平滑", func(it *item) bool { return it.Uncapped.Valid }},
	{"暂", "计价期未结束的暂定价", func(it *item) bool { return it.Provisional }},
	{"导", "导入的历史价格", func(it *item) bool { return it.Basis == calc.ByImport }},
	{exampleMark, "用到示例参数，不可用于结算", func(it *item) bool { return it.Examples != nil }},
}

const exampleMark = "例"

// bears reports whether an item's figure has a mark. A period's figure takes
// none from how its last day was priced.
func (it *item) bears(f footnote) bool {
	return f.applies(it) && (!it.periodic || f.mark == exampleMark)
}

func (it *item) marks() (marks string) {
	for _, f := range footnotes {
		if it.bears(f) {
			marks += f.mark
		}
	}
	return marks
}

// footnotesFor explains the marks that some items bear.
func footnotesFor(items []*item) (notes []string) {
	for _, f := range footnotes {
		if slices.ContainsFunc(items, func(it *item) bool { return it.bears(f) }) {
			notes = append(notes, f.mark+"："+f.text+"。")
		}
	}
	return notes
}
