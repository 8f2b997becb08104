package review

import (
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/decision"
	"priceindex/report/internal/field"
	"priceindex/report/internal/params"
	"priceindex/report/internal/pricing"
	"priceindex/report/internal/question"
	"priceindex/report/internal/shelf"
	"priceindex/report/internal/store"
)

// A Desk is what a review list is made from. The list depends on this state and
// not on what a run happened to read, so it is the same each time.
type Desk struct {
	Store    *store.Store
	Shelf    *shelf.Shelf
	Rows     *shelf.Rows
	Pricer   *pricing.Pricer
	Settings *params.Settings
	Method   store.BlobID // the snapshot of the settings
	Log      decision.Log
	Releases store.Releases
	// Present holds the names of the files that were given to this run.
	Present []string
}

// An Upgrade is what the desk found when the reader or the calculation last changed.
type Upgrade struct {
	Published calc.Day // the latest day that had been published
	Figures   []string // the published ones that the new revisions alone would change
}

// List returns a day's review list. notes are the caller's own that may be accepted.
func (d Desk) List(day *pricing.Day, notes []calc.Note) (List, error) {
	carried, err := d.carriedTroubles(day)
	if err != nil {
		return nil, err
	}
	files := d.filesOf(day)
	list := slices.Concat(
		files.questions(),
		files.doubts(),
		files.undatedRows(),
		files.contradictions(),
		OfNotes(day.Rules, slices.Concat(files.notes(), notes)),
		OfNotes(day.Rules, d.Settings.Notes),
		OfNotes(day.Rules, withQuantities(files.withoutEchoes(day.Notes))),
		carried,
		d.parameterChanges(day),
		d.drift(day.Rules),
		d.unpublished(day.Day),
	)
	return d.open(list, day.Day).Sorted(), nil
}

// withQuantities lets a deal that lacks only its tonnes be amended like an unreadable row.
func withQuantities(notes []calc.Note) []calc.Note {
	notes = slices.Clone(notes)
	for i, n := range notes {
		if n.Topic != calc.UnreadableRow || n.About == nil {
			continue
		}
		about := *n.About
		about.Rows = slices.Clone(about.Rows)
		for j, s := range about.Rows {
			if lacksOnlyTonnes(s) {
				marked := *s
				marked.Unread = []calc.Field{field.Quantity}
				about.Rows[j] = &marked
			}
		}
		notes[i].About = &about
	}
	return notes
}

func lacksOnlyTonnes(s *calc.Sample) bool {
	return s.Fault == "" && s.Submitter != "" && s.Price.Decimal.IsPositive() && !s.Quantity.Valid
}

// open drops the items that have been accepted, told before, or listed already.
func (d Desk) open(list List, day calc.Day) List {
	closed := d.Log.Accepted()
	for id, told := range store.Get[map[question.ID]calc.Day](d.Store, store.Told) {
		closed[id] = closed[id] || told < day
	}
	return list.Where(func(it Item) bool {
		if it.ID == "" {
			return true
		}
		open := !closed[it.ID]
		closed[it.ID] = true
		return open
	})
}

// MarkTold records that a day was published with these items, so that those
// which are said once are not said again.
func MarkTold(st *store.Store, list List, day calc.Day) {
	told := store.Get[map[question.ID]calc.Day](st, store.Told)
	if told == nil {
		told = map[question.ID]calc.Day{}
	}
	for _, it := range list.Where(Item.SaidOnce) {
		if told[it.ID] == 0 {
			told[it.ID] = day
		}
	}
	store.Set(st, store.Told, told)
}
