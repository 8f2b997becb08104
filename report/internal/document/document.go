// Package document builds the one report that every renderer shows. All
// wording and arithmetic for readers is done here; renderers only lay it out.
package document

import (
	"slices"

	"priceindex/calc"
)

// A Document is a report.
type Document struct {
	Day        calc.Day
	Publisher  string
	Title      string
	Dateline   string // the date or period, and the issue number
	Status     string // 草稿, or which version was published
	Draft      bool
	SampleData bool
	Name       string // of its files, without an extension

	Headlines []Headline
	Legend    string // explains the marks on the headlines
	Notices   []Notice
	Chapters  []Chapter
	History   []*Line
}

// A Headline is an index on the first page.
type Headline struct {
	Line                            *Line
	Price, Change, Percent, Average Cell
	AverageLabel                    string
}

// A Notice is something that readers must see first.
type Notice struct {
	Label, Text string
	Urgent      bool
	Table       *Table
}

// A Chapter starts a bookmark in the PDF and a sheet in the workbook.
type Chapter struct {
	Title    string
	Sections []Section
}

// A Section is one family's prices, or one part of the back matter.
type Section struct {
	Title      string
	Tables     []Table
	Chart      []*Line // that share a unit
	Paragraphs []Paragraph
}

// A Paragraph is prose with a lead-in.
type Paragraph struct{ Lead, Text string }

// A Line is one price's history.
type Line struct {
	Name, Unit string
	Places     int32
	Index      bool         // an index, as against a brand or market price
	Points     []calc.Close // in date order
}

// Since returns the points from a day on.
func (l *Line) Since(day calc.Day) []calc.Close {
	i := len(l.Points)
	for i > 0 && l.Points[i-1].Day >= day {
		i--
	}
	return l.Points[i:]
}

// Lines returns the headlines' histories, and then the others that keep accepts.
func (d *Document) Lines(keep func(*Line) bool) (lines []*Line) {
	for _, h := range d.Headlines {
		lines = append(lines, h.Line)
	}
	for _, l := range d.History {
		if keep(l) && !slices.Contains(lines[:len(d.Headlines)], l) {
			lines = append(lines, l)
		}
	}
	return lines
}

// ChartDays is how far back printed charts reach.
const ChartDays = 92

// The colours of every format, in hex. By Chinese custom a rise is red.
const (
	Ink  = "1F2933"
	Grey = "616E7C"
	Rule = "D9DEE4"
	Tint = "F3F5F8"
	Navy = "16365C"
	Rise = "C62828"
	Fall = "1B7F4B"
)

// ChartColours tells a chart's lines apart.
func ChartColours() []string {
	return []string{Navy, "E08A1E", "2A9D8F", "8E5BA6", "7A8B99", "B5651D", "3D85C6", "A33B5E"}
}

// Banner returns what every page says about the report's standing.
func (d *Document) Banner() string {
	if d.SampleData {
		return d.Status + " · 示例数据"
	}
	return d.Status
}
