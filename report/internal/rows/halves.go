package rows

import (
	"slices"
	"sync"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/layout"
)

// longTable is the fewest lines of data that repay a second reader.
const longTable = 2000

// middle returns the line at which a second reader may start on the table. It reports
// false if the table is short, or if a record's reading may depend on those above it.
func (t *tableReader) middle() (line int, splits bool) {
	lines := t.table.LinesOf(layout.DataLine)
	if len(lines) < longTable || t.table.Direction != layout.Down {
		return 0, false
	}
	line = lines[len(lines)/2]
	reachesDown := func(m cells.Merge) bool { return m.Bottom > m.Top && m.Bottom >= line }
	merged := slices.ContainsFunc(t.sheet.Merges, reachesDown)
	return line, !merged && t.year != 0 && !t.table.Has(layout.Item, layout.Message)
}

// readHalves reads the records before a line and those from it on side by side,
// with the outcome of reading them in order.
func (t *tableReader) readHalves(middle int) {
	file := t.trial()
	file.memo = newMemo()
	second := file.tableReader(t.sheet, t.table)
	second.width = t.width

	var reading sync.WaitGroup
	reading.Go(func() {
		for record := range t.table.Records(t.sheet) {
			if record.Number >= middle {
				second.readRecord(record)
			}
		}
	})
	for record := range t.table.Records(t.sheet) {
		if record.Number >= middle {
			break
		}
		t.readRecord(record)
	}
	reading.Wait()
	t.join(second)
}

// join takes over all that another reader has made of the later records.
func (t *tableReader) join(later *tableReader) {
	t.Samples = append(t.Samples, later.Samples...)
	t.Notes = append(t.Notes, later.Notes...)
	t.losses = append(t.losses, later.losses...)
	for _, l := range later.listed {
		at := slices.IndexFunc(t.listed, func(own listing) bool { return own.reason == l.reason })
		if at < 0 {
			t.listed = append(t.listed, l)
		} else {
			t.listed[at].lines = append(t.listed[at].lines, l.lines...)
		}
	}
	for _, open := range later.open {
		if own, seen := t.opened[open.id]; seen {
			own.samples = append(own.samples, open.samples...)
		} else {
			t.opened[open.id] = open
			t.open = append(t.open, open)
		}
	}
}
