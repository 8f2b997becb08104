// Package store keeps a desk's memory in one SQLite file, as plain records: the
// files that it has read, their rows, the ledger, the decisions, each day's
// prices, and what was published and sent.
//
// Rows and prices are stored a day to a record, as compressed CSV and JSON,
// because a run reads and writes whole days and must not slow down as the years
// add up.
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"

	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// ErrDamaged marks an error that shows the store itself to be unsound.
var ErrDamaged = errors.New("store damaged")

// A Store is an open store inside one transaction. After its first error every
// method does nothing and returns zero values, so callers check [Store.Err]
// before they act on what they have read. It is not safe for concurrent use.
type Store struct {
	db    *sql.DB
	tx    *sql.Tx
	err   error
	dirty bool
	files []File // all versions, once loaded

	packing func() // waits for the value that is being compressed, and writes it
}

// address returns the URI of the store at an absolute path, or of one in memory.
func address(path string) string {
	if path == "" {
		return ":memory:"
	}
	path = filepath.ToSlash(path)
	if path[0] != '/' {
		path = "/" + path // before a drive letter
	}
	return (&url.URL{Scheme: "file", Path: path, RawQuery: "_pragma=busy_timeout(60000)"}).String()
}

// Open opens the store at an absolute path, making it or bringing its format up
// to date within the transaction. With no path it is empty and kept in memory.
func Open(path string) (*Store, error) {
	db, err := sql.Open("sqlite", address(path))
	if err != nil {
		return nil, err
	}
	s := &Store{db: db}
	s.begin()
	s.migrate()
	if s.err != nil {
		s.Close()
		return nil, s.err
	}
	return s, nil
}

func (s *Store) begin() {
	tx, err := s.db.Begin()
	s.fail(err)
	s.tx = tx
	s.dirty = false
}

// Err returns the first error.
func (s *Store) Err() error { return s.err }

// Commit makes the changes so far permanent and starts a new transaction.
func (s *Store) Commit() error {
	s.finishPacking()
	if s.err != nil || !s.dirty {
		return s.err
	}
	s.fail(s.tx.Commit())
	if s.err == nil {
		s.begin()
	}
	return s.err
}

// Close drops whatever has not been committed.
func (s *Store) Close() {
	if s.tx != nil {
		_ = s.tx.Rollback() // SQLite rolls back at the next open if this fails
	}
	_ = s.db.Close()
}

// Check runs SQLite's own test of the whole file.
func (s *Store) Check() {
	var verdict string
	if s.row("PRAGMA integrity_check(1)", nil, &verdict) && verdict != "ok" {
		s.Damaged(errors.New(verdict))
	}
}

func (s *Store) fail(err error) {
	if s.err != nil || err == nil {
		return
	}
	switch sqliteCode(err) {
	case codes.SQLITE_CORRUPT, codes.SQLITE_NOTADB, codes.SQLITE_ERROR:
		s.err = fmt.Errorf("%w: %w", ErrDamaged, err)
	default:
		s.err = err
	}
}

// Damaged records that something read from the store makes no sense, if err is not nil.
func (s *Store) Damaged(err error) {
	if err != nil {
		s.fail(fmt.Errorf("%w: %w", ErrDamaged, err))
	}
}

func sqliteCode(err error) int {
	const primary = 0xFF // the rest of a code refines it
	var e *sqlite.Error
	if errors.As(err, &e) {
		return e.Code() & primary
	}
	return 0
}

// Unwritable reports whether an error means a full or read-only disk.
func Unwritable(err error) bool {
	switch sqliteCode(err) {
	case codes.SQLITE_FULL, codes.SQLITE_IOERR, codes.SQLITE_READONLY, codes.SQLITE_CANTOPEN:
		return true
	default:
		return false
	}
}

type args = []any

// exec runs a statement and returns the ID of the row that it inserted.
func (s *Store) exec(query string, values ...any) (id int64) {
	if s.err != nil {
		return 0
	}
	result, err := s.tx.Exec(query, values...)
	if err != nil {
		s.fail(err)
		return 0
	}
	changed, _ := result.RowsAffected() // the driver's results cannot fail
	id, _ = result.LastInsertId()
	isMigration := len(values) == 0
	s.dirty = s.dirty || changed > 0 || isMigration
	return id
}

// each scans every row of a query into fields, calling visit after each.
func (s *Store) each(query string, values args, visit func(), fields ...any) {
	if s.err != nil {
		return
	}
	rows, err := s.tx.Query(query, values...)
	if err != nil {
		s.fail(err)
		return
	}
	defer rows.Close()
	for s.err == nil && rows.Next() {
		s.Damaged(rows.Scan(fields...))
		if s.err == nil {
			visit()
		}
	}
	s.fail(rows.Err())
}

func (s *Store) row(query string, values args, fields ...any) (found bool) {
	s.each(query, values, func() { found = true }, fields...)
	return found
}

// column returns the one column of a query's rows.
func column[T any](s *Store, query string, values ...any) []T {
	var all []T
	var value T
	s.each(query, values, func() { all = append(all, value) }, &value)
	return all
}

// Copy copies a store that nobody is writing to.
func Copy(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }() // it was only read
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}
