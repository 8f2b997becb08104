package cells

import (
	"strconv"
	"strings"

	"priceindex/report/internal/regexp"
)

var xml2003Root = regexp.MustCompile(`<(\w+:)?Workbook[\s>]`)

func isXML2003(text string) bool { return xml2003Root.MatchString(head(text)) }

// namedFormats are those that XML Spreadsheet 2003 gives by name and not by code.
var namedFormats = map[string]*numberFormat{
	"General Number": generalFormat, "Fixed": generalFormat, "Standard": generalFormat,
	"Scientific": generalFormat, "Currency": generalFormat, "Euro Currency": parseFormat(`"€"0`),
	"Yes/No": generalFormat, "True/False": generalFormat, "On/Off": generalFormat,
	"Percent":      percentFormat,
	"General Date": dateFormat, "Long Date": dateFormat, "Medium Date": dateFormat,
	"Short Date": dateFormat, "Long Time": dateFormat, "Medium Time": dateFormat,
	"Short Time": dateFormat,
}

// An xml2003Book reads XML Spreadsheet 2003, which many systems export as .xls.
type xml2003Book struct {
	budget    *budget
	styles    map[string]*style
	epoch1904 bool
	sheets    []*Sheet
}

func readXML2003(text string, b *budget) ([]*Sheet, error) {
	book := &xml2003Book{budget: b, styles: map[string]*style{}}
	if err := scanWhole(strings.NewReader(text), "Workbook", "XML 表格", book.visit); err != nil {
		return nil, err
	}
	return book.sheets, nil
}

func (book *xml2003Book) visit(s *scanner) error {
	switch {
	case s.opens("Date1904"):
		book.epoch1904 = true
	case s.opens("Style"):
		book.readStyle(s)
	case s.opens("Worksheet"):
		return book.readSheet(s)
	}
	return nil
}

func (book *xml2003Book) readStyle(s *scanner) {
	own := *book.styleOr(s.value("Parent"), book.styleOr("Default", &plainStyle))
	id := s.value("ID")
	for !s.closes("Style") && s.next() {
		switch {
		case s.opens("Font"):
			own.struck = isTrue(s.value("StrikeThrough"))
		case s.opens("NumberFormat"):
			code := s.value("Format")
			own.format = namedFormats[code]
			if own.format == nil {
				own.format = parseFormat(code)
			}
		}
	}
	book.styles[id] = &own
}

func (book *xml2003Book) styleOr(id string, inherited *style) *style {
	if found := book.styles[id]; found != nil && id != "" {
		return found
	}
	return inherited
}

// An xml2003Sheet reads one <Worksheet>. Rows, columns and cells follow one another
// unless they give an Index. A cell without a style has its row's or its column's.
type xml2003Sheet struct {
	*builder
	book         *xml2003Book
	row          int
	rowSpan      int // further rows like the current one, which are blank
	nextCell     int // column of the next <Cell>
	tableStyle   *style
	rowStyle     *style
	columnStyles []*style // one for each column that a <Column> has reached
}

func (book *xml2003Book) readSheet(s *scanner) error {
	sheet := &Sheet{Name: s.value("Name"), Epoch1904: book.epoch1904}
	x := &xml2003Sheet{builder: newBuilder(sheet, book.budget), book: book, tableStyle: &plainStyle}
	for !s.closes("Worksheet") && s.next() {
		var err error
		switch {
		case s.opens("Cell"):
			err = x.readCell(s)
		case s.opens("Row"):
			x.readRow(s)
		case s.opens("Column"):
			err = x.readColumn(s)
		case s.opens("Table"):
			x.tableStyle = book.styleOr(s.value("StyleID"), book.styleOr("Default", &plainStyle))
		case s.closes("Visible"):
			sheet.Hidden = strings.Contains(s.characters(), "Hidden")
		}
		if err != nil {
			return err
		}
	}
	x.finish()
	book.sheets = append(book.sheets, sheet)
	return book.budget.spendRow()
}

// count reads an attribute such as Index or Span, and returns 0 without one.
func count(s *scanner, name string) int { return max(atoi(s.attribute(name)), 0) }

