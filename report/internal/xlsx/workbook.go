// Package xlsx writes workbooks: the report, and any other set of tables.
//
// excelize makes the package, with its styles, charts and print set-up. The
// rows are written here and put into it as it is zipped, which is several times
// faster than its stream writer and gives the same bytes every time.
package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"priceindex/report/internal/document"
)

// A Sheet is one table with lines of text above and below it.
type Sheet struct {
	Name          string
	Title         string
	Above, Below  []string
	Columns       []document.Column
	Rows          iter.Seq[[]document.Cell]
	Wrap          bool // long text folds within its column
	FrozenColumns int
	Form          *Form
	charts        []*excelize.Chart
}

// A Form makes a sheet one to type into.
type Form struct {
	Help    string           // shown when a header is selected
	Choices map[int][]string // by column
	Formats map[int]string   // number formats of empty cells, by column
}

// FirstRow returns the number of the row that the first of Rows lands in.
func (s *Sheet) FirstRow() int {
	if s.Title == "" {
		return len(s.Above) + 2
	}
	return len(s.Above) + 3
}

// A Book is a workbook.
type Book struct {
	Title, Author string
	PageHeader    string
	Sheets        []Sheet
}

// Bytes returns the workbook as a file.
func (b *Book) Bytes() (data []byte, err error) {
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }()
	w := &writer{file: f, styles: map[style]int{}}
	w.check(f.SetDefaultFont(fontName))
	w.check(f.SetDocProps(&excelize.DocProperties{Title: b.Title, Creator: cmp.Or(b.Author, "priceindex"), Language: "zh-CN"}))
	parts := &zipper{rows: map[string][][]byte{}}
	for i := range b.Sheets {
		s := &b.Sheets[i]
		if i == 0 {
			w.check(f.SetSheetName("Sheet1", s.Name))
		} else {
			_, err := f.NewSheet(s.Name)
			w.check(err)
		}
		rows := w.writeRows(s)
		parts.rows[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = rows.chunks()
		w.setUp(s, rows, b.PageHeader)
	}
	if w.err != nil {
		return nil, w.err
	}
	f.SetZipWriter(func(out io.Writer) excelize.ZipWriter { parts.out = out; return parts })
	buffer, err := f.WriteToBuffer()
	return buffer.Bytes(), err
}

type writer struct {
	file   *excelize.File
	styles map[style]int
	err    error
}

func (w *writer) check(err error) { w.err = cmp.Or(w.err, err) }

// columnName returns the letters of a column counted from 0.
func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1) // no table here nears the limit
	return name
}

func width(c document.Column) float64 { return c.Width*2 + 2.5 }

// setUp gives a sheet its widths, frozen head, filter, charts and print set-up.
func (w *writer) setUp(s *Sheet, rows *rowWriter, pageHeader string) {
	f, head, last := w.file, s.FirstRow()-1, columnName(len(s.Columns)-1)
	total := 0.0
	for i, c := range s.Columns {
		total += width(c)
		w.check(f.SetColWidth(s.Name, columnName(i), columnName(i), width(c)))
	}
	for _, row := range rows.merged {
		w.check(f.MergeCell(s.Name, fmt.Sprintf("A%d", row), fmt.Sprintf("%s%d", last, row)))
	}
	yes, no, fitWide, anyTall, a4 := true, false, 1, 0, 9
	if s.charts == nil {
		pane := map[bool]string{false: "bottomLeft", true: "bottomRight"}[s.FrozenColumns > 0]
		w.check(f.SetPanes(s.Name, &excelize.Panes{
			Freeze: true, XSplit: s.FrozenColumns, YSplit: head, TopLeftCell: fmt.Sprintf("%s%d", columnName(s.FrozenColumns), head+1), ActivePane: pane,
		}))
		w.check(f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", s.Name, head), Scope: s.Name}))
	}
	if s.Form != nil {
		w.setUpForm(s)
	} else {
		w.check(f.SetSheetView(s.Name, 0, &excelize.ViewOptions{ShowGridLines: &no}))
		if s.charts == nil && rows.lastData > head {
			w.check(f.AutoFilter(s.Name, fmt.Sprintf("A%d:%s%d", head, last, rows.lastData), nil))
		}
	}
	const chartRows = 15 // two abreast: the first column is as wide as all the others
	for i, chart := range s.charts {
		w.check(f.AddChart(s.Name, fmt.Sprintf("%s%d", columnName(i%2), rows.number+2+i/2*chartRows), chart))
	}
	const portraitWidth, pageWidth = 125, 230
	orientation := map[bool]string{false: "portrait", true: "landscape"}[total > portraitWidth]
	fitWide += int(total / pageWidth)
	w.check(f.SetSheetProps(s.Name, &excelize.SheetPropsOptions{FitToPage: &yes}))
	w.check(f.SetPageLayout(s.Name, &excelize.PageLayoutOptions{Size: &a4, Orientation: &orientation, FitToWidth: &fitWide, FitToHeight: &anyTall}))
	margins := &excelize.HeaderFooterOptions{OddFooter: "&L&A&R第 &P 页，共 &N 页"}
	if header := []rune(strings.ReplaceAll(pageHeader, "&", "＆")); len(header) > 0 {
		margins.OddHeader = "&R" + string(header[:min(len(header), 70)])
	}
	w.check(f.SetHeaderFooter(s.Name, margins))
}

func (w *writer) setUpForm(s *Sheet) {
	const formRows = 5000
	head := s.FirstRow() - 1
	if s.Form.Help != "" {
		v := excelize.NewDataValidation(true)
		v.Sqref = fmt.Sprintf("A%d:%s%[1]d", head, columnName(len(s.Columns)-1))
		v.SetInput(s.Name, s.Form.Help)
		w.check(w.file.AddDataValidation(s.Name, v))
	}
	for i := range s.Columns {
		if format := s.Form.Formats[i]; format != "" {
			w.check(w.file.SetColStyle(s.Name, columnName(i), w.style(style{format: format, colour: document.Ink, bare: true})))
		}
		if choices := s.Form.Choices[i]; choices != nil {
			v := excelize.NewDataValidation(true)
			v.Sqref = fmt.Sprintf("%s%d:%[1]s%[3]d", columnName(i), head+1, formRows)
			w.check(v.SetDropList(choices))
			v.SetError(excelize.DataValidationErrorStyleWarning, s.Columns[i].Title, "这不是列表中的选项，确定要这样填吗？")
			w.check(w.file.AddDataValidation(s.Name, v))
		}
	}
}

// TableSheet returns a sheet that shows a table.
func TableSheet(name string, t document.Table) Sheet {
	return Sheet{Name: name, Title: t.Title, Columns: t.Columns, Rows: slices.Values(t.Rows), Below: t.Footnotes, Wrap: true}
}
