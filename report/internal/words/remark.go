package words

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// A Standing says whether a row counts. It is the meaning of a word of the class Status.
type Standing string

// The standings.
const (
	Counts      Standing = "计入"
	Unsold      Standing = "未成交" // stands for an offer or a bid, and not for a deal
	Unclear     Standing = "存疑"
	Unverified  Standing = "未核实"
	NonStandard Standing = "非标准条款"
	Affiliated  Standing = "关联交易"
	Dropped     Standing = "取消" // as Void where it is all that a clause says
	Void        Standing = "不计入"
)

// Standings lists the standings. Of two in one text, the later here prevails.
func Standings() []Standing {
	return []Standing{Counts, Unsold, Unclear, Unverified, NonStandard, Affiliated, Dropped, Void}
}

// A Verdict is a standing, with the words that gave it.
type Verdict struct {
	Standing Standing
	Words    string
}

// Or returns the verdict that prevails.
func (v Verdict) Or(other Verdict) Verdict {
	if other.Standing == "" {
		return v
	}
	if slices.Index(Standings(), other.Standing) > slices.Index(Standings(), v.Standing) {
		return other
	}
	return v
}

// A Remark is what free text says about the row that it stands in.
type Remark struct {
	Standing Standing // never Dropped
	Phrase
	Assay    calc.Assay
	Product  string // that a clause names, and says no more
	Quench   string
	Quantity decimal.NullDecimal
	// Untaxed is a price that the remark gives as without tax, which may be the row's own.
	Untaxed decimal.NullDecimal
	// Doubtful marks words on tax or freight that are not understood.
	Doubtful bool
	// OnPremium marks words on a premium, which a small enough price then is.
	OnPremium   bool
	Corrections []Correction
	// Troubling marks words that are not known, and sound like the end of the row itself.
	Troubling bool
	// Adverse marks words that sound like bad news, whether or not they are understood.
	Adverse bool
}

var (
	negation = regexp.MustCompile(`(?:[非未无不没]|不是|不属于?|不含|不包[含括]|不算|不走|没有|不存在|不涉及|不会|` +
		`排除|已剔除|\b(?:not|non|no|never|excl\w*|ex))[ .-]*(?:an? |been |属于|年度|集团|被|发生|有)?$`)
	exception = regexp.MustCompile(`^[价量煤]?(?:[以之除]?外|已剔除|已排除|未列入|不在)`)
	// aboutOthers marks a clause that compares the row with other business.
	aboutOthers = regexp.MustCompile(`[比较]|[高低优]于|参[考照]|为主|主[供保要]|优先|保障|兑现[率良较正不情好]|多为|大部分|其余|另有|` +
		`占|发运|\b(?:vs|than|above|below|mostly|mainly)\b`)
	otherTime = regexp.MustCompile(`昨|前[天日期次]|[此之]前|上[周次期月轮一场]|下[周次期月轮]|明[天日年]|曾|原[定计]|` +
		`\b(?:last|previous\w*|yesterday\w*|earlier|next)\b`)
	hedged = regexp.MustCompile(`可能|或[将许]|疑似|是否|恐|部分|如果?|若|拟|风险|一半|剩余|余量|其中|[?]|` +
		`\b(?:may|might|maybe|partly|partial\w*|if|possibl\w*)\b`)
	reinstated = regexp.MustCompile(`恢复|重新|[又仍再]|照常|继续|\b(?:reinstated|resold|re-?offered)\b`)
	// slipOnly is a text on a slip of the pen, and on nothing that was undone.
	slipOnly = regexp.MustCompile(`^[^废毁撤消退]*(?:误[录报]|[录报]错|错录)[^废毁撤消退]*$`)
	// mended says that a doubt has been dealt with.
	mended  = regexp.MustCompile(`已\p{Han}{0,5}(?:更正|改正)|已(?:修正|修改|订正|纠正|改|核实|确认|澄清)|\b(?:corrected|amended)\b`)
	adverse = regexp.MustCompile(`[退废撤消拒驳解毁违弃黄]|关闭|[中终停]止|暂停|失败|超时|过期|` +
		`不(?:通过|符|实|合格|成)|未(?:通过|生效|签)|\b(?:fail|abort|den[iy]|drop)`)
	// notAsWritten is a whole clause that makes the price another day's, hearsay, or not the last word.
	notAsWritten = regexp.MustCompile(`^(?:[是为系]?(?:昨[天日]|前[天日]|上周[一二三四五六日]?|上个?月)的?(?:单子?|成交|价格?|报价)的?|` +
		`补[记录报]?\d+月\d+[日号]的?单?|(?:听说|据说|听来)的?|[是为系]?(?:竞拍|拍卖)?(?:底价|起拍价)|[已另再]?(?:优惠|让利|暗让)\d+元?)$`)
	quotedPrice = regexp.MustCompile(`价[格是为:]*\d{3}`)
	// aboutTheRow is all that may stand beside a word that speaks of the row itself.
	aboutTheRow = regexp.MustCompile(`^(?:买方|卖方|买家|卖家|对方|客户|双方|钢厂|矿方|电厂|我方|[该此本这那][单笔条行批船]|` +
		`合同|订单|交易|成交|报价|报盘|询盘|价格|年度|季度|月度|集团|公司|内部|之间|企业|单位|执行|结算|供应|销售|采购|` +
		`说|称|反馈|表示|告知|确认|回电|当[天日晚]|[上下]午|随后|事后|最终|临时|全部|数据|记录|录入|消息|市场|尚|暂|协商|[已被了的为系是属按后价量单煤户货方间]|` +
		`\d+[:点日号月.]?\d*|deal|trade|offer|bid|cargo|price|contract|by|the|seller|buyer|was|is|later|` +
		`annual|at|on|sale|transfer|market|only|[\s\pP])*$`)
	freightOrTax = regexp.MustCompile(`不含税|未税|不[带含开]票|无票|[^不]含运|^含运|包运|返利|返点|暗[降补]|` +
		`实际(?:成交|结算|执行)价?为?\d|\bex-? ?vat\b`)
	remarkClasses = append(PhraseClasses(), Place)
)

