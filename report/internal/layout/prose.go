package layout

import (
	"strings"

	"priceindex/report/internal/cells"
	"priceindex/report/internal/regexp"
	"priceindex/report/internal/words"
)

// isProse reports whether a row is a title or a note, and no record.
func (s *cutter) isProse(row *cells.Row) bool {
	const mostCells = 8 // in a line of keys and values
	text := rowText(row)
	n := filled(row)
	if n <= mostCells && isFootnote(text, false) {
		return true
	}
	if s.isRowOfFigures(row) {
		return true
	}
	for _, c := range row.Cells {
		if !isEmpty(c) && (s.Blank(c.Text) || s.traitsOf(c).has(anAmount|aMessage)) {
			return false
		}
	}
	return n == 1 || n == 2 && !s.traitsOf(row.At(firstFilled(row))).has(aFirm) || n <= mostCells && s.isKeyed(row)
}

// isRowOfFigures finds a line such as 锚地船舶|86|调入|152 under a table.
func (s *cutter) isRowOfFigures(row *cells.Row) bool {
	values := without(row.Cells, isEmpty)
	for i, c := range values {
		key := s.caption(c)
		if i%2 == 0 && !key.marks.has(neighbour) && key.first() != Beside {
			return false
		}
		if i%2 == 1 && !s.traitsOf(c).has(anAmount|someTonnes) {
			return false
		}
	}
	return len(values) > 2
}

var (
	footnote = regexp.MustCompile(`^[(]?(?:(?:注|备注|说明|附注|注释|注意|口径|notes?|remarks?|nb|sources?)\d?(?:[:.\s]|$)|` +
		`制表|审核|填表|数据来源|来源|免责|声明|以上|上述|本表|表中|[*※]|all prices|prices are)`)
	noteItem = regexp.MustCompile(`^(?:\(?\d{1,2}[.、)]|[①-⑩])\D`)
)

// isFootnote reports whether a line is a note. A numbered one is so after another.
func isFootnote(text string, afterNote bool) bool {
	text = strings.TrimSpace(words.Plain(text))
	return footnote.MatchString(text) || afterNote && noteItem.MatchString(text)
}

// isKeyed reports whether a row is pairs such as 填报单位：|示例煤业.
func (s *cutter) isKeyed(row *cells.Row) bool {
	all := texts(row)
	keys := 0
	for _, text := range all {
		if _, _, keyed := cutKey(text); keyed {
			keys++
		}
	}
	return 3*keys >= len(all) || s.isPaired(row)
}

// isPaired reports whether names and their values take turns in a row, without colons.
func (s *cutter) isPaired(row *cells.Row) bool {
	values := without(row.Cells, isEmpty)
	borne := 0
	for i := 0; i+1 < len(values); i += 2 {
		key := s.caption(values[i])
		value := s.caption(values[i+1])
		switch {
		case !key.named(), isKeyAndValue(values[i+1]):
			return false
		case s.traitsOf(values[i+1]).has(key.first().nature().bears):
			borne++
		case key.first() == Beside && s.traitsOf(values[i+1]).has(anAmount|someTonnes):
			borne++
		case value.named():
			return false
		}
	}
	return len(values)%2 == 0 && borne > 0
}

func isKeyAndValue(c cells.Cell) bool {
	_, value, keyed := cutKey(c.Text)
	return keyed && value != ""
}
