package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// dateText returns a cell as the text of a date. It gives a day number that has lost
// its date format back its form. sure is false for the number 12.1, which may be 12.10.
func dateText(cell cells.Cell, epoch1904 bool) (text string, sure bool) {
	const from1995, to2064 = 34700, 60000
	if cell.Type == cells.Date {
		return cell.Text, true
	}
	serial, err := strconv.ParseFloat(cell.Text, 64)
	if err == nil && (serial > from1995 && serial < to2064 || serial > 0 && serial < 1) {
		text, _ = cells.SerialDate(serial, epoch1904)
		return text, true
	}
	_, day, _ := strings.Cut(cell.Text, ".")
	return cell.Text, cell.Type != cells.Number || len(day) != 1 || day > "3" || serial >= 13
}

var (
	bareDay      = regexp.MustCompile(`^\d{1,2}$`)
	bareMonthDay = regexp.MustCompile(`^(0?[1-9]|1[012])([0-3]\d)$`)
)

// Date reads a cell of a column of dates or times.
func (c *Column) Date(cell cells.Cell, line int, epoch1904 bool) (words.Date, error) {
	text, sure := dateText(cell, epoch1904)
	if !sure {
		if d, settled := c.Days[line]; settled {
			return d, nil
		}
		_, day, _ := strings.Cut(text, ".")
		return words.Date{}, fmt.Errorf("日期“%s”是数字，分不清是 %s 日还是 %s0 日；请写成 11月10日 的形式", text, day, day)
	}
	if len(text) <= len("1218") && !strings.Contains(c.Header, "时") {
		text = bareMonthDay.ReplaceAllString(text, "$1/$2")
		text = bareDay.ReplaceAllString(text, "${0}日")
	}
	d, err := c.Order.Date(text)
	return d.Later(c.Ahead), err
}

// settleTens decides, for each number such as 12.1 in a run of dates, whether its
// last zero was dropped. It leaves out those that the neighbours do not settle.
func settleTens(run []cells.Cell) map[int]words.Date {
	const leapYear = 2024
	near := calc.Date(leapYear, 7, 1)
	days := make([]calc.Day, len(run))
	for i, cell := range run {
		if text, sure := dateText(cell, false); sure {
			d, _ := words.ParseDate(text) // one that is no date settles nothing
			d.Year = 0
			days[i] = d.Resolve(near)
			if days[i] != 0 {
				near = days[i]
			}
		}
	}
	settled := map[int]words.Date{}
	for i, cell := range run {
		if _, sure := dateText(cell, false); sure {
			continue
		}
		if d, ok := nearerOfTwo(cell.Text, neighbours(days, i), isRunOfDays(run)); ok {
			settled[i] = d
		}
	}
	return settled
}

func neighbours(days []calc.Day, at int) (found []calc.Day) {
	known := func(day calc.Day) bool { return day != 0 }
	before := slices.Clone(days[:at])
	slices.Reverse(before)
	for _, side := range [][]calc.Day{before, days[at:]} {
		if i := slices.IndexFunc(side, known); i >= 0 {
			found = append(found, side[i])
		}
	}
	return found
}

// isRunOfDays reports whether dates such as 12.1 and 12.2 follow each other.
func isRunOfDays(run []cells.Cell) bool {
	return slices.ContainsFunc(run, func(c cells.Cell) bool { return c.Text != run[0].Text })
}

func nearerOfTwo(text string, neighbours []calc.Day, varied bool) (words.Date, bool) {
	const within = 4 // days: a long weekend
	small, _ := words.ParseDate(text)
	large, _ := words.ParseDate(text + "0")
	if neighbours == nil {
		return small, varied && small.Day != 0
	}
	distance := func(d words.Date) (least calc.Day) {
		least = 1 << 20
		for _, day := range neighbours {
			own := d.Resolve(day)
			least = min(least, max(own-day, day-own))
		}
		return least
	}
	if distance(small) < distance(large) {
		return small, distance(small) <= within
	}
	return large, distance(large) <= within && distance(large) < distance(small)
}