// Clauses splits a text at its punctuation.
func Clauses(text string) []string {
	var clauses []string
	start := 0
	for i, r := range text {
		withinNumber := r == ',' && i > 0 && isDigit(text[i-1]) && i+1 < len(text) && isDigit(text[i+1])
		sentenceEnd := r == '.' && strings.HasPrefix(text[i+1:], " ")
		if sentenceEnd || !withinNumber && strings.ContainsRune(",，;；。!！\n", r) {
			clauses = append(clauses, strings.TrimSpace(text[start:i]))
			start = i + len(string(r))
		}
	}
	clauses = append(clauses, strings.TrimSpace(text[start:]))
	return slices.DeleteFunc(clauses, func(clause string) bool { return clause == "" })
}

// Remark reads a remark, a comment or a status. Most say nothing that matters.
func (l *Lexicon) Remark(text string) Remark {
	plain := spell(text).plain
	r := Remark{Standing: l.Standing(text), Adverse: adverse.MatchString(plain)}
	for _, clause := range Clauses(strings.NewReplacer("(", ",", ")", ",").Replace(plain)) {
		l.readClause(clause, &r)
		if c, corrects := correctionIn(clause); corrects && (c.Value.Valid || !mended.MatchString(plain)) {
			r.Corrections = append(r.Corrections, c)
		}
		r.Troubling = r.Troubling || r.Standing == "" && l.isTroubling(clause) && !mended.MatchString(plain)
	}
	return r
}

// Standing returns what a text says on whether its row counts, or "".
func (l *Lexicon) Standing(text string) Standing {
	plain := spell(text).plain
	var verdict Verdict
	for _, clause := range Clauses(plain) {
		pieces := l.split(clause, []Class{Status}, nil)
		for _, p := range pieces {
			if p.Class == Status && p.Meaning != Ignored {
				verdict = verdict.Or(Verdict{Standing: standingIn(clause, p, pieces)})
			}
		}
	}
	if verdict.Standing == Void && mended.MatchString(plain) && slipOnly.MatchString(plain) {
		return ""
	}
	if verdict.Standing == Void && reinstated.MatchString(plain) {
		return Unclear
	}
	if verdict.Standing == Unclear && mended.MatchString(plain) && !HasDigit(plain) {
		return ""
	}
	return verdict.Standing
}

