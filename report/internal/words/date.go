package words

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"priceindex/calc"
)

// A Date is a date and time as far as it was written. Parts that were not are zero.
type Date struct {
	Year, Month, Day int
	Time             calc.Clock
	Timed            bool
}

var (
	clockPattern = regexp.MustCompile(`(?:^|[\st日号)])\s*(上午|下午|晚上|中午|早上)?\s*(\d{1,2})\s*[:时点]\s*(?:(\d{1,2})\s*[:分]?\s*(?:(\d{1,2})(?:\.\d+)?秒?)?|(半))?\s*(am|pm)?\s*(z|[+-]\d\d:?\d\d)?$`)
	asides       = regexp.MustCompile(`\(?(?:星期|周|礼拜)[一二三四五六日天]\)?|左右$|(?:上午|中午|下午)$`)
	packed       = regexp.MustCompile(`^(20\d{6})\s*(\d\d)(\d\d)(?:\d\d)?$`)
	yearFirst    = regexp.MustCompile(`^(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})[日号.]?$|^(\d\d)年(\d{1,2})月(\d{1,2})[日号]?$|^(\d{4})(\d\d)(\d\d)$`)
	yearLast     = regexp.MustCompile(`^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})$`)
	noYear       = regexp.MustCompile(`^(?:(\d{1,2})[-/.月](\d{1,2})[日号]?|(\d{1,2})[日号])$`)
	monthPattern = regexp.MustCompile(`^(?:(\d{4}|\d\d)[-/.年]?)??(\d{1,2})(?:月份?)?$`)
)

func digits(s string) int {
	n, _ := strconv.Atoi(s) // patterns admit only digits; a part left out is zero
	return n
}

// ParseDate reads a date, a time or both. A time with a zone is moved to Beijing.
func ParseDate(text string) (Date, error) {
	for _, layout := range [...]string{time.DateTime, time.DateOnly} {
		if len(text) == len(layout) && text[4] == '-' {
			if t, err := time.Parse(layout, text); err == nil {
				return checked(dateOf(t, layout == time.DateTime), text)
			}
		}
	}
	var d Date
	rest, zone := strings.TrimSpace(asides.ReplaceAllString(strings.TrimPrefix(Plain(text), "'"), " ")), ""
	rest = packed.ReplaceAllString(rest, "$1 $2:$3")
	if m := clockPattern.FindStringSubmatch(rest); m != nil {
		hour, minute, second := digits(m[2]), digits(m[3]), digits(m[4])
		if m[5] != "" {
			minute = 30
		}
		if (m[1] == "下午" || m[1] == "晚上" || m[6] == "pm" || m[1] == "中午" && hour < 3) && hour < 12 {
			hour += 12
		} else if m[6] == "am" && hour == 12 {
			hour = 0
		}
		if hour > 23 || minute > 59 || second > 59 {
			return d, fmt.Errorf("时间“%s”不存在，请改正", text)
		}
		d.Time, d.Timed, zone = calc.At(hour, minute, second), true, m[7]
		if rest = rest[:len(rest)-len(m[0])]; rest == "" {
			return d, nil
		}
		if strings.HasPrefix(m[0], "日") || strings.HasPrefix(m[0], "号") {
			rest += "日"
		}
	}
	if err := d.readDay(rest, text); err != nil {
		return d, err
	}
	if _, err := checked(d, text); err != nil || zone == "" || d.Year == 0 {
		return d, err
	}
	offset := time.Duration(digits(strings.ReplaceAll(zone, ":", "")))
	utc := d.Resolve(0).Time().Add(time.Duration(d.Time)*time.Second - offset/100*time.Hour - offset%100*time.Minute)
	return dateOf(utc.Add(8*time.Hour), true), nil
}

func dateOf(t time.Time, timed bool) Date {
	return Date{t.Year(), int(t.Month()), t.Day(), calc.At(t.Clock()), timed}
}

func (d *Date) readDay(rest, text string) error {
	for _, layout := range [...]string{"2-Jan-2006", "2-Jan-06", "2 Jan 2006", "Jan 2, 2006", "2 January 2006", "January 2, 2006"} {
		if t, err := time.Parse(layout, strings.TrimSpace(rest)); err == nil {
			d.Year, d.Month, d.Day = t.Year(), int(t.Month()), t.Day()
			return nil
		}
	}
	rest = Fold(rest)
	if m := yearFirst.FindStringSubmatch(rest); m != nil {
		d.Year, d.Month, d.Day = digits(m[1]+m[4]+m[7]), digits(m[2]+m[5]+m[8]), digits(m[3]+m[6]+m[9])
		if m[4] != "" {
			d.Year += 2000
		}
	} else if m := yearLast.FindStringSubmatch(rest); m != nil {
		if d.Month, d.Day, d.Year = digits(m[1]), digits(m[2]), digits(m[3]); d.Month > 12 {
			d.Month, d.Day = d.Day, d.Month
		} else if d.Day <= 12 && d.Day != d.Month {
			return fmt.Errorf("日期“%s”分不清月和日；请把年写在前面，如 2026-11-18", text)
		}
	} else if m := noYear.FindStringSubmatch(rest); m != nil && (m[3] != "" || digits(m[1]) > 0) {
		d.Month, d.Day = digits(m[1]), digits(m[2]+m[3])
	} else {
		return fmt.Errorf("日期“%s”无法识别；请写成 2026-11-18 或 2026-11-18 14:30", text)
	}
	return nil
}

func checked(d Date, text string) (Date, error) {
	const earliest, latest, leapYear = 1990, 2099, 2024
	year, month := d.Year, max(d.Month, 1)
	if year == 0 {
		year = leapYear
	}
	if year < earliest || year > latest || d.Year != 0 && d.Month == 0 || month > 12 || calc.Date(year, time.Month(month), d.Day).Time().Day() != d.Day {
		return d, fmt.Errorf("日期“%s”不存在或年份有误，请改正", text)
	}
	return d, nil
}

// Month reads a pricing month, such as 2026-12, 202612 or 12月, as its first day.
func Month(text string) (Date, error) {
	if d, err := ParseDate(text); err == nil && d.Year != 0 {
		return Date{Year: d.Year, Month: d.Month, Day: 1}, nil
	}
	m := monthPattern.FindStringSubmatch(strings.TrimSuffix(Fold(text), "指数"))
	if m == nil || digits(m[2]) == 0 {
		return Date{}, fmt.Errorf("月份“%s”无法识别；请写成 2026-12", text)
	}
	d := Date{Year: digits(m[1]), Month: digits(m[2]), Day: 1}
	if len(m[1]) == 2 {
		d.Year += 2000
	}
	return checked(d, text)
}

// Resolve returns the day. A missing year is the one that brings it closest to
// near. It returns zero if there is no such day.
func (d Date) Resolve(near calc.Day) calc.Day {
	if d.Month == 0 {
		return 0
	}
	day := calc.Date(d.Year, time.Month(d.Month), d.Day)
	if d.Year == 0 {
		const halfYear = 183
		year := near.Time().Year()
		if day = calc.Date(year, time.Month(d.Month), d.Day); day > near+halfYear {
			day = calc.Date(year-1, time.Month(d.Month), d.Day)
		} else if day < near-halfYear {
			day = calc.Date(year+1, time.Month(d.Month), d.Day)
		}
	}
	if day.Time().Day() != d.Day {
		return 0
	}
	return day
}
