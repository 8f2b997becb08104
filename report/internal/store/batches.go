package store

import (
	"cmp"
	"slices"

	"priceindex/calc"
)

// A Batch is the rows that one version of a file holds for one collection day.
type Batch struct {
	Day     calc.Day
	File    int64
	Name    string // of the file
	Content string // digests the rows, wherever they stand
	Layout  string // digests where they stand
	Samples int    // not counting imported prices
	CopyOf  string // the file that had the same rows first, in which case these do not count
}

// Batches returns, for the days first to last, each file's latest batch that
// has not been withdrawn, by day and name.
func (s *Store) Batches(first, last calc.Day) []Batch {
	type nameKey struct {
		day  calc.Day
		text string
	}
	var all []Batch
	var b Batch
	at, owner := map[nameKey]int{}, map[nameKey]string{}
	s.each(`SELECT day, file, name, content, layout, samples FROM batches JOIN files ON id = file
		WHERE day BETWEEN ? AND ? AND NOT withdrawn ORDER BY day, file`, args{first, last}, func() {
		// A copy stays one when its original is replaced, lest the old rows come back.
		content, name := nameKey{b.Day, b.Content}, nameKey{b.Day, b.Name}
		if owner[content], b.CopyOf = cmp.Or(owner[content], b.Name), ""; owner[content] != b.Name {
			b.CopyOf = owner[content]
		}
		if i, seen := at[name]; seen {
			all[i] = b
		} else {
			at[name], all = len(all), append(all, b)
		}
	}, &b.Day, &b.File, &b.Name, &b.Content, &b.Layout, &b.Samples)
	slices.SortFunc(all, func(a, b Batch) int { return cmp.Or(cmp.Compare(a.Day, b.Day), cmp.Compare(a.Name, b.Name)) })
	return all
}

// SaveBatch keeps a day's rows.
func (s *Store) SaveBatch(file int64, e Encoded) {
	s.exec("INSERT INTO batches VALUES (?, ?, ?, ?, ?, ?, ?)", e.Day, file, e.Content, e.Layout, e.Samples, pack(e.periodic), pack(e.daily))
}

// DropBatches forgets a version's rows, before it is read again.
func (s *Store) DropBatches(file int64) { s.exec("DELETE FROM batches WHERE file = ?", file) }

// Rows returns a batch's samples in row order: all, or only those that name a
// series that is not daily.
func (s *Store) Rows(b Batch, periodicOnly bool) []*calc.Sample {
	var periodic, daily []byte
	s.row("SELECT periodic, CASE WHEN ? THEN x'' ELSE daily END FROM batches WHERE day = ? AND file = ?", args{periodicOnly, b.Day, b.File}, &periodic, &daily)
	samples, err := decodeSamples(b, s.unpack(periodic), s.unpack(daily))
	s.damaged(err)
	return samples
}

// An Extent is the days that a desk has rows for. All are zero on an empty desk.
type Extent struct {
	First, Last             calc.Day // imported prices included
	FirstSample, LastSample calc.Day
}

// Extent returns the desk's extent.
func (s *Store) Extent() (e Extent) {
	edge := func(day *calc.Day, least int, order string) {
		s.row("SELECT day FROM batches JOIN files ON id = file WHERE NOT withdrawn AND samples >= ? ORDER BY day "+order+" LIMIT 1", args{least}, day)
	}
	edge(&e.First, 0, "ASC")
	edge(&e.Last, 0, "DESC")
	edge(&e.FirstSample, 1, "ASC")
	edge(&e.LastSample, 1, "DESC")
	return e
}

// DaysOf lists the days for which a version brought new rows.
func (s *Store) DaysOf(file int64) (days []calc.Day) {
	var day calc.Day
	s.each("SELECT day FROM batches WHERE file = ? ORDER BY day", args{file}, func() { days = append(days, day) }, &day)
	return days
}