// standingIn judges one word of a clause.
func standingIn(clause string, word Piece, pieces []Piece) Standing {
	standing := Standing(word.Meaning)
	around := clause[:word.start] + " " + clause[word.end:]
	negated := negation.MatchString(clause[:word.start])
	failedAuction := strings.HasPrefix(word.Text, "流")
	switch {
	case standing == Counts && negated && len(around) <= len("不是 "):
		return Unclear
	case negated, exception.MatchString(clause[word.end:]):
		return ""
	case standing == NonStandard && quotedPrice.MatchString(clause): // 长协价1450 may be for comparison
		return Unclear
	case aboutTheRow.MatchString(Unexplained(pieces)):
		return sure(standing)
	case standing == Counts, standing == Unsold:
		return ""
	case standing == NonStandard && (aboutOthers.MatchString(around) || otherTime.MatchString(around)):
		return ""
	case failedAuction && (otherTime.MatchString(around) || hedged.MatchString(around) || HasDigit(around)):
		return ""
	case hedged.MatchString(around), otherTime.MatchString(around), standing == Dropped:
		return Unclear
	default:
		return standing
	}
}

func sure(standing Standing) Standing {
	if standing == Dropped {
		return Void
	}
	return standing
}

var inFact = regexp.MustCompile(`^(?:其?实际?|应该?)[是为]`)

var clauseFillers = regexp.MustCompile(`^(?:[该此本][单笔条行批船]?|[为系是属按已的均仅只都]|单位|实为|计价|焦|[新刚]|今[天日]|[有一两][单笔]|` +
	`[干湿水]熄|化验|指标|规格|[质煤][量质]|结果|条件|price|is|basis|in|on|specs?|terms)*$`)

// readClause takes a clause that is nothing but terms, readings or tonnes.
func (l *Lexicon) readClause(clause string, r *Remark) {
	pieces := l.split(clause, remarkClasses, l.figureAt)
	phrase, err := PhraseOf(Tokens(pieces))
	r.OnPremium = r.OnPremium || phrase.Premium
	r.Doubtful = r.Doubtful || notAsWritten.MatchString(clause)
	if goods, known := l.knownGoods(inFact.ReplaceAllString(clause, "")); known && !goods.Vague && Quenching(clause) == "" {
		r.Product = goods.Product
	}
	numbers := slices.DeleteFunc(slices.Clone(pieces), func(p Piece) bool { return p.Class != numberFigure })
	understood := err == nil && clauseFillers.MatchString(Unexplained(pieces))
	switch {
	case phrase.Taxed == calc.No && len(numbers) == 1:
		r.Untaxed = decimal.NewNullDecimal(numbers[0].value)
		return
	case !understood || len(numbers) > 0 || strings.Contains(clause, "含运") && phrase.Terms == "":
		r.Doubtful = r.Doubtful || freightOrTax.MatchString(clause) && !otherTime.MatchString(clause)
		return
	case slices.ContainsFunc(pieces, func(p Piece) bool { return p.Class == Place }) && phrase.Terms == "":
		return
	}
	phrase.Premium = false // 溢价成交 is an auction's good news
	r.Phrase = r.Or(phrase)
	if how := Quenching(clause); how != "" {
		r.Quench = how
	}
	for _, p := range pieces {
		switch p.Class {
		case readingFigure:
			r.Assay = Fill(r.Assay, calc.Assay{p.reading()})
		case tonnesFigure:
			r.Quantity = decimal.NewNullDecimal(p.value)
		}
	}
}

// Silent reports whether the remark says nothing that bears on a price.
func (r Remark) Silent() bool {
	figures := r.Assay != nil || r.Quantity.Valid || r.Untaxed.Valid
	marked := r.Corrections != nil || r.Doubtful || r.Troubling || r.OnPremium
	return r.Standing == "" && r.Phrase == Phrase{} && r.Quench+r.Product == "" && !marked && !figures
}
