package review

import (
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/intake"
	"priceindex/report/internal/ledger"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/question"
	"priceindex/report/internal/store"
)

// files gathers what the files have to say about one day.
type files struct {
	Desk
	day      *pricing.Day
	previous calc.Day     // the working day before
	behind   []store.File // whose notes bear on the day
	upgrade  Upgrade
}

func (d Desk) filesOf(day *pricing.Day) *files {
	return &files{
		Desk:     d,
		day:      day,
		previous: d.Settings.Method.Holidays.Latest(calc.ChinaWork, day.Day-1),
		behind:   d.Behind(day.Day),
		upgrade:  store.Get[Upgrade](d.Store, store.Upgrade),
	}
}

// Behind returns the files whose notes bear on a day: those with rows collected
// for it, and those that are present and in which no dated row was found.
func (d Desk) Behind(day calc.Day) (behind []store.File) {
	first := d.Settings.Method.Holidays.Latest(calc.ChinaWork, day-1) + 1
	for _, id := range d.Store.FilesWithRows(first, day) {
		if f := d.Store.File(id); d.isLatest(f) {
			behind = append(behind, f)
		}
	}
	for _, f := range intake.Latest(d.Store) {
		isPresent := func(name string) bool { return ledger.SameName(name, f.Name) }
		if f.LastDay == 0 && slices.ContainsFunc(d.Present, isPresent) {
			behind = append(behind, f)
		}
	}
	return behind
}

// isLatest reports whether a version counts, and no later one is an edit of it.
func (d Desk) isLatest(f store.File) bool {
	edits := func(later store.File) bool {
		return later.ID > f.ID && later.Document == f.Document && !later.Withdrawn
	}
	return !f.Withdrawn && f.Document != 0 && !slices.ContainsFunc(d.Store.Files(), edits)
}

func (f *files) isBehind(file store.File) bool {
	return slices.ContainsFunc(f.behind, func(b store.File) bool { return b.ID == file.ID })
}

func (f *files) notes() (notes []calc.Note) {
	for _, file := range f.behind {
		notes = append(notes, f.Store.Notes(file.ID)...)
	}
	return notes
}

// beforeUpgrade reports whether days were all published by an earlier release,
// whose reading of them stands and is not asked about.
func (f *files) beforeUpgrade(days []calc.Day) bool {
	return days != nil && slices.Max(days) != 0 && slices.Max(days) <= f.upgrade.Published
}

// questions returns the reader's, each once however many files raise it.
func (f *files) questions() (list List) {
	at := map[question.ID]int{}
	for _, id := range slices.Backward(f.Store.Asking()) {
		file := f.Store.File(id)
		for _, q := range f.Store.Questions(id) {
			if !f.stands(file, q) {
				continue
			}
			if i, listed := at[q.ID]; listed {
				list[i].Evidence = append(list[i].Evidence, "同样的问题也见于 "+q.Source.String())
				list[i].Groups = union(list[i].Groups, f.heldBy(file, q))
				continue
			}
			at[q.ID] = len(list)
			it := itemOf(q, decision.Decision{Kind: decision.Answer})
			it.Groups = f.heldBy(file, q)
			list = append(list, it)
		}
	}
	return list
}

// withoutEchoes lowers the notes on rows that find no series, where the reader is asking
// about those very rows already. One cause makes one question.
func (f *files) withoutEchoes(notes []calc.Note) []calc.Note {
	asked := map[calc.Source]bool{}
	for _, id := range f.Store.Asking() {
		for _, q := range f.Store.Questions(id) {
			if !f.stands(f.Store.File(id), q) {
				continue
			}
			for _, row := range q.Rows {
				asked[calc.Source{File: q.Source.File, Sheet: q.Source.Sheet, Row: row}] = true
			}
		}
	}
	unasked := func(s *calc.Sample) bool {
		return !asked[calc.Source{File: s.Source.File, Sheet: s.Source.Sheet, Row: s.Source.Row}]
	}
	notes = slices.Clone(notes)
	for i, n := range notes {
		echoes := n.Topic == calc.NoSeries || n.Topic == calc.UntypedRows || n.Topic == calc.AssumedTerms
		if echoes && n.About != nil && !slices.ContainsFunc(n.About.Rows, unasked) {
			notes[i].Level = calc.Info
		}
	}
	return notes
}

func union(a, b []calc.Group) []calc.Group {
	return slices.DeleteFunc(calc.Groups(), func(g calc.Group) bool {
		return !slices.Contains(a, g) && !slices.Contains(b, g)
	})
}

func itemOf(q question.Question, decides decision.Decision) Item {
	it := Item{Note: q.Note(), ID: q.ID, Evidence: slices.Clone(q.Evidence)}
	for _, c := range q.Choices {
		it.Choices = append(it.Choices, Choice{Choice: c, Decides: decides})
	}
	return it
}

// stands reports whether a reading's question still has its cause. One about a
// day outlives its file, unless a later file of that name has the day.
func (f *files) stands(file store.File, q question.Question) bool {
	if !f.isLatest(file) || f.beforeUpgrade(q.Days) {
		return false
	}
	if q.Days == nil {
		return file.LastDay != 0 && !f.beforeUpgrade([]calc.Day{file.LastDay}) || f.isBehind(file)
	}
	for _, later := range f.Store.Files() {
		if later.ID > file.ID && !later.Withdrawn && ledger.SameName(later.Name, file.Name) && f.covers(later, q.Days) {
			return false
		}
	}
	return true
}

func (f *files) covers(file store.File, days []calc.Day) bool {
	has := f.Shelf.Batches(file.ID)
	return !slices.ContainsFunc(days, func(day calc.Day) bool { return has[day].ID == 0 })
}

// heldBy returns the groups that a reading's question could affect on the day.
func (f *files) heldBy(file store.File, q question.Question) []calc.Group {
	days := q.Days
	if days == nil {
		days = []calc.Day{file.LastDay}
	}
	return slices.DeleteFunc(groupsFor(f.day.Rules, q.Commodities), func(group calc.Group) bool {
		bears := func(collected calc.Day) bool { return collected == 0 || f.stillCounts(collected, group) }
		return !slices.ContainsFunc(days, bears) && (q.Days != nil || !f.isBehind(file))
	})
}

// stillCounts reports whether rows of a collection day can move what is about to be
// published for a group, if only its changes and averages: no later day of it is out.
func (f *files) stillCounts(collected calc.Day, group calc.Group) bool {
	before := f.Releases.Where(func(r store.Release) bool { return r.Day < f.day.Day })
	_, published := before.Span(group)
	return published < collected && collected <= f.day.Day
}

// groupsFor returns the groups whose daily series take rows of some commodities, or all for none.
func groupsFor(rules *calc.Rules, commodities []calc.Commodity) []calc.Group {
	groups := map[calc.Group]bool{}
	for _, series := range rules.Catalogue() {
		if series.Frequency == calc.Daily && slices.Contains(commodities, series.Commodity) {
			groups[series.Group()] = true
		}
	}
	if len(groups) == 0 {
		return calc.Groups()
	}
	return inOrder(groups)
}
