package intake

import (
	"os"
	"path/filepath"
	"slices"
	"sync"

	"priceindex/calc"
	"priceindex/report/internal/params"
	"priceindex/report/internal/store"
)

// Defaults returns the built-in tables, which must not be changed.
var Defaults = sync.OnceValues(params.Defaults)

// Own is the desk's parameter workbook as it is on disk.
type Own struct {
	Data   []byte // nil if the desk has none yet
	Tables []params.Table
	Notes  []calc.Note
}

// ReadOwn reads the parameter workbook of the desk at root.
func ReadOwn(root string) (own Own, err error) {
	file := filepath.Join(root, ParameterFile)
	if _, err := os.Stat(file); os.IsNotExist(err) {
		return own, nil
	}
	if own.Data, err = Load(file); err != nil {
		return own, err
	}
	w, err := Parse(ParameterFile, own.Data, true)
	if err != nil {
		return own, err
	}
	own.Tables, own.Notes = w.Tables, lockNote(ParameterFile, file)
	for _, sheet := range w.Sheets {
		if len(sheet.Rows) > 0 {
			own.Notes = append(own.Notes, calc.Note{
				Level: calc.Check, Topic: params.DoubtfulParameter, Source: calc.Source{File: ParameterFile, Sheet: sheet.Name},
				Text: "程序不读这个名称的工作表；如是参数，请改回“" + params.GuideSheet + "”表所列的名称",
			})
		}
	}
	return own, nil
}

// Latest returns the newest version of each file that has not been withdrawn, by name.
func Latest(s *store.Store) map[string]store.File {
	latest := map[string]store.File{}
	for _, f := range s.Files() {
		if !f.Withdrawn {
			latest[f.Name] = f
		}
	}
	return latest
}

// Settings loads the parameters in their order of precedence, lowest first: the
// built-in ones, those of files that the desk remembers, those of files about to
// be taken, and the desk's own workbook.
func Settings(s *store.Store, own Own, pending map[string][]params.Table, order []string) (*params.Settings, error) {
	defaults, err := Defaults()
	if err != nil {
		return nil, err
	}
	var given []params.Table
	latest := Latest(s)
	for _, f := range s.Files() {
		if _, replaced := pending[f.Name]; f.HasTables && latest[f.Name].ID == f.ID && !replaced {
			given = append(given, s.Tables(f.ID)...)
		}
	}
	for _, name := range order {
		given = append(given, pending[name]...)
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	return params.Load(slices.Concat(defaults, params.Edited(append(given, own.Tables...), defaults)))
}
