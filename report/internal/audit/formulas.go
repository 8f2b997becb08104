package audit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/document"
)

// A layout knows which row everything lands in, so that formulas can refer to it.
type layout struct {
	result      *calc.Result
	entries     [][]*calc.Entry // by trail, each leg's together
	firstSample int
	legs        [][]document.Cell
	legRows     map[calc.Key][2]int
	priceRow    map[calc.Key]int
}

func lay(r *calc.Result, sampleRow, legRow, priceRow int) *layout {
	l := &layout{result: r, firstSample: sampleRow, legRows: map[calc.Key][2]int{}, priceRow: map[calc.Key]int{}}
	for _, t := range r.Trails {
		var ordered []*calc.Entry
		if t.Price != nil {
			l.priceRow[t.Key], priceRow = priceRow, priceRow+1
			l.legRows[t.Key] = [2]int{legRow + len(l.legs), legRow + len(l.legs) + len(t.Price.Legs) - 1}
			for _, leg := range t.Price.Legs {
				first := sampleRow + len(ordered)
				for _, e := range t.Entries {
					if e.Leg == leg.Name {
						ordered = append(ordered, e)
					}
				}
				mean := document.Number(document.Amount, leg.Mean, 4)
				mean.Formula = weightedMean(sampleSheet, "F", "G", first, first+leg.Samples-1)
				l.legs = append(l.legs, []document.Cell{text(t.Code), text(t.Line), text(leg.Name), document.Count(leg.Samples), mean, document.Number(document.Amount, leg.Weight, -1)})
			}
		}
		for _, e := range t.Entries {
			if e.Leg == "" {
				ordered = append(ordered, e)
			}
		}
		l.entries, sampleRow = append(l.entries, ordered), sampleRow+len(ordered)
	}
	return l
}

func weightedMean(sheet, values, weights string, first, last int) string {
	span := func(column string) string { return fmt.Sprintf("'%s'!%s%d:%[2]s%[4]d", sheet, column, first, last) }
	return "SUMPRODUCT(" + span(values) + "," + span(weights) + ")/SUM(" + span(weights) + ")"
}

func (l *layout) sampleRows(yield func([]document.Cell) bool) {
	number, days := l.firstSample, map[calc.Day]string{}
	var row []document.Cell
	emit := func(key calc.Key, e *calc.Entry) bool {
		s := e.Sample
		price, weight := document.Optional(document.Amount, e.Price, -1), document.Cell{}
		if e.Price.Valid {
			price.Formula = "ROUND(" + e.Arithmetic("E"+strconv.Itoa(number)) + ",6)"
		}
		if e.Fate == calc.Used {
			weight = document.Number(document.Amount, e.Weight, -1)
		}
		if days[s.Day] == "" {
			days[s.Day] = s.Day.String()
		}
		row, number = append(row[:0],
			text(key.Code), text(key.Line), text(string(e.Fate)), text(e.Leg), document.Optional(document.Amount, s.Price, -1), price, weight,
			text(stepNames(e)), text(remarks(e)), text(s.Source.String()), text(collected(days[s.Day], s.Time)), text(string(s.Kind)), text(s.Submitter),
			document.Optional(document.Tonnes, s.Quantity, 0), text(s.Unit.String()), text(s.Product), text(s.Assay.String()), text(s.Market), text(string(s.Terms)),
			text(s.ID), text(s.Collector), text(s.Channel), text(s.Record), text(s.Remark),
		), number+1
		return yield(row)
	}
	for i, t := range l.result.Trails {
		if slices.ContainsFunc(l.entries[i], func(e *calc.Entry) bool { return !emit(t.Key, e) }) {
			return
		}
	}
	for _, e := range l.result.Aside {
		if !emit(calc.Key{}, e) {
			return
		}
	}
}

func collected(day string, time calc.Clock) string {
	if time == 0 {
		return day
	}
	return day + " " + time.String()
}

func stepNames(e *calc.Entry) string {
	var names strings.Builder
	for i, s := range e.Steps {
		if i > 0 {
			names.WriteString("、")
		}
		names.WriteString(s.Name)
	}
	return names.String()
}

// remarks says why an entry met its fate, and what was assumed on the way.
func remarks(e *calc.Entry) string {
	why := e.Why
	if e.Fate == calc.Outranked && why == "" {
		why = "有更优先的样本或主观判断，或同类样本不足"
	}
	if e.Assumed == nil || e.Fate.Excluded() && e.Fate != calc.Outlier {
		return why
	}
	if why != "" {
		why += "；"
	}
	for _, element := range e.Assumed {
		why += string(element) + " "
	}
	return why + "取典型值"
}

func (l *layout) priceRows() (rows [][]document.Cell) {
	for _, t := range l.result.Trails {
		p, places := t.Price, t.Series.Places()
		if p == nil {
			continue
		}
		at := l.priceRow[t.Key]
		exact, rounded, gap := document.Number(document.Amount, t.Exact.Decimal, 6), document.Number(document.Amount, p.Value, places), document.Count(0)
		exact.Formula = t.Arithmetic(func(c calc.Close) string {
			if row, here := l.priceRow[c.Key]; here && c.Day == l.result.Day {
				return "G" + strconv.Itoa(row)
			}
			return "(" + c.Value.String() + ")"
		})
		// The inner ROUND clears the binary noise that would tip an exact half.
		rounded.Formula, gap.Formula = fmt.Sprintf("ROUND(ROUND(E%d/F%[1]d,9),0)*F%[1]d", at), fmt.Sprintf("ROUND(G%d-H%[1]d,6)", at)
		switch {
		case p.Basis == calc.ByImport:
			rounded.Formula = fmt.Sprintf("E%d", at)
		case p.Uncapped.Valid:
			rounded.Formula = fmt.Sprintf("ROUND(ROUND((%s)/F%d,9),0)*F%[2]d", exact.Formula, at)
		}
		if span := l.legRows[t.Key]; p.Legs != nil {
			exact.Formula = weightedMean(legSheet, "E", "F", span[0], span[1])
		}
		rows = append(rows, []document.Cell{
			text(t.Code), text(t.Line), text(t.Series.Name), text(p.Basis.Label()), exact, document.Number(document.Amount, t.Series.Tick, -1), rounded,
			document.Number(document.Amount, p.Value, places), gap, document.Optional(document.Change, p.Change, places),
			document.Optional(document.Amount, t.Low, -1), document.Optional(document.Amount, t.High, -1),
		})
	}
	return rows
}
