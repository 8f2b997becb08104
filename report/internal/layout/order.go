package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A dating settles which dates of a draft are those of its prices, and how they are written.
type dating struct{ *draft }

var (
	slashed  = regexp.MustCompile(`^\s*(?:\d{1,2}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}/\d{1,2}|2\d[01]\d[0-3]\d)(?:\s|$)`)
	inLondon = regexp.MustCompile(`(?i)\b(?:gmt|utc)\b(?:[^+]|$)`)
)

// doubtDates settles the order of each column's dates, or asks for it.
func (d dating) doubtDates() *doubt {
	for _, i := range d.meaning(Collected, Dated, Happened, Entered, Delivery) {
		c := &d.columns[i]
		if inLondon.MatchString(c.Header) {
			c.Ahead = words.BeijingOffset
		}
		if c.Order != words.Unsettled || !slices.ContainsFunc(c.profile.cells, isLooseDate) {
			continue
		}
		run, lines := d.datesIn(c)
		c.Days = map[int]words.Date{}
		for at, date := range settleTens(run) {
			c.Days[lines[at]] = date
		}
		order, open := d.orderOf(run)
		if c.Meaning == Delivery && order != words.DayFirst {
			order = d.collectionOrder()
		}
		c.Order = order
		if len(open) > 1 && c.Meaning != Delivery && !d.isSettled(d.orderQuestion(c)) {
			return d.orderDoubt(i, open)
		}
	}
	return nil
}

func isLooseDate(c cells.Cell) bool {
	_, sure := dateText(c, false)
	return !sure || c.Type != cells.Date && slashed.MatchString(c.Text)
}

func (d dating) datesIn(c *column) (run []cells.Cell, lines []int) {
	d.records(func(row *cells.Row) bool {
		if cell := row.At(c.Index); !isEmpty(cell) {
			run = append(run, cell)
			lines = append(lines, row.Number)
		}
		return true
	})
	return run, lines
}

func (d dating) collectionOrder() words.Order {
	for _, i := range d.meaning(Collected, Dated, Happened) {
		return d.columns[i].Order
	}
	return words.Unsettled
}

// A spread of days is what one order makes of a column's dates.
type daySpread struct {
	order       words.Order
	first, last calc.Day
}

// orderOf returns the order that a run of dates bears out, or else those that remain.
// Dates are near today, near the title's, and near each other.
func (d dating) orderOf(run []cells.Cell) (words.Order, []words.Order) {
	typed := distinctTexts(run, func(c cells.Cell) bool { return c.Type != cells.Date && slashed.MatchString(c.Text) })
	if typed == nil {
		return words.Unsettled, nil
	}
	var spreads []daySpread
	for _, order := range []words.Order{words.MonthFirst, words.DayFirst, words.YearFirst} {
		s, ok := d.spreadUnder(order, typed)
		same := func(other daySpread) bool { return other.first == s.first && other.last == s.last }
		if ok && !slices.ContainsFunc(spreads, same) {
			spreads = append(spreads, s)
		}
	}
	const twoYears, fortnight, month = 730, 14, 31
	yearless := strings.Count(typed[0], "/") == 1
	for _, keep := range []func(daySpread) bool{
		func(s daySpread) bool { return d.today == 0 || s.first > d.today-twoYears && s.last < d.today+twoYears },
		func(s daySpread) bool { return int(s.last.Time().Month()) == d.around.Date.Month },
		func(s daySpread) bool { return s.last > s.first && s.last-s.first <= fortnight },
		func(s daySpread) bool { return yearless && s.order == words.MonthFirst && !d.inEnglish() },
		func(s daySpread) bool { return s.last > s.first && s.last > d.today-month && s.last <= d.today },
	} {
		if kept := without(spreads, func(s daySpread) bool { return !keep(s) }); len(kept) > 0 {
			spreads = kept
		}
	}
	var open []words.Order
	for _, s := range spreads {
		open = append(open, s.order)
	}
	if len(open) == 1 {
		return open[0], nil
	}
	return words.Unsettled, open
}

var eitherWay = regexp.MustCompile(`\b\d{1,2}[/.]\d{1,2}[/.]20\d\d\b`)

// eitherWayDay reads the 12/7/2026 of a title in the one order that its weekday bears
// out, or else that makes it recent. It returns the zero Date if there is no such one.
func (s *titler) eitherWayDay(title string) words.Date {
	const recent = 60 // days
	typed := eitherWay.FindAllString(title, 2)
	if len(typed) != 1 {
		return words.Date{}
	}
	var possible []words.Date
	for _, order := range []words.Order{words.MonthFirst, words.DayFirst} {
		date, err := order.Date(typed[0])
		day := date.Resolve(0)
		fits := day > s.today-recent && day <= s.today
		if named := namedWeekday.FindStringSubmatch(words.Plain(title)); named != nil {
			fits = strings.Contains(weekdayNames[day.Time().Weekday()], named[1]+named[2])
		}
		if err == nil && fits {
			possible = append(possible, date)
		}
	}
	if len(slices.Compact(possible)) != 1 {
		return words.Date{}
	}
	return possible[0]
}

var (
	namedWeekday = regexp.MustCompile(`(?:星期|周)([一二三四五六日天])|\b(mon|tue|wed|thu|fri|sat|sun)(?:[a-z]{0,3}day)?\b`)
	weekdayNames = []string{"日天sun", "一mon", "二tue", "三wed", "四thu", "五fri", "六sat"}
)

func distinctTexts(run []cells.Cell, test func(cells.Cell) bool) (all []string) {
	seen := map[string]bool{}
	for _, cell := range run {
		day, _, _ := strings.Cut(strings.TrimSpace(cell.Text), " ")
		if !seen[day] && test(cell) {
			all = append(all, day)
		}
		seen[day] = true
	}
	return all
}

// spreadUnder reads dates in one order. It fails if one of them is in another.
func (d dating) spreadUnder(order words.Order, typed []string) (s daySpread, ok bool) {
	s.order = order
	for _, text := range typed {
		date, err := order.Date(text)
		first, _ := strconv.Atoi(text[:strings.IndexAny(text+"/", "-/.")])
		turned := order == words.MonthFirst && date.Month != first || order == words.DayFirst && date.Day != first
		if err != nil || turned && len(text) > len("261216") || turned && strings.Contains(text, "/") {
			return s, false
		}
		day := date.Resolve(d.today)
		if s.first == 0 || day < s.first {
			s.first = day
		}
		s.last = max(s.last, day)
	}
	return s, true
}

func (d *draft) inEnglish() bool {
	return !slices.ContainsFunc(d.columns, func(c column) bool { return strings.ContainsFunc(c.Header, isHan) })
}

func (d dating) orderQuestion(c *column) question.ID {
	return question.NewID(UnknownColumn, append(d.signature(), "order", keyOf(c))...)
}

func (d dating) orderDoubt(at int, open []words.Order) *doubt {
	c := &d.columns[at]
	q := &doubt{
		id: d.orderQuestion(c), topic: UnknownColumn, column: at, holds: true,
		text: fmt.Sprintf("“%s”列的日期（如“%s”）分不清月和日，是哪一种写法？", c.Header, c.profile.example()),
	}
	names := map[words.Order][2]string{
		words.MonthFirst: {"month-first", "月/日/年"},
		words.DayFirst:   {"day-first", "日/月/年"},
		words.YearFirst:  {"year-first", "年/月/日"},
	}
	for _, order := range open {
		q.offer(question.ChoiceID(names[order][0]), names[order][1], func(d *draft) { d.columns[at].Order = order })
	}
	return q
}
