package params

import (
	"fmt"
	"io/fs"
	"slices"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/words"
	"priceindex/templates"
)

// BuiltIn is the File of the built-in tables.
const BuiltIn = "内置参数"

// A Table is one sheet's rows as they were typed. Desks and archives keep
// tables as JSON, so the field names are part of their format.
type Table struct {
	File, Sheet string
	Columns     []string // by position; blank for one that the sheet does not know
	Rows        []Row
}

// A Row is one row of a Table.
type Row struct {
	Number int
	Cells  []string
}

// Get returns a row's cell in a named column, or "".
func (t *Table) Get(r Row, column string) string {
	if i := slices.Index(t.Columns, column); i >= 0 && i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

// Defaults returns the built-in tables.
func Defaults() ([]Table, error) {
	var all []Table
	for _, schema := range Schemas() {
		data, err := fs.ReadFile(templates.Defaults, "defaults/"+schema.Name+".csv")
		if err != nil {
			continue // the sheet has no built-in rows
		}
		sheets, err := cells.Read(data)
		if err != nil {
			return nil, err
		}
		t, err := schema.extract(BuiltIn, sheets[0])
		if err != nil {
			return nil, err
		}
		all = append(all, t)
	}
	return all, nil
}

// Extract takes the parameter sheets out of a workbook and returns the others.
// In the desk's own workbook a parameter sheet must have its headers; in any
// other, one that lacks them is taken for a sheet of samples.
func Extract(file string, sheets []*cells.Sheet, own bool) (found []Table, rest []*cells.Sheet, err error) {
	schemas := Schemas()
	for _, sheet := range sheets {
		name := words.Tidy(sheet.Name)
		i := slices.IndexFunc(schemas, func(s Schema) bool { return s.Name == name })
		switch {
		case name == CatalogueSheet || own && name == GuideSheet:
		case i < 0 || sheet.Hidden && !own:
			rest = append(rest, sheet)
		case len(sheet.Rows) > 0:
			t, err := schemas[i].extract(file, sheet)
			switch {
			case err != nil && own:
				return nil, nil, err
			case err != nil || !own && t.holdsSamples():
				rest = append(rest, sheet)
			case own || !schemas[i].Private:
				found = append(found, t)
			}
		}
	}
	return found, rest, nil
}

// holdsSamples tells a sheet of samples that happens to be called 提交者 or 指数
// by its many columns that the parameter sheet does not have.
func (t *Table) holdsSamples() bool {
	unknown := 0
	for _, name := range t.Columns {
		if name == "" {
			unknown++
		}
	}
	return unknown > 3 && 2*unknown > len(t.Columns)
}

func (s Schema) extract(file string, sheet *cells.Sheet) (Table, error) {
	const titleRows = 5
	t := Table{File: file, Sheet: s.Name}
	lacking := ""
	for i, head := range sheet.Rows[:min(len(sheet.Rows), titleRows)] {
		t.Columns = make([]string, len(head.Cells))
		for j, cell := range head.Cells {
			for _, c := range s.Columns {
				if text := words.Fold(cell.Text); text != "" && (text == words.Fold(c.Name) || text == c.Alias) {
					t.Columns[j] = c.Name
				}
			}
		}
		missing := slices.IndexFunc(s.Columns, func(c Column) bool { return c.Required && !slices.Contains(t.Columns, c.Name) })
		if missing < 0 {
			t.Rows = typedRows(sheet, sheet.Rows[i+1:])
			return t, nil
		}
		if lacking == "" || slices.ContainsFunc(t.Columns, func(name string) bool { return name != "" }) {
			lacking = s.Columns[missing].Name
		}
	}
	return t, Problems{{Source: calc.Source{File: file, Sheet: s.Name}, Text: fmt.Sprintf("表头里没有“%s”列；请恢复这一列的表头", lacking)}}
}

// typedRows returns rows as text, with merged cells filled down.
func typedRows(sheet *cells.Sheet, rows []cells.Row) []Row {
	var typed []Row
	for _, row := range rows {
		r := Row{Number: row.Number, Cells: make([]string, len(row.Cells))}
		for j, cell := range row.Cells {
			r.Cells[j] = words.Tidy(cell.String())
		}
		if !slices.ContainsFunc(r.Cells, func(c string) bool { return c != "" }) {
			continue
		}
		for _, m := range sheet.Merges {
			if above := len(typed) - 1; above >= 0 && m.Top <= typed[above].Number && row.Number <= m.Bottom && m.Left < min(len(r.Cells), len(typed[above].Cells)) {
				r.Cells[m.Left] = typed[above].Cells[m.Left]
			}
		}
		typed = append(typed, r)
	}
	return typed
}
