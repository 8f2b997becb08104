package words

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// GrossHeat is heat measured another way than the catalogue's, which is net.
const GrossHeat calc.Element = "Qgr"

var (
	// gradePattern is what a specification may say besides readings: a seam or a size.
	gradePattern = regexp.MustCompile(`^(?:粒度:?)?[<>≤≥]?\d+(?:\.\d+)?(?:[-~]\d+(?:\.\d+)?)?\s*` +
		`(?:#|号|mm|毫米|级|沫)(?:\s*[<>≤≥]=?\d+%)?`)
	bounds = []string{
		" ", ":", "=", "<", ">", "≤", "≥", "≦", "≧", "⩽", "⩾", "~", "约", "为",
		"小于", "大于", "等于", "不高于", "不低于", "不小于", "不大于", "(%)", "max", "min",
	}
	readingTails = []string{" ", "%", "mm", "左右", "以下", "以上", "以内", "max", "min"}
	heatUnits    = []string{"kcal/kg", "kcal", "大卡", "千卡", "卡", "kc", "k", "nar"}
)

// Assay reads a specification such as "A<10.5、V:26-28%、Q5500K". A bound is read
// as its value and a range as its middle. rest is whatever is not a reading.
func (l *Lexicon) Assay(text string) (assay calc.Assay, rest string, err error) {
	var other []byte
	s := signs.Replace(Plain(text[:min(len(text), maxScanned)]))
	for i := 0; i < len(s); {
		if reading, size := l.readingAt(s, i); size > 0 {
			assay, err = With(assay, reading)
			if err != nil {
				return nil, "", fmt.Errorf("规格“%s”：%w", text, err)
			}
			other = endWord(other)
			i += size
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if unicode.IsSpace(r) || strings.ContainsRune(",、/;_|。()", r) {
			other = endWord(other)
			i += size
			continue
		}
		if grade := gradePattern.FindString(s[i:]); grade != "" {
			size = len(grade)
		} else if isDigit(s[i]) && len(endWord(other)) == len(other) {
			return nil, "", fmt.Errorf("规格“%s”里有不知属于哪项指标的数字；"+
				"请写成 A10.5/S0.7 的形式，小数点用“.”", text)
		}
		other = append(other, s[i:i+size]...)
		i += size
	}
	return assay, strings.TrimSpace(string(other)), nil
}

// endWord closes the word that a text ends in, if it ends in one.
func endWord(text []byte) []byte {
	if len(text) == 0 || text[len(text)-1] == ' ' {
		return text
	}
	return append(text, ' ')
}

// readingAt reads "S≤0.7", or "62%Fe" and "5500大卡", where the number comes first.
// It returns the reading and its length, which is zero if there is none.
func (l *Lexicon) readingAt(s string, at int) (calc.Reading, int) {
	if joins(s, at) != apart || at > 0 && isDigit(s[at]) && isLetter(s[at-1]) {
		return calc.Reading{}, 0
	}
	read := l.nameThenNumber
	if isDigit(s[at]) {
		read = l.numberThenName
	}
	reading, rest, ok := read(s[at:])
	if !ok {
		return calc.Reading{}, 0
	}
	return reading, len(s) - at - len(rest)
}

func (l *Lexicon) numberThenName(s string) (r calc.Reading, rest string, ok bool) {
	r.Value, rest, ok = valueAt(s)
	if !ok {
		return r, s, false
	}
	if element, after := heatUnitAt(rest); element != "" {
		r.Element = element
		return r, after, true
	}
	rest = strings.TrimPrefix(skipRejection(r.Value, rest), "%")
	name := strings.TrimPrefix(rest, " ")
	element, size := l.elementAt(name)
	if size == 0 || joins(name, size) != apart || gradePattern.MatchString(s) || name[:size] == "m" { // 6.25m is a length
		return r, s, false
	}
	// In "62% Fe" the name is the number's. In "62 Fe 61" it is the next one's.
	if _, _, taken := l.nameThenNumber(name); taken && name != rest {
		return r, s, false
	}
	r.Element = element
	return r, name[size:], true
}

// heatUnitAt reads the units that make a number a heat, as in 5500 kcal/kg NAR.
func heatUnitAt(s string) (element calc.Element, rest string) {
	rest = s
	for {
		next := strings.TrimPrefix(rest, " ")
		if after, gross := strings.CutPrefix(next, "gar"); gross {
			return GrossHeat, after
		}
		after := cutAny(next, heatUnits)
		if after == next || joins(next, len(next)-len(after)) == byWord {
			return element, rest
		}
		element = calc.Heat
		rest = after
	}
}

func (l *Lexicon) nameThenNumber(s string) (r calc.Reading, rest string, ok bool) {
	element, size := l.elementAt(s)
	if size == 0 {
		return r, s, false
	}
	rest = s[size:]
	inner := strings.TrimPrefix(rest, "(")
	if again, size := l.elementAt(inner); again == element { // 灰分(Ad)10
		rest = strings.TrimPrefix(inner[size:], ")")
	}
	value, rest, ok := valueAt(skip(rest, bounds))
	if !ok {
		return r, s, false
	}
	if unit, after := heatUnitAt(rest); unit != "" && element == calc.Heat {
		element = unit
		rest = after
	}
	rest = skipRejection(value, skip(rest, readingTails))
	return calc.Reading{Element: element, Value: value}, rest, true
}

// skipRejection passes over the second number of CSR62/60, which is the limit at
// which a cargo is refused, and lies close to the first.
func skipRejection(typical decimal.Decimal, s string) string {
	after, slashed := strings.CutPrefix(s, "/")
	limit, rest, ok := numberAt(after)
	rest = strings.TrimPrefix(rest, "%")
	if !slashed || !ok || rest != "" && !strings.ContainsAny(rest[:1], " ,;)") {
		return s
	}
	const closeParts = 8 // the two differ by an eighth at most
	if limit.Sub(typical).Abs().Mul(decimal.NewFromInt(closeParts)).GreaterThan(typical) {
		return s
	}
	return rest
}

// elementAt finds the longest element name that starts s.
func (l *Lexicon) elementAt(s string) (calc.Element, int) {
	g := l.classes[Element]
	first, _ := utf8.DecodeRuneInString(s)
	for end := min(len(s), g.reach[first]); end > 0; end-- {
		if name, ok := g.meanings[s[:end]]; ok {
			return calc.Element(name), end
		}
	}
	return "", 0
}

// cutAny removes the first of the prefixes that s has.
func cutAny(s string, prefixes []string) string {
	for _, prefix := range prefixes {
		if rest, ok := strings.CutPrefix(s, prefix); ok {
			return rest
		}
	}
	return s
}

// skip removes any run of the prefixes.
func skip(s string, prefixes []string) string {
	for s != "" && !isDigit(s[0]) && s[0] != ',' {
		rest := cutAny(s, prefixes)
		if rest == s {
			break
		}
		s = rest
	}
	return s
}

// ReadingOf reads a cell of a column that holds one element.
func (l *Lexicon) ReadingOf(element calc.Element, text string) (calc.Reading, error) {
	if value, rest, ok := valueAt(skip(signs.Replace(Plain(text)), bounds)); ok {
		if unit, after := heatUnitAt(rest); unit != "" && element == calc.Heat {
			element = unit
			rest = after
		}
		if rest := skipRejection(value, skip(rest, readingTails)); rest == "" || rest == "+" {
			return calc.Reading{Element: element, Value: value}, nil
		}
	}
	if assay, other, err := l.Assay(text); err == nil && other == "" && len(assay) == 1 {
		if r := assay[0]; r.Element == element || element == calc.Heat && r.Element == GrossHeat {
			return r, nil
		}
	}
	if value, ok := Number(text); ok {
		return calc.Reading{Element: element, Value: value}, nil
	}
	return calc.Reading{}, fmt.Errorf("%s“%s”不是数值；请写成 0.7、≤0.7 或 0.6-0.8", element, text)
}

// plausible gives the range outside which a reading is a slip, such as 0.13 for
// 13% or megajoules for kilocalories.
var plausible = map[calc.Element]Range{
	calc.Heat:       {Low: 1000, High: 9000},
	GrossHeat:       {Low: 1000, High: 9000},
	calc.Caking:     {High: 120},
	calc.Ash:        {Low: 1, High: 100},
	calc.Iron:       {Low: 1, High: 100},
	calc.Strength:   {Low: 1, High: 100},
	calc.Volatiles:  {Low: 0.5, High: 100},
	calc.Sulphur:    {High: 20},
	calc.Phosphorus: {High: 5},
	calc.Silica:     {Low: 0.2, High: 100},
	calc.Alumina:    {High: 100},
	calc.Moisture:   {High: 70},
}

// Plausible reports whether an element could have this value.
func Plausible(element calc.Element, value float64) bool {
	limits, known := plausible[element]
	return !known || limits.Holds(value)
}

// roughly returns a number as a float, without the cost of an exact conversion.
func roughly(d decimal.Decimal) float64 {
	if d.NumDigits() > exactDigits {
		return d.InexactFloat64()
	}
	return float64(d.CoefficientInt64()) / math.Pow10(-int(d.Exponent()))
}

// With adds a reading to an assay, unless it is implausible or contradicts one there.
func With(assay calc.Assay, r calc.Reading) (calc.Assay, error) {
	if !Plausible(r.Element, roughly(r.Value)) {
		return assay, fmt.Errorf("%s 为 %s，不合常理；百分数请写 13 而不是 0.13，发热量请用大卡",
			r.Element, r.Value)
	}
	held, twice := assay.Get(r.Element)
	if !twice {
		return append(assay, r), nil
	}
	if !held.Equal(r.Value) {
		return assay, fmt.Errorf("%s 写了 %s 和 %s 两个值，请只留一个", r.Element, held, r.Value)
	}
	return assay, nil
}

// Fill returns an assay with the readings that it lacks taken from another.
func Fill(assay, from calc.Assay) calc.Assay {
	for _, r := range from {
		if _, stated := assay.Get(r.Element); !stated {
			assay = append(slices.Clip(assay), r)
		}
	}
	return assay
}
