package layout

import (
	"path"
	"slices"
	"strings"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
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
	fileMatches := match(r.File, file) || match(r.File, path.Base(file)) || match(r.File, stem(file))
	return fileMatches && (match(r.Sheet, sheet) || sheet == "" && match(r.Sheet, stem(file)))
}

func stem(file string) string {
	base := path.Base(file)
	return strings.TrimSuffix(base, path.Ext(base))
}

// A Finder finds layouts with one vocabulary.
type Finder struct {
	Lexicon *words.Lexicon
	Rules   []SheetRule
	// Answer returns what has been answered to a question, or "".
	Answer func(question.ID) question.ChoiceID
	// Today settles which part of 26/12/16 is the year.
	Today calc.Day
}

// A search is the state of finding the layouts of one file.
type search struct {
	*titler
	answer func(question.ID) question.ChoiceID
	// sampleTables is how many of the file's tables are plainly ones of samples.
	sampleTables int
	directory    map[string]Listing
}

// Find returns the layout of each of a file's sheets.
func (f Finder) Find(file string, sheets []*cells.Sheet) []Sheet {
	titles := &titler{cutter: cutter{newExaminer(f.Lexicon)}, file: file, today: f.Today}
	s := &search{titler: titles, answer: f.Answer, directory: map[string]Listing{}}
	found := make([]Sheet, len(sheets))
	drafts := make([][]*draft, len(sheets))
	for i, sheet := range sheets {
		found[i].Name = sheet.Name
		drafts[i] = s.sketch(sheet, f.ruleFor(file, sheet.Name), &found[i])
		if i == 0 && found[i].Start != nil {
			s.takeCover(shown(sheet))
		}
		if found[i].Start != nil || drafts[i] != nil && !slices.ContainsFunc(drafts[i], (*draft).hasPrices) {
			s.takeDirectory(shown(sheet))
		}
		for _, d := range drafts[i] {
			if d.plainlySamples() {
				s.sampleTables++
			}
		}
	}
	// A summary is told from a list of samples partly by what else the file holds.
	for i := range drafts {
		for _, d := range drafts[i] {
			found[i].Tables = append(found[i].Tables, d.settle())
		}
	}
	return found
}

func (f Finder) ruleFor(file, sheet string) (rule SheetRule) {
	for _, candidate := range f.Rules {
		if candidate.matches(file, sheet) {
			rule = candidate
		}
	}
	return rule
}

// sketch finds a sheet's tables and weighs their columns.
func (s *search) sketch(sheet *cells.Sheet, rule SheetRule, found *Sheet) []*draft {
	switch {
	case rule.Ignore:
		found.Skipped = "“工作表”表要求忽略"
		found.Ignored = true
		return nil
	case len(sheet.Rows) == 0:
		found.Skipped = "空表"
		return nil
	case sheet.Hidden:
		found.Skipped = "隐藏的工作表"
		return nil
	}
	sheet = shown(sheet)
	if table := s.terminalExport(sheet); table != nil {
		found.Tables = []*Table{table}
		return nil
	}
	var best []*draft
	for _, blocks := range s.arrangements(sheet) {
		if blocks[0].direction == Form && slices.ContainsFunc(best, (*draft).isPlainList) {
			continue
		}
		if drafts := s.draftAll(sheet, blocks, rule); best == nil || agreement(drafts) > agreement(best) {
			best = drafts
		}
	}
	if best == nil {
		found.Skipped = "没有表格，视为说明"
		found.Start = firstLines(sheet)
		return nil
	}
	found.Strays = s.strays(best[0].block)
	return best
}

// isPlainList reports whether a table has several prices under a header that plainly says so.
func (d *draft) isPlainList() bool {
	const fewestNames = 3
	named := d.with(func(c *column) bool { return c.caption.named() })
	return len(named) >= fewestNames && slices.ContainsFunc(d.prices(), func(i int) bool {
		return d.columns[i].caption.named() && len(d.columns[i].profile.values) > 1
	})
}

func firstLines(sheet *cells.Sheet) (lines []string) {
	const shownRows, shownRunes = 3, 100
	for i := range min(len(sheet.Rows), shownRows) {
		lines = append(lines, shorten(rowText(&sheet.Rows[i]), shownRunes))
	}
	return lines
}

func shorten(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func (s *search) hasSamples() bool { return s.sampleTables > 0 }
