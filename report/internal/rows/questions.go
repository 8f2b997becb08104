package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
)

// previewRows is how many samples a choice shows.
const previewRows = 3

// waiting starts the reason for which a sample is held until a question is answered.
const waiting = "有待确认，暂不计入"

// A query is a question about one wording, wherever it stands.
type query struct {
	id    question.ID
	topic calc.Topic
	text  string
	holds bool   // its rows wait for the answer
	mild  bool   // it needs a look, and holds up no publication
	reach string // how far its answer stands, if not wherever the wording does
	// matters reports whether a sample needs the answer, if not every one does.
	matters func(*calc.Sample) bool
	effects []effect
}

// An effect is one answer to a query, and what it says of the row.
type effect struct {
	id       question.ChoiceID
	text     string
	phrase   words.Phrase
	standing words.Standing
	value    string // a place, a product, a type of firm, or a yes or no
}

// A wait is an open query that a record has met.
type wait struct {
	query  query
	column *layout.Column
}

// An openQuery is a query with the samples that wait for it.
type openQuery struct {
	query
	source  calc.Source
	samples []*calc.Sample
	table   *tableReader // of the first
	record  layout.Record
}

// ask returns the effect of a query's answer. With no answer it returns the zero
// effect, and the draft waits.
func (t *tableReader) ask(q query, c *layout.Column, d *draft) effect {
	answer := t.answer(q.id)
	for _, e := range q.effects {
		if e.id == answer {
			return e
		}
	}
	d.waits = append(slices.Clip(d.waits), wait{query: q, column: c})
	return effect{}
}

// writeWaits opens the queries that a sample has met, and holds it back for those that say so.
func (t *tableReader) writeWaits(s *calc.Sample, waits []wait) {
	// A row that does not count whatever the answer needs none.
	if s.Struck != "" || s.NonStandard || s.Affiliated || s.Verified == calc.No {
		return
	}
	for _, w := range waits {
		if w.query.matters != nil && !w.query.matters(s) {
			continue
		}
		open, seen := t.opened[w.query.id]
		if !seen {
			open = &openQuery{query: w.query, source: t.at(w.column), table: t, record: t.record}
			t.opened[w.query.id] = open
			t.open = append(t.open, open)
		}
		open.samples = append(open.samples, s)
		if w.query.holds {
			s.Struck = cmp.Or(s.Struck, waiting+"（问题 "+string(w.query.id)+"）")
		}
	}
}

// askAboutRows turns the open queries into questions.
func (f *fileReader) askAboutRows() {
	const mostPreviewed, mostShown = 50, 5
	for i, open := range f.open {
		q := question.Question{ID: open.id, Level: calc.Serious, Topic: open.topic, Source: open.source, Text: open.text}
		if open.mild {
			q.Level = calc.Check
		}
		if !open.holds {
			q.Rows = rowsOf(open.samples, open.source.Sheet)
		}
		q.Days, q.Commodities = f.reachOf(open.samples)
		for _, s := range open.samples[:min(len(open.samples), mostShown)] {
			q.Evidence = append(q.Evidence, s.Source.Cell()+"："+summary(s))
		}
		if len(open.samples) > mostShown {
			q.Evidence = append(q.Evidence, fmt.Sprintf("共 %d 个样本", len(open.samples)))
		}
		q.Evidence = append(q.Evidence, cmp.Or(open.reach, "回答会记住，以后同样的写法照此处理"))
		for _, e := range open.effects {
			choice := question.Choice{ID: e.id, Text: e.text}
			if i < mostPreviewed {
				choice.Preview = open.preview(e.id)
			}
			q.Choices = append(q.Choices, choice)
		}
		f.Questions = append(f.Questions, q)
	}
}

func rowsOf(samples []*calc.Sample, sheet string) (numbers []int) {
	for _, s := range samples {
		if s.Source.Sheet == sheet {
			numbers = append(numbers, s.Source.Row)
		}
	}
	return slices.Compact(numbers)
}

// trial returns a reader whose samples and notes go nowhere.
func (f *fileReader) trial() *fileReader {
	other := *f
	other.Reading = Reading{}
	other.open = nil
	other.opened = map[question.ID]*openQuery{}
	return &other
}

// preview reads the first record again, as if the query had this answer.
func (o *openQuery) preview(answer question.ChoiceID) []string {
	f := o.table.trial()
	f.answer = func(id question.ID) question.ChoiceID {
		if id == o.id {
			return answer
		}
		return o.table.answer(id)
	}
	f.tableReader(o.table.sheet, o.table.table).readRecord(o.record)
	return previewOf(f.Samples)
}

func previewOf(samples []*calc.Sample) (lines []string) {
	for _, s := range samples[:min(len(samples), previewRows)] {
		line := s.Source.Cell() + "：" + summary(s)
		switch {
		case s.Fault != "":
			line += "（读不出：" + s.Fault + "）"
		case s.Struck != "", s.NonStandard, s.Affiliated, s.Verified == calc.No:
			line += "（不计入）"
		}
		lines = append(lines, line)
	}
	return lines
}

// summary writes a sample in one line.
func summary(s *calc.Sample) string {
	goods := cmp.Or(s.Product, string(s.Commodity))
	parts := []string{s.Series, s.Market, s.Place, goods, s.Assay.String(), string(s.Kind)}
	if s.Day != 0 {
		parts = slices.Insert(parts, 0, s.Day.String())
	}
	if s.Price.Valid {
		parts = append(parts, s.Price.Decimal.String()+s.Unit.String())
	}
	if s.Quantity.Valid {
		parts = append(parts, s.Quantity.Decimal.String()+"吨")
	}
	parts = append(parts, string(s.Terms), string(s.Payment))
	if s.Untaxed {
		parts = append(parts, "不含税")
	}
	parts = append(parts, s.Submitter, string(s.Role))
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}

// reachOf returns the days of some samples, and their commodities. Either is nil if
// one sample's is not known.
func (f *fileReader) reachOf(samples []*calc.Sample) (days []calc.Day, commodities []calc.Commodity) {
	for _, s := range samples {
		commodity := s.Commodity
		if series := f.Catalogue[s.Series]; series != nil {
			commodity = series.Commodity
		}
		if !slices.Contains(days, s.Day) {
			days = append(days, s.Day)
		}
		if !slices.Contains(commodities, commodity) {
			commodities = append(commodities, commodity)
		}
	}
	slices.Sort(days)
	slices.Sort(commodities)
	if len(days) > 1 {
		days = slices.DeleteFunc(days, func(day calc.Day) bool { return day == 0 })
	}
	if slices.Contains(days, 0) {
		days = nil
	}
	if slices.Contains(commodities, "") {
		commodities = nil
	}
	return days, commodities
}
