package layout

import (
	"slices"
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// A tally counts what the cells of a row could be in a header.
type tally struct {
	names   int // worded as headers
	labels  int // those of them that head neither prices nor quantities
	values  int // dates, firms, places and goods
	unknown int
	// The numbers of names, values and unknown words that have amounts under them.
	namedAmounts, bareAmounts, unknownAmounts int
}

func (s *cutter) tally(grid *cells.Sheet, at int) (t tally) {
	const lookAhead = 12 // rows
	row := &grid.Rows[at]
	below := grid.Rows[at+1 : min(at+1+lookAhead, len(grid.Rows))]
	for j, cell := range row.Cells {
		if isEmpty(cell) {
			continue
		}
		c := s.caption(cell)
		amounts := 0
		if s.amountsIn(below, j) {
			amounts = 1
		}
		switch {
		case c.named():
			t.names++
			t.namedAmounts += amounts
			if !c.hinted(Price, Quantity, Beside) {
				t.labels++
			}
		case c.bare && c.facts.Date.Day != 0 && t.bareAmounts > 0 && isEmptyBelow(below, j): // a day still to come
		case c.bare:
			t.values++
			t.bareAmounts += amounts
		default:
			t.unknown++
			t.unknownAmounts += amounts
		}
	}
	return t
}

func isEmptyBelow(rows []cells.Row, index int) bool {
	return !slices.ContainsFunc(rows, func(row cells.Row) bool { return !isEmpty(row.At(index)) })
}

// amountsIn reports whether the first values of a column are amounts, past any
// lower rows of its header.
func (s *cutter) amountsIn(rows []cells.Row, index int) bool {
	const mostWords, mostRows = 3, 60
	others := 0
	for i := range min(len(rows), mostRows) {
		cell := rows[i].At(index)
		if isEmpty(cell) || cell.Type == cells.Text && s.SaysNone(cell.Text) {
			continue
		}
		if cell.Type == cells.Error || cell.Type == cells.NoResult || s.traitsOf(cell).has(anAmount) {
			return true
		}
		others++
		if others == mostWords {
			break
		}
	}
	return false
}

// isHeader tells a header from a title, and from a record whose cells (煤矿, 成交, a
// date) could each be a header's word.
func (s *cutter) isHeader(grid *cells.Sheet, at int, afterTable bool) bool {
	row := &grid.Rows[at]
	if s.holdsData(row) || filled(row) < 2 || s.saysNoPrice(row) || isHeadline(grid, at) || s.givesDay(row) {
		return false
	}
	if slices.ContainsFunc(row.Cells, isQuoteInWords) || afterTable && at+1 == len(grid.Rows) && s.count(row, aFirm) > 0 {
		return false
	}
	next := &cells.Row{}
	if at+1 < len(grid.Rows) {
		next = &grid.Rows[at+1]
	}
	if s.isKeyed(row) && (!s.holdsData(next) || filled(next) > filled(row)+1 || s.isKeyed(next)) {
		return false
	}
	t := s.tally(grid, at)
	// A title's parts stand apart over a header that has more of them.
	if s.outdoneBy(grid, at, t) {
		return false
	}
	data := t.values - t.bareAmounts // values that head no prices
	onlyNames := data == 0 && (t.values == 0 || t.names > 0)
	switch {
	case afterTable && onlyNames && t.namedAmounts+t.unknownAmounts > 0 && standsApart(grid, at):
		return true
	case afterTable && t.labels == 0 && t.names > 0:
		return false
	case t.names >= 3 && t.names > data+t.unknown-t.unknownAmounts:
		return true
	case afterTable && data > 0:
		return t.names >= 2*data+1 && t.namedAmounts+t.bareAmounts > 0
	case afterTable:
		return t.names+t.bareAmounts >= 2 && t.names+t.bareAmounts > t.unknown && t.namedAmounts+t.bareAmounts > 0
	case t.names > data:
		return t.namedAmounts+t.bareAmounts+t.unknownAmounts > 0 || t.names >= 2 && s.holdsMessage(next)
	default:
		return data == 0 && (t.bareAmounts >= 2 || t.unknown >= 3 && t.unknownAmounts > 0)
	}
}

// givesDay finds a title by its 采集：11月16日, or one that starts as 更新日期|2026-12-02 does and goes on.
func (s *cutter) givesDay(row *cells.Row) bool {
	if slices.ContainsFunc(row.Cells, s.isKeyedDay) {
		return true
	}
	left := firstFilled(row)
	if row.At(left+1).Type != cells.Date || filled(row) <= 2 {
		return false
	}
	key := s.caption(row.At(left))
	return key.first().IsTime() && s.count(row, aDate) == 1
}

func (s *cutter) isKeyedDay(c cells.Cell) bool {
	key, value, keyed := cutKey(c.Text)
	if !keyed || value == "" {
		return false
	}
	label := s.caption(cells.Cell{Text: key})
	return label.first().IsTime() && s.traitsOf(cells.Cell{Text: value}).has(aDate)
}

// outdoneBy reports whether a row that names little is followed by one that names more.
func (s *cutter) outdoneBy(grid *cells.Sheet, at int, own tally) bool {
	const lookAhead = 3 // rows
	if own.names >= 2 {
		return false
	}
	for i := at + 1; i < min(at+1+lookAhead, len(grid.Rows)) && !s.holdsData(&grid.Rows[i]); i++ {
		if !s.saysNoPrice(&grid.Rows[i]) && s.tally(grid, i).names > max(own.names, 1) {
			return true
		}
	}
	return false
}

func (s *cutter) saysNoPrice(row *cells.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
		return !isEmpty(c) && s.Blank(c.Text) && !s.Is(c.Text, words.Header)
	}) && !slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
		return s.Is(c.Text, words.Header) && !s.Is(c.Text, words.Role, words.Kind, words.Terms, words.Status, words.Tax)
	})
}

