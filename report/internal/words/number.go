package words

import (
	"errors"
	"strings"

	"github.com/shopspring/decimal"

	"priceindex/report/internal/regexp"
)

// numeral admits commas only as thousands separators, so 1461,6 is no number.
const numeral = `(?:\d{1,3}(?:,\d{3})+|\d{1,15})(?:\.\d{0,20})?|\.\d{1,20}`

// exactDigits is how many digits a spreadsheet keeps.
const exactDigits = 15

var (
	numberPattern = regexp.MustCompile(`^[+-]?(?:` + numeral + `)(?:e[+-]?\d{1,2})?$`)
	amountPattern = regexp.MustCompile(`^([^\d.+-]*)([+-]?(?:` + numeral + `))` +
		`(?:([^\d+~-]*?)(?:-{1,2}|~|至|到)\$?(` + numeral + `))?(\D.*)?$`)
	hedges = strings.NewReplacer(
		"左右", "", "上下", "", "附近", "", "可议", "", "可谈", "", "大约", "", "约", "", "每", "/",
		"approx.", "", "approx", "", "around", "", "about", "", "abt", "", "≈", "",
	)
	spacedDigits  = regexp.MustCompile(`\d\s+\d`)
	spacedLetters = regexp.MustCompile(`([a-z])\s+([a-z])`) // words that folding must not join
	spacedGroups  = regexp.MustCompile(`^\D*\d{1,3}(?:\s\d{3})+(?:\.\d+)?\D*$`)
)

// Number reads a plain number, with or without thousands separators.
func Number(text string) (decimal.Decimal, bool) {
	if d, ok := simpleNumber(text); ok {
		return d, true
	}
	if strings.ContainsFunc(text, func(r rune) bool { return r == ':' || isHan(r) }) { // as times and words have
		return decimal.Decimal{}, false
	}
	text = signs.Replace(strings.TrimSpace(Plain(text)))
	if !numberPattern.MatchString(text) {
		return decimal.Decimal{}, false
	}
	d, err := decimal.NewFromString(strings.TrimSuffix(strings.ReplaceAll(text, ",", ""), "."))
	return significant(d), err == nil
}

// simpleNumber is the fast way through the usual digits and point.
func simpleNumber(text string) (decimal.Decimal, bool) {
	if text == "" || len(text) > exactDigits {
		return decimal.Decimal{}, false
	}
	var value int64
	point := len(text) - 1
	pointed := false
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			value = value*10 + int64(c-'0')
		case c == '.' && !pointed && i > 0:
			point = i
			pointed = true
		default:
			return decimal.Decimal{}, false
		}
	}
	return decimal.New(value, int32(point+1-len(text))), true
}

// significant drops the binary noise that exports carry past the exact digits.
func significant(d decimal.Decimal) decimal.Decimal {
	if extra := int32(d.NumDigits()) - exactDigits; extra > 0 {
		return decimal.RequireFromString(d.Round(-d.Exponent() - extra).String())
	}
	return d
}

// Middle returns the number halfway between two.
func Middle(low, high decimal.Decimal) decimal.Decimal {
	return low.Add(high).Mul(decimal.New(5, -1))
}

// between reports whether a number lies within two whole numbers, both included.
func between(value decimal.Decimal, low, high int64) bool {
	return !value.LessThan(decimal.NewFromInt(low)) && !value.GreaterThan(decimal.NewFromInt(high))
}

// amount reads a number or a range, which stands for its middle, and returns
// the words around it. Its error completes a sentence about the cell.
func amount(text string) (value decimal.Decimal, around string, err error) {
	text = strings.TrimLeft(strings.TrimSpace(Plain(text)), "'~")
	if spacedDigits.MatchString(text) && !spacedGroups.MatchString(text) {
		return value, "", errors.New("里有不止一个数")
	}
	text = Fold(spacedLetters.ReplaceAllString(text, "$1/$2"))
	m := amountPattern.FindStringSubmatch(hedges.Replace(signs.Replace(text)))
	if m == nil {
		return value, "", errors.New("不是数字")
	}
	before := m[1]
	lowUnit := m[3]
	after := m[5]
	if before == "(" || strings.IndexAny(after, ",.、") == 0 || strings.Contains(after, "%") {
		return value, "", errors.New("不是数字")
	}
	value, _ = Number(m[2])
	if high, ranged := Number(m[4]); ranged {
		if high.LessThan(value) || !strings.HasPrefix(after, lowUnit) {
			return value, "", errors.New("不是由低到高的区间")
		}
		value = Middle(value, high)
	}
	return value, strings.TrimSpace(before + " " + after), nil
}

// numberAt reads a number from the start of s. A comma parts thousands only
// before three digits that end in 0, as other commas part two numbers.
func numberAt(s string) (value decimal.Decimal, rest string, ok bool) {
	end := 0
	for end < len(s) && (isDigit(s[end]) || end > 0 && continuesNumber(s, end)) {
		end++
	}
	if end == 0 {
		return value, s, false
	}
	value, ok = Number(s[:end])
	return value, s[end:], ok
}

func continuesNumber(s string, at int) bool {
	after := s[at+1:]
	run := len(after) - len(strings.TrimLeft(after, "0123456789"))
	switch s[at] {
	case '.':
		return run > 0
	case ',':
		return run == 3 && after[2] == '0' && at <= 3 && !strings.Contains(s[:at], ".")
	default:
		return false
	}
}

// valueAt reads a number, or a range as its middle, from the start of s.
func valueAt(s string) (value decimal.Decimal, rest string, ok bool) {
	value, rest, ok = numberAt(s)
	if !ok {
		return value, s, false
	}
	after := strings.TrimLeft(rest, "% ")
	if after == "" || after[0] != '-' && after[0] != '~' {
		return value, rest, true
	}
	high, after, ranged := numberAt(strings.TrimLeft(after[1:], " "))
	if !ranged || high.LessThan(value) {
		return value, rest, true
	}
	return Middle(value, high), after, true
}

var (
	hanNumber = regexp.MustCompile(`^[零一二两三四五六七八九十百千万]+`)
	hanDigits = map[rune]int64{
		'零': 0, '一': 1, '二': 2, '两': 2, '三': 3, '四': 4, '五': 5, '六': 6, '七': 7, '八': 8, '九': 9,
	}
	hanUnits = map[rune]int64{'十': 10, '百': 100, '千': 1000, '万': 10000}
)

// hanNumberAt reads 两万 or 一万五 from the start of s.
func hanNumberAt(s string) (value decimal.Decimal, rest string, ok bool) {
	const longest = len("九十九万九千九百九十九")
	text := hanNumber.FindString(s)
	if text == "" || len(text) > longest {
		return value, s, false
	}
	var total, digit, unit int64
	for _, r := range text {
		switch {
		case r == '万':
			total = max(total+digit, 1) * hanUnits[r]
		case hanUnits[r] != 0:
			total += max(digit, 1) * hanUnits[r]
		case r == '零':
			unit = 0
			continue
		default:
			digit = hanDigits[r]
			continue
		}
		digit = 0
		unit = hanUnits[r]
	}
	return decimal.NewFromInt(total + digit*max(unit/10, 1)), s[len(text):], true
}
