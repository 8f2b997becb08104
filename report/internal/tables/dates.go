package tables

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// dateIn reads a date cell, or a day number that has lost its date format.
func dateIn(cell cells.Cell, sheet *cells.Sheet) (words.Date, error) {
	const from1995, to2064 = 34700, 60000
	text := cell.Text
	if cell.Type != cells.Date {
		serial, err := strconv.ParseFloat(text, 64)
		if err == nil && (serial > from1995 && serial < to2064 || serial > 0 && serial < 1) {
			text, _ = cells.SerialDate(serial, sheet.Epoch1904)
		} else if _, day, _ := strings.Cut(text, "."); cell.Type == cells.Number && len(day) == 1 && day <= "3" && serial < 13 {
			return words.Date{}, fmt.Errorf("日期“%s”是数字，分不清是 %s 日还是 %s0 日；请写成 11月10日 的形式", text, day, day)
		}
	}
	return words.ParseDate(text)
}

// anyFullDate returns a date with a year from the top of the sheets, or zero.
func anyFullDate(sheets []*cells.Sheet) calc.Day {
	const rows = 200
	var days []calc.Day
	for _, sheet := range sheets {
		for _, row := range sheet.Rows[:min(len(sheet.Rows), rows)] {
			for _, cell := range row.Cells {
				if len(days) < rows && !sheet.Hidden && cell.Type != cells.Number && strings.HasPrefix(cell.Text, "20") {
					if d, err := words.ParseDate(cell.Text); err == nil && d.Year != 0 {
						days = append(days, d.Resolve(0))
					}
				}
			}
		}
	}
	if days == nil {
		return 0
	}
	slices.Sort(days)
	return days[len(days)/2]
}

func (t *table) hasDates() bool {
	return t.anyMoment(func(d words.Date) bool { return d.Day != 0 })
}

// anyMoment reports whether some time of collection in the table passes a test.
func (t *table) anyMoment(test func(words.Date) bool) bool {
	for i := range t.columns {
		if c := &t.columns[i]; c.field == collectedField || c.field == timeField || c.field == otherTimeField {
			if slices.ContainsFunc(t.evidence(c), func(cell cells.Cell) bool { d, _ := dateIn(cell, t.sheet); return test(d) }) {
				return true
			}
		}
	}
	return false
}

// near returns the day that a date without a year lies closest to.
func (t *table) near() calc.Day {
	switch said := t.around.date; {
	case said.Year != 0:
		return calc.Date(said.Year, time.Month(cmp.Or(said.Month, 7)), 1)
	case t.year == 0:
		const mostlyPast = 150 // from eleven months back to one ahead
		t.year = t.today - mostlyPast
		t.note(calc.Info, AssumedYear, calc.Source{File: t.name}, "文件里没有写年份，按 %s 之前最近的日期理解；如不对，请在标题或文件名里写上年份", t.today)
	}
	return t.year
}

func (t *table) completeDates(d *draft, c *column) {
	s, when := &d.Sample, c.date
	for _, stated := range d.times {
		if when.Day == 0 {
			when.Year, when.Month, when.Day = stated.Year, stated.Month, stated.Day
		}
		if !when.Timed && (stated.Day == 0 || stated.Day == when.Day) {
			when.Time, when.Timed = stated.Time, stated.Timed
		}
	}
	if said := t.around.date; when.Day == 0 && (!t.dated || t.section.date.Day != 0) {
		when.Year, when.Month, when.Day = said.Year, said.Month, said.Day
	} else if when.Month == 0 {
		when.Year, when.Month = said.Year, said.Month
	}
	if s.Time = when.Time; when.Year != 0 {
		s.Day = when.Resolve(0)
	} else if when.Month != 0 && when.Day != 0 {
		s.Day = when.Resolve(t.near())
	}
	if s.Day == 0 {
		at := slices.IndexFunc(t.columns, func(c column) bool { return c.is(collectedField, timeField, otherTimeField) })
		if at >= 0 {
			c = &t.columns[at]
		}
		t.fail(s, c, errors.New("没有采集日期；请补填，或把日期写进标题、工作表名或文件名"))
		return
	}
	const aheadAsARule = 90
	s.Delivery, s.PricingMonth = d.delivery.Resolve(s.Day+aheadAsARule), d.month.Resolve(s.Day+aheadAsARule)
	if end := d.deliveryEnd.Resolve(s.Delivery); end != 0 {
		s.Delivery += (end - s.Delivery) / 2
	}
}

// settleDates files each row without a usable date under the file's newest day,
// so that it is listed with that day, and queries dates far from the rest.
func (f *fileReader) settleDates() {
	perDay := map[calc.Day]int{}
	for _, s := range f.Samples {
		if s.Day != 0 && s.Kind != calc.Historical {
			perDay[s.Day]++
		}
	}
	far, newest := strays(perDay)
	for _, s := range f.Samples {
		const typoDays = 90
		switch gap := far[s.Day]; {
		case s.Kind == calc.Historical:
		case gap > typoDays:
			s.Fault = cmp.Or(s.Fault, fmt.Sprintf("日期 %s 与文件里其余的日期相隔 %d 天，疑似写错，暂未计入；请改正，如确是这一天，请单独放一个文件", s.Day, gap))
			s.Day = newest
		case gap > 0:
			f.note(calc.Check, StrayDate, s.Source, "日期 %s 与文件里其余的日期相隔 %d 天，已按所写日期计入；请核对", s.Day, gap)
		case s.Day == 0:
			s.Day = newest
		}
	}
}

// strays returns, for each day in a small cluster away from the main one, its
// distance from that, and the main cluster's last day.
func strays(perDay map[calc.Day]int) (far map[calc.Day]int, newest calc.Day) {
	const apart = 14 // more than the longest holiday
	type cluster struct {
		days []calc.Day
		rows int
	}
	var clusters []*cluster
	main, total := &cluster{}, 0
	for _, day := range slices.Sorted(maps.Keys(perDay)) {
		if clusters == nil || day-newest > apart {
			clusters = append(clusters, &cluster{})
		}
		c := clusters[len(clusters)-1]
		c.days, c.rows, total, newest = append(c.days, day), c.rows+perDay[day], total+perDay[day], day
		if c.rows > main.rows {
			main = c
		}
	}
	far = map[calc.Day]int{}
	for _, c := range clusters {
		if c == main || 3*main.rows < 2*total || c.rows > 1 && (c.rows > 5 || 10*c.rows > total) {
			newest = c.days[len(c.days)-1]
			continue
		}
		for _, day := range c.days {
			far[day] = int(max(main.days[0]-day, day-main.days[len(main.days)-1]))
		}
	}
	return far, newest
}