func (s *cutter) holdsMessage(row *cells.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
		return !isEmpty(c) && s.traitsOf(c).has(aMessage|someProse)
	})
}

var figureWithUnit = regexp.MustCompile(`\d{3} ?(?:元|美[元金]|块)`)

func isQuoteInWords(c cells.Cell) bool { return figureWithUnit.MatchString(c.Text) }

// isLesserHeader reports whether the row under a header would pass for another, and names
// no more than that does. A header with no rows of its own is not likely.
func (s *cutter) isLesserHeader(grid *cells.Sheet, header, at int) bool {
	adjoins := grid.Rows[at].Number == grid.Rows[at-1].Number+1
	return adjoins && s.isHeader(grid, at, true) && s.tally(grid, at).names < s.tally(grid, header).names
}

// isHeadline reports whether a row starts with a text that is merged over most of the
// row below, and so is a title whatever stands at its right.
func isHeadline(grid *cells.Sheet, at int) bool {
	if at+1 == len(grid.Rows) {
		return false
	}
	row := &grid.Rows[at]
	below := &grid.Rows[at+1]
	left := firstFilled(row)
	spanned := reach(grid, row.Number, left) - left + 1
	return left <= firstFilled(below) && spanned > 2 && 2*spanned > len(below.Cells)-left+1 && !hasRepeat(texts(below))
}

// standsApart reports whether a row follows an empty one or a title.
func standsApart(grid *cells.Sheet, at int) bool {
	above := &grid.Rows[at-1]
	return above.Number+1 < grid.Rows[at].Number || filled(above) == 1
}

var instruction = regexp.MustCompile(`(?i)必填|选填|下拉|请[填选写]|^(?:填写|如[:：]|例[:：如])|全称|yyyy|年-月|^(?:填写|填表)?说明$|` +
	`\b(?:required|optional|e\.g)\b`)

// columnNumbers is the row that statistical returns have under their header.
var columnNumbers = regexp.MustCompile(`^(?:栏次 )?(?:[甲乙丙丁戊己] )*\(?1\)? \(?2\)?(?: \(?\d{1,2}\)?)*$`)

// isHintRow reports whether a row tells how to fill in the columns of a template.
func (s *cutter) isHintRow(row *cells.Row) bool {
	const fewest = 2
	instructions := without(texts(row), func(text string) bool { return !instruction.MatchString(text) })
	return len(instructions) >= fewest && !s.holdsData(row) ||
		columnNumbers.MatchString(rowText(row)) && strings.ContainsAny(rowText(row), "栏甲(")
}
