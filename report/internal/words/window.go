package words

import (
	"fmt"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/regexp"
)

// A Window is the days within which a cargo is delivered. The zero Window is at once.
type Window struct {
	First, Last Date
	After       calc.Day // days from collection, where no date is given
}

// aheadAsARule is how far after collection, in days, a date without a year is
// looked for: from three months before to nine after.
const aheadAsARule = 90

// Ahead returns the day of a delivery or pricing month that was collected on a day.
func (d Date) Ahead(collected calc.Day) calc.Day { return d.Resolve(collected + aheadAsARule) }

// Middle returns the day that stands for the window, or zero.
func (w Window) Middle(collected calc.Day) calc.Day {
	if w.After != 0 {
		return collected + w.After
	}
	first := w.First.Ahead(collected)
	if last := w.Last.Resolve(first); first != 0 && last > first {
		return first + (last-first)/2
	}
	return first
}

var (
	atOnce      = regexp.MustCompile(`^(?:现货|即期|即时|即提|随时|现提|立即|当[天日]|已到港|在港|spot|prompt)`)
	windowWords = regexp.MustCompile(`预计|到港|到货|交货|交付|提货|左右|前后|之?前$|份|` +
		`\b(?:eta|arrival|arriving|delivery|by|around)\b`)
	// partsOfMonth gives the day that stands for each part.
	partsOfMonth = []struct {
		words *regexp.Regexp
		day   int
	}{
		{regexp.MustCompile(`中上旬|上中旬`), 10},
		{regexp.MustCompile(`中下旬`), 20},
		{regexp.MustCompile(`上半月|\b(?:h1|1h|fh|first half)\b`), 8},
		{regexp.MustCompile(`下半月|\b(?:h2|2h|sh|second half)\b`), 23},
		{regexp.MustCompile(`上旬|上$|初|\b(?:early|beg)\b`), 5},
		{regexp.MustCompile(`中旬|中|内|\bmid\b`), 15},
		{regexp.MustCompile(`下旬|下$|底|末|\b(?:late|end)\b`), 25},
		{regexp.MustCompile(`$`), 15},
	}
	rangeSign = regexp.MustCompile(`[-~至到]|\bto\b`)
)

// Window reads a delivery date as loosely as it is written: 12月下旬, 15-24 Jan.
func (o Order) Window(text string) (Window, error) {
	plain := signs.Replace(strings.TrimSpace(Plain(text)))
	if atOnce.MatchString(plain) {
		return Window{}, nil
	}
	plain = strings.TrimSpace(windowWords.ReplaceAllString(plain, ""))
	if days := daysAhead(plain); days != 0 {
		return Window{After: days}, nil
	}
	if d, err := o.Date(plain); err == nil && d.Month != 0 {
		return Window{First: d}, nil
	}
	for _, sign := range rangeSign.FindAllStringIndex(plain, -1) {
		if w, ok := o.span(plain[:sign[0]], plain[sign[1]:]); ok {
			return w, nil
		}
	}
	if d, ok := partOfMonth(plain); ok {
		return Window{First: d}, nil
	}
	return Window{}, fmt.Errorf("交货日期“%s”无法识别；请写成 2026-12-20、12月下旬 或 12月15日-12月25日", text)
}

// span reads two ends, of which one may take its month from the other.
func (o Order) span(from, to string) (Window, bool) {
	first, okFirst := o.end(from)
	last, okLast := o.end(to)
	if first.Month == 0 {
		first.Year = last.Year
		first.Month = last.Month
	}
	if last.Month == 0 {
		last.Month = first.Month
	}
	return Window{First: first, Last: last}, okFirst && okLast && first.Month != 0
}

func (o Order) end(text string) (Date, bool) {
	text = strings.TrimSpace(text)
	if len(text) <= 2 {
		text += "日"
	}
	if d, err := o.Date(text); err == nil {
		return d, d.Day != 0
	}
	return partOfMonth(text)
}

func partOfMonth(text string) (Date, bool) {
	for _, part := range partsOfMonth {
		if !part.words.MatchString(text) {
			continue
		}
		month := strings.Trim(part.words.ReplaceAllString(text, ""), " -")
		d, err := Month(month)
		d.Day = part.day
		_, bare := Number(month)
		return d, err == nil && !bare
	}
	return Date{}, false
}

var (
	countOfDays = regexp.MustCompile(`^(\d{1,2}|[一两二三四五六七八九十]{1,3})个?(天|工作日|周|星期)(?:之?[内后]|以内)$`)
	// nearDays gives the days ahead that stand for some loose words.
	nearDays = map[string]calc.Day{
		"明天": 1, "明日": 1, "次日": 1, "后天": 2, "本周": 2, "本周内": 2, "周内": 2, "下周": 7, "下周内": 7,
	}
)

// daysAhead reads 三天内 or 下周, or returns zero.
func daysAhead(text string) calc.Day {
	const week = 7
	m := countOfDays.FindStringSubmatch(text)
	if m == nil {
		return nearDays[text]
	}
	count, _, spelled := hanNumberAt(m[1])
	if !spelled {
		count, _ = Number(m[1])
	}
	if m[2] == "周" || m[2] == "星期" {
		return calc.Day(count.IntPart()) * week
	}
	return calc.Day(count.IntPart())
}
