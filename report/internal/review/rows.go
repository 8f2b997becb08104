package review

import (
	"fmt"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/field"
	"priceindex/report/internal/ledger"
	"priceindex/report/internal/question"
)

// doubts returns the ledger's. Each holds the groups that its rows went to.
func (f *files) doubts() (list List) {
	for _, doubt := range f.Store.Doubts() {
		if f.beforeUpgrade(doubt.Days) || f.awaitsDay(doubt.Version) {
			continue
		}
		rows := doubt.Standing(f.Shelf.Peek)
		if rows == nil {
			continue
		}
		answer := decision.Decision{Kind: decision.Answer, Versions: []ledger.VersionID{doubt.Version}}
		withdrawal := decision.Decision{Kind: decision.Withdraw, Versions: []ledger.VersionID{doubt.Other}}
		it := itemOf(doubt.Question, answer)
		it.Groups = union(f.groupsOfRows(rows), f.groupsOfEarlierRows(doubt.Days, rows))
		for i, c := range it.Choices {
			if c.ID == ledger.Misdated {
				it.Choices[i].Decides = withdrawal
			}
		}
		list = append(list, it)
	}
	return list
}

// awaitsDay reports whether a table of a version is unread until its day is given. Its rows
// only seem to be missing, and that question holds up publication already.
func (f *files) awaitsDay(id ledger.VersionID) bool {
	return slices.ContainsFunc(f.Store.Questions(id), func(q question.Question) bool {
		return slices.ContainsFunc(q.Choices, func(c question.Choice) bool { return c.Takes == question.Date })
	})
}

// groupsOfRows returns the groups of the day's prices that some rows went to,
// and of those that build on these.
func (f *files) groupsOfRows(ids []calc.RowID) []calc.Group {
	wanted := make(map[calc.RowID]bool, len(ids))
	for _, id := range ids {
		wanted[id] = true
	}
	groups := map[calc.Group]bool{}
	fed := map[string]bool{}
	for _, t := range f.day.Trails {
		if slices.ContainsFunc(t.Entries, func(e *calc.Entry) bool { return wanted[e.Sample.Row] }) {
			groups[t.Series.Group()] = true
			fed[t.Code] = true
		}
	}
	for _, t := range f.day.Trails {
		if slices.ContainsFunc(t.Inputs, func(c calc.Close) bool { return fed[c.Code] }) {
			groups[t.Series.Group()] = true
		}
	}
	return inOrder(groups)
}

// groupsOfEarlierRows returns the groups that rows of earlier days can still move:
// those not published since, and those with a price that is carried from such a day.
func (f *files) groupsOfEarlierRows(days []calc.Day, ids []calc.RowID) []calc.Group {
	groups := map[calc.Group]bool{}
	slices.Sort(ids)
	for _, day := range days {
		if day > f.previous {
			continue
		}
		for _, s := range f.Rows.On(day) {
			if _, inDoubt := slices.BinarySearch(ids, s.Row); !inDoubt {
				continue
			}
			for _, group := range f.groupsOfRow(s) {
				groups[group] = groups[group] || f.stillCounts(day, group) || f.buildsOn(day, s.Series)
			}
		}
	}
	return inOrder(groups)
}

func (f *files) groupsOfRow(s *calc.Sample) []calc.Group {
	if series := f.day.Rules.Series(s.Series); series != nil {
		return []calc.Group{series.Group()}
	}
	return groupsFor(f.day.Rules, []calc.Commodity{s.Commodity})
}

// buildsOn reports whether a price of the day builds on a series' price of an earlier one.
func (f *files) buildsOn(day calc.Day, code string) bool {
	return slices.ContainsFunc(f.day.Trails, func(t *calc.Trail) bool {
		return slices.ContainsFunc(t.Inputs, func(c calc.Close) bool { return c.Day == day && c.Code == code })
	})
}

// undatedRows asks about the rows that no day can list.
func (f *files) undatedRows() (list List) {
	undated := f.Rows.On(0)
	for _, file := range f.behind {
		batch, has := f.Shelf.Batches(file.ID)[0]
		if !has {
			continue
		}
		cells := map[calc.Source]bool{}
		for _, s := range f.Shelf.Samples(batch.ID) {
			cells[s.Source] = true
		}
		var notes []calc.Note
		for _, s := range undated {
			if cells[s.Source] && s.Struck == "" {
				about := &calc.About{Cause: string(s.Row), Rows: []*calc.Sample{s}}
				notes = append(notes, calc.Note{
					Level: calc.Serious, Topic: calc.UnreadableRow, Source: s.Source, Text: s.Fault, About: about,
				})
			}
		}
		for _, it := range OfNotes(f.day.Rules, notes) {
			it.Groups = f.groupsOfRow(it.Rows[0])
			list = append(list, it)
		}
	}
	return list
}

// contradictions asks about amended values that a collector has since changed to a third.
func (f *files) contradictions() (list List) {
	for collected := f.previous; collected <= f.day.Day; collected++ {
		for _, c := range f.Rows.Conflicts(collected) {
			named, _ := field.Named(string(c.Value.Field))
			text := fmt.Sprintf("%s已由 %s 改为 %s（%s），此后文件里又改成了 %s；现在仍按 %[3]s 计",
				named.Title, c.Value.From, c.Value.To, c.Decision.Signature(), c.Now)
			useFile := Choice{
				Choice:  question.Choice{ID: undo, Text: "以文件里的 " + c.Now + " 为准"},
				Decides: decision.Decision{Kind: decision.Undo, Undoes: c.Decision.Number},
			}
			note := calc.Note{Level: calc.Serious, Topic: AmendedElsewhere, Day: collected, Text: text}
			note.Source = c.Sample.Source
			list = append(list, Item{
				Note:    note,
				ID:      question.NewID(AmendedElsewhere, fmt.Sprint(c.Decision.Number), c.Now),
				Groups:  f.groupsOfRows([]calc.RowID{c.Sample.Row}),
				Choices: []Choice{useFile, acceptance("仍按 " + c.Value.To + " 计")},
			})
		}
	}
	return list
}
