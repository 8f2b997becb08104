package main

import (
	"cmp"
	"errors"
	"os"
	"time"

	"github.com/xuri/excelize/v2"
)

// A row holds whatever excelize can write.
type row = []any

// A sheet is rows and the ranges merged among them.
type sheet struct {
	name   string
	rows   []row
	merges [][2]string
}

func (s *sheet) add(cells ...any) { s.rows = append(s.rows, cells) }

func save(file string, sheets ...*sheet) (err error) {
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }()
	check := func(e error) { err = cmp.Or(err, e) }
	formats := map[bool]int{}
	for i, code := range []string{"yyyy-mm-dd", "yyyy-mm-dd hh:mm"} {
		id, e := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
		formats[i == 1] = id
		check(e)
	}
	for i, s := range sheets {
		if i == 0 {
			check(f.SetSheetName("Sheet1", s.name))
		}
		_, e := f.NewSheet(s.name)
		check(e)
		check(f.SetColWidth(s.name, "A", "Z", 17))
		for n, cells := range s.rows {
			for j, value := range cells {
				at, e := excelize.CoordinatesToCellName(j+1, n+1)
				check(e)
				if t, isTime := value.(time.Time); isTime && !t.IsZero() {
					check(f.SetCellValue(s.name, at, t))
					check(f.SetCellStyle(s.name, at, at, formats[t.Hour() > 0]))
				} else if !isTime && value != nil && value != "" {
					check(f.SetCellValue(s.name, at, value))
				}
			}
		}
		for _, m := range s.merges {
			check(f.MergeCell(s.name, m[0], m[1]))
		}
	}
	data, e := f.WriteToBuffer()
	check(e)
	return cmp.Or(err, os.WriteFile(file, data.Bytes(), 0o666))
}
