package audit

import (
	"cmp"
	"fmt"
	"strings"

	"priceindex/report/internal/params"
	"priceindex/report/internal/tables"
)

// Understanding writes how each sheet of a file was read.
func Understanding(name string, parameters []params.Table, r *tables.Reading) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s：%d 行\n", name, len(r.Samples))
	for _, t := range parameters {
		fmt.Fprintf(&b, "  工作表［%s］：参数，%d 行\n", t.Sheet, len(t.Rows))
	}
	for _, sheet := range r.Sheets {
		fmt.Fprintf(&b, "  工作表［%s］", cmp.Or(sheet.Name, "全文"))
		if sheet.Skipped != "" {
			fmt.Fprintf(&b, "：未读取，%s", sheet.Skipped)
		}
		b.WriteByte('\n')
		for _, row := range sheet.Start {
			fmt.Fprintf(&b, "    | %s\n", row)
		}
		for _, t := range sheet.Tables {
			fmt.Fprintf(&b, "    表格 %s:%s，%d 行\n", t.First.Cell(), t.Last.Cell(), t.Samples)
			for _, said := range t.Context {
				fmt.Fprintf(&b, "      取自%s\n", said)
			}
			for _, c := range t.Columns {
				fmt.Fprintf(&b, "      %-4s %s → %s\n", c.Cell.Cell(), c.Header, c.Meaning)
			}
		}
	}
	return b.String()
}
