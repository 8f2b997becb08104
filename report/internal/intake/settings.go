package intake

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"priceindex/calc"
	"priceindex/report/internal/ledger"
	"priceindex/report/internal/params"
	"priceindex/report/internal/recent"
	"priceindex/report/internal/store"
	"priceindex/templates"
)

// Defaults returns the built-in tables, which must not be changed.
var Defaults = sync.OnceValues(params.Defaults)

// DefaultsDigest fingerprints the built-in tables.
var DefaultsDigest = sync.OnceValue(func() string {
	hash := sha256.New()
	names, _ := fs.Glob(templates.Defaults, "defaults/*") // what is embedded can be read
	for _, name := range names {
		data, _ := templates.Defaults.ReadFile(name)
		hash.Write(data)
	}
	return hex.EncodeToString(hash.Sum(nil))
})

// Own is the desk's parameter workbook as it is on disk.
type Own struct {
	Data   []byte // nil if the desk has none yet
	Tables []params.Table
	Notes  []calc.Note
}

var parseOwn = recent.Results(func(data []byte) (*Workbook, error) {
	return Parse(ParameterFile, data, true)
}, bytes.Equal)

// ReadOwn reads the parameter workbook of the desk at root.
func ReadOwn(root string) (own Own, err error) {
	file := filepath.Join(root, ParameterFile)
	if _, err := os.Stat(file); os.IsNotExist(err) {
		return own, nil
	}
	own.Data, err = Load(file)
	if err != nil {
		return own, err
	}
	w, err := parseOwn(own.Data)
	if err != nil {
		return own, err
	}
	own.Tables = slices.Clip(w.Tables)
	own.Notes = lockNote(ParameterFile, file)
	for _, sheet := range w.Sheets {
		if len(sheet.Rows) > 0 {
			own.Notes = append(own.Notes, calc.Note{
				Level:  calc.Check,
				Topic:  params.DoubtfulParameter,
				Source: calc.Source{File: ParameterFile, Sheet: sheet.Name},
				Text:   "程序不读这个名称的工作表；如是参数，请改回“" + params.GuideSheet + "”表所列的名称",
			})
		}
	}
	return own, nil
}

// Latest returns the newest version of each name that has not been withdrawn, oldest first.
func Latest(st *store.Store) []store.File {
	var latest []store.File
	seen := map[string]bool{}
	for _, f := range slices.Backward(st.Files()) {
		if !f.Withdrawn && !seen[Fold(f.Name)] {
			seen[Fold(f.Name)] = true
			latest = append(latest, f)
		}
	}
	slices.Reverse(latest)
	return latest
}

// WithTables returns the versions whose parameter sheets are in force, oldest
// first. A file that was renamed has handed its own on.
func WithTables(st *store.Store) []store.File {
	var files []store.File
	for _, f := range Latest(st) {
		renamed := func(later store.File) bool { return later.ID > f.ID && later.Hash == f.Hash && !later.Withdrawn }
		if f.HasTables && (f.GoneAt == 0 || !slices.ContainsFunc(st.Files(), renamed)) {
			files = append(files, f)
		}
	}
	return files
}

func tablesOf(st *store.Store, file ledger.VersionID) (tables []params.Table) {
	if st.File(file).HasTables {
		st.Damaged(json.Unmarshal(st.Tables(file), &tables))
	}
	return tables
}

// Pending are the parameter sheets of a file that is about to be taken.
type Pending struct {
	Name   string
	Tables []params.Table
}

// Tables returns the parameter sheets in their order of precedence, lowest first:
// the built-in ones, those of files that the desk remembers, those of files about
// to be taken, and the desk's own workbook.
func Tables(st *store.Store, own Own, pending []Pending) ([]params.Table, error) {
	defaults, err := Defaults()
	if err != nil {
		return nil, err
	}
	var given []params.Table
	for _, f := range WithTables(st) {
		replaces := func(p Pending) bool { return ledger.SameName(p.Name, f.Name) }
		if !slices.ContainsFunc(pending, replaces) {
			given = append(given, tablesOf(st, f.ID)...)
		}
	}
	for _, p := range pending {
		given = append(given, p.Tables...)
	}
	return over(defaults, append(given, own.Tables...)), st.Err()
}

func over(defaults, given []params.Table) []params.Table {
	return slices.Concat(defaults, params.Edited(given, defaults))
}

// Anticipate loads the parameters as they are on a desk whose inputs have none, so
// that this can go on while those are parsed. Whoever needs them meets any error.
func Anticipate(readOwn func() (Own, error)) {
	defaults, err := Defaults()
	own, errOwn := readOwn()
	if err != nil || errOwn != nil {
		return
	}
	if settings, err := params.Recall(over(defaults, own.Tables)); err == nil {
		settings.Vocabulary()
		settings.Snapshot()
	}
}

// Settings loads the parameters that [Tables] returns.
func Settings(st *store.Store, own Own, pending []Pending) (*params.Settings, error) {
	tables, err := Tables(st, own, pending)
	if err != nil {
		return nil, err
	}
	return params.Recall(tables)
}
