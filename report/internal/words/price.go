package words

import (
	"errors"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// A Price is what a price cell says.
type Price struct {
	Value decimal.Decimal
	Month Date   // of a floating price, whose Value is the premium
	Place string // as in 207 CFR Rizhao
	Phrase
}

var (
	// pointGroups is 1.640 or 1461,6, as a European setting writes 1640 and 1461.6.
	pointGroups = regexp.MustCompile(`^\s*(?:[1-9]\.\d{3}|\d[\d. \x{A0}]*,\d{1,2})\s*$`)
	// ornament is what follows a price and is not part of it: its change, or a footnote's mark.
	ornament = regexp.MustCompile(`\s*(?:[(（]\s*(?:[-+↑↓▲▼涨跌降]\s*\d+(?:\.\d+)?|±?0|[稳平-]|持平)\s*[)）]` +
		`|[↑↓▲▼]\s*[\d.]*|→|[*＊※]+)\s*$`)
	// moved is a price after the one that it replaces: 492→502, 由1560降至1510.
	moved = regexp.MustCompile(`(?:原价?|由|从)?(\d[\d,]*(?:\.\d+)?)\s*(?:元(?:/吨)?)?[\s,，]*` +
		`(?:[→↑↓↗↘⇒➜]|[-=]+>|(?:[上下]?调整?|[上下]?[涨降跌]|改)[至到为]|现价?)\s*(\d[\d,]*(?:\.\d+)?)`)
	floating  = regexp.MustCompile(`^(.*?)(?:([+-])\s*(?:us)?\$?\s*(` + numeral + `)|平水|flat)(\D*)$`)
	onlyWords = regexp.MustCompile(`^[\p{Han}，。、（）\s]{2,}$`)
	// pointer finds the words that give a price without a digit, or say where it is.
	pointer = regexp.MustCompile(`[一二两三四五六七八九十][百千]|[同见涨跌降平稳升贴]|指数|照旧|原价|老价`)
	// indexWords may stand beside the month of a floating price.
	indexWords = regexp.MustCompile(`普氏|均价|指数|月均|均|份|的|[56]\d(?:\.\d)?\s*%|\b(?:58|61|62|65)\b|` +
		`index|idx|iodex|platts|argus|mysteel|average|avg|\b(?:qp|mb|fe|tsi|plv|ave)\b|[()]`)
	wordedSigns = strings.NewReplacer(
		"升水", "+", "溢价", "+", "加", "+", "plus", "+",
		"贴水", "-", "折扣", "-", "减", "-", "minus", "-", "less", "-",
	)
	crossed = regexp.MustCompile(`^\s*[×✗✘✕○△□※]+\s*$`)
	absence = regexp.MustCompile(`[无未不停暂没待休封缺]|检修|观望|售[罄完]|^no\b|^nil$|^tb[acd]$|^n\.?[aq]\.?$`)
)

// Price reads a price cell that is not blank.
func (l *Lexicon) Price(text string) (Price, error) {
	if pointGroups.MatchString(text) {
		return Price{}, fmt.Errorf("价格“%s”里的点或逗号分不清是小数点还是千分位；"+
			"小数点请用“.”，千分位请去掉（确是三位小数的，请加上单位）", text)
	}
	if value, ok := Number(text); ok {
		return Price{Value: value}, nil
	}
	p, around, err := readPrice(ornament.ReplaceAllString(withoutOldPrices(text), ""))
	if err != nil {
		return p, fmt.Errorf("价格“%s”%w；请写成 1520、1500-1520 或 1月指数+1.5", text, err)
	}
	stated, rest, err := l.Phrase(around)
	if w := l.Whereabouts(around); rest != "" && w.Place != "" && w.Rest == "" && w.Terms != "" {
		p.Place = w.Place
		rest = ""
	}
	if kind, marked := kindMarks[rest]; marked && stated.Kind == "" { // 816（报）
		stated.Kind = kind
		rest = ""
	}
	if err == nil && rest != "" {
		err = fmt.Errorf("价格“%s”中的“%s”无法识别；请只留一个价格，其余写到备注", text, asTyped(rest, text))
	}
	p.Phrase = stated.Or(p.Phrase)
	return p, err
}

var priceWithAside = regexp.MustCompile(`^(.*\d.*?)\s*(?:[(（]([^()（）\d]+)[)）]|[ ,，\n](\p{Han}+))$`)

// CutAside parts a price from the words that follow it, as in 813（示例矿贸）. aside is "" if none do.
func CutAside(text string) (price, aside string) {
	m := priceWithAside.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return text, ""
	}
	return m[1], m[2] + m[3]
}

