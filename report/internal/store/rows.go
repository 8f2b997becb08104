package store

import (
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/ledger"
)

// A Record is one batch's samples as package record writes them. Those that
// name a series that is not daily are kept apart, so that a quarter's
// assessments load without a quarter's other rows.
type Record struct{ Periodic, Daily []byte }

// FindRecord returns the ID of a record that has been saved, or zero.
func (s *Store) FindRecord(r Record) (id ledger.BatchID) {
	s.row("SELECT id FROM records WHERE digest = ?", args{digest(r.Periodic, r.Daily)}, &id)
	return id
}

// SaveBatch keeps a version's rows for one day.
func (s *Store) SaveBatch(file ledger.VersionID, day calc.Day, r Record, size int) ledger.BatchID {
	sum := digest(r.Periodic, r.Daily)
	var id ledger.BatchID
	if !s.row("SELECT id FROM records WHERE digest = ?", args{sum}, &id) {
		id = ledger.BatchID(s.exec("INSERT INTO records VALUES (NULL, ?, ?, ?)", sum, pack(r.Periodic), pack(nil)))
		s.packLater(r.Daily, "UPDATE records SET daily = ? WHERE id = ?", int64(id))
	}
	s.exec("INSERT INTO batches VALUES (?, ?, ?, ?, ?)", file, day, id, size, r.Periodic != nil)
	return id
}

// DropBatches forgets which rows a version has, before it is read again. The
// records stay, since the list of changes may refer to them.
func (s *Store) DropBatches(file ledger.VersionID) {
	s.exec("DELETE FROM batches WHERE file = ?", file)
}

// Batches returns a version's batches by day.
func (s *Store) Batches(file ledger.VersionID) map[calc.Day]ledger.Batch {
	batches := map[calc.Day]ledger.Batch{}
	var day calc.Day
	var batch ledger.Batch
	s.each("SELECT day, record, size FROM batches WHERE file = ?", args{file},
		func() { batches[day] = batch }, &day, &batch.ID, &batch.Size)
	return batches
}

// FilesWithRows returns the versions that have rows of the days first to last.
func (s *Store) FilesWithRows(first, last calc.Day) []ledger.VersionID {
	const query = "SELECT DISTINCT file FROM batches WHERE day BETWEEN ? AND ? ORDER BY file"
	return column[ledger.VersionID](s, query, first, last)
}

// LatestWith returns the latest version that counts and has a batch.
func (s *Store) LatestWith(day calc.Day, batch ledger.BatchID) (file ledger.VersionID) {
	s.row(`SELECT file FROM batches JOIN files ON id = file
		WHERE day = ? AND record = ? AND NOT withdrawn ORDER BY file DESC LIMIT 1`, args{day, batch}, &file)
	return file
}

// PeriodicDays lists the days, first to last, with rows that name a series that is not daily.
func (s *Store) PeriodicDays(first, last calc.Day) []calc.Day {
	const query = "SELECT DISTINCT day FROM batches WHERE periodic AND day BETWEEN ? AND ? ORDER BY day"
	return column[calc.Day](s, query, first, last)
}

// Record returns a batch's record.
func (s *Store) Record(id ledger.BatchID) Record {
	s.finishPacking()
	var sum, periodic, daily []byte
	s.row("SELECT digest, periodic, daily FROM records WHERE id = ?", args{id}, &sum, &periodic, &daily)
	r := Record{Periodic: s.unpack(periodic), Daily: s.unpack(daily)}
	s.expect(sum, r.Periodic, r.Daily)
	return r
}

// PeriodicRecord returns that part of a batch's record.
func (s *Store) PeriodicRecord(id ledger.BatchID) []byte {
	var periodic []byte
	s.row("SELECT periodic FROM records WHERE id = ?", args{id}, &periodic)
	return s.unpack(periodic)
}

// SavePage keeps a day's page as a version left it.
func (s *Store) SavePage(day calc.Day, by ledger.VersionID, page *ledger.Page) BlobID {
	id := Keep(s, page)
	rows, samples := page.Count()
	s.exec("REPLACE INTO pages VALUES (?, ?, ?, ?, ?)", day, by, id, rows, samples)
	return id
}

// A PageHead says where a day's latest page is, and how many rows count in it.
type PageHead struct {
	Blob          BlobID
	Rows, Samples int
}

// PageHeads returns the head of every day that has a page.
func (s *Store) PageHeads() map[calc.Day]PageHead {
	heads := map[calc.Day]PageHead{}
	var day calc.Day
	var head PageHead
	var file ledger.VersionID // SQLite takes the other columns from the row that has the maximum
	s.each("SELECT day, max(file), blob, rows, samples FROM pages GROUP BY day", nil,
		func() { heads[day] = head }, &day, &file, &head.Blob, &head.Rows, &head.Samples)
	return heads
}

// Rewind takes the ledger back to what it was before a version was entered.
func (s *Store) Rewind(first ledger.VersionID) {
	s.exec("DELETE FROM pages WHERE file >= ?", first)
	s.exec("DELETE FROM doubts WHERE file >= ?", first)
}

// SaveDoubts keeps what entering a version left unsettled.
func (s *Store) SaveDoubts(file ledger.VersionID, doubts []ledger.Doubt) {
	if len(doubts) > 0 {
		s.exec("REPLACE INTO doubts VALUES (?, ?)", file, string(s.json(doubts)))
	}
}

// Doubts returns the doubts that have no answer, oldest first.
func (s *Store) Doubts() []ledger.Doubt {
	return slices.Concat(jsonColumn[[]ledger.Doubt](s, "SELECT doubts FROM doubts ORDER BY file")...)
}
