package rows

import (
	"cmp"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
)

// A doubting turns the doubt about a table's layout into a question.
type doubting struct{ *tableReader }

// askAboutTable turns a layout's doubt into a question. read is the samples that the
// table gave all the same.
func (t doubting) askAboutTable(read []*calc.Sample) {
	doubt := t.table.Doubt
	region := t.table.Region
	q := question.Question{ID: doubt.ID, Level: doubt.Level, Topic: doubt.Topic, Text: doubt.Text}
	q.Source = t.source(cells.Position{Row: region.Top, Column: region.Left})
	if doubt.Column >= 0 {
		q.Source = t.source(t.table.HeaderCell(&t.table.Columns[doubt.Column]))
	}
	if doubt.Holds {
		q.Text += "回答之前，这张表的样本都不计入"
	}
	q.Evidence = append(t.firstLines(), cmp.Or(doubt.Reach, "回答会记住，以后表头相同的表照此读取"))
	for _, o := range doubt.Options {
		choice := question.Choice{ID: o.ID, Text: o.Text, Takes: o.Takes}
		choice.Preview = previewOf(t.tryLayout(o.Table, previewRows))
		q.Choices = append(q.Choices, choice)
	}
	q.Days, q.Commodities = t.reachOfDoubt(read)
	q.Rows = rowsOf(read, t.sheet.Name)
	// Sheets that share their headers share the doubt.
	if at := slices.IndexFunc(t.Questions, func(other question.Question) bool { return other.ID == q.ID }); at >= 0 {
		widen(&t.Questions[at], q)
	} else {
		t.Questions = append(t.Questions, q)
	}
}

func widen(q *question.Question, other question.Question) {
	q.Days = union(q.Days, other.Days)
	q.Commodities = union(q.Commodities, other.Commodities)
}

// union joins two sets of which an empty one stands for all.
func union[T cmp.Ordered](a, b []T) []T {
	if a == nil || b == nil {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// reachOfDoubt returns the days and commodities that any answer could affect. The rows
// are read in full only under the first answers, as the others differ in no more.
func (t doubting) reachOfDoubt(read []*calc.Sample) ([]calc.Day, []calc.Commodity) {
	const mostTried = 3
	options := t.table.Doubt.Options
	if read == nil {
		for _, o := range options[:min(len(options), mostTried)] {
			read = append(read, t.tryLayout(o.Table, -1)...)
		}
	}
	days, commodities := t.reachOf(read)
	for _, o := range options {
		if o.Takes == question.Date || o.Table != nil && o.Table.Facts.Date != t.table.Facts.Date {
			days = nil
		}
		if o.Table != nil && o.Table.Facts.Commodity != t.table.Facts.Commodity {
			commodities = nil
		}
	}
	return days, commodities
}

// tryLayout reads the table by another layout, until it has so many samples. A negative
// number has it read all.
func (t doubting) tryLayout(table *layout.Table, most int) []*calc.Sample {
	if table == nil || table.Use != layout.Samples {
		return nil
	}
	other := t.trial().tableReader(t.sheet, table)
	for record := range table.Records(t.sheet) {
		other.readRecord(record)
		if most >= 0 && len(other.Samples) >= most {
			break
		}
	}
	return other.Samples
}

// firstLines returns the table's headers and first records, a line each.
func (t doubting) firstLines() []string {
	const shownRunes = 120
	var headers []string
	for i := range t.table.Columns {
		headers = append(headers, t.table.Columns[i].Header)
	}
	lines := []string{"表头：" + shorten(strings.Join(headers, " | "), shownRunes)}
	for record := range t.table.Records(t.sheet) {
		var values []string
		for i := range t.table.Columns {
			cell, _ := t.table.Columns[i].In(&record.Row)
			values = append(values, words.Tidy(cell.Shown()))
		}
		lines = append(lines, t.table.Name([]int{record.Number})+"："+shorten(strings.Join(values, " | "), shownRunes))
		if len(lines) > previewRows {
			break
		}
	}
	return lines
}
