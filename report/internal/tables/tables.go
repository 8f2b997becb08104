// Package tables finds the tables in a workbook's cells, works out what their
// columns mean, and reads their rows as samples. It says what it understood,
// and asks where a cell could mean two things.
package tables

import (
	"fmt"
	"path"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
)

// Revision changes whenever the same cells would give other samples, so that
// desks read their files again after an upgrade.
const Revision = 1

// The topics of the notes that reading raises.
const (
	NoTable       calc.Topic = "no-table"
	UnknownColumn calc.Topic = "unknown-column"
	DoubtfulCell  calc.Topic = "doubtful-cell"
	SkippedRows   calc.Topic = "skipped-rows"
	HiddenCells   calc.Topic = "hidden"
	AssumedYear   calc.Topic = "assumed-year"
	StrayDate     calc.Topic = "stray-date"
)

// A SheetRule is what the team has said about some sheets. File and Sheet match
// by [path.Match]; blank matches all.
type SheetRule struct {
	File, Sheet string
	Ignore      bool
	Kind        calc.Kind
	Terms       calc.Terms
	Submitter   string
}

func (r SheetRule) matches(file, sheet string) bool {
	match := func(pattern, name string) bool {
		ok, _ := path.Match(words.Fold(pattern), words.Fold(name)) // a bad pattern can still be equal
		return ok || pattern == "" || pattern == name
	}
	base := path.Base(file)
	stem := strings.TrimSuffix(base, path.Ext(base))
	return (match(r.File, file) || match(r.File, base) || match(r.File, stem)) && (match(r.Sheet, sheet) || sheet == "" && match(r.Sheet, stem))
}

// A Reader reads workbooks with one vocabulary.
type Reader struct {
	Lexicon *words.Lexicon
	Rules   []SheetRule
}

// A Reading is all that was made of one file.
type Reading struct {
	Samples []*calc.Sample // in sheet and row order, unreadable ones included
	Notes   []calc.Note
	Sheets  []Sheet
}

// A Sheet says how one sheet was understood.
type Sheet struct {
	Name    string
	Skipped string   // why it was not read, if so
	Start   []string // its first rows, if it has no table
	Ignored bool     // at the team's request
	Tables  []Table
}

// A Table says how one table was understood.
type Table struct {
	First, Last calc.Source // its corners, header included
	Columns     []Column
	Context     []string // what was taken from titles, and from which
	Samples     int
}

// A Column says what one column became.
type Column struct {
	Cell            calc.Source // of its header
	Header, Meaning string
}

// fileReader is the state of reading one file.
type fileReader struct {
	*words.Lexicon
	Reading
	name  string
	today calc.Day
	year  calc.Day // a day that some full date in the file has shown, or zero

	headers map[string]column
}

// Read reads a file's sheets. today settles the year of a date that nothing in
// the file gives a year for.
func (r Reader) Read(name string, sheets []*cells.Sheet, today calc.Day) *Reading {
	f := &fileReader{Lexicon: r.Lexicon, name: name, today: today, headers: map[string]column{}}
	base := path.Base(name)
	outer := f.contextOf(strings.TrimSuffix(base, path.Ext(base)), fromName, "文件名")
	f.year = anyFullDate(sheets)
	for _, sheet := range sheets {
		rule := SheetRule{}
		for _, candidate := range r.Rules {
			if candidate.matches(name, sheet.Name) {
				rule = candidate
			}
		}
		f.Sheets = append(f.Sheets, Sheet{Name: sheet.Name})
		told := &f.Sheets[len(f.Sheets)-1]
		switch at := (calc.Source{File: name, Sheet: sheet.Name}); {
		case rule.Ignore:
			told.Skipped, told.Ignored = "“工作表”表要求忽略", true
		case len(sheet.Rows) == 0:
			told.Skipped = "空表"
		case sheet.Hidden:
			told.Skipped = "隐藏的工作表"
			f.note(calc.Info, HiddenCells, at, "隐藏的工作表未读取；如需计入，请取消隐藏")
		default:
			f.readSheet(sheet, told, ruleContext(rule).over(f.contextOf(sheet.Name, fromName, "工作表名")).over(outer))
		}
	}
	f.settleDates()
	return &f.Reading
}

func (f *fileReader) note(level calc.Level, topic calc.Topic, at calc.Source, format string, args ...any) {
	f.Notes = append(f.Notes, calc.Note{Level: level, Topic: topic, Source: at, Text: fmt.Sprintf(format, args...)})
}

// HasTable reports whether any sheet had a table, or was ignored on request.
func (r *Reading) HasTable() bool {
	for _, s := range r.Sheets {
		if s.Tables != nil || s.Ignored {
			return true
		}
	}
	return false
}
