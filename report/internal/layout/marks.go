package layout

import (
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// marks are the words of a header that change what its noun means, one to a bit.
type marks uint32

const (
	past       marks = 1 << iota // 昨日价: another day's
	neighbour                    // 库存量: a number that is no price or cargo
	otherTime                    // 付款日期
	otherParty                   // 承运单位
	secondary                    // 参考价: used only for want of another
	averaged
	auction
	ofBuyer
	ofSeller
	ofCounterparty
	handedOver // 交货地点
	bound      // 到货港
	loaded     // 发运港
	produced   // 原产地
	located    // 货源所在地 is where the goods are, and not only where they come from
	entered    // 打印时间
	dealt      // 采购量: only a deal has one
	offered    // 可售量
	wanted     // 需求量
)

// markLabels are the meanings of the class 列名修饰, in the order of the bits.
var markLabels = []string{
	"往期", "旁列", "他时", "他方", "次要", "平均", "竞拍", "买方", "卖方", "对方",
	"交货", "目的", "装运", "出产", "所在", "录入", "成交", "报盘", "询盘",
}

// IsModifier reports whether a word of the class 列名修饰 can have this meaning.
func IsModifier(meaning string) bool {
	return meaning == words.Ignored || slices.Contains(markLabels, meaning)
}

func (m marks) has(some marks) bool { return m&some != 0 }

func marksOf(meaning string) (found marks) {
	for label := range strings.FieldsSeq(meaning) {
		if bit := slices.Index(markLabels, label); bit >= 0 {
			found |= 1 << bit
		}
	}
	return found
}

func (s *captioner) marksIn(text string) (found marks) {
	// Whole words come first: 平仓单价 says nothing of 仓单.
	for _, p := range s.Pieces(text, words.Modifier, words.Terms, words.Payment, words.Tax) {
		switch {
		case p.Class == words.Modifier:
			found |= marksOf(p.Meaning)
		case p.Meaning == words.Ignored: // as 结算价 and 含运费 are, which may hold such a word
			tokens, _ := s.Scan(p.Text, words.Modifier)
			found |= marksOf(words.Sole(tokens, words.Modifier))
		}
	}
	if former.MatchString(text) {
		found |= past
	}
	if len(text) <= len("矿区存") && strings.HasSuffix(text, "存") && !found.has(secondary) {
		found |= neighbour
	}
	if futuresCode.MatchString(text) || s.IsOtherGoods(strings.TrimRight(text, "出厂单报价格")) {
		found |= neighbour
	}
	return found
}

// former starts the header of a price that another has replaced: 原挂牌价, 初录价.
var former = regexp.MustCompile(`^(?:原[^煤矿产料始装]|初[录报]|首轮|上[^午站车限拍海报调涨]|[^目当提].前)[^(]{0,6}价格?$`)

// futuresCode is a contract of the commodity exchanges: I2701, JM2605, J01.
var futuresCode = regexp.MustCompile(`(?i)\b(?:i|j|jm|zc|rb|hc|fef)(?:2\d|\d)?(?:0[1-9]|1[012])\b`)

// A turn is what some marks make of a meaning.
type turn struct {
	marks marks
	to    Meaning
}

// The turns of each family of meanings. The first that applies is taken.
var (
	placeTurns = []turn{
		{otherParty, Ignored},
		{loaded, Loading},
		{bound | ofBuyer | ofCounterparty, Destination},
		{handedOver, Place},
		{produced | ofSeller, Origin},
	}
	timeTurns = []turn{
		{otherTime | produced, Ignored},
		{loaded, Laycan},
		{handedOver | bound, Delivery},
		{entered, Entered},
	}
	firmTurns = []turn{
		{otherParty, Ignored},
		{ofCounterparty, Counterparty},
		{ofBuyer | bound, Buyer},
		{ofSeller | loaded, Seller},
	}
	roleTurns = []turn{
		{otherParty | ofCounterparty, Ignored},
		{ofBuyer, BuyerRole},
		{ofSeller, SellerRole},
	}
	numberTurns = []turn{{neighbour, Beside}}
)

// turn returns what a meaning becomes under the marks.
func (m marks) turn(meaning Meaning) Meaning {
	var turns []turn
	switch {
	case m.has(past) && (meaning.IsPrice() || meaning.among(Quantity, Beside)):
		return Beside
	case m.has(past):
		return Ignored
	case meaning == Market && m.has(located) && !m.has(ofBuyer|ofSeller|ofCounterparty|otherParty):
	case meaning == Market:
		turns = placeTurns
	case meaning.IsTime(), meaning.among(Month, PricingMonth, Delivery) && m.has(loaded), meaning == Month:
		turns = timeTurns
	case meaning == Company, meaning == Submitter:
		turns = firmTurns
	case meaning == FirmRole:
		turns = roleTurns
	case meaning.IsPrice(), meaning == Quantity:
		turns = numberTurns
	}
	for _, t := range turns {
		if m.has(t.marks) {
			return t.to
		}
	}
	return meaning
}

// implied returns the type of sample that the marks suggest, if only one.
func (m marks) implied() calc.Kind {
	switch m & (dealt | offered | wanted) {
	case dealt:
		return calc.Deal
	case offered:
		return calc.Offer
	case wanted:
		return calc.Bid
	default:
		return ""
	}
}
