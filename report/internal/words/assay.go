package words

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"priceindex/calc"
)

var (
	// What a specification may say besides readings: a seam or a size.
	gradePattern = regexp.MustCompile(`^(?:粒度:?)?[<>≤≥]?\d+(?:\.\d+)?(?:[-~]\d+(?:\.\d+)?)?\s*(?:#|号|mm|毫米|级|沫)(?:\s*[<>≤≥]=?\d+%)?`)
	bounds       = []string{" ", ":", "=", "<", ">", "≤", "≥", "≦", "≧", "⩽", "⩾", "~", "约", "为", "小于", "大于", "等于", "不高于", "不低于", "不小于", "不大于", "(%)"}
	readingTails = []string{" ", "%", "kcal/kg", "kcal", "大卡", "千卡", "卡", "mm", "左右", "以下", "以上", "以内", "max", "min"}
	heatUnits    = []string{"kcal/kg", "kcal", "大卡", "千卡", "卡", "k"}
)

// Assay reads a specification such as "A<10.5、V:26-28%、Q5500K". A bound is read
// as its value and a range as its middle. rest is whatever is not a reading.
func (l *Lexicon) Assay(text string) (assay calc.Assay, rest string, err error) {
	var other []string
	var word strings.Builder
	endWord := func() {
		if word.Len() > 0 {
			other = append(other, word.String())
			word.Reset()
		}
	}
	s := signs.Replace(Plain(text[:min(len(text), maxScanned)]))
	for i := 0; i < len(s); {
		reading, size := l.readingAt(s, i)
		r, width := utf8.DecodeRuneInString(s[i:])
		switch {
		case size > 0:
			endWord()
			if assay, err = With(assay, reading); err != nil {
				return nil, "", fmt.Errorf("规格“%s”：%w", text, err)
			}
		case unicode.IsSpace(r) || strings.ContainsRune(",、/;_|。()", r):
			endWord()
			size = width
		default:
			size = width
			if grade := gradePattern.FindString(s[i:]); grade != "" {
				size = len(grade)
			} else if isDigit(s[i]) && word.Len() == 0 {
				return nil, "", fmt.Errorf("规格“%s”里有不知属于哪项指标的数字；请写成 A10.5/S0.7 的形式，小数点用“.”", text)
			}
			word.WriteString(s[i : i+size])
		}
		i += size
	}
	endWord()
	return assay, strings.Join(other, " "), nil
}

// readingAt reads "S≤0.7", or "62%Fe" and "5500大卡", where the number comes first.
func (l *Lexicon) readingAt(s string, at int) (calc.Reading, int) {
	if at > 0 && (isLetter(s[at-1]) && isLetter(s[at]) || isDigit(s[at]) && (isDigit(s[at-1]) || isLetter(s[at-1]) || s[at-1] == '.')) {
		return calc.Reading{}, 0
	}
	if value, rest, ok := valueAt(s[at:]); ok {
		if after := skip(rest, heatUnits); after != rest {
			return calc.Reading{Element: calc.Heat, Value: value}, len(s) - at - len(after)
		}
		rest = strings.TrimPrefix(rest, "%")
		if name, size := l.elementAt(rest); size > 0 && (size == len(rest) || !isLetter(rest[size])) && gradePattern.FindString(s[at:]) == "" {
			return calc.Reading{Element: name, Value: value}, len(s) - at - len(rest) + size
		}
		return calc.Reading{}, 0
	}
	name, size := l.elementAt(s[at:])
	if size == 0 {
		return calc.Reading{}, 0
	}
	rest := s[at+size:]
	if again, n := l.elementAt(strings.TrimPrefix(rest, "(")); again == name { // 灰分(Ad)10
		rest = strings.TrimPrefix(strings.TrimPrefix(rest, "(")[n:], ")")
	}
	value, rest, ok := valueAt(skip(rest, bounds))
	if !ok {
		return calc.Reading{}, 0
	}
	if rest = skip(rest, readingTails); name == calc.Heat {
		rest = skip(rest, heatUnits)
	}
	return calc.Reading{Element: name, Value: value}, len(s) - at - len(rest)
}

