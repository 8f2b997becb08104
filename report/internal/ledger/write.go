package ledger

import (
	"maps"
	"slices"

	"priceindex/calc"
)

// write puts the arrivals in their pages, and saves those that have changed.
func (e *entry) write(document VersionID) {
	views := map[calc.Day][]int{}
	ids := newNamer(e.version.ID)
	for day, page := range e.pages {
		page.Rows = slices.Grow(page.Rows, e.batches[day].Size)
	}
	for _, a := range e.arrivals {
		id := ids.next(a.sample)
		a.place = e.place(a, id, document)
		views[a.day] = append(views[a.day], a.place)
	}
	for _, r := range e.relatives {
		for _, s := range r.missing {
			s.row().Lacking = document
			s.page.changed = true
		}
	}
	for _, day := range slices.Sorted(maps.Keys(e.pages)) {
		page := e.pages[day]
		if views[day] != nil {
			page.show(View{Document: document, Batch: e.batches[day].ID, Rows: views[day]})
			page.changed = true
		}
		if page.changed {
			e.ledger.shelf.SavePage(day, e.version.ID, page.Page)
		}
	}
}

// place returns an arrival's place in its page, making or changing its row.
func (e *entry) place(a *arrival, id calc.RowID, document VersionID) int {
	row := Row{
		ID:       id,
		Batch:    e.batches[a.day].ID,
		Index:    a.index,
		Document: document,
		Import:   a.sample.Kind == calc.Historical,
		Late:     a.day <= e.version.Published || a.day < e.lastDay && e.isStray(a.day),
	}
	if a.match == nil || a.tie == doubtful {
		return e.pages[a.day].add(row)
	}
	held := a.match.row()
	row.ID = held.ID
	if held.Lacking == document {
		held.Lacking = 0
	}
	switch {
	case a.match.page.day != a.day && a.tie == same: // its other date was ruled to stand
		row.ID = id
		row.Deleted = true
		return e.pages[a.day].add(row)
	case a.match.page.day != a.day:
		a.match.delete(document)
		held.MovedTo = a.day
		row.Late = true
		return e.pages[a.day].add(row)
	case a.tie != same:
		*held = row
	case a.match.by.replaced && held.Document == a.match.by.Document && a.core == a.match.core:
		held.Batch = row.Batch // the same content, where it now stands
		held.Index = row.Index
		held.Document = document
	}
	return a.match.place
}

// isStray reports whether a day of the new version is an exception in it, as
// last evening's deal or a mistyped date is, and not one of a ledger's days.
func (e *entry) isStray(day calc.Day) bool {
	return e.batches[day].Size < e.batches[e.lastDay].Size
}

func (p *openPage) add(row Row) int {
	p.Rows = append(p.Rows, row)
	return len(p.Rows) - 1
}

// A namer gives each sample of a version an ID of its own.
type namer struct {
	version VersionID
	seen    map[string]map[cell]int32 // by sheet
}

type cell struct{ row, column int32 }

func newNamer(version VersionID) namer {
	return namer{version: version, seen: map[string]map[cell]int32{}}
}

func (n namer) next(s *calc.Sample) calc.RowID {
	seen := n.seen[s.Source.Sheet]
	if seen == nil {
		seen = map[cell]int32{}
		n.seen[s.Source.Sheet] = seen
	}
	at := cell{row: int32(s.Source.Row), column: int32(s.Source.Column)}
	repeat := seen[at]
	seen[at]++
	return newRowID(n.version, s, int(repeat))
}
