package words

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// A Date is a date and time as far as it was written. Parts that were not are zero.
type Date struct {
	Year, Month, Day int
	Time             calc.Clock
	Timed            bool
}

// An Order is the order of the parts of a date such as 11/5/26.
type Order uint8

// The orders. With none settled, only a date that can be read one way is read.
const (
	Unsettled Order = iota
	YearFirst
	MonthFirst
	DayFirst
)

const (
	monthName = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)` +
		`(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`
	dayInEnglish = `(\d{1,2})(?:st|nd|rd|th)?`
	century      = 2000
)

var (
	asides = regexp.MustCompile(`\(?(?:星期|周|礼拜)[一二三四五六日天]\)?|\([一二三四五六日]\)|左右$|许$|^[自从]|(?:起|开始)(?:执行|生效)?$|` +
		`\(?\b(?:mon|tue|wed|thu|fri|sat|sun)(?:day|sday|nesday|rsday|urday|s|rs)?\b\.?,?\)?|` +
		`\(?\b(?:sgt|bjt|hkt|cst|hrs)\b\)?|\(?(?:上午|中午|下午|早盘|午盘|尾盘|晚间|全天)\)?$`)
	packed    = regexp.MustCompile(`^(20\d{6})\s*(\d\d)(\d\d)(?:\d\d)?$`)
	yearFirst = regexp.MustCompile(`^(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})[日号.]?$` +
		`|^(\d\d)年(\d{1,2})月(\d{1,2})[日号]?$|^(\d{4})(\d\d)(\d\d)$`)
	threeParts = regexp.MustCompile(`^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d{1,2})$` +
		`|^(\d\d)(\d\d)(\d\d)$`)
	twoParts   = regexp.MustCompile(`^(\d{1,2})([-/.月])(\d{1,2})[日号]?$`)
	onlyDay    = regexp.MustCompile(`^(\d{1,2})[日号]$`)
	dayThenMon = regexp.MustCompile(`^` + dayInEnglish + `[-/ .]*(` + monthName + `)` +
		`(?:[-/ ,.']*(\d{4}|\d\d))?$`)
	monThenDay = regexp.MustCompile(`^(` + monthName + `)[-/ .]*` + dayInEnglish +
		`(?:[ ,/]+(\d{4}))?$`)
	monthInDigits  = regexp.MustCompile(`^(?:(\d{4}|\d\d)[-/.年]?)??(\d{1,2})(?:月份?)?$`)
	monthInEnglish = regexp.MustCompile(`^(` + monthName + `)[-/',.]*(\d{4}|\d\d)?$`)
)

func digits(s string) int {
	n, _ := strconv.Atoi(s) // patterns admit only digits; a part left out is zero
	return n
}

func fullYear(s string) int {
	if len(s) == 2 {
		return century + digits(s)
	}
	return digits(s)
}

func monthNumber(name string) int {
	const all, each = "jan feb mar apr may jun jul aug sep oct nov dec", len("jan ")
	return strings.Index(all, name[:each-1])/each + 1
}

// ParseDate reads a date, a time or both. A time with a zone is moved to Beijing.
func ParseDate(text string) (Date, error) { return Unsettled.Date(text) }

// Date reads a date as ParseDate does, with its parts in this order.
func (o Order) Date(text string) (Date, error) {
	if d, ok := storedDate(text); ok {
		return checked(d, text)
	}
	rest := strings.TrimPrefix(strings.TrimSpace(signs.Replace(Plain(inDigits(text)))), "'")
	rest = strings.TrimSpace(asides.ReplaceAllString(rest, " "))
	rest = packed.ReplaceAllString(rest, "$1 $2:$3")
	c, rest, err := cutClock(rest)
	if err != nil {
		return Date{}, fmt.Errorf("时间“%s”不存在，请改正", text)
	}
	if c.stated && rest == "" {
		return Date{Time: c.time, Timed: true}.Later(c.behindBeijing), nil
	}
	d, err := o.day(rest, text)
	if err != nil {
		return d, err
	}
	d.Time = c.time
	d.Timed = c.stated
	d, err = checked(d, text)
	return d.Later(c.behindBeijing), err
}

// storedDate is the fast way through the form in which cells give real dates.
func storedDate(text string) (Date, bool) {
	for _, layout := range [...]string{time.DateTime, time.DateOnly} {
		if len(text) != len(layout) || text[len("2006")] != '-' {
			continue
		}
		if t, err := time.Parse(layout, text); err == nil {
			return dateOf(t, layout == time.DateTime), true
		}
	}
	return Date{}, false
}

func dateOf(t time.Time, timed bool) Date {
	return Date{
		Year: t.Year(), Month: int(t.Month()), Day: t.Day(), Time: calc.At(t.Clock()), Timed: timed,
	}
}

// Later returns the moment on a clock that is ahead by so much. Without a full
// date, a time stays within its day.
func (d Date) Later(by time.Duration) Date {
	if by == 0 || !d.Timed {
		return d
	}
	sinceMidnight := time.Duration(d.Time)*time.Second + by
	if d.Year != 0 {
		return dateOf(d.Resolve(0).Time().Add(sinceMidnight), true)
	}
	d.Time = min(max(calc.Clock(sinceMidnight/time.Second), 0), calc.At(23, 59, 59))
	return d
}

func (o Order) day(rest, typed string) (Date, error) {
	if m := dayThenMon.FindStringSubmatch(rest); m != nil {
		return Date{Year: fullYear(m[3]), Month: monthNumber(m[2]), Day: digits(m[1])}, nil
	}
	if m := monThenDay.FindStringSubmatch(rest); m != nil {
		return Date{Year: digits(m[3]), Month: monthNumber(m[1]), Day: digits(m[2])}, nil
	}
	rest = Fold(rest)
	if m := yearFirst.FindStringSubmatch(rest); m != nil {
		year := fullYear(m[1] + m[4] + m[7])
		return Date{Year: year, Month: digits(m[2] + m[5] + m[8]), Day: digits(m[3] + m[6] + m[9])}, nil
	}
	if m := threeParts.FindStringSubmatch(rest); m != nil {
		return o.ofThree(m[1]+m[4], m[2]+m[5], m[3]+m[6], typed)
	}
	if m := twoParts.FindStringSubmatch(rest); m != nil && digits(m[1]) > 0 && digits(m[3]) > 0 {
		return o.ofTwo(digits(m[1]), m[2], digits(m[3])), nil
	}
	if m := onlyDay.FindStringSubmatch(rest); m != nil {
		return Date{Day: digits(m[1])}, nil
	}
	return Date{}, fmt.Errorf("日期“%s”无法识别；请写成 2026-11-18 或 2026-11-18 14:30", typed)
}

const months = 12

func (o Order) ofThree(first, second, third, typed string) (Date, error) {
	a := digits(first)
	b := digits(second)
	if len(third) == len("2026") {
		switch {
		case a > months:
			o = DayFirst
		case b > months, a == b:
			o = MonthFirst
		case o == YearFirst:
			o = Unsettled
		}
	}
	switch {
	case o == YearFirst && len(first) == 2:
		return Date{Year: fullYear(first), Month: b, Day: digits(third)}, nil
	case o == MonthFirst && len(third) > 1:
		return Date{Year: fullYear(third), Month: a, Day: b}, nil
	case o == DayFirst && len(third) > 1:
		return Date{Year: fullYear(third), Month: b, Day: a}, nil
	default:
		return Date{}, fmt.Errorf("日期“%s”分不清月和日；请把年写在前面，如 2026-11-18", typed)
	}
}

func (o Order) ofTwo(a int, separator string, b int) Date {
	canTurn := separator != "月" && b <= months
	if canTurn && (o == DayFirst || a > months && separator == "/") {
		return Date{Month: b, Day: a}
	}
	return Date{Month: a, Day: b}
}

func checked(d Date, text string) (Date, error) {
	const earliest, latest, leapYear = 1990, 2099, 2024
	year := d.Year
	if year == 0 {
		year = leapYear
	}
	month := time.Month(max(d.Month, 1))
	exists := month <= months && calc.Date(year, month, d.Day).Time().Day() == d.Day
	if !exists || year < earliest || year > latest || d.Year != 0 && d.Month == 0 {
		return Date{}, fmt.Errorf("日期“%s”不存在或年份有误，请改正", text)
	}
	return d, nil
}

// Month reads a pricing month, such as 2026-12, 202612, 12月 or Jan-27, as its first day.
func Month(text string) (Date, error) {
	if d, err := ParseDate(text); err == nil && d.Year != 0 {
		return Date{Year: d.Year, Month: d.Month, Day: 1}, nil
	}
	name := Fold(indexWords.ReplaceAllString(Plain(text), " "))
	if m := monthInEnglish.FindStringSubmatch(name); m != nil {
		return checked(Date{Year: fullYear(m[2]), Month: monthNumber(m[1]), Day: 1}, text)
	}
	m := monthInDigits.FindStringSubmatch(name)
	if m == nil || digits(m[2]) == 0 {
		return Date{}, fmt.Errorf("月份“%s”无法识别；请写成 2026-12", text)
	}
	return checked(Date{Year: fullYear(m[1]), Month: digits(m[2]), Day: 1}, text)
}

// Resolve returns the day. A missing year is the one that brings it closest to
// near. It returns zero if there is no such day.
func (d Date) Resolve(near calc.Day) calc.Day {
	const halfYear = 183
	if d.Month == 0 {
		return 0
	}
	in := func(year int) calc.Day { return calc.Date(year, time.Month(d.Month), d.Day) }
	year := d.Year
	if year == 0 {
		year = near.Time().Year()
		if in(year) > near+halfYear {
			year--
		} else if in(year) < near-halfYear {
			year++
		}
	}
	day := in(year)
	if day.Time().Day() != d.Day {
		return 0
	}
	return day
}

// Over fills what a date leaves out from one that stands around it: 18日 under 11月.
func (d Date) Over(outer Date) Date {
	if d.Day == 0 && !d.Timed {
		d.Time = outer.Time
		d.Timed = outer.Timed
	}
	if d.Month == 0 {
		d.Month = outer.Month
	}
	if d.Day == 0 && d.Month == outer.Month {
		d.Day = outer.Day
	}
	if d.Year != 0 || outer.Year == 0 {
		return d
	}
	const halfYear = 6 // 12月31日 under 2027年1月 is in 2026
	d.Year = outer.Year
	if outer.Month != 0 && d.Month-outer.Month > halfYear {
		d.Year--
	} else if outer.Month != 0 && outer.Month-d.Month > halfYear {
		d.Year++
	}
	return d
}

// String writes the parts of the date that were given, without the time.
func (d Date) String() string {
	var text strings.Builder
	units := []string{"年", "月", "日"}
	for i, part := range []int{d.Year, d.Month, d.Day} {
		if part != 0 {
			text.WriteString(strconv.Itoa(part) + units[i])
		}
	}
	return text.String()
}

var hanDate = regexp.MustCompile(`(?:([二][〇○零O0][〇○零一二三四五六七八九]{2})年)?([一二三四五六七八九十]{1,2})月([一二三四五六七八九十]{1,3})[日号]`)

func narrowDigit(r rune) rune {
	if r >= '０' && r <= '９' {
		return r - '０' + '0'
	}
	return r
}

// inDigits rewrites the dates that a text spells out, as letters do: 二〇二六年十一月六日.
func inDigits(text string) string {
	text = strings.Map(narrowDigit, text)
	if !strings.Contains(text, "月") {
		return text
	}
	return hanDate.ReplaceAllStringFunc(text, func(date string) string {
		m := hanDate.FindStringSubmatch(date)
		var d Date
		for _, digit := range m[1] {
			d.Year = 10*d.Year + int(hanDigits[digit])
		}
		month, _, _ := hanNumberAt(m[2])
		day, _, _ := hanNumberAt(m[3])
		d.Month = int(month.IntPart())
		d.Day = int(day.IntPart())
		return d.String()
	})
}
