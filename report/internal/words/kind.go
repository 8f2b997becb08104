package words

import (
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// kindMarks are the single characters by which a column gives the type of a sample.
var kindMarks = map[string]calc.Kind{
	"成": calc.Deal, "T": calc.Deal, "D": calc.Deal,
	"可": calc.Tradable,
	"询": calc.Bid, "B": calc.Bid,
	"报": calc.Offer, "O": calc.Offer,
}

// mood finds what is said of the market, and not of one price: 成交一般, 询盘增多.
const mood = `[增减少多好差弱强淡稳涨跌旺缓乏]|一般|活跃|坚挺|松动|积极|观望|氛围|情绪|尚可|放量|为主|` +
	`\b(?:thin|slow|quiet|few|active|weak|strong)`

// unsettling finds the words that may keep a type from being what it is called.
var unsettling = regexp.MustCompile(`[\d不未非无没待拟预或否撤废退假昨前旧原传听估疑想将快难/?]|上[周次月]|` + mood + `|` +
	`\b(?:not?|non|un\w+|near\w*|almost|if|or|last|prev\w*|old|to)\b`)

// KindIn reads a cell that gives a sample's type in more words than it needs, or in
// fewer: 仅报价, 挂牌报价, "Trade on screen", B. It returns "" if it may mean anything else.
func (l *Lexicon) KindIn(text string) calc.Kind {
	const mostBesides = len("六个多余的字")
	if kind, marked := kindMarks[strings.TrimSpace(text)]; marked {
		return kind
	}
	pieces := l.Pieces(text, Kind, Role, Terms, Payment, Tax)
	if unsettling.MatchString(Plain(text)) || len(Unexplained(pieces)) > mostBesides {
		return ""
	}
	var kinds, sides []calc.Kind
	for _, p := range pieces {
		switch {
		case p.Class != Kind || p.Meaning == Ignored:
		case l.Is(p.Text, Header) && strings.ContainsAny(p.Text, "方家"), len(p.Text) <= len("卖"):
			sides = append(sides, calc.Kind(p.Meaning))
		default:
			kinds = append(kinds, calc.Kind(p.Meaning))
		}
	}
	return prevailing(kinds, sides)
}

// KindAndRest reads a cell that gives a type and goes on: 成交3000吨, or 报价，还没走量. The
// rest is for [Lexicon.Remark]. It returns "" if the cell starts with no type.
func (l *Lexicon) KindAndRest(text string) (kind calc.Kind, rest string) {
	s := spell(text)
	pieces := l.split(s.plain, []Class{Kind}, l.figureAt)
	if len(pieces) < 2 || pieces[0].Class != Kind || pieces[0].Meaning == Ignored {
		return "", text
	}
	another := slices.ContainsFunc(pieces[1:], func(p Piece) bool { return p.Class == Kind && len(p.Text) > len("卖") })
	weighed := len(pieces) == 2 && pieces[1].Class == tonnesFigure
	if !weighed && (another || !strings.ContainsAny(pieces[1].Text, ",;(") || HasDigit(text)) {
		return "", text
	}
	return calc.Kind(pieces[0].Meaning), s.original(pieces[1].start, len(s.plain))
}

// prevailing returns the type that several words for types make together, or "".
func prevailing(kinds, sides []calc.Kind) calc.Kind {
	has := func(kind calc.Kind) bool { return slices.Contains(kinds, kind) }
	switch {
	case kinds == nil, has(calc.Bid) && has(calc.Offer):
		return ""
	case has(calc.Indicative):
		return calc.Indicative
	case has(calc.Tradable):
		return calc.Tradable
	case has(calc.Deal): // 按报价成交
		return calc.Deal
	case has(calc.Bid), has(calc.Offer) && slices.Contains(sides, calc.Bid): // 买家的报价
		return calc.Bid
	case has(calc.Offer):
		return calc.Offer
	default:
		return kinds[0]
	}
}