// elementAt finds the longest element name that starts s.
func (l *Lexicon) elementAt(s string) (calc.Element, int) {
	for end := min(len(s), l.longest[Element]); end > 0; end-- {
		if name, ok := l.words[Element][s[:end]]; ok {
			return calc.Element(name), end
		}
	}
	return "", 0
}

func skip(s string, prefixes []string) string {
	for i := 0; i < len(prefixes) && s != "" && !isDigit(s[0]) && s[0] != ','; i++ {
		if rest, ok := strings.CutPrefix(s, prefixes[i]); ok {
			s, i = rest, -1
		}
	}
	return s
}

// valueAt reads a number, or a range as its middle, from the start of s.
func valueAt(s string) (value decimal.Decimal, rest string, ok bool) {
	number := func(s string) (decimal.Decimal, string, bool) {
		end := 0
		for end < len(s) && (isDigit(s[end]) || s[end] == '.' && end+1 < len(s) && isDigit(s[end+1])) {
			end++
		}
		if end == 0 {
			return decimal.Decimal{}, s, false
		}
		d, ok := Number(s[:end])
		return d, s[end:], ok
	}
	if value, rest, ok = number(s); !ok {
		return value, s, false
	}
	if after := strings.TrimLeft(rest, "% "); after != "" && (after[0] == '-' || after[0] == '~') {
		if high, after, ok := number(strings.TrimSpace(after[1:])); ok && high.GreaterThanOrEqual(value) {
			return value.Add(high).Mul(half), after, true
		}
	}
	return value, rest, true
}

// ReadingOf reads a cell of a column that holds one element.
func (l *Lexicon) ReadingOf(element calc.Element, text string) (calc.Reading, error) {
	value, rest, ok := valueAt(skip(signs.Replace(Plain(text)), bounds))
	if ok && skip(skip(rest, readingTails), heatUnits) == "" {
		return calc.Reading{Element: element, Value: value}, nil
	}
	if assay, other, err := l.Assay(text); err == nil && other == "" && len(assay) == 1 && assay[0].Element == element {
		return assay[0], nil
	}
	if value, ok := Number(text); ok {
		return calc.Reading{Element: element, Value: value}, nil
	}
	return calc.Reading{}, fmt.Errorf("%s“%s”不是数值；请写成 0.7、≤0.7 或 0.6-0.8", element, text)
}

// plausible gives the range outside which a reading is a slip, such as 0.13 for
// 13% or megajoules for kilocalories.
var plausible = map[calc.Element][2]decimal.Decimal{
	calc.Heat: {decimal.New(1000, 0), decimal.New(9000, 0)}, calc.Caking: {{}, decimal.New(120, 0)},
	calc.Ash: {decimal.New(1, 0), percentLimit}, calc.Iron: {decimal.New(1, 0), percentLimit}, calc.Strength: {decimal.New(1, 0), percentLimit},
	calc.Volatiles: {decimal.New(5, -1), percentLimit}, calc.Sulphur: {{}, decimal.New(20, 0)}, calc.Phosphorus: {{}, decimal.New(5, 0)},
	calc.Silica: {decimal.New(2, -1), percentLimit}, calc.Alumina: {{}, percentLimit}, calc.Moisture: {{}, decimal.New(70, 0)},
}

var percentLimit = decimal.New(100, 0)

// With adds a reading to an assay, unless it is implausible or contradicts one there.
func With(assay calc.Assay, r calc.Reading) (calc.Assay, error) {
	if limits, known := plausible[r.Element]; known && (r.Value.LessThan(limits[0]) || r.Value.GreaterThan(limits[1])) {
		return assay, fmt.Errorf("%s 为 %s，不合常理；百分数请写 13 而不是 0.13，发热量请用大卡", r.Element, r.Value)
	}
	if held, twice := assay.Get(r.Element); !twice {
		return append(assay, r), nil
	} else if !held.Equal(r.Value) {
		return assay, fmt.Errorf("%s 写了 %s 和 %s 两个值，请只留一个", r.Element, held, r.Value)
	}
	return assay, nil
}