func (x *xml2003Sheet) readColumn(s *scanner) error {
	first := max(count(s, "Index")-1, len(x.columnStyles))
	last := first + count(s, "Span")
	if last >= maxColumns {
		return nil // it can hold no cell
	}
	before := len(x.columnStyles)
	x.columnStyles = append(x.columnStyles, make([]*style, last+1-before)...)
	style := x.book.styleOr(s.value("StyleID"), nil)
	for column := first; column <= last; column++ {
		x.columnStyles[column] = style
	}
	if isTrue(s.value("Hidden")) || isSetBelow(s, "Width", leastColumnPoints) {
		x.hideColumns(first, last)
	}
	return x.budget.spendCells(last + 1 - before)
}

// isSetBelow reports whether a Width or Height is too small to see, and will not be fitted.
func isSetBelow(s *scanner, size string, least float64) bool {
	return isBelow(s.value(size), least) && s.value("AutoFit"+size) != "1"
}

func (x *xml2003Sheet) readRow(s *scanner) {
	x.row += x.rowSpan + 1
	if index := count(s, "Index"); index > 0 {
		x.row = index
	}
	x.rowSpan = count(s, "Span")
	x.nextCell = 0
	x.rowStyle = x.book.styleOr(s.value("StyleID"), nil)
	if isTrue(s.value("Hidden")) || isSetBelow(s, "Height", leastRowPoints) {
		x.hideRows(x.row, x.row)
	}
}

func (x *xml2003Sheet) inheritedStyle(column int) *style {
	switch {
	case x.rowStyle != nil:
		return x.rowStyle
	case column < len(x.columnStyles) && x.columnStyles[column] != nil:
		return x.columnStyles[column]
	}
	return x.tableStyle
}

func (x *xml2003Sheet) readCell(s *scanner) error {
	at := Position{Row: x.row, Column: x.nextCell}
	if index := count(s, "Index"); index > 0 {
		at.Column = index - 1
	}
	across := count(s, "MergeAcross")
	down := count(s, "MergeDown")
	x.nextCell = at.Column + across + 1
	if across > 0 || down > 0 {
		m := Merge{Top: at.Row, Left: at.Column, Bottom: at.Row + down, Right: at.Column + across}
		if err := x.merge(m); err != nil {
			return err
		}
	}
	style := x.book.styleOr(s.value("StyleID"), x.inheritedStyle(at.Column))
	lacksResult := s.attribute("Formula") != nil
	for !s.closes("Cell") && s.next() {
		switch {
		case s.opens("Comment"):
			author := s.value("Author")
			x.comment(at, author, readMarkedUpText(s, "Comment").standing())
		case s.opens("Data"):
			lacksResult = false
			kind := s.value("Type")
			if err := x.setData(at, kind, readMarkedUpText(s, "Data"), style); err != nil {
				return err
			}
		}
	}
	if lacksResult {
		return x.setValue(at, Cell{Text: "=", Type: NoResult}, style)
	}
	return nil
}

func (x *xml2003Sheet) setData(at Position, kind string, data richText, style *style) error {
	value := strings.TrimSpace(data.text)
	switch {
	case value == "":
	case kind == "Number":
		if number, err := strconv.ParseFloat(value, 64); err == nil {
			return x.setValue(at, numberCell(number, style, x.book.epoch1904), style)
		}
	case kind == "DateTime":
		return x.setValue(at, isoDateCell(value), style)
	case kind == "Boolean":
		return x.setValue(at, boolCell(isTrue(value)), style)
	case kind == "Error":
		return x.setValue(at, Cell{Text: value, Type: Error}, style)
	}
	return x.setText(at, data, style)
}

// readMarkedUpText reads up to the end of an element whose text may have HTML's tags
// for fonts. Where <S> strikes some of it, the rest is not struck, whatever the cell's font.
func readMarkedUpText(s *scanner, element string) richText {
	var runs []run
	depth := 0 // of <S>
	anyStruck := false
	for !s.closes(element) && s.next() {
		runs = append(runs, run{text: s.characters(), strike: strikeOf(depth > 0)})
		switch {
		case s.opens("S") && !s.closed:
			depth++
			anyStruck = true
		case s.closes("S") && !s.closed:
			depth--
		}
	}
	text := textOf(runs)
	if !anyStruck {
		text.readings = nil
	}
	return text
}