// withoutOldPrices keeps only the new price of each move. A much smaller number after
// an arrow is the change, and stays.
func withoutOldPrices(text string) string {
	return moved.ReplaceAllStringFunc(text, func(move string) string {
		m := moved.FindStringSubmatch(move)
		before, _ := Number(m[1])
		after, _ := Number(m[2])
		if after.Add(after).LessThan(before) || after.GreaterThan(before.Add(before)) {
			return move
		}
		return " " + m[2]
	})
}

// readPrice reads a fixed or floating price, and returns the words around it.
func readPrice(text string) (p Price, around string, err error) {
	m := floating.FindStringSubmatch(wordedSigns.Replace(signs.Replace(Plain(text))))
	if m == nil || !namesIndex(m[1]) {
		p.Value, around, err = amount(text)
		return p, around, err
	}
	if strings.Contains(m[4], "%") {
		return p, "", errors.New("是按百分比计的浮动价")
	}
	p.Value, _ = Number(m[2] + m[3])
	month := strings.TrimSpace(indexWords.ReplaceAllString(m[1], " "))
	if month == "" {
		p.Premium = true
		return p, m[4], nil
	}
	p.Month, err = Month(month)
	if err != nil {
		return p, "", errors.New("的月份无法识别")
	}
	return p, m[4], nil
}

var indexName = regexp.MustCompile(`月|指数|普氏|index|idx|iodex|platts|\b` + monthName + `\b`)

func namesIndex(text string) bool { return indexName.MatchString(text) }

// SaysNone reports whether a cell says, in any words, that there is nothing: 暂未出价.
func (l *Lexicon) SaysNone(text string) bool {
	if l.Blank(text) || crossed.MatchString(text) {
		return true
	}
	return !HasDigit(text) && !Unchanged(text) && absence.MatchString(strings.TrimSpace(Plain(text)))
}

// NoPrice reports whether a price cell has none, but at most the reason: 倒工作面.
func (l *Lexicon) NoPrice(text string) bool {
	return l.SaysNone(text) || onlyWords.MatchString(text) && !pointer.MatchString(text) && !Unchanged(text)
}

// A Range is the prices that a commodity has had, with room to spare. It tells a
// column of prices from its neighbours, and tests no sample.
type Range struct{ Low, High float64 }

// Holds reports whether a number lies in the range.
func (r Range) Holds(value float64) bool { return value >= r.Low && value <= r.High }

// PriceRange returns the range of a commodity in a currency. Either may be blank.
func PriceRange(commodity calc.Commodity, currency calc.Currency) Range {
	yuan := Range{Low: 120, High: 5000}
	dollars := Range{Low: 25, High: 700}
	switch commodity {
	case calc.IronOre:
		yuan = Range{Low: 300, High: 2200}
		dollars = Range{Low: 30, High: 290}
	case calc.ThermalCoal:
		yuan = Range{Low: 120, High: 2700}
		dollars = Range{Low: 25, High: 470}
	case calc.Coke, calc.CokingCoal:
		yuan = Range{Low: 450, High: 5000}
		dollars = Range{Low: 60, High: 700}
	}
	switch currency {
	case calc.Yuan:
		return yuan
	case calc.Dollar:
		return dollars
	default:
		return Range{Low: dollars.Low, High: yuan.High}
	}
}
