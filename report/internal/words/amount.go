package words

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"
)

// numeral admits commas only as thousands separators, so 1461,6 is no number.
const numeral = `(?:\d{1,3}(?:,\d{3})+|\d{1,15})(?:\.\d{0,20})?|\.\d{1,20}`

var (
	half          = decimal.New(5, -1)
	numberPattern = regexp.MustCompile(`^[+-]?(?:` + numeral + `)(?:e[+-]?\d{1,2})?$`)
	amountPattern = regexp.MustCompile(`^([^\d.+-]*)([+-]?(?:` + numeral + `))(?:([^\d+~-]*?)(?:-{1,2}|~|至|到)\$?(` + numeral + `))?(\D.*)?$`)
	floating      = regexp.MustCompile(`^((?:\d{2,4}[年./-])?\d{1,2}月?)份?(?:普氏|均价|指数|月均|均|6\d%?|5\d%?|qp)*?(?:([+-])\$?(` + numeral + `)|(?:平水|flat))(\D*)$`)
	signs         = strings.NewReplacer("−", "-", "–", "-", "—", "-", "〜", "~", "‐", "-", "﹣", "-")
	wordedSigns   = strings.NewReplacer("升水", "+", "溢价", "+", "加", "+", "贴水", "-", "减", "-")
	tolerance     = regexp.MustCompile(`\(?(?:±|\+/-)\d+%\)?$`)
	hedges        = strings.NewReplacer("左右", "", "上下", "", "附近", "", "大约", "", "约", "", "每", "/")
	// pointGroups is 1.640 or 1461,6, as a European setting writes 1640 and 1461.6.
	pointGroups   = regexp.MustCompile(`^\s*(?:[1-9]\.\d{3}|\d[\d. \x{A0}]*,\d{1,2})\s*$`)
	spacedDigits  = regexp.MustCompile(`\d\s+\d`)
	spacedLetters = regexp.MustCompile(`([a-z])\s+([a-z])`) // words that folding must not join
	spacedGroups  = regexp.MustCompile(`^\D*\d{1,3}(?:\s\d{3})+(?:\.\d+)?\D*$`)
)

// Number reads a plain number, with or without thousands separators.
func Number(text string) (decimal.Decimal, bool) {
	if d, ok := simpleNumber(text); ok {
		return d, true
	}
	if text = signs.Replace(strings.TrimSpace(Plain(text))); !numberPattern.MatchString(text) {
		return decimal.Decimal{}, false
	}
	d, err := decimal.NewFromString(strings.TrimSuffix(strings.ReplaceAll(text, ",", ""), "."))
	return significant(d), err == nil
}

// simpleNumber is the fast way through the usual digits and point.
func simpleNumber(text string) (decimal.Decimal, bool) {
	var value int64
	places := -1
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			if value = value*10 + int64(c-'0'); places >= 0 {
				places++
			}
		case c == '.' && places < 0 && i > 0:
			places = 0
		default:
			return decimal.Decimal{}, false
		}
	}
	return decimal.New(value, -int32(max(places, 0))), text != "" && len(text) <= 15
}

// significant drops the binary noise that exports carry past 15 digits.
func significant(d decimal.Decimal) decimal.Decimal {
	if extra := int32(d.NumDigits()) - 15; extra > 0 {
		return decimal.RequireFromString(d.Round(-d.Exponent() - extra).String())
	}
	return d
}

// amount reads a number or a range, which stands for its middle, and returns
// the words around it.
func amount(text string) (value decimal.Decimal, around string, err error) {
	if text = strings.TrimSpace(Plain(text)); spacedDigits.MatchString(text) && !spacedGroups.MatchString(text) {
		return value, "", errors.New("里有不止一个数")
	}
	m := amountPattern.FindStringSubmatch(hedges.Replace(signs.Replace(Fold(spacedLetters.ReplaceAllString(strings.TrimPrefix(text, "'"), "$1/$2")))))
	if m == nil || strings.HasPrefix(m[5], ",") || strings.HasPrefix(m[5], ".") || strings.ContainsAny(m[5], "%") || m[1] == "(" {
		return value, "", errors.New("不是数字")
	}
	value, _ = Number(m[2])
	if m[4] != "" {
		high, _ := Number(m[4])
		if high.LessThan(value) || m[3] != "" && !strings.HasPrefix(m[5], m[3]) {
			return value, "", errors.New("不是由低到高的区间")
		}
		value = value.Add(high).Mul(half)
	}
	return value, m[1] + m[5], nil
}

// A Price is what a price cell says.
type Price struct {
	Value decimal.Decimal
	Month Date // of a floating price, whose Value is the premium
	Phrase
}

// Price reads a price cell that is not blank.
func (l *Lexicon) Price(text string) (Price, error) {
	if pointGroups.MatchString(text) {
		return Price{}, fmt.Errorf("价格“%s”里的点或逗号分不清是小数点还是千分位；小数点请用“.”，千分位请去掉（确是三位小数的，请加上单位）", text)
	} else if value, ok := Number(text); ok {
		return Price{Value: value}, nil
	}
	var p Price
	var around string
	var err error
	if m := floating.FindStringSubmatch(wordedSigns.Replace(signs.Replace(Fold(text)))); m != nil && strings.ContainsAny(text, "月指") {
		p.Month, err = Month(m[1])
		p.Value, _ = Number(m[2] + m[3])
		if around = m[4]; err != nil {
			err = errors.New("的月份无法识别")
		}
	} else {
		p.Value, around, err = amount(text)
	}
	if err != nil && strings.ContainsFunc(text, unicode.IsDigit) {
		return p, fmt.Errorf("价格“%s”%w；请写成 1520、1500-1520 或 1月指数+1.5", text, err)
	} else if err != nil {
		return p, fmt.Errorf("价格“%s”%w；请改正，若它表示没有价格，请%s", text, err, Teach(NoPrice, text, string(NoPrice)))
	}
	var rest string
	if p.Phrase, rest, err = l.Phrase(around); err == nil && rest != "" {
		err = fmt.Errorf("价格“%s”中的“%s”无法识别；请只留一个价格，其余写到备注", text, rest)
	}
	return p, err
}

// Scale returns the power of ten that turns a unit of quantity into tonnes.
func Scale(unit string) (int32, bool) {
	scale, ok := map[string]int32{
		"吨": 0, "t": 0, "mt": 0, "湿吨": 0, "干吨": 0, "公吨": 0, "wmt": 0, "dmt": 0, "ton": 0, "tons": 0,
		"万": 4, "万吨": 4, "万t": 4, "w": 4, "wt": 4, "w吨": 4, "万湿吨": 4, "万干吨": 4, "千吨": 3, "千": 3, "kt": 3, "k": 3, "公斤": -3, "kg": -3,
	}[Fold(unit)]
	return scale, ok
}

// Quantity reads tonnes. A unit in the cell beats the scale of the column.
func Quantity(text string, scale int32) (decimal.Decimal, error) {
	value, ok := Number(text)
	if !ok {
		var unit string
		var err error
		if value, unit, err = amount(tolerance.ReplaceAllString(Plain(text), "")); err != nil {
			return value, fmt.Errorf("数量“%s”%w；请写成吨数，如 5000 或 0.5万吨", text, err)
		}
		if unit != "" {
			if scale, ok = Scale(unit); !ok {
				return value, fmt.Errorf("数量“%s”不是吨数（船、列、车的载重不一）；请改写成吨数", text)
			}
		}
	}
	if value.IsNegative() {
		return value, fmt.Errorf("数量“%s”是负数，请改正", text)
	}
	return value.Shift(scale), nil
}
