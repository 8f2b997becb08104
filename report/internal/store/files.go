package store

import (
	"priceindex/calc"
	"priceindex/report/internal/params"
)

// A File is one version of an input, known by its name.
type File struct {
	ID        int64
	Name      string
	Hash      string   // SHA-256 of its bytes
	Origin    string   // its path, if it was read from outside the inbox
	Stamp     string   // its size and time when last seen
	ReadOn    calc.Day // the date that its reading took for today
	LastDay   calc.Day // of its rows; zero if none has a date
	Withdrawn bool
	HasTables bool // parameter sheets
}

// Files returns every version of every file, oldest first.
func (s *Store) Files() []File {
	if s.files == nil {
		var f File
		s.each("SELECT id, name, hash, origin, stamp, read_on, last_day, withdrawn, has_tables FROM files ORDER BY id", nil,
			func() { s.files = append(s.files, f) }, &f.ID, &f.Name, &f.Hash, &f.Origin, &f.Stamp, &f.ReadOn, &f.LastDay, &f.Withdrawn, &f.HasTables)
	}
	return s.files
}

// SaveFile writes a version, giving it an ID if it is new.
func (s *Store) SaveFile(f *File) {
	var id *int64
	if f.ID != 0 {
		id = &f.ID
	}
	f.ID = s.exec("REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", id, f.Name, f.Hash, f.Origin, f.Stamp, f.ReadOn, f.LastDay, f.Withdrawn, f.HasTables)
	s.files = nil
}

// SaveReading keeps what a version held besides samples.
func (s *Store) SaveReading(file int64, notes []calc.Note, tables []params.Table) {
	s.exec("REPLACE INTO readings VALUES (?, ?, ?)", file, pack(s.json(notes)), pack(s.json(tables)))
}

// Notes returns what reading a version had to say.
func (s *Store) Notes(file int64) (notes []calc.Note) {
	var blob []byte
	if s.row("SELECT notes FROM readings WHERE file = ?", args{file}, &blob) {
		s.unpackJSON(blob, &notes)
	}
	return notes
}

// Tables returns a version's parameter sheets.
func (s *Store) Tables(file int64) (tables []params.Table) {
	var blob []byte
	if s.row("SELECT tables FROM readings WHERE file = ?", args{file}, &blob) {
		s.unpackJSON(blob, &tables)
	}
	return tables
}
