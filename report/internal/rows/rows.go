// Package rows reads the records of a workbook's tables as samples, by the layout
// that package layout has found. It guesses nothing: a word that it does not know
// is a question, and a value that it cannot read is a fault of its row.
package rows

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
)

// Revision changes whenever the same cells would give other samples, so that
// desks read their files again after an upgrade.
const Revision = 2

// The topics of the notes and questions that reading raises.
const (
	NoTable                  = layout.NoTable
	UnknownColumn            = layout.UnknownColumn
	MissingFact              = layout.MissingFact
	UnknownWord   calc.Topic = "unknown-word"
	UnclearRow    calc.Topic = "unclear-row"
	DoubtfulCell  calc.Topic = "doubtful-cell"
	SkippedRows   calc.Topic = "skipped-rows"
	UncountedRows calc.Topic = "uncounted-rows"
	HiddenCells   calc.Topic = "hidden"
	AssumedYear   calc.Topic = "assumed-year"
	StrayDate     calc.Topic = "stray-date"
)

// A SheetRule is what the team has said about some sheets.
type SheetRule = layout.SheetRule

// A Reader reads workbooks with one vocabulary and one set of answers.
type Reader struct {
	Lexicon *words.Lexicon
	Rules   []SheetRule
	Answers question.Answers
}

// A Reading is all that was made of one file.
type Reading struct {
	Samples   []*calc.Sample // in sheet and row order, unreadable ones included
	Notes     []calc.Note
	Questions []question.Question // those that are open
	Consulted []question.ID       // every ID whose answer was looked up, in order
	Sheets    []layout.Sheet      // one for each that was given
}

// Read reads a file's sheets. today settles the year of a date that nothing in
// the file gives a year for.
func (r Reader) Read(name string, sheets []*cells.Sheet, today calc.Day) *Reading {
	consulted := map[question.ID]bool{}
	var consulting sync.Mutex // a long table has two readers
	answer := func(id question.ID) question.ChoiceID {
		consulting.Lock()
		defer consulting.Unlock()
		consulted[id] = true
		return r.Answers[id]
	}
	finder := layout.Finder{Lexicon: r.Lexicon, Rules: r.Rules, Answer: answer, Today: today}
	f := &fileReader{Lexicon: r.Lexicon, name: name, today: today, answer: answer, memo: newMemo()}
	f.opened = map[question.ID]*openQuery{}
	f.Sheets = finder.Find(name, sheets)
	f.year = anyYear(sheets, f.Sheets)
	for i, sheet := range sheets {
		f.readSheet(sheet, &f.Sheets[i])
	}
	f.settleDates()
	f.askAboutRows()
	for id := range consulted {
		f.Consulted = append(f.Consulted, id)
	}
	slices.Sort(f.Consulted)
	return &f.Reading
}

// HasTable reports whether any sheet had a table of prices, or was ignored on request.
func (r *Reading) HasTable() bool {
	counts := func(t *layout.Table) bool { return t.Use != layout.Unread || t.Dismissed }
	return slices.ContainsFunc(r.Sheets, func(s layout.Sheet) bool {
		return s.Ignored || slices.ContainsFunc(s.Tables, counts)
	})
}

// Describe says how each sheet was understood and why, in lines indented to stand
// under the file's name.
func (r *Reading) Describe() string {
	var b strings.Builder
	for i := range r.Sheets {
		b.WriteString(r.Sheets[i].Describe())
	}
	return b.String()
}

// A fileReader is the state of reading one file.
type fileReader struct {
	*words.Lexicon
	Reading
	name   string
	today  calc.Day
	year   calc.Day // a day that some full date in the file has shown, or zero
	answer func(question.ID) question.ChoiceID
	memo   *memo
	open   []*openQuery
	opened map[question.ID]*openQuery
}

func (f *fileReader) note(level calc.Level, topic calc.Topic, at calc.Source, format string, args ...any) {
	f.Notes = append(f.Notes, calc.Note{Level: level, Topic: topic, Source: at, Text: fmt.Sprintf(format, args...)})
}

func (f *fileReader) readSheet(sheet *cells.Sheet, found *layout.Sheet) {
	at := calc.Source{File: f.name, Sheet: sheet.Name}
	if sheet.Hidden && !found.Ignored && len(sheet.Rows) > 0 {
		f.note(calc.Info, HiddenCells, at, "隐藏的工作表未读取；如需计入，请取消隐藏")
	}
	if sheet.HiddenColumns != nil && found.Tables != nil {
		f.note(calc.Info, HiddenCells, at, "隐藏的 %s 列未读取；如需读取，请取消隐藏", letters(sheet.HiddenColumns))
	}
	for _, row := range found.Strays {
		at.Row = row
		f.note(calc.Check, SkippedRows, at, "这一行在表头之上，未读取；如是样本，请移到表头下面")
	}
	for _, table := range found.Tables {
		f.readTable(sheet, table)
	}
}

func letters(columns []int) string {
	const most = 10
	var names []string
	for _, column := range columns[:min(len(columns), most)] {
		names = append(names, strings.TrimSuffix(layout.Address(cells.Position{Row: 1, Column: column}), "1"))
	}
	if len(columns) > most {
		return strings.Join(names, "、") + " 等"
	}
	return strings.Join(names, "、")
}

func (f *fileReader) readTable(sheet *cells.Sheet, table *layout.Table) {
	t := f.tableReader(sheet, table)
	first := len(f.Samples)
	switch {
	case table.Dismissed:
		t.noteDismissed()
		return
	case table.Use == layout.Unread:
		return
	case table.Use == layout.History:
		t.readHistory()
	case table.Doubt == nil || !table.Doubt.Holds:
		t.readRecords()
	}
	if table.Doubt != nil {
		doubting{t}.askAboutTable(f.Samples[first:])
	}
}