// settleHeaderDays settles the dates across the top of a table by each other.
func (d dating) settleHeaderDays() {
	for _, tier := range d.tiers {
		dated := d.with(func(c *column) bool {
			return c.caption.facts.Date.Day != 0 && d.caption(tier.At(c.Index)).facts.Date.Day != 0
		})
		run := make([]cells.Cell, len(dated))
		for i, at := range dated {
			run[i] = tier.At(d.columns[at].Index)
		}
		for i, date := range settleTens(run) {
			d.columns[dated[i]].caption.facts.Date = date
		}
		if order, _ := d.orderOf(run); order == words.DayFirst {
			for i, at := range dated {
				if date, err := order.Date(run[i].Text); err == nil {
					d.columns[at].caption.facts.Date = date
				}
			}
		}
	}
}

// doubtDayColumns tells the day of a price from the other dates in its row. A header that
// is understood beats one that is not; between two that are not, a person decides.
func (d dating) doubtDayColumns() *doubt {
	dated := without(d.meaning(Collected, Dated, Happened), func(i int) bool { return !d.columns[i].hasDays() })
	known := without(dated, func(i int) bool { return !d.columns[i].decided && d.columns[i].caption.strange != "" })
	for _, i := range dated {
		c := &d.columns[i]
		if !slices.Contains(known, i) && (known != nil || d.isFarFromTitle(c)) {
			c.Meaning = Ignored
			c.Evidence = "不是价格的日期"
		}
	}
	dated = without(dated, func(i int) bool { return d.columns[i].Meaning == Ignored })
	if known == nil && len(dated) == 1 && d.hasPrices() {
		return d.doubtDayOfTitle(dated[0])
	}
	if known != nil || len(dated) < 2 || !d.hasPrices() || d.sameCells(dated[0], dated[1]) {
		return nil
	}
	q := &doubt{
		id: d.columnsQuestion("day", dated), topic: UnknownColumn, column: dated[0], holds: true,
		text: d.titlesOf(dated) + "都是日期，哪一列是价格的日期？",
	}
	for _, at := range dated {
		q.offer(d.choiceOf("day", at), d.title(at), func(d *draft) {
			for _, i := range dated {
				d.columns[i].decide(Ignored)
			}
			d.columns[at].decide(Collected)
		})
	}
	return q
}

// doubtDayOfTitle asks whether prices are of the day in their title, or of those in a
// column that is not the first, and whose header is not understood.
func (d dating) doubtDayOfTitle(at int) *doubt {
	c := &d.columns[at]
	titled := without(d.allFacts(), func(f words.Facts) bool { return f.Date.Day == 0 })
	agreeing := c.profile.shareWith(func(cell cells.Cell) bool {
		date, err := c.Date(cell, 0, d.grid.Epoch1904)
		return err != nil || date.Day == 0 || slices.ContainsFunc(titled, func(f words.Facts) bool {
			return f.Date.Month == date.Month && f.Date.Day == date.Day
		})
	})
	if titled == nil || agreeing >= enough || at == 0 {
		return nil
	}
	q := &doubt{
		id: d.columnsQuestion("titled", []int{at}), topic: UnknownColumn, column: at, holds: true,
		text: d.title(at) + "是价格的日期吗？",
	}
	q.offer("title", "不是，价格的日期以标题或名称里的为准", func(d *draft) { d.columns[at].decide(Ignored) })
	q.offer("column", "是", func(d *draft) { d.columns[at].decide(Collected) })
	return q
}

// isFarFromTitle reports whether a column's dates lie after the day that a title gives,
// or long before it.
func (d dating) isFarFromTitle(c *column) bool {
	const month = 31 // days
	titled := d.around.Date.Resolve(d.today)
	if d.around.Date.Day == 0 || c.Index == d.columns[0].Index {
		return false
	}
	earliest := titled - month
	if d.around.keyedDay {
		earliest = titled
	}
	near := without(c.profile.cells, func(cell cells.Cell) bool {
		date, err := c.Date(cell, 0, d.grid.Epoch1904)
		day := date.Resolve(titled)
		return err == nil && day != 0 && (day > titled || day < earliest)
	})
	return 2*len(near) < len(c.profile.cells)
}

func (d dating) sameCells(a, b int) bool {
	return slices.EqualFunc(d.columns[a].profile.cells, d.columns[b].profile.cells, func(a, b cells.Cell) bool {
		return a.Text == b.Text
	})
}
