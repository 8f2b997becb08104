// Package layout works out where the tables of a workbook are and what their rows
// and columns mean. The result is a plain value, with the evidence for each part,
// that can be followed without any guessing.
//
// A sheet goes through these steps:
//
//	cutter     finds each header and the rows under it
//	titler     reads the lines around them
//	heading    has a captioner read each column's header, and an examiner its cells
//	weighing   chooses the meanings of all the columns together
//	settle.go  lists the steps that complete the layout, or name the doubt that remains
package layout

import (
	"time"

	"priceindex/calc"
	"priceindex/report/internal/cells"
	"priceindex/report/internal/question"
	"priceindex/report/internal/words"
)

// The topics of the doubts about a table.
const (
	NoTable       calc.Topic = "no-table"
	UnknownColumn calc.Topic = "unknown-column"
	MissingFact   calc.Topic = "missing-fact"
)

// The answers that any table's question may have.
const (
	Skip question.ChoiceID = "skip"
	Read question.ChoiceID = "read"
)

// A Sheet is the layout of one worksheet.
type Sheet struct {
	Name    string
	Skipped string   // why it was not read, if so
	Start   []string // its first rows, if it has no table
	Ignored bool     // at the team's request
	Strays  []int    // rows that look like samples and stand above every header
	Tables  []*Table
}

// A Direction is the way in which a table's records follow each other.
type Direction string

// The directions.
const (
	Down   Direction = "down"   // a record is a row
	Across Direction = "across" // fields go down the side, and a record is a column
	Form   Direction = "form"   // one record, each value beside its label
)

// A Use is what a table is read as.
type Use string

// The uses.
const (
	Samples Use = "samples"
	History Use = "history" // a data terminal's export
	Unread  Use = "unread"
)

// A Table is the layout of one table. Its lines and columns are those of its own
// direction: in a table that runs across, a line is a column of the sheet.
// [Table.Cell] turns them into the sheet's.
type Table struct {
	Region    cells.Merge // in the sheet, header included
	Direction Direction
	Places    []cells.Position // of a form's values, by column
	Use       Use
	Why       string      // it is not read
	Dismissed bool        // it is not read because a person has said so
	Question  question.ID // under which Skip or Read may be answered

	Lines   []Span
	Columns []Column
	Quotes  []Quote
	Facts   words.Facts // that hold for every record
	Home    string      // the place in the name of the firm whose table it is
	// HomeMarkets says that each record's market is the place in its firm's name.
	HomeMarkets bool
	// PricesNameFirms says that the name after a price is its submitter's.
	PricesNameFirms bool
	Directory       map[string]Listing // what the file's other sheets say of firms
	Bands           []Band
	Provisos        []Proviso
	Remarks         map[int]string // that have a line of their own, by the line of their record
	Evidence        []string       // for Facts, Bands and Provisos

	Doubt *Doubt // the one that is to be asked, if any
}

// A Role is what a line of a table is.
type Role string

// The roles.
const (
	TitleLine  Role = "title"
	HeaderLine Role = "header"
	BandLine   Role = "band" // a heading among the records
	DataLine   Role = "data"
	TotalLine  Role = "total" // a total, an average or a figure for comparison
	NoteLine   Role = "note"
)

// A Span is a run of lines of one role. Lines count from 1.
type Span struct {
	First, Last int
	Role        Role
}

// A Band holds the facts of the records from its line to the next band.
type Band struct {
	Line  int
	Facts words.Facts // the table's own included
}

// A Proviso is what a footnote says of some records only.
type Proviso struct {
	When    words.Facts // their market, commodity, product or firm
	Marked  bool        // or those that carry an asterisk
	Ordinal int         // or the one of this number
	Then    words.Facts
}

// A Column is the layout of one column, or of one part of cells such as 1520/1540.
type Column struct {
	Index       int  // from 0
	Part, Parts int  // zero if the cells are whole
	MayLackLast bool // the last part is a quantity or a buyer, which a quote may leave out
	Header      string
	Meaning     Meaning
	Evidence    string
	Question    question.ID // under which any of [Choices] may be answered

	Facts     words.Facts  // of its prices or quantities, of its firms, or of a "yes" in it
	Element   calc.Element // of a column of readings
	Megajoule bool         // its heat is in MJ/kg
	Scale     int32        // the power of ten that turns its quantities into tonnes
	FillsDown bool         // a blank cell is the one above

	Ticked bool // it has a "yes", so that a blank may mean "no"
	// WithPlace says that the place beside each firm's name is the market.
	WithPlace bool
	// Listed holds the elements of the numbers that its cells list, as in 准一（13/0.7/60）.
	Listed []calc.Element
	// Earlier holds the indexes of the prices that 持平 refers to, the latest first.
	Earlier []int
	// Legend says what the codes in its cells stand for.
	Legend map[string]string
	// Items says what the numbers in a row are, by the text in this column.
	Items map[string]Column

	HasDays bool // it gives dates, and not only times
	Order   words.Order
	Ahead   time.Duration      // how far Beijing's clock is ahead of its times
	Days    map[int]words.Date // by line: numbers such as 12.1, as their neighbours settle them
}

// A Quote is the columns that give one sample of a record, by their places in Columns.
type Quote struct {
	// Prices holds one price in its forms: with and without tax, cash and
	// acceptance. The first that is filled counts.
	Prices []int
	// Bounds are the lowest and highest, whose middle counts if no price is filled.
	Bounds []int
	// Quantities are in order of preference.
	Quantities []int
}

// A Doubt is something about a table that only a person can settle.
type Doubt struct {
	ID      question.ID
	Level   calc.Level
	Topic   calc.Topic
	Text    string
	Column  int    // the place in Columns of where to look, or -1
	Reach   string // how far its answer stands, if not for every table with such headers
	Holds   bool   // the table's rows wait for the answer
	Options []Option
}

// An Option is one answer to a doubt, with the layout that it would give.
type Option struct {
	ID    question.ChoiceID
	Text  string
	Table *Table
	Takes question.Input // if it must come with a value, and so has no table yet
}

// Cell returns the place in the sheet of a line's cell in the column of an index.
func (t *Table) Cell(line, index int) cells.Position {
	switch {
	case t.Direction == Across:
		return cells.Position{Row: index + 1, Column: line - 1}
	case t.Direction == Form && index < len(t.Places):
		return t.Places[index]
	default:
		return cells.Position{Row: line, Column: index}
	}
}

// HeaderCell returns the place in the sheet of a column's header.
func (t *Table) HeaderCell(c *Column) cells.Position {
	line := 0
	for _, span := range t.Lines {
		if span.Role == HeaderLine || line == 0 && span.Role == DataLine {
			line = span.First
		}
	}
	return t.Cell(max(line, 1), c.Index)
}

// Has reports whether a column has one of the meanings.
func (t *Table) Has(meanings ...Meaning) bool {
	for i := range t.Columns {
		if t.Columns[i].Meaning.among(meanings...) {
			return true
		}
	}
	return false
}
