package cells

import (
	"bytes"
	"strconv"
	"strings"
)

// readSheet takes values, hidden rows and merges from one pass over a
// worksheet. The declared dimension is ignored, as some programs get it wrong.
func (x *xlsxFile) readSheet(name string, sheet *Sheet) error {
	b, hidden := &builder{sheet: sheet, budget: x.budget}, map[int]bool{}
	row, column, rowHidden := 0, -1, false
	err := x.scan(name, "worksheet", "工作表“"+sheet.Name+"”", func(s *scanner) (err error) {
		switch {
		case s.opens("c"):
			var cell Cell
			column++
			if cell, err = x.readCell(s, &row, &column); err != nil {
				return err
			}
			if rowHidden && cell.Text != "" {
				hidden[row] = true
			}
			return b.set(row, column, cell)
		case s.opens("row"):
			row, column, rowHidden = row+1, -1, false
			s.attributes(func(name, value []byte) {
				if string(name) == "r" {
					row = atoi(value)
				} else if string(name) == "hidden" {
					rowHidden = isTrue(string(value))
				}
			})
		case s.opens("mergeCell"):
			s.attributes(func(name, value []byte) {
				if first, last, ok := bytes.Cut(value, []byte(":")); ok && string(name) == "ref" {
					var m Merge
					m.Top, m.Left = address(first)
					m.Bottom, m.Right = address(last)
					err = b.merge(m)
				}
			})
		}
		return err
	})
	b.finish(hidden)
	return err
}

// readCell reads a <c> element, moving row and column to its address if it has one.
func (x *xlsxFile) readCell(s *scanner, row, column *int) (Cell, error) {
	style, kind := 0, "n"
	s.attributes(func(name, value []byte) {
		switch string(name) {
		case "r":
			*row, *column = address(value)
		case "s":
			style = atoi(value)
		case "t":
			for _, known := range [...]string{"s", "str", "inlineStr", "b", "e", "d"} {
				if string(value) == known {
					kind = known
				}
			}
		}
	})
	var cell Cell
	formula, saved := false, false
	for !s.closes("c") && s.next() {
		switch {
		case s.opens("f"):
			formula = true
		case s.opens("is"):
			cell, saved = Cell{Text: s.richText("is")}, true
		case s.closes("v") && (len(s.text) == 0 || s.closed):
			saved = saved || kind == "str"
		case s.closes("v"):
			var err error
			if cell, err = x.value(s, kind, style); err != nil {
				return cell, err
			}
			saved = true
		}
	}
	if formula && !saved {
		return Cell{"=", NoResult}, nil
	}
	return cell, nil
}

func (x *xlsxFile) value(s *scanner, kind string, style int) (Cell, error) {
	switch kind {
	case "s":
		if i := atoi(s.text); i >= 0 && i < len(x.strings) {
			return Cell{Text: x.strings[i]}, nil
		}
		return Cell{}, damaged("单元格引用的文字不存在")
	case "b":
		return boolCell(isTrue(string(s.text))), nil
	case "e":
		return Cell{s.characters(), Error}, nil
	case "d":
		text, _, _ := strings.Cut(strings.TrimSuffix(s.characters(), "Z"), ".")
		return Cell{strings.TrimSuffix(strings.Replace(text, "T", " ", 1), " 00:00:00"), Date}, nil
	case "n":
		if v, err := strconv.ParseFloat(string(bytes.TrimSpace(s.text)), 64); err == nil {
			format := Number
			if style >= 0 && style < len(x.styles) {
				format = x.styles[style]
			}
			return numberCell(v, format, x.epoch1904), nil
		}
	}
	return Cell{Text: s.characters()}, nil
}

func boolCell(v bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(v))} }

// atoi returns -1 for anything but a short run of digits.
func atoi(digits []byte) int {
	n := 0
	for _, c := range digits {
		if c < '0' || c > '9' || n > 1e8 {
			return -1
		}
		n = n*10 + int(c-'0')
	}
	return n
}

// address reads "B7" as row 7, column 1.
func address(ref []byte) (row, column int) {
	i := 0
	for ; i < len(ref) && i < 4 && ref[i] >= 'A' && ref[i] <= 'Z'; i++ {
		column = column*26 + int(ref[i]-'A') + 1
	}
	return atoi(ref[i:]), column - 1
}
