package words

import (
	"strings"

	"priceindex/report/internal/regexp"
)

// No list has every way of saying that a price does not count. These patterns go by the
// parts that such words are made of, so that a wording which is not listed is asked about.
var troubles = []*regexp.Regexp{
	// It was undone.
	regexp.MustCompile(`[撤废毁悔弃退删冲](?:[单盘标约货牌回掉了]|订单|合同|报价)|[已被][撤废毁退删拒驳]|解[约除]|泡汤|吹了|崩了|落空|夭折|跑单|飞单|爽约`),
	regexp.MustCompile(`\b(?:withdr|cancel|retract|rescind|revok|annul|scrapp|abort|` +
		`unwound|unwind|renege|default|wash(?:ed)? ?out)`),
	regexp.MustCompile(`called off|off the table|no longer|walked away|backed out|` +
		`fell (?:apart|over)|did ?n[o']t (?:go|happen|close)`),
	// It was never done, or is not to be used.
	regexp.MustCompile(`[不未没][能再予]?(?:打款|付款|交保证金|做了|要了|卖了|买了|认账|生效|成立|落地|兑现|作准|作数|算数|代表)|` +
		`[不勿别][要能可宜予]?(?:入|进|计|录|作为?|做|当作?|用于|参[与加])(?:指数|样本|统计|计算)`),
	regexp.MustCompile(`\b(?:not|never) (?:for|in) (?:the )?(?:index|assessment)|` +
		`in error|by mistake|\b(?:typo|dummy|erroneous)\b`),
	// It was written down wrongly.
	regexp.MustCompile(`[记抄填输看听写打录发报]错|[误错][填写记发]|笔误|手误|多[录记填]|[录记报填]重|串行`),
	// It was not at arm's length, or not for money.
	regexp.MustCompile(`内部[^消人]|自家|自有.{0,4}供|同一?(?:老板|法人|股东)|一个老板|股东单位|[下附]属(?:企业|单位|公司|[钢焦电洗])|` +
		`[抵顶][欠货煤焦]?款|置换|换货|串货|代加工|来料加工`),
	regexp.MustCompile(`\b(?:inter-?co|intra-?co|in-house|sister|subsidiar|parent co|own group|same group|barter)`),
}

// isTroubling reports whether a clause sounds as if its row should not count.
func (l *Lexicon) isTroubling(clause string) bool {
	if otherTime.MatchString(clause) || aboutOthers.MatchString(clause) {
		return false
	}
	for _, trouble := range troubles {
		if found := trouble.FindString(clause); found != "" {
			before, _, _ := strings.Cut(clause, found)
			return !negation.MatchString(before) && !l.Is(clause, Status)
		}
	}
	return false
}
