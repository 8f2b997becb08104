// Package export writes prices, series and samples as data for other programs.
// The columns' names and order are a promise: new ones go at the end.
package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"

	"priceindex/report/internal/document"
	"priceindex/report/internal/xlsx"
)

// plain returns a cell as data: no plus sign, no separators.
func plain(c document.Cell) string {
	if c.Kind == document.Change || c.Kind == document.Tonnes {
		c.Kind = document.Amount
	}
	return c.String()
}

// CSV returns a table in UTF-8. Text that a spreadsheet would run as a formula
// gets a leading apostrophe.
func CSV(t document.Table) ([]byte, error) {
	var out bytes.Buffer
	w, record := csv.NewWriter(&out), make([]string, len(t.Columns))
	for i, c := range t.Columns {
		record[i] = c.Title
	}
	err := w.Write(record)
	for i := 0; err == nil && i < len(t.Rows); i++ {
		for j, c := range t.Rows[i] {
			if record[j] = plain(c); c.Text != "" && strings.ContainsRune("=+-@\t\r＝＋－＠", []rune(c.Text)[0]) {
				record[j] = "'" + c.Text
			}
		}
		err = w.Write(record)
	}
	w.Flush()
	return out.Bytes(), err
}

// JSON returns a table as an array of objects. A blank number is null.
func JSON(t document.Table) ([]byte, error) {
	out := []byte("[")
	for i, row := range t.Rows {
		out = append(out, map[bool]string{true: "\n{", false: ",\n{"}[i == 0]...)
		for j, c := range row {
			value := []byte(plain(c))
			if !t.Columns[j].Numeric {
				value, _ = json.Marshal(string(value)) // a string cannot fail
			} else if len(value) == 0 {
				value = []byte("null")
			}
			out = append(append(append(out, `"`+t.Columns[j].Title+`":`...), value...), ',')
		}
		out[len(out)-1] = '}'
	}
	return append(out, "\n]\n"...), nil
}

// XLSX returns a table as a workbook.
func XLSX(t document.Table) ([]byte, error) {
	return (&xlsx.Book{Title: "价格", Sheets: []xlsx.Sheet{{Name: "价格", Columns: t.Columns, Rows: slices.Values(t.Rows)}}}).Bytes()
}
